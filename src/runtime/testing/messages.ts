import { decodeText } from "../../formats/common/text.js";
import { Warnings } from "../../formats/common/warnings.js";
import { parseJson, requireDistinctKeys } from "../../formats/json/document.js";
import { badInput } from "../../model/errors.js";
import { type Messages, messagesOf } from "../../systems/drivers/messages.js";

/** The content of a file for --messages. */
export function readMessages(bytes: Uint8Array): Messages {
  const guesses = new Warnings();
  const text = decodeText(bytes, guesses);
  // A message is sent exactly, so its letters must not be guessed.
  if (guesses.list().length > 0) throw badInput("the file is not UTF-8; save it as that");
  const value = parseJson(text);
  requireDistinctKeys(text);
  return messagesOf(value, {});
}

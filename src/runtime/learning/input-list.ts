import { decodeText, LINE_BREAK } from "../../formats/common/text.js";

/** One input a line. Blanks around it do not count, nor do empty lines. */
export function readInputList(bytes: Uint8Array): string[] {
  return decodeText(bytes)
    .split(LINE_BREAK)
    .map((line) => line.trim())
    .filter(Boolean);
}

import { badInput } from "../../model/errors.js";
import type { Journal } from "../journal.js";
import type { Output, System } from "../system.js";

/** Writes each step to the journal. Around `repeated`, it keeps only the answers that have won. */
export function journaled(journal: Journal, { reset, step, close }: System): System {
  if (!reset)
    throw badInput("needs a system with a reset, since each trace begins with one", { field: "options.journal" });
  let test: number | undefined;

  return {
    reset(isExpected): Promise<Output> {
      test = undefined;
      return reset(isExpected);
    },
    async step(input, isExpected): Promise<Output> {
      const output = await step(input, isExpected);
      test ??= journal.begin();
      journal.append(test, { input, output });
      return output;
    },
    close,
  };
}

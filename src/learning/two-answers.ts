import { spellName } from "../model/conformance/describe.js";
import { showOutput } from "../model/conformance/mismatch.js";

/** One word has drawn two outputs, which no deterministic machine gives. */
export class TwoAnswers extends Error {
  constructor(word: readonly string[], first: string | null, second: string | null) {
    super(
      `the inputs ${word.map(spellName).join(" ")} ended once with ${showOutput(first)}, and once with ${showOutput(second)}`,
    );
  }
}

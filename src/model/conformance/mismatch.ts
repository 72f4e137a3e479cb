// Shows an expected and an observed output so that a reader can see how they differ.
import { unicodeEscapes } from "../escapes.js";

const MAX_SHOWN_CHARACTERS = 200;
/** What a terminal shows as nothing, or as a plain blank. */
const INVISIBLE = /(?! )[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/gu;

export function showOutput(output: string | null): string {
  if (output === null) return "no output";
  const shown = JSON.stringify(output.slice(0, MAX_SHOWN_CHARACTERS)).replace(INVISIBLE, unicodeEscapes);
  return output.length > MAX_SHOWN_CHARACTERS ? `${shown}… (${output.length} characters)` : shown;
}

function showOutputs(outputs: readonly (string | null)[]): string {
  return outputs.map(showOutput).join(" or ") || "no transition";
}

/** The first difference, where it is cut off or lies between letters that may look the same. */
function hiddenDifference(expected: string, observed: string): string {
  let at = 0;
  while (at < expected.length && expected[at] === observed[at]) at++;
  const pair = [expected, observed].map((text) => text.charAt(at));
  const mixesScripts = pair.some((each) => /[a-z]/i.test(each)) && pair.some((each) => /(?![a-z])\p{L}/iu.test(each));
  const looksAlike = mixesScripts || expected.normalize() === observed.normalize();
  if (!looksAlike && at < MAX_SHOWN_CHARACTERS) return "";
  const [wanted, given] = pair.map((each) => (each ? `"${each.replace(/[^ -~]|["\\]/, unicodeEscapes)}"` : "the end"));
  return `; character ${at + 1} is ${given}, not ${wanted}`;
}

export function describeMismatch(expected: readonly (string | null)[], observed: readonly (string | null)[]): string {
  const [wanted, given] = [expected[0], observed[0]];
  const hint = expected.length === 1 && wanted && given ? hiddenDifference(wanted, given) : "";
  return `expected ${showOutputs(expected)}, observed ${showOutputs(observed)}${hint}`;
}

// What the formats of samples share: alphabets, and words that are written as one text.
import { badInput, type Place, quote } from "../../model/errors.js";
import { NameTable } from "../../model/names.js";
import { type Sample, wordOf } from "../../model/samples/sample.js";
import type { SampleDescription } from "../../model/shapes.js";
import type { Warnings } from "./warnings.js";

export function describeSample(sample: Sample): SampleDescription {
  const description: SampleDescription = { alphabet: [...sample.alphabet], accepted: [], rejected: [] };
  for (const [index, label] of sample.labels.entries()) {
    const word = Array.from(wordOf(sample, index), (symbol) => sample.alphabet[symbol]);
    description[label ? "accepted" : "rejected"].push(word);
  }
  return description;
}

export function usedSymbols({ alphabet, symbols }: Sample): string[] {
  const used = new Uint8Array(alphabet.length);
  for (let at = 0; at < symbols.length; at++) used[symbols[at]] = 1;
  return alphabet.filter((_, symbol) => used[symbol]);
}

/** Renumbers a freshly read sample, in place. `place` is where the alphabet was given. */
export function withAlphabet(sample: Sample, names: readonly string[], place: Place): Sample {
  const alphabet = new NameTable(names);
  const { symbols } = sample;
  const renumbered = Int32Array.from(sample.alphabet, (name) => alphabet.find(name) ?? -1);
  for (let at = 0; at < symbols.length; at++) {
    const symbol = renumbered[symbols[at]];
    if (symbol < 0) throw badInput(`lacks the symbol ${quote(sample.alphabet[symbols[at]])}, which a word uses`, place);
    symbols[at] = symbol;
  }
  return { ...sample, alphabet: alphabet.names };
}

export function warnUnlabelled(warnings: Warnings, line: number): void {
  warnings.add("unlabelled", "a word labelled -1 or ? counts as unlabelled, and is left out", { line });
}

const EMPTY_WORD = /^[εϵλ]?$/;
const SYMBOL = /"(?:[^"\\]|\\.)*"(?!\S)|\S+/g;

/** Whether no word of a file separates its symbols, as in `abba`. */
function areUnspaced(words: readonly string[]): boolean {
  return !words.some((word) => /[\s"]/.test(word));
}

function unquote(symbol: string): string {
  if (!symbol.startsWith('"')) return symbol;
  try {
    return JSON.parse(symbol);
  } catch {
    return symbol;
  }
}

/**
 * Splits the words of one file: at blanks, or into characters when no word has a blank and no symbol is known to be
 * longer.
 */
export function wordSplitter(
  words: readonly string[],
  alphabet: readonly string[],
  warnings: Warnings,
): (word: string) => string[] {
  const byCharacter = areUnspaced(words) && alphabet.every((name) => [...name].length === 1);
  const example = byCharacter && alphabet.length === 0 && words.find((word) => [...word].length > 1);
  if (example) warnings.add("characters", `no word has a blank, so each character of ${quote(example)} is a symbol`);
  return (word): string[] => {
    if (EMPTY_WORD.test(word) && !alphabet.includes(word)) return [];
    return byCharacter ? [...word] : Array.from(word.matchAll(SYMBOL), ([symbol]) => unquote(symbol));
  };
}

/** The inverse of `wordSplitter`. No text starts like a spreadsheet formula. */
export function spellWords(words: readonly string[][]): string[] {
  const looksUnspaced = words.every((word) => word.length <= 1);
  const spell = (symbol: string): string => {
    const awkward = /^[=+\-@']|[\s"\p{Cc}]/u.test(symbol) || EMPTY_WORD.test(symbol);
    return awkward || (looksUnspaced && symbol.length > 1) ? JSON.stringify(symbol) : symbol;
  };
  return words.map((word) => word.map(spell).join(" "));
}

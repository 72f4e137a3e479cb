// Words that are to be labelled, in their order and with their repeats: those of an Abbadingo file, a JSON list, a
// table with a column of words, or else one word a line. Labels are optional.
import { badInput, quote } from "../model/errors.js";
import { labelOf } from "../model/samples/labels.js";
import { matchAbbadingo } from "./abbadingo/words.js";
import { LINE_BREAK } from "./common/text.js";
import type { Warnings } from "./common/warnings.js";
import { wordSplitter } from "./common/words.js";
import { cellOf, dataRows, findHeader } from "./csv/sheet.js";
import { withoutSigns } from "./csv/words.js";
import { parseDocument } from "./json/document.js";

export interface ListedWord {
  readonly word: string[];
  readonly accepted?: boolean;
}

type Split = (texts: string[]) => string[][];

function fromAbbadingo(text: string): ListedWord[] {
  const [, ...rows] = text.split(LINE_BREAK).filter((line) => line.trim());
  return rows.map((row) => {
    const [label, , ...word] = row.trim().split(/\s+/);
    return { word, accepted: labelOf(label) };
  });
}

function fromJson(text: string, split: Split): ListedWord[] {
  const { value } = parseDocument(text);
  const { accepted, rejected } = Object(value);
  const lists = Array.isArray(value)
    ? [[value]]
    : [
        [accepted, true],
        [rejected, false],
      ].filter(([list]) => Array.isArray(list));
  const words = lists.flatMap(([list, label]) => (list as unknown[]).map((word) => ({ word, label })));
  const isSymbol = (each: unknown): boolean => typeof each === "string" || typeof each === "number";
  if (
    lists.length === 0 ||
    !words.every(({ word }) => typeof word === "string" || (Array.isArray(word) && word.every(isSymbol)))
  )
    throw badInput("expected a list of words, each a text or a list of symbols");
  const texts = split(words.map(({ word }) => (typeof word === "string" ? word : "")));
  return words.map(({ word, label }, at) => ({
    word: Array.isArray(word) ? word.map(String) : texts[at],
    accepted: label,
  }));
}

/** The alphabet is empty while it is not known. */
export function readWordList(text: string, alphabet: readonly string[], warnings: Warnings): ListedWord[] {
  const split: Split = (texts) => texts.map(wordSplitter(texts, alphabet, warnings));
  if (/^\s*[[{]/.test(text)) return fromJson(text, split);
  const { words, fits } = matchAbbadingo(text);
  const lines = text.split(LINE_BREAK).flatMap((line) => line.trim() || []);
  // Short binary words, such as `1 1` and `1 0`, have the shape of a header and a labelled word.
  const onlySymbols = lines.every((line) => line.split(/\s+/).every((token) => alphabet.includes(token)));
  if (fits && !onlySymbols) return fromAbbadingo(text);
  if (fits)
    warnings.add("format", "each line is read as a word, although the file also has the shape of an Abbadingo file");
  if (alphabet.length > 0 && !onlySymbols && words > 0 && words === lines.length - 1)
    throw badInput(`the header ${quote(lines[0])} is that of an Abbadingo file, but ${words} words follow it`, {
      line: 1,
    });
  const layout = findHeader(text, ["wordList"]);
  if (!layout) return split(lines).map((word) => ({ word }));
  const rows = dataRows(text, layout, warnings);
  const labels = withoutSigns(rows.map((row) => cellOf(row, layout, "label")));
  return split(rows.map((row) => cellOf(row, layout, "word"))).map((word, at) => ({
    word,
    accepted: labelOf(labels[at]),
  }));
}

// `count alphabetSize`, then a line `label length symbols...` for each word.
import { badInput, CertomataError, quote } from "../../model/errors.js";
import { numberedNames } from "../../model/names.js";
import { type Sample, wordOf } from "../../model/samples/sample.js";
import { SampleBuilder } from "../../model/samples/sample-builder.js";
import { requireWithinLimit } from "../../model/size-limits.js";
import { NOT_A_NUMBER, Scanner } from "../common/scanner.js";
import { joinLines } from "../common/text.js";
import type { Warnings } from "../common/warnings.js";
import { usedSymbols, warnUnlabelled, withAlphabet } from "../common/words.js";

function isUnlabelled(scanner: Scanner): boolean {
  return scanner.is("-1") || scanner.is("?");
}

function isLabel(scanner: Scanner): boolean {
  return scanner.value === 0 || scanner.value === 1 || isUnlabelled(scanner);
}

/** FlexFringe writes `symbol:attributes/data`. */
function withoutExtras(token: string): string {
  return token.replace(/(?<=.)[:/].*$/s, "");
}

/** FlexFringe puts attributes after a colon. Those of a word are dropped, and those in the header only count them. */
function numberWithAttributes(scanner: Scanner, meaning: string, warnings?: Warnings): number {
  const [, digits] = (scanner.value === NOT_A_NUMBER && /^(\d+):/.exec(scanner.token())) || [];
  if (!digits) return scanner.wholeNumber(meaning);
  warnings?.add("attributes", `the attributes of the word, in ${quote(scanner.token())}, are dropped`, {
    line: scanner.line,
  });
  return Number(digits);
}

/** The first symbol with more than its name, if the declared size fits the alphabet only without such extras. */
function firstWithExtras(
  text: string,
  size: number,
  declaresAttributes: boolean,
): { token: string; line: number } | undefined {
  if (!text.includes("/") && !text.includes(":")) return undefined;
  const scanner = new Scanner(text);
  const tokens = new Set<string>();
  const names = new Set<string>();
  let first: ReturnType<typeof firstWithExtras>;
  // The header is passed over as a word's label and length are.
  while (scanner.next() && scanner.nextOnLine()) {
    while (scanner.nextOnLine()) {
      const token = scanner.token();
      if (tokens.size <= size) tokens.add(token);
      if (names.add(withoutExtras(token)).size > size) return undefined;
      if (token !== withoutExtras(token)) first ??= { token, line: scanner.line };
    }
  }
  return tokens.size > size || declaresAttributes ? first : undefined;
}

/** Numbers the scanner's current token, and makes a string of it only when it is new. */
function symbolReader(scanner: Scanner, builder: SampleBuilder, dropsExtras: boolean): () => number {
  if (dropsExtras) return () => builder.symbol(withoutExtras(scanner.token()), scanner.line);
  const byHash = new Map<number, number>();
  return (): number => {
    const hash = scanner.hash();
    const known = byHash.get(hash);
    if (known !== undefined && scanner.is(builder.alphabet.names[known])) return known;
    const symbol = builder.symbol(scanner.token(), scanner.line);
    byHash.set(hash, symbol);
    return symbol;
  };
}

/** Symbols that are numbers below the declared size stand for the whole range, used or not. */
function withDeclaredAlphabet(sample: Sample, size: number, warnings: Warnings): Sample {
  const found = sample.alphabet.length;
  if (sample.alphabet.every((name) => /^(0|[1-9]\d*)$/.test(name) && Number(name) < size)) {
    return withAlphabet(sample, numberedNames(size), {});
  }
  if (found !== size) warnings.add("alphabet", `the header declares ${size} symbols, but the words use ${found}`);
  const whole = sample.alphabet.find((name) => name !== withoutExtras(name));
  if (whole && found !== size)
    warnings.add("whole", `${quote(whole)} is read as one symbol, not as a symbol with data`);
  return sample;
}

export function readAbbadingo(text: string, warnings: Warnings): Sample {
  const scanner = new Scanner(text);
  scanner.next();
  const declared = numberWithAttributes(scanner, "the number of words");
  const header = { line: scanner.line };
  scanner.nextOnLine();
  const size = numberWithAttributes(scanner, "the size of the alphabet");
  const declaresAttributes = /:(?!0$)./.test(scanner.token());
  if (scanner.nextOnLine()) throw scanner.unexpected("the end of the header");
  requireWithinLimit("words", declared, header);
  requireWithinLimit("inputs", size, header);

  const builder = new SampleBuilder((line) => ({ line }));
  const extras = firstWithExtras(text, size, declaresAttributes);
  if (extras) {
    const reading = `${quote(extras.token)} is read as the symbol ${quote(withoutExtras(extras.token))}`;
    warnings.add("extras", `the header declares ${size} symbols, so ${reading}, and the rest is dropped`, {
      line: extras.line,
    });
  }
  const readSymbol = symbolReader(scanner, builder, extras !== undefined);
  let words = 0;
  for (; scanner.next(); words++) {
    if (!isLabel(scanner)) throw scanner.unexpected("the label 1, 0 or -1");
    const { line, value: label } = scanner;
    scanner.nextOnLine();
    const length = numberWithAttributes(scanner, "the length of the word", warnings);
    let found = 0;
    for (; scanner.nextOnLine(); found++) {
      const symbol = readSymbol();
      if (label !== NOT_A_NUMBER) builder.append(symbol);
    }
    if (found !== length)
      throw badInput(`the word has ${found} symbols, but its length is given as ${length}`, { line });
    if (label === NOT_A_NUMBER) warnUnlabelled(warnings, line);
    else builder.endWord(label === 1, line);
  }
  if (words !== declared) throw badInput(`the header declares ${declared} words, but the file has ${words}`, header);
  return withDeclaredAlphabet(builder.build(), size, warnings);
}

/** How many lines after the header have the shape of a word, up to the first that has not, and whether that is all. */
export function matchAbbadingo(text: string): { words: number; fits: boolean } {
  const scanner = new Scanner(text);
  scanner.next();
  const declared = scanner.value;
  let words = 0;
  if (!scanner.nextOnLine() || scanner.nextOnLine()) return { words, fits: false };
  for (; scanner.next(); words++) {
    if (!isLabel(scanner) || !scanner.nextOnLine()) return { words, fits: false };
    let missing = scanner.value;
    while (scanner.nextOnLine()) missing--;
    if (missing !== 0) return { words, fits: false };
  }
  return { words, fits: words === declared };
}

export function writeAbbadingo(sample: Sample): string {
  const { alphabet, labels } = sample;
  const used = usedSymbols(sample);
  const unfit = used.find((name) => /[^!-\u{10ffff}]|\s/u.test(name));
  if (unfit !== undefined) {
    const cause = `ABBADINGO cannot hold the symbol ${quote(unfit)}, which has a blank in it; JSON and CSV can`;
    throw new CertomataError("UNSUPPORTED", cause);
  }
  const names = new Set(alphabet);
  const size = alphabet.every((_, symbol) => names.has(String(symbol))) ? alphabet.length : used.length;
  const lines = [`${labels.length} ${size}`];
  for (const [index, label] of labels.entries()) {
    const word = wordOf(sample, index);
    lines.push([label, word.length, ...Array.from(word, (symbol) => alphabet[symbol])].join(" "));
  }
  return joinLines(lines);
}

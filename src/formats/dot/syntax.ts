// Parses the DOT language. The library's grammar is narrower than Graphviz's, so it is given a copy of the text in
// which what it lacks is masked. The copy has the same length: places hold, and values are cut from the original.
import { DotSyntaxError, type GraphASTNode, type LiteralASTNode, parse } from "@ts-graphviz/ast";
import { badInput, limitExceeded, type Place, quote } from "../../model/errors.js";
import { placeAt, placeFinder } from "../common/text.js";

const DEEPEST_NESTING = 100;
const LONGEST_CHAIN = 1000;
const LONG_CHAIN = `a chain has more than ${LONGEST_CHAIN} edges`;
/** The syntax tree takes many times the memory of its text. */
const MAX_SYNTAX_NODES = 5_000_000;

const STRING = String.raw`"[^"\\]*(?:\\[^][^"\\]*)*"`;
const STRINGS = new RegExp(STRING, "g");
const TOKEN = new RegExp(
  [
    String.raw`${STRING}(?:\s*\+\s*${STRING})*`,
    String.raw`\/\*[^]*?\*\/|(?:\/\/|#)[^\r\n]*`,
    String.raw`\/\*|["<{}]|\r(?!\n)|[^\S \t\r\n]`,
  ].join("|"),
  "g",
);

function blank(text: string): string {
  return " ".repeat(text.length);
}

function htmlEnd(text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === "<") depth++;
    else if (text[at] === ">" && --depth === 0) return at + 1;
  }
  throw badInput("this < is never closed", placeAt(text, start));
}

/**
 * A quote that is never closed pairs with the next one, and the fault shows only later. It most likely began at the
 * first string that holds the end of a statement and the start of another.
 */
function unclosedQuote(text: string, ends: ReadonlyMap<number, number>, before: number): Error | undefined {
  for (const [start, end] of ends) {
    if (start >= before) break;
    const swallows = /(\]|;)\s*[\r\n]|(\]|;)[^\r\n]*(->|\[)|=\s*"$/.test(text.slice(start, end));
    const isFollowedBadly =
      /[^\s\],;:}=+[-]/.test(text[end] ?? "") || /=\s*"$|[\r\n]\s*"$/.test(text.slice(start, end));
    if (text[start] === '"' && swallows && isFollowedBadly)
      return badInput('this " is never closed', placeAt(text, start));
  }
  return undefined;
}

/** Blanks the comments and the insides of strings. The end of each string is noted under its start. */
function maskTokens(text: string, ends: Map<number, number>): string {
  const pieces: string[] = [];
  let done = 0;
  let depth = 0;
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const { 0: token, index: start } = match;
    if (token === '"' || token === "/*") {
      throw unclosedQuote(text, ends, start) ?? badInput(`this ${token} is never closed`, placeAt(text, start));
    }
    if (token === "{" || token === "}") {
      depth += token === "{" ? 1 : -1;
      if (depth <= DEEPEST_NESTING) continue;
      throw limitExceeded(`subgraphs are nested deeper than ${DEEPEST_NESTING} levels`, placeAt(text, start));
    }
    const end = token === "<" ? htmlEnd(text, start) : start + token.length;
    const isString = token === "<" || token[0] === '"';
    if (isString) ends.set(start, end);
    pieces.push(text.slice(done, start), isString ? `"${" ".repeat(end - start - 2)}"` : blank(token));
    TOKEN.lastIndex = done = end;
  }
  return pieces.join("") + text.slice(done);
}

/**
 * Masks a second attribute list, a semicolon after a brace or a semicolon, the keyword of a subgraph in an edge, and
 * the characters beyond ASCII, which Graphviz takes for letters.
 */
function maskPunctuation(masked: string): string {
  return masked
    .replace(/[\u0080-\uffff]/g, "x")
    .replace(/\]\s*\[/g, blank)
    .replace(/(?<=[{};])\s*;/g, blank)
    .replace(/(?<=->)\s*subgraph\b\s*(?:(?:\w+|" *")\s*)?(?=\{)/gi, blank);
}

/** Turns the commas of `a, b [...]` into semicolons, and notes where what follows each begins. */
function maskNodeLists(masked: string, afterCommas: Set<number>): string {
  return masked.replace(/\[[^\]]*\]\s*,?|,\s*/g, (token, start: number) => {
    if (token[0] === "[") return token;
    afterCommas.add(start + token.length);
    return `;${token.slice(1)}`;
  });
}

function syntaxError(text: string, ends: ReadonlyMap<number, number>, { cause, message }: DotSyntaxError): Error {
  const offset = (cause as { location?: { start: { offset: number } } } | undefined)?.location?.start.offset;
  if (offset === undefined) return limitExceeded(`the graph has more than ${MAX_SYNTAX_NODES} elements`);
  const place = placeAt(text, offset);
  if (message.includes("chain depth")) return limitExceeded(LONG_CHAIN, place);
  const unclosed = unclosedQuote(text, ends, offset);
  if (unclosed) return unclosed;
  const token = /^(\w+|.)/s.exec(text.slice(offset))?.[0];
  const found = token === undefined ? "the text ends too early" : `${quote(token)} is not expected here`;
  return badInput(`DOT syntax error: ${message.startsWith("Expected") ? found : message}`, place);
}

/** An identifier as it is written, without its quotes or angle brackets. Escapes are not yet resolved. */
export interface Literal {
  raw: string;
  html: boolean;
}

type Located = Pick<GraphASTNode, "location">;

export interface DotSyntax {
  graph: GraphASTNode;
  literal(node: LiteralASTNode): Literal;
  place(node: Located): Place;
  followsComma(node: Located): boolean;
}

export function parseDot(text: string): DotSyntax {
  const ends = new Map<number, number>();
  const literal = ({ value, location }: LiteralASTNode): Literal => {
    const start = location?.start.offset ?? -1;
    if (!ends.has(start)) return { raw: text.slice(start, start + value.length), html: false };
    const source = text.slice(start, ends.get(start));
    if (source[0] === "<") return { raw: source.slice(1, -1), html: true };
    const parts = (source.match(STRINGS) ?? []).map((part) => part.slice(1, -1));
    return {
      raw: parts.join("").replace(/\\(\r\n|.)/gs, (pair, next) => (/[\r\n]/.test(next) ? "" : pair)),
      html: false,
    };
  };
  const placeOfOffset = placeFinder(text);
  const place = ({ location }: Located): Place => placeOfOffset(location?.start.offset ?? 0);
  const afterCommas = new Set<number>();
  const followsComma = ({ location }: Located): boolean => afterCommas.has(location?.start.offset ?? -1);
  try {
    const masked = maskNodeLists(maskPunctuation(maskTokens(text, ends)), afterCommas);
    const limits = { maxInputSize: 0, maxASTNodes: MAX_SYNTAX_NODES, maxEdgeChainDepth: LONGEST_CHAIN };
    const graph = parse(masked, limits).children.find((child) => child.type === "Graph");
    if (!graph) throw badInput("expected a digraph", { line: 1 });
    return { graph, literal, place, followsComma };
  } catch (error) {
    if (error instanceof DotSyntaxError) throw syntaxError(text, ends, error);
    if (error instanceof RangeError) throw limitExceeded("a quoted string has millions of escapes");
    // The library counts the edges of a chain only after it has recursed through them.
    throw error instanceof Error && error.cause instanceof RangeError ? limitExceeded(LONG_CHAIN) : error;
  }
}

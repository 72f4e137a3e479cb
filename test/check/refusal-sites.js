// Where the checker can refuse, and where it did. A refusal is `new Rejection`, or a call of `reject`, `demand` or a
// function such as `demandKnown`, so a shared rule counts once for each caller. It is reached when it stands in the
// stack of a Rejection.
import { readdirSync, readFileSync } from "node:fs";
import { isCallExpression, isCatchClause, isNewExpression } from "typescript/ast/is";
import { API } from "typescript/sync";
import { Rejection } from "#src/check/problem-checker.js";

const SOURCE = new URL("../../src/check/", import.meta.url);
const COMPILED = new URL(".", import.meta.resolve("#src/check/certificate.js"));
/** `invalid` leaves no stack, so it is never reached. Its place is a catch clause, where it passes a reason on. */
const REFUSES = /^(Rejection|reject|demand([A-Z]\w*)?|invalid)$/;

/** A set that gains the frames, as `url:line:column`, of each Rejection that is made from now on. */
export function recordRejections() {
  const frames = new Set();
  Error.stackTraceLimit = Infinity;
  class RecordedError extends Error {
    constructor(message) {
      super(message);
      for (const [frame] of this.stack.matchAll(/file:\S+:\d+:\d+/g)) frames.add(frame);
    }
  }
  Object.setPrototypeOf(Rejection, RecordedError);
  return frames;
}

/** In the order of the text, each at the position that a stack gives to it. */
function refusalsIn(parser, url) {
  const { sourceFile } = parser.createSourceFile(url.pathname, readFileSync(url, "utf8"));
  const found = [];
  function visit(node, isInCatch) {
    const callee = (isCallExpression(node) || isNewExpression(node)) && (node.expression.name ?? node.expression);
    if (callee && REFUSES.test(callee.text) && !(isInCatch && callee.text === "invalid")) {
      const start = (isNewExpression(node) ? node : callee).getStart(sourceFile);
      const { line, character } = sourceFile.getLineAndCharacterOfPosition(start);
      found.push(`${line + 1}:${character + 1}`);
    }
    node.forEachChild((child) => visit(child, isInCatch || isCatchClause(node)));
  }
  visit(sourceFile, false);
  return found;
}

/** Each with its `frame` in the compiled code, and its place in the `source`. Compiling keeps their order. */
export function refusalsOfChecker() {
  const parser = new API();
  try {
    const files = readdirSync(COMPILED, { recursive: true }).filter((file) => file.endsWith(".js"));
    return files.flatMap((file) => {
      const [compiled, name] = [new URL(file, COMPILED), file.replace(/\.js$/, ".ts")];
      const written = refusalsIn(parser, new URL(name, SOURCE));
      return refusalsIn(parser, compiled).map((position, at) => ({
        frame: `${compiled}:${position}`,
        source: `src/check/${name}:${written[at]}`,
      }));
    });
  } finally {
    parser.close();
  }
}

// A first experiment, long before the exact search has one: depth first, each position trying its most promising move.
// A position counts as won only once every output of its move leads to a won position, so the moves form a finite tree.
// It may miss a win, and so gives only an upper bound.
import { type Game, improve, type Node } from "./game.js";

/**
 * Goes on until the starts are won or `maxPositions` have been opened. A position is opened once, so it may miss a
 * win.
 */
export function playGreedily(game: Game, maxPositions: number): void {
  const opened = new Set<Node>();
  for (const start of game.starts) playFrom(game, start, opened.add(start), maxPositions);
}

function playFrom(game: Game, start: Node, opened: Set<Node>, maxPositions: number): void {
  const stack = [{ node: start, move: 0 }];
  while (stack.length > 0 && opened.size <= maxPositions) {
    const frame = stack[stack.length - 1];
    const move = frame.node.height === Infinity ? game.movesAt(frame.node)[frame.move] : undefined;
    if (!move) {
      stack.pop();
      continue;
    }
    const unwon = move.next.filter((next) => next.height === Infinity);
    if (unwon.length === 0) {
      improve(frame.node, move);
    } else if (unwon.some((next) => opened.has(next))) {
      frame.move++;
    } else {
      opened.add(unwon[0]);
      stack.push({ node: unwon[0], move: 0 });
    }
  }
}

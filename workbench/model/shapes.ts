// The outlines of arrows and loops, as SVG paths.
import { curveBasis, line } from "d3-shape";
import { LOOP_HEIGHT, NODE_HEIGHT, type Point } from "./layout.js";

export interface Box extends Point {
  width: number;
}

const HEAD_LENGTH = 8;
const HEAD_WIDTH = 3.5;
const BOW = 0.12;

const curve = line<Point>(
  ({ x }) => x,
  ({ y }) => y,
).curve(curveBasis);

/** Where the way from the middle of the box to the point leaves the box. */
function border({ x, y, width }: Box, toward: Point): Point {
  const [dx, dy] = [toward.x - x, toward.y - y];
  const share = 1 / Math.max(Math.abs(dx) / (width / 2 + 1), Math.abs(dy) / (NODE_HEIGHT / 2 + 1), 1);
  return { x: x + share * dx, y: y + share * dy };
}

function head(tip: Point, from: Point): string {
  const length = Math.hypot(tip.x - from.x, tip.y - from.y) || 1;
  const [dx, dy] = [(tip.x - from.x) / length, (tip.y - from.y) / length];
  const corner = (side: number): string =>
    `${tip.x - HEAD_LENGTH * dx + side * HEAD_WIDTH * dy},${tip.y - HEAD_LENGTH * dy - side * HEAD_WIDTH * dx}`;
  return `M${tip.x},${tip.y}L${corner(1)}L${corner(-1)}Z`;
}

/**
 * Without bends it is a slight bow, so that the way back is another. `early` is a point on it, soon after its start.
 */
export function arrowShape(from: Box, to: Box, given: Point[] = []): { shaft: string; head: string; early: Point } {
  const bow = { x: (from.x + to.x) / 2 + BOW * (to.y - from.y), y: (from.y + to.y) / 2 - BOW * (to.x - from.x) };
  const bends = given.length > 0 ? given : [bow];
  const [first = bow, last = bow] = [bends[0], bends.at(-1)];
  const [start, tip] = [border(from, first), border(to, last)];
  const share = Math.min(0.45, 16 / (Math.hypot(first.x - start.x, first.y - start.y) || 1));
  const early = { x: start.x + share * (first.x - start.x), y: start.y + share * (first.y - start.y) };
  return { shaft: curve([start, ...bends, tip]) ?? "", head: head(tip, last), early };
}

/** On a state whose middle is the origin: beside it or above it. `top` is its outermost point. */
export function loopShape(width: number, isBeside: boolean): { shaft: string; head: string; top: Point } {
  const foot = (isBeside ? width : NODE_HEIGHT) / 2 - 1;
  const at = (along: number, outward: number): Point =>
    isBeside ? { x: foot + outward, y: along } : { x: along, y: -foot - outward };
  const [start, ...others] = [at(-6, 0), at(-16, 1.3 * LOOP_HEIGHT), at(16, 1.3 * LOOP_HEIGHT), at(6, 0)].map(
    ({ x, y }) => `${x},${y}`,
  );
  return { shaft: `M${start}C${others.join(" ")}`, head: head(at(6, 0), at(8, LOOP_HEIGHT)), top: at(0, LOOP_HEIGHT) };
}

export function startShape(width: number): { shaft: string; head: string } {
  return { shaft: `M${-width / 2 - 18},0h17`, head: head({ x: -width / 2, y: 0 }, { x: -width, y: 0 }) };
}

// Where the states and arrows of a graph go. A worker finds that out, since a dense graph takes a second.
import type { Graph } from "./graph.js";

/** The drawing's font is monospaced, so that sizes are known without a page. */
export const CHARACTER_WIDTH = 7.9;
export const NODE_HEIGHT = 30;
export const LOOP_HEIGHT = 15;
/** A drawing opens no smaller than this, at which its text has 10 pixels. */
export const MIN_READABLE_SCALE = 0.77;
export const LABEL_HEIGHT = 15;

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Layout extends Size {
  nodes: Point[];
  /** Loops then stand beside their states, and else above them. */
  isDownward: boolean;
  hasLabels: boolean;
  /** Null for one that is not routed. */
  arrows: ({ bends: Point[]; label: Point } | null)[];
}

export interface LayoutTask {
  nodes: { width: number; hasLoop: boolean; labelWidth: number }[];
  arrows: ({ from: number; to: number; labelWidth: number; isFirst: boolean } | null)[];
  /** It is laid out across or downward, whichever fits this better. */
  frame: Size;
  mayDropLabels: boolean;
}

export function widthOf(label: string): number {
  return Math.max(NODE_HEIGHT, CHARACTER_WIDTH * label.length + 16);
}

export function layOut({ nodes, arrows, isOverview }: Graph, frame: Size, signal: AbortSignal): Promise<Layout> {
  const task: LayoutTask = {
    nodes: nodes.map(({ label, loops, loopLabel }) => ({
      width: widthOf(label),
      hasLoop: loops.length > 0,
      labelWidth: CHARACTER_WIDTH * loopLabel.length,
    })),
    arrows: arrows.map(({ from, to, label, isFirst, style }) =>
      style === "ROUTED" ? { from, to, isFirst, labelWidth: CHARACTER_WIDTH * label.length } : null,
    ),
    frame,
    mayDropLabels: isOverview && (arrows.some(({ label }) => label) || nodes.some(({ loopLabel }) => loopLabel)),
  };
  const worker = new Worker(new URL("layout.js", import.meta.url), { type: "module" });
  signal.addEventListener("abort", () => worker.terminate());
  worker.postMessage(task);
  return new Promise<Layout>((resolve, reject) => {
    worker.onmessage = ({ data }): void => resolve(data);
    worker.onerror = (): void => reject(new Error("This model could not be laid out. Its table has all of it."));
  }).finally(() => worker.terminate());
}

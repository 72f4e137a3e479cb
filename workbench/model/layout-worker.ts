// A layered layout by dagre. Each arrow is handed over in breadth-first order, so that the layers follow the distance
// from the initial state, where dagre's own way to break cycles would string the states into a long chain.
import { Graph, layout } from "@dagrejs/dagre";
import {
  LABEL_HEIGHT,
  type Layout,
  type LayoutTask,
  LOOP_HEIGHT,
  MIN_READABLE_SCALE,
  NODE_HEIGHT,
  type Point,
  type Size,
} from "./layout.js";

const FIRST_ARROW_WEIGHT = 4;
const LABEL_GAP = 10;

/** A state stands in the middle of its box, so the room for a loop's label is needed on both sides. */
function boxOf({ width, hasLoop, labelWidth }: LayoutTask["nodes"][number], isDownward: boolean): Size {
  const loop = hasLoop ? LOOP_HEIGHT : 0;
  if (isDownward) return { width: width + loop + (labelWidth && loop + 2 * labelWidth), height: NODE_HEIGHT };
  return { width: Math.max(width, labelWidth), height: NODE_HEIGHT + loop + (labelWidth && loop + 2 * LABEL_HEIGHT) };
}

function layOut({ nodes, arrows }: LayoutTask, isDownward: boolean, hasLabels: boolean): Layout {
  const graph = new Graph({ multigraph: true });
  graph.setGraph({
    rankdir: isDownward ? "TB" : "LR",
    nodesep: 10,
    edgesep: 8,
    ranksep: isDownward ? 30 : 40,
    marginx: 26,
    marginy: 16,
  });
  for (const [at, node] of nodes.entries())
    graph.setNode(`${at}`, boxOf({ ...node, labelWidth: hasLabels ? node.labelWidth : 0 }, isDownward));
  const edges = arrows.map((arrow, at) => {
    if (!arrow) return null;
    const { from, to, labelWidth, isFirst } = arrow;
    const edge = { v: `${Math.min(from, to)}`, w: `${Math.max(from, to)}`, name: `${at}` };
    const label = hasLabels && labelWidth > 0 && { width: labelWidth + LABEL_GAP, height: LABEL_HEIGHT, labelpos: "c" };
    graph.setEdge(edge, { ...label, weight: isFirst ? FIRST_ARROW_WEIGHT : 1 });
    return { edge, isReversed: from > to };
  });
  layout(graph);
  const { width, height } = graph.graph();
  return {
    width,
    height,
    isDownward,
    hasLabels,
    nodes: nodes.map((_, at) => graph.node(`${at}`)),
    arrows: edges.map((each) => {
      if (!each) return null;
      const { points, x, y }: Partial<Point> & { points: Point[] } = graph.edge(each.edge);
      const bends = points.slice(1, -1);
      return { bends: each.isReversed ? bends.toReversed() : bends, label: { x: x ?? 0, y: y ?? 0 } };
    }),
  };
}

addEventListener("message", ({ data: task }: MessageEvent<LayoutTask>) => {
  const scaleOf = ({ width, height }: Layout): number =>
    Math.min(1, task.frame.width / width, task.frame.height / height);
  const best = (hasLabels: boolean): Layout => {
    const across = layOut(task, false, hasLabels);
    const downward = scaleOf(across) < 1 ? layOut(task, true, hasLabels) : across;
    return scaleOf(downward) > scaleOf(across) ? downward : across;
  };
  const labelled = best(true);
  postMessage(task.mayDropLabels && scaleOf(labelled) < MIN_READABLE_SCALE ? best(false) : labelled);
});

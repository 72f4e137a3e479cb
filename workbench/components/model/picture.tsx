// The states and arrows of a graph that has been laid out.
import { memo, type ReactElement } from "react";
import type { Transition } from "../../client/types.js";
import type { Graph } from "../../model/graph.js";
import {
  CHARACTER_WIDTH,
  LABEL_HEIGHT,
  type Layout,
  LOOP_HEIGHT,
  NODE_HEIGHT,
  type Point,
  widthOf,
} from "../../model/layout.js";
import { type PathStep, stepFinder } from "../../model/path.js";
import { arrowShape, type Box, loopShape, startShape } from "../../model/shapes.js";

const MAX_STEP_NUMBERS = 2;

/** What the pointer is on. */
export interface Pointed {
  state?: string;
  transitions: Transition[];
}

export interface Marks {
  selected?: string;
  /** The states that are possible now, unless all are. */
  possible?: Set<string>;
  path: PathStep[];
}

interface PictureProps extends Marks {
  graph: Graph;
  layout: Layout;
  pointed?: Pointed;
  onPoint(pointed?: Pointed): void;
}

function classes(flags: Record<string, unknown>): string {
  return Object.keys(flags)
    .filter((name) => flags[name])
    .join(" ");
}

function Stroke({ shaft, head }: { shaft: string; head: string }): ReactElement {
  return (
    <>
      <path className="reach" d={shaft} />
      <path className="shaft" d={shaft} />
      <path className="head" d={head} />
    </>
  );
}

function StepNumbers({ at: { x, y }, steps }: { at: Point; steps: number[] }): ReactElement {
  const text = `${steps.slice(0, MAX_STEP_NUMBERS).join(",")}${steps.length > MAX_STEP_NUMBERS ? "…" : ""}`;
  const width = 8 + 7 * text.length;
  return (
    <g className="steps" transform={`translate(${x} ${y})`}>
      <rect x={-width / 2} y={-7.5} width={width} height={15} rx={7.5} />
      <text>{text}</text>
    </g>
  );
}

function Shapes({
  graph: { nodes, arrows },
  layout,
  selected,
  possible,
  path,
  pointed,
  onPoint,
}: PictureProps): ReactElement {
  const boxes = nodes.map(({ label }, at): Box => ({ x: 0, y: 0, ...layout.nodes[at], width: widthOf(label) }));
  const stepsOf = stepFinder(path);
  const visited = new Set(path.flatMap(({ from, to }) => [from, to]));
  const [chosen, hovered] = [selected, pointed?.state].map((state) => nodes.findIndex(({ name }) => name === state));
  const near = new Set([
    chosen,
    ...arrows.flatMap(({ from, to }) => (from === chosen || to === chosen ? [from, to] : [])),
  ]);
  const hasChoice = chosen !== undefined && chosen >= 0;
  const pointing = (what: Pointed): object => ({
    onPointerEnter: () => onPoint(what),
    onPointerLeave: ({ pointerType }: PointerEvent) => pointerType !== "touch" && onPoint(),
  });
  /** They are drawn last, so that nothing covers them. */
  const numbered: ReactElement[] = [];
  const number = (key: string, at: Point, steps: number[]): unknown =>
    steps.length > 0 && numbered.push(<StepNumbers key={key} at={at} steps={steps} />);
  const drawnArrows = arrows.map(({ from, to, transitions, label, style }, at) => {
    const [steps, place, start, end] = [stepsOf(transitions), layout.arrows[at], boxes[from], boxes[to]];
    const isLit =
      [chosen, hovered].some((node) => node === from || node === to) || pointed?.transitions === transitions;
    const isPlain = !isLit && steps.length === 0;
    if (!start || !end || (style === "FOLDED" && isPlain)) return null;
    const shape = arrowShape(start, end, place?.bends);
    const flags = {
      arrow: true,
      taken: steps.length,
      lit: isLit,
      inward: to === chosen,
      faint: style === "FAINT" && isPlain,
      dimmed: hasChoice && isPlain,
    };
    number(`${from} ${to}`, shape.early, steps);
    return (
      <g key={`${from} ${to}`} className={classes(flags)} {...pointing({ transitions })}>
        <Stroke {...shape} />
        {place && label && layout.hasLabels && (
          <g transform={`translate(${place.label.x} ${place.label.y})`}>
            <rect
              x={(-CHARACTER_WIDTH * label.length) / 2}
              y={-LABEL_HEIGHT / 2}
              width={CHARACTER_WIDTH * label.length}
              height={LABEL_HEIGHT}
            />
            <text>{label}</text>
          </g>
        )}
      </g>
    );
  });
  const drawnStates = nodes.map(({ name, label, isInitial, isAccepting, loops, loopLabel }, at) => {
    const { x = 0, y = 0, width = 0 } = boxes[at] ?? {};
    const ring = (inset: number): ReactElement => (
      <rect
        x={inset - width / 2}
        y={inset - NODE_HEIGHT / 2}
        width={width - 2 * inset}
        height={NODE_HEIGHT - 2 * inset}
        rx={NODE_HEIGHT / 2 - inset}
      />
    );
    const [steps, loop] = [stepsOf(loops), loopShape(width, layout.isDownward)];
    number(
      `${at}`,
      layout.isDownward ? { x: x + loop.top.x, y: y + LOOP_HEIGHT } : { x: x - LOOP_HEIGHT - 4, y: y + loop.top.y + 4 },
      steps,
    );
    const flags = {
      state: true,
      selected: at === chosen,
      visited: visited.has(name),
      possible: possible?.has(name),
      dimmed: hasChoice && !near.has(at) && !visited.has(name),
    };
    return (
      <g
        key={name}
        className={classes(flags)}
        transform={`translate(${x} ${y})`}
        data-state={name}
        {...pointing({ state: name, transitions: loops })}
      >
        {loops.length > 0 && (
          <g className={classes({ arrow: true, taken: steps.length, beside: layout.isDownward })}>
            <Stroke {...loop} />
            {loopLabel && layout.hasLabels && (
              <text
                x={loop.top.x + (layout.isDownward ? 4 : 0)}
                y={loop.top.y - (layout.isDownward ? 0 : LABEL_HEIGHT / 2 + 1)}
              >
                {loopLabel}
              </text>
            )}
          </g>
        )}
        {isInitial && (
          <g className="arrow start">
            <Stroke {...startShape(width)} />
          </g>
        )}
        {ring(0)}
        {isAccepting && ring(3)}
        <text className="name">{label}</text>
      </g>
    );
  });
  return (
    <>
      {drawnArrows}
      {drawnStates}
      {numbered}
    </>
  );
}

export const Picture = memo(Shapes);

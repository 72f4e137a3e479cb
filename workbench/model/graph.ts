// A model as something to draw. All transitions between two states share an arrow, and a state keeps its loops folded.
import type { Model, Transition } from "../client/types.js";
import { count, shortened } from "../text.js";

const MAX_STATES = 120;
const MAX_ARROWS = 400;
const MAX_NEIGHBOURS = 40;
/** With more arrows, labels would push the states too far apart, and with yet more, so would the arrows themselves. */
const MAX_LABELLED = 36;
const MAX_ROUTED = 60;
const MAX_STATES_WITH_LOOP_LABELS = 8;
const LONGEST_NAME = 26;
const LONGEST_LABEL = 18;
/** A state that this share of all lead to, such as an error state, is a hub. */
const HUB_SHARE = 0.2;
const MIN_INTO_HUB = 7;

export interface Node {
  name: string;
  label: string;
  isInitial: boolean;
  isAccepting: boolean;
  loops: Transition[];
  loopLabel: string;
}

export interface Arrow {
  /** Positions among the nodes. */
  from: number;
  to: number;
  transitions: Transition[];
  label: string;
  /** It is the one on a shortest way to its target. */
  isFirst: boolean;
  /**
   * A ROUTED one goes around the states. A FAINT one runs behind them. A FOLDED one leads into a hub, and shows on
   * demand.
   */
  style: "ROUTED" | "FAINT" | "FOLDED";
}

export interface Graph {
  /** In the order of their layers. */
  nodes: Node[];
  arrows: Arrow[];
  hubs: string[];
  /** Whether it is better whole without labels than in part with them. */
  isOverview: boolean;
}

export function describeTransition({ input, output }: Pick<Transition, "input" | "output">): string {
  return output ? `${input} / ${output}` : input;
}

function labelOf(transitions: Transition[]): string {
  const inputs = [...new Set(transitions.map(({ input }) => input))];
  const wordings = [transitions.map(describeTransition).join(", "), inputs.join(", ")];
  const fitting = wordings.find(({ length }) => length <= LONGEST_LABEL);
  return fitting ?? (inputs.length === 1 ? shortened(inputs.join(), LONGEST_LABEL) : count(inputs.length, "input"));
}

export function groupedBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}

/** Each state with the one from which it is first reached, in that order. */
function breadthFirst(roots: string[], leaving: Map<string, Transition[]>): Map<string, string | undefined> {
  const parents = new Map<string, string | undefined>();
  for (const root of roots) {
    const queue = parents.has(root) ? [] : [root];
    if (queue.length > 0) parents.set(root, undefined);
    for (const state of queue) {
      for (const { to } of leaving.get(state) ?? []) {
        if (parents.has(to)) continue;
        parents.set(to, state);
        queue.push(to);
      }
    }
  }
  return parents;
}

function build(model: Model, roots: string[], transitions: Transition[], isOverview: boolean): Graph {
  const leaving = groupedBy(transitions, ({ from }) => from);
  const parents = breadthFirst(roots, leaving);
  const positions = new Map((isOverview ? [...parents.keys()] : roots).map((name, at) => [name, at]));
  const shown = new Map(model.stateOutputs?.map(({ state, output }) => [state, ` / ${output}`]));
  const pairs = [...positions].flatMap(([name, from]) =>
    [...groupedBy(leaving.get(name) ?? [], ({ to }) => to)].flatMap(([target, transitions]) =>
      target === name
        ? []
        : { from, to: Number(positions.get(target)), transitions, isFirst: parents.get(target) === name },
    ),
  );
  const entering = groupedBy(pairs, ({ to }) => to);
  const isHub = (node: number): boolean =>
    isOverview &&
    pairs.length > MAX_LABELLED &&
    (entering.get(node)?.length ?? 0) >= Math.max(MIN_INTO_HUB, HUB_SHARE * positions.size);
  const shownCount = pairs.filter(({ to, isFirst }) => isFirst || !isHub(to)).length;
  const [isLabelled, isSparse] = [MAX_LABELLED, MAX_ROUTED].map((most) => !isOverview || shownCount <= most);
  const nodes = [...positions.keys()].map((name): Node => {
    const loops = (leaving.get(name) ?? []).filter(({ to }) => to === name);
    return {
      name,
      label: shortened(name + (shown.get(name) ?? ""), LONGEST_NAME),
      isInitial: model.initialStates.includes(name),
      isAccepting: model.acceptingStates.includes(name),
      loops,
      loopLabel:
        (!isOverview || positions.size <= MAX_STATES_WITH_LOOP_LABELS) && loops.length > 0 ? labelOf(loops) : "",
    };
  });
  const arrows = pairs.map((pair): Arrow => {
    const style = pair.isFirst ? "ROUTED" : isHub(pair.to) ? "FOLDED" : isSparse ? "ROUTED" : "FAINT";
    return { ...pair, label: isLabelled ? labelOf(pair.transitions) : "", style };
  });
  return { nodes, arrows, hubs: nodes.flatMap(({ name }, at) => (isHub(at) ? name : [])), isOverview };
}

/** Undefined where a drawing cannot help. */
export function wholeGraph(model: Model): Graph | undefined {
  if (model.states.length > MAX_STATES) return undefined;
  const graph = build(model, [...model.initialStates, ...model.states], model.transitions, true);
  return graph.arrows.filter(({ style }) => style !== "FOLDED").length <= MAX_ARROWS ? graph : undefined;
}

/** One state, with what leads to it and from it. `omitted` counts the neighbours that were too many. */
export function neighbourhood(model: Model, state: string): Graph & { omitted: number } {
  const [leaving, entering] = [
    model.transitions.filter(({ from }) => from === state),
    model.transitions.filter(({ to }) => to === state),
  ];
  const all = [...new Set([state, ...leaving.map(({ to }) => to), ...entering.map(({ from }) => from)])];
  const kept = new Set(all.slice(0, MAX_NEIGHBOURS + 1));
  const transitions = [...new Set([...leaving, ...entering])].filter(({ from, to }) => kept.has(from) && kept.has(to));
  const isAhead = (other: string): boolean => other === state || leaving.some(({ to }) => to === other);
  const graph = build(
    model,
    [...kept].sort((one, other) => Number(isAhead(one)) - Number(isAhead(other))),
    transitions,
    false,
  );
  return { ...graph, omitted: all.length - kept.size };
}

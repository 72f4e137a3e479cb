// A drawing in which some transitions have arrows of their own, in another style of line.
import { type Automaton, cellOf } from "../../model/automata/automaton.js";
import { NameTable } from "../../model/names.js";
import { type Drawing, drawingOf } from "./graph.js";

export function drawingWithStyles(
  automaton: Automaton,
  styled: readonly { from: string; input: string; style: string }[],
): Drawing {
  const [states, inputs] = [automaton.states, automaton.inputs].map((names) => new NameTable(names));
  const styles = new Map(
    styled.map(({ from, input, style }) => [cellOf(automaton, states.add(from), inputs.add(input)), style]),
  );
  const plain = drawingOf(automaton, (cell) => !styles.has(cell));
  const others = [...new Set(styles.values())].flatMap((style) =>
    drawingOf({ ...automaton, initialStates: [] }, (cell) => styles.get(cell) === style).edges.map((edge) => ({
      ...edge,
      attributes: { ...edge.attributes, style },
    })),
  );
  return { ...plain, edges: [...plain.edges, ...others] };
}

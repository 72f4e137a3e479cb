// A drawing as text for Graphviz. It is a picture, where the format DOT holds a model that can be read back.
import { joinLines } from "../common/text.js";
import type { Drawing } from "./graph.js";

/** Backslashes and entities are those of Graphviz already, as `label` has written them. */
function quoted(value: unknown): string {
  return `"${String(value).replaceAll('"', '\\"')}"`;
}

function statement(subject: string, attributes: object = {}): string {
  const list = Object.entries(attributes).map(([name, value]) => `${name}=${quoted(value)}`);
  return `  ${subject} [${list.join(", ")}];`;
}

export function drawingAsDot({ graphAttributes, nodeAttributes, edgeAttributes, nodes, edges }: Drawing): string {
  return joinLines([
    "digraph drawing {",
    statement("graph", graphAttributes),
    statement("node", nodeAttributes),
    statement("edge", edgeAttributes),
    ...nodes.map(({ name, attributes }) => statement(quoted(name), attributes)),
    ...edges.map(({ tail, head, attributes }) => statement(`${quoted(tail)} -> ${quoted(head)}`, attributes)),
    "}",
  ]);
}

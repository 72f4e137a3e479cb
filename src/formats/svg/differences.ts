// The left model of a diff, with the causes of the differences marked. A mark is a thick line with the tag that it has
// in the report, and what only the right model does is dashed, so the colours say nothing by themselves.
import { type Automaton, cellOf } from "../../model/automata/automaton.js";
import { contains } from "../../model/automata/cubes.js";
import {
  type Difference,
  differenceTag,
  type ModelDiff,
  type Move,
  type Parting,
  partingTag,
} from "../../model/conformance/diff.js";
import { NameTable } from "../../model/names.js";
import { type Drawing, drawingOf, FONT, label, stateId, visible } from "./graph.js";

/** Vermilion and blue, which stay apart for colour-blind readers. */
const OF_LEFT = { color: "#b34700", fontcolor: "#b34700", penwidth: 3, class: "difference" };
const OF_RIGHT = { color: "#005f99", fontcolor: "#005f99", penwidth: 3, class: "difference", style: "dashed" };
const UNMARKED = { color: "#999999", fontcolor: "#666666" };
const LEGEND = [
  "Thick: the left model differs here. Dashed: what the right model does instead.",
  "D: a difference. P: the models part ways, and differences follow.",
];

interface Marks extends Pick<ModelDiff, "differences" | "partings"> {
  counterpartOf(right: string): string | null;
}

function shown(output: string | null): string {
  return output === null ? "no output" : visible(output);
}

function transitionText(input: string, { output }: Move): string {
  return output === null ? visible(input) : `${visible(input)} / ${visible(output)}`;
}

/** The marks on one transition of the left model. */
interface Mark {
  readonly move: Move;
  readonly input: string;
  readonly tags: string[];
  readonly remarks: string[];
}

class Marking {
  private readonly states: NameTable;
  private readonly inputs: NameTable;
  private readonly added = new NameTable();
  private readonly ofRight: Drawing["edges"] = [];
  private readonly ofCell = new Map<number, Mark>();
  private readonly ofState = new Map<string, string>();

  constructor(
    private readonly model: Automaton,
    private readonly counterpartOf: Marks["counterpartOf"],
  ) {
    this.states = new NameTable(model.states);
    this.inputs = new NameTable(model.inputs);
  }

  addDifference({ kind, input, left, right }: Difference, tag: string): void {
    if (input === null) this.ofState.set(this.idOf(left.state), `${tag} right: ${shown(right.output)}`);
    else if (left.target === null) this.addArrow(tag, input, left, right);
    else if (kind === "OUTPUT") this.mark(tag, input, left, `right: ${shown(right.output)}`);
    else this.mark(tag, input, left, kind === "INPUT" ? "right: no such input" : "right: no transition");
  }

  addParting({ input, left, right }: Parting, tag: string): void {
    this.mark(tag, input, left);
    this.addArrow(tag, input, left, right);
  }

  drawing(): Drawing {
    const plain = drawingOf(this.model, (cell) => !this.ofCell.has(cell));
    const states = plain.nodes.map((node) => {
      const remark = this.ofState.get(node.name);
      if (remark === undefined) return node;
      const text = `${node.attributes?.label}\\n${label([remark])}`;
      return { ...node, attributes: { ...node.attributes, ...OF_LEFT, class: "state difference", label: text } };
    });
    const added = this.added.names.map((name, index) => ({
      name: `added-${index}`,
      attributes: { ...OF_RIGHT, label: label([`right: ${visible(name)}`]) },
    }));
    const marked = Array.from(this.ofCell.values(), ({ move, input, tags, remarks }) => ({
      tail: this.idOf(move.state),
      head: this.idOf(move.target as string),
      attributes: { ...OF_LEFT, label: label([`${tags.join(" ")}: ${transitionText(input, move)}`, ...remarks]) },
    }));
    return {
      graphAttributes: { ...plain.graphAttributes, label: label(LEGEND), labelloc: "t", fontname: FONT },
      nodeAttributes: plain.nodeAttributes,
      edgeAttributes: { ...plain.edgeAttributes, ...UNMARKED },
      nodes: [...states, ...added],
      edges: [...plain.edges, ...marked, ...this.ofRight],
    };
  }

  private idOf(state: string): string {
    return stateId(this.states.add(state));
  }

  /** The input of a wide circuit is a bit string within the cube of a row. */
  private cellOn(state: string, input: string): number {
    const { inputs, offsets, dontCareInputs } = this.model;
    const row = cellOf(this.model, this.states.add(state), 0);
    if (!dontCareInputs) return row + this.inputs.add(input);
    return row + inputs.findIndex((cube, at) => offsets[row + at] < offsets[row + at + 1] && contains(cube, input));
  }

  private mark(tag: string, input: string, move: Move, ...remarks: string[]): void {
    const cell = this.cellOn(move.state, input);
    const mark = this.ofCell.get(cell) ?? {
      move,
      input: this.model.inputs[cell % this.model.inputs.length],
      tags: [],
      remarks: [],
    };
    mark.tags.push(tag);
    mark.remarks.push(...remarks);
    this.ofCell.set(cell, mark);
  }

  private addArrow(tag: string, input: string, left: Move, right: Move): void {
    const target = right.target as string;
    const counterpart = this.counterpartOf(target);
    this.ofRight.push({
      tail: this.idOf(left.state),
      head: counterpart === null ? `added-${this.added.add(target)}` : this.idOf(counterpart),
      attributes: { ...OF_RIGHT, label: label([`${tag} right: ${transitionText(input, right)}`]) },
    });
  }
}

export function drawingWithDifferences(model: Automaton, { differences, partings, counterpartOf }: Marks): Drawing {
  if (differences.length === 0) return drawingOf(model);
  const marking = new Marking(model, counterpartOf);
  for (const [index, difference] of differences.entries())
    if (difference.parting === null) marking.addDifference(difference, differenceTag(index));
  for (const [index, parting] of partings.entries()) marking.addParting(parting, partingTag(index));
  return marking.drawing();
}

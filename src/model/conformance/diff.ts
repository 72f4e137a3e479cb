// How two models differ, as the API, the library and `--json` give it.

export type DifferenceKind = "OUTPUT" | "STATE_OUTPUT" | "TRANSITION" | "INPUT";

export type DrawingFormat = "DOT" | "SVG";

/** What one model does at the end of a word. */
export interface Move {
  /** The state before the last input. For STATE_OUTPUT, the one after the whole word. */
  state: string;
  output: string | null;
  /** Null without a transition, and for STATE_OUTPUT. */
  target: string | null;
}

export interface Difference {
  kind: DifferenceKind;
  word: string[];
  /** The last of the word; null for STATE_OUTPUT. */
  input: string | null;
  left: Move;
  right: Move;
  /** The index of the parting that it follows from; null where it is a cause itself. */
  parting: number | null;
}

/** A transition that leads two counterparts to states that are no counterparts. */
export interface Parting {
  word: string[];
  input: string;
  left: Move & { target: string };
  right: Move & { target: string };
  /** The state of the left model that is the counterpart of the right one's target, if there is one. */
  counterpart: string | null;
  /** A near difference behind it. Its word begins with that of the parting. */
  example: Difference;
  /** How many differences follow from it. */
  differenceCount: number;
}

export interface ModelDiff {
  equivalent: boolean;
  differenceCount: number;
  /** Whether the lists hold all that there is. */
  complete: boolean;
  differences: Difference[];
  partings: Parting[];
  drawing: string | null;
  warnings: string[];
}

/** What a report and a drawing call the difference with this index. */
export function differenceTag(index: number): string {
  return `D${index + 1}`;
}

export function partingTag(index: number): string {
  return `P${index + 1}`;
}

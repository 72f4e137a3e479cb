// Binary automata whose shortest reset words are nearly as long as Černý's, from Ananichev, Gusev and Volkov,
// "Primitive Digraphs with Large Exponents and Slowly Synchronizing Automata". Input 0 takes each state to the next,
// round the cycle. Input 1 does the same or stays. A series is the few transitions that differ from that.
import { badInput } from "../errors.js";
import type { Automaton } from "./automaton.js";
import { automatonFromTable } from "./automaton.js";
import { numberedSignature } from "./generators.js";

type Exception = readonly [from: number, input: number, to: number];

export interface Series {
  /** The b and c of the length n² - bn + c. */
  readonly length: readonly [b: number, c: number];
  readonly least: number;
  readonly onlyOdd?: true;
  readonly stays: boolean;
  exceptions(last: number): Exception[];
}

export const SLOW_SERIES = {
  W: { length: [3, 3], least: 3, stays: false, exceptions: (last): Exception[] => [[last, 1, 1]] },
  D_PRIME: {
    length: [3, 4],
    least: 4,
    stays: false,
    exceptions: (last): Exception[] => [
      [last - 1, 1, 0],
      [last, 1, 1],
    ],
  },
  D_DOUBLE_PRIME: {
    length: [3, 2],
    least: 4,
    stays: false,
    exceptions: (last): Exception[] => [
      [last - 1, 1, 0],
      [last, 1, 0],
      [last, 0, 1],
    ],
  },
  E: {
    length: [3, 2],
    least: 4,
    stays: true,
    exceptions: (): Exception[] => [
      [0, 1, 1],
      [1, 1, 2],
      [0, 0, 2],
    ],
  },
  F: { length: [3, 3], least: 5, onlyOdd: true, stays: true, exceptions: (last): Exception[] => [[last, 1, 1]] },
  B: {
    length: [3, 2],
    least: 5,
    onlyOdd: true,
    stays: true,
    exceptions: (last): Exception[] => [
      [last - 1, 1, 0],
      [last, 1, 1],
    ],
  },
  G: {
    length: [4, 7],
    least: 7,
    onlyOdd: true,
    stays: false,
    exceptions: (): Exception[] => [
      [0, 1, 3],
      [2, 1, 5],
    ],
  },
  H: {
    length: [4, 6],
    least: 5,
    stays: true,
    exceptions: (last): Exception[] => [
      [0, 1, last],
      [last, 1, 0],
      [last - 1, 0, 0],
      [last, 0, 2],
    ],
  },
} satisfies Record<string, Series>;

export function slowAutomaton({ least, onlyOdd, stays, exceptions }: Series, states: number): Automaton {
  if (states < least || (onlyOdd && states % 2 === 0))
    throw badInput(`this series needs ${onlyOdd ? "an odd number of states, and " : ""}at least ${least} states`);
  const signature = numberedSignature(states, 2);
  const targets = new Int32Array(2 * states).map((_, cell) => ((cell >> 1) + (stays && cell & 1 ? 0 : 1)) % states);
  for (const [from, input, to] of exceptions(states - 1)) targets[2 * from + input] = to;
  return automatonFromTable(signature, targets);
}

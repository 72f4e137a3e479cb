// What the tests have seen after each state, at each stage of a proof. The transitions of the cover have the rank 0,
// and the others the rank at which they are verified. At a stage, a test is in a known state for as long as it takes
// only transitions of a lower rank; all that it does from its first other transition on is an observation of that
// transition. So only the steps that set a new record of rank along their test are ever needed, and the tests are
// indexed by those.
import type { Budget } from "../../logic/budget.js";
import { IntList } from "../../logic/int-list.js";
import type { WordList } from "../../model/conformance/word-list.js";
import { demand } from "../problem-checker.js";
import { type MinimalMachine, NOWHERE } from "./machine.js";

/** The words of the tests that come to the same inputs after a known state, where the first of those is unverified. */
export interface Branch {
  readonly state: number;
  /** The record steps that they begin with, and how many inputs they have taken from there. */
  readonly records: readonly number[];
  readonly depth: number;
  /** It is there at every stage above this. */
  readonly since: number;
  children?: Map<number, Branch>;
  isIdentified?: boolean;
}

/** A number is a known state. */
export type Place = Branch | number;

export function stateAt(place: Place): number {
  return typeof place === "number" ? place : place.state;
}

export class Observations {
  /** Transitions of a lower rank count as verified. */
  stage = 1;
  private readonly roots = new Map<number, Branch>();
  /** For each record step its position, the end of its test, the record before it, and the next of its transition. */
  private readonly positions: IntList;
  private readonly ends: IntList;
  private readonly earlierRanks: IntList;
  private readonly nextRecords: IntList;
  private readonly firstRecords: Int32Array;

  constructor(
    readonly machine: MinimalMachine,
    private readonly ranks: Int32Array,
    private readonly tests: WordList,
    budget: Budget,
  ) {
    const { targets, width } = machine;
    this.positions = new IntList(budget);
    this.ends = new IntList(budget);
    this.earlierRanks = new IntList(budget);
    this.nextRecords = new IntList(budget);
    this.firstRecords = new Int32Array(targets.length).fill(-1);
    const isCovered = new Uint8Array(machine.stateCount);
    isCovered[0] = Number(tests.length > 0);
    for (let test = 0; test < tests.length; test++) {
      if ((test & 0x3ff) === 0) budget.check();
      const end = tests.startOf(test + 1);
      for (let at = tests.startOf(test), state = 0, record = 0; at < end; at++) {
        const transition = state * width + tests.inputs[at];
        state = targets[transition];
        if (state === NOWHERE) demand(false, `test ${test + 1} has an input that the specification does not define`);
        if (ranks[transition] > record) {
          this.positions.push(at);
          this.ends.push(end);
          this.earlierRanks.push(record);
          this.nextRecords.push(this.firstRecords[transition]);
          this.firstRecords[transition] = this.positions.length - 1;
          record = ranks[transition];
        }
        if (record === 0) isCovered[state] = 1;
      }
    }
    const missed = isCovered.indexOf(0);
    if (missed >= 0) demand(false, `no test begins with the cover's word to the state ${machine.nameOf(missed)}`);
  }

  /** Where the input leads, if some test shows its output there. */
  after(place: Place, input: number): Place | undefined {
    const { targets, width } = this.machine;
    let branch: Branch | undefined;
    if (typeof place === "number") {
      const transition = place * width + input;
      if (targets[transition] === NOWHERE) return undefined;
      if (this.ranks[transition] < this.stage) return targets[transition];
      branch = this.rootOf(transition);
    } else branch = this.childrenOf(place).get(input);
    return branch && branch.since < this.stage ? branch : undefined;
  }

  /** Not all of them need be there at this stage. */
  inputsAfter(place: Place): Iterable<number> {
    return typeof place === "number" ? this.machine.inputsAt(place) : this.childrenOf(place).keys();
  }

  has(place: Place, word: readonly number[]): boolean {
    let here: Place | undefined = place;
    for (let at = 0; at < word.length && here !== undefined; at++) {
      here = word[at] < this.machine.width ? this.after(here, word[at]) : undefined;
    }
    return here !== undefined;
  }

  /** Its observations stand under later transitions from now on. */
  forget(transition: number): void {
    this.roots.delete(transition);
  }

  private rootOf(transition: number): Branch {
    let root = this.roots.get(transition);
    if (!root) {
      const records: number[] = [];
      for (let at = this.firstRecords[transition]; at >= 0; at = this.nextRecords.items[at]) records.push(at);
      root = this.branchOf(this.machine.targets[transition], records, 1);
      this.roots.set(transition, root);
    }
    return root;
  }

  private branchOf(state: number, records: readonly number[], depth: number): Branch {
    let since = Infinity;
    for (const record of records) since = Math.min(since, this.earlierRanks.items[record]);
    return { state, records, depth, since, children: undefined, isIdentified: false };
  }

  private childrenOf(branch: Branch): Map<number, Branch> {
    if (branch.children) return branch.children;
    const { targets, width } = this.machine;
    const byInput = new Map<number, number[]>();
    for (const record of branch.records) {
      const at = this.positions.items[record] + branch.depth;
      if (at >= this.ends.items[record]) continue;
      const input = this.tests.inputs[at];
      if (!byInput.get(input)?.push(record)) byInput.set(input, [record]);
    }
    branch.children = new Map();
    for (const [input, records] of byInput) {
      branch.children.set(input, this.branchOf(targets[branch.state * width + input], records, branch.depth + 1));
    }
    return branch.children;
  }
}

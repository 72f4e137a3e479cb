// Checks LRAT refutations in the form of docs/certificates/lrat.md, which has no RAT steps and no deletions. A step
// makes the literals of its clause false, and its hints must then be unit one after another, until one is false. So
// each new clause follows from earlier ones, and the empty clause shows that the formula has no model. The format is
// that of Cruz-Filipe et al., "Efficient Certified RAT Verification". The checker shares no data structure with a
// solver. Its memory is linear in the formula and the proof, whatever numbers the proof holds.
import type { SatEncoding } from "../encodings/encoding.js";
import type { Budget } from "../logic/budget.js";
import { ByteReader, type ByteSource, MalformedBytes } from "../logic/bytes.js";
import type { Cnf } from "../logic/cnf.js";
import { type LratProof, piecesOf } from "../model/proofs/proof.js";
import { demand, type ProofChecker, Rejection } from "./problem-checker.js";

const ADDITION = 0x61;
const WORK_BETWEEN_CHECKS = 200_000;

function doubled(array: Int32Array, budget: Budget): Int32Array {
  budget.reserve(2 * array.byteLength);
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}

class LratReplay {
  /** Clause n is `literals` from `ends[n - 1]` up to `ends[n]`. A literal is 2v, or 2v + 1 for its negation. */
  private literals: Int32Array;
  private ends: Int32Array;
  private literalCount = 0;
  private clauseCount = 0;
  /** A literal is false in the step whose number it holds, so nothing has to be undone between steps. */
  private readonly falseIn: Int32Array;
  private work = 0;

  constructor(
    cnf: Cnf,
    private readonly reader: ByteReader,
    private readonly budget: Budget,
  ) {
    const given = cnf.literals;
    budget.reserve(Int32Array.BYTES_PER_ELEMENT * (given.length + cnf.clauseCount + 2 * cnf.variableCount));
    this.literals = new Int32Array(given.length + 1);
    this.ends = new Int32Array(cnf.clauseCount + 2);
    this.falseIn = new Int32Array(2 * cnf.variableCount + 2);
    for (let at = 0; at < given.length; at++) {
      if (given[at] === 0) this.endClause();
      else this.addLiteral(given[at] > 0 ? 2 * given[at] : 1 - 2 * given[at]);
    }
  }

  /** Checks the next step, and returns the size of the clause that it adds. */
  checkStep(): number {
    const step = this.clauseCount + 1;
    if (this.reader.read() !== ADDITION) this.reject("is not an addition");
    if (this.reader.read() !== 2 * step) this.reject("has another number");
    for (let literal = this.reader.read(); literal !== 0; literal = this.reader.read()) {
      if (literal < 2 || literal >= this.falseIn.length) this.reject("has a variable that the formula lacks");
      this.falseIn[literal] = step;
      this.addLiteral(literal);
    }
    this.followHints(step);
    this.endClause();
    return this.ends[step] - this.ends[step - 1];
  }

  private followHints(step: number): void {
    const { literals, ends, falseIn, reader } = this;
    for (let hint = reader.read(); hint !== 0; hint = reader.read()) {
      const clause = hint >>> 1;
      if (hint & 1 || clause >= step) this.reject("has a hint that is not an earlier clause");
      let unit = 0;
      for (let at = ends[clause - 1], end = ends[clause]; at < end; at++) {
        const literal = literals[at];
        if (falseIn[literal] === step || literal === unit) continue;
        if (unit !== 0) this.reject(`has a hint, ${clause}, that is neither unit nor false`);
        unit = literal;
      }
      this.spend(ends[clause] - ends[clause - 1] + 1);
      if (unit === 0) {
        if (reader.read() !== 0) this.reject("has hints after its conflict");
        return;
      }
      falseIn[unit ^ 1] = step;
    }
    this.reject("reaches no conflict");
  }

  private addLiteral(literal: number): void {
    if (this.literalCount === this.literals.length) this.literals = doubled(this.literals, this.budget);
    this.literals[this.literalCount++] = literal;
    this.spend(1);
  }

  private endClause(): void {
    if (++this.clauseCount === this.ends.length) this.ends = doubled(this.ends, this.budget);
    this.ends[this.clauseCount] = this.literalCount;
  }

  private spend(work: number): void {
    this.work += work;
    if (this.work < WORK_BETWEEN_CHECKS) return;
    this.work = 0;
    this.budget.check();
  }

  private reject(fault: string): never {
    throw new Rejection(`step ${this.clauseCount + 1} of the LRAT proof ${fault}`);
  }
}

export interface CheckedRefutation {
  /** The encoding, and the bound or the sizes. */
  readonly name: string;
  readonly cnf: Cnf;
  readonly lrat: ByteSource;
}

let collected: CheckedRefutation[] | undefined;

/** Runs a check, which never waits, and also gives every refutation that it accepted. */
export function collectingRefutations<Result>(check: () => Result): [Result, CheckedRefutation[]] {
  collected = [];
  try {
    return [check(), collected];
  } finally {
    collected = undefined;
  }
}

/** Returns only when `lrat` shows that `cnf` is unsatisfiable. */
export function checkLrat(cnf: Cnf, lrat: ByteSource, budget: Budget, name = "formula"): void {
  const reader = new ByteReader(lrat);
  const replay = new LratReplay(cnf, reader, budget);
  try {
    do demand(reader.remaining > 0, "the LRAT proof does not derive the empty clause");
    while (replay.checkStep() > 0);
  } catch (error) {
    throw error instanceof MalformedBytes ? new Rejection(`the LRAT proof is malformed: ${error.message}`) : error;
  }
  demand(reader.remaining === 0, "the LRAT proof goes on after the empty clause");
  collected?.push({ name, cnf, lrat });
}

/** Checks proofs against a formula that it builds itself, by one of `encodings`. */
export function lratChecker<Instance>(
  encodings: readonly SatEncoding<Instance, unknown>[],
): ProofChecker<Instance, LratProof> {
  return (instance, bound, proof, budget): void => {
    const { name, version } = proof.encoding;
    const encoding = encodings.find((known) => known.name === name && known.version === version);
    demand(encoding, `this problem has no encoding ${JSON.stringify(name)} of version ${version}`);
    demand(Number.isFinite(bound), "an LRAT proof covers one bound, and cannot show that no witness exists at all");
    checkLrat(encoding.encode(instance, bound, budget).cnf, piecesOf(proof.data), budget, `${name}-${bound}`);
  };
}

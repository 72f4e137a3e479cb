// A suite as it goes between processes and into the store: a byte or two for each step. Tests are made from it one at
// a time, so a suite of any size can be written, paged or played.
import { ByteReader } from "../../logic/bytes.js";
import { limitExceeded } from "../errors.js";
import { piecesOf } from "../proofs/proof.js";
import type { Certificate } from "../results.js";
import { ASSUMPTIONS } from "./assumptions.js";
import { MAX_LISTED_STEPS, type SuiteFacts, type Test, type TestStep } from "./shapes.js";

export interface PackedTests {
  /** The different steps. */
  readonly steps: TestStep[];
  /** Chunks of numbers: for each test its length, and then the position of each step in `steps`. */
  readonly data: string[];
  /** Missing unless the states have outputs. */
  readonly initialOutput?: string | null;
}

export interface PackedSuite extends SuiteFacts {
  readonly packed: PackedTests;
  readonly certificate: Certificate | null;
}

/** A suite that was stored without them may rely on the initial output. */
export function assumptionsOf({ assumptions, guarantee, chaining, packed }: PackedSuite): string[] {
  if (assumptions || guarantee !== "COMPLETE") return assumptions ?? [];
  return [
    ...(packed.initialOutput === undefined ? [] : [ASSUMPTIONS.moore, ASSUMPTIONS.initialOutput]),
    ...(chaining === "NONE" ? [] : [ASSUMPTIONS.wayBack]),
  ];
}

export function factsOf({ packed, certificate, ...facts }: PackedSuite): SuiteFacts {
  return facts;
}

/** The tests share the objects of their steps. */
export function* unpackTests(
  { packed: { steps, data, initialOutput }, testCount, chaining }: PackedSuite,
  skip = 0,
  first = Infinity,
): Generator<Test> {
  const reader = new ByteReader(piecesOf(data));
  for (let index = 0; index < Math.min(testCount, skip + first); index++) {
    const taken: TestStep[] = [];
    for (let left = reader.read(); left > 0; left--) {
      const step = reader.read();
      if (index >= skip) taken.push(steps[step]);
    }
    const name = chaining === "NONE" ? `test-${index + 1}` : "chain";
    if (index >= skip) yield { name, ...(initialOutput !== undefined && { initialOutput }), steps: taken };
  }
}

export function requireListable(steps: number, advice: string): void {
  if (steps <= MAX_LISTED_STEPS) return;
  throw limitExceeded(
    `the tests have ${steps} steps or more, where the limit for one answer is ${MAX_LISTED_STEPS}; ${advice}`,
  );
}

export function listTests(suite: PackedSuite, advice: string, skip?: number, first?: number): Test[] {
  const tests: Test[] = [];
  let steps = 0;
  for (const test of unpackTests(suite, skip, first)) {
    steps += test.steps.length;
    requireListable(steps, advice);
    tests.push(test);
  }
  return tests;
}

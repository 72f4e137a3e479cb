// The verdict of a run, in the user's names.
import type { Automaton } from "../../model/automata/automaton.js";
import { promiseOf, summariseRun } from "../../model/conformance/describe.js";
import type { Failure, RunVerdict } from "../../model/conformance/shapes.js";
import { counted } from "../../model/counted.js";
import { coverageOf } from "../outputs.js";
import { reachableStates } from "../specification.js";
import type { Group } from "./failures.js";
import type { RunPlan } from "./plan.js";
import type { Breakdown, Ledger, Miss } from "./session.js";
import { cellOfMiss } from "./shrinking.js";

function nameOf({ states, inputs }: Automaton, cell: number): string {
  return cell < 0 ? "the start" : `${inputs[cell % inputs.length]} in ${states[Math.floor(cell / inputs.length)]}`;
}

function failureOf(machine: Automaton, cell: number, { word, states, expected, observed }: Miss): Failure {
  return {
    test: nameOf(machine, cell),
    step: word.length,
    word: word.map((input) => machine.inputs[input]),
    expected,
    observed,
    ...(states.length === 1 && { state: machine.states[states[0]] }),
  };
}

/** What a run has found, and how it ended. */
export interface RunOutcome {
  readonly groups: readonly Group[];
  readonly breakdown: Breakdown | undefined;
  readonly interrupted: boolean;
  readonly warnings: string[];
  readonly tallies: Pick<RunVerdict, "randomSteps" | "journalSteps" | "noise">;
}

function promiseOfPlan({ suite, given }: RunPlan): string {
  if (suite) return promiseOf(suite);
  if (given) return `the ${counted(given.length, "given test")}, whose completeness was not checked`;
  return "no wrong output was seen; a nondeterministic model allows no promise beyond that";
}

/** By the cell that is blamed. A breakdown comes first, since it has cut the run short. */
function failuresByCell(machine: Automaton, { groups, breakdown }: RunOutcome): Map<number, Failure> {
  const failures = new Map<number, Failure>();
  if (breakdown) {
    const cell = cellOfMiss(machine, breakdown.miss);
    // It stands beside a wrong output of the same transition.
    failures.set(groups.some((group) => group.cell === cell) ? -2 : cell, {
      ...failureOf(machine, cell, breakdown.miss),
      trouble: breakdown.message,
    });
  }
  for (const { cell, miss, count, flaky, transfer } of groups) {
    failures.set(cell, {
      ...failureOf(machine, cell, miss),
      count: Math.max(1, count),
      ...(flaky && { flaky }),
      ...(transfer && { transfer }),
    });
  }
  return failures;
}

export function verdictOf(plan: RunPlan, ledger: Ledger, outcome: RunOutcome): RunVerdict {
  const { machine, covered, milliseconds, played } = ledger;
  const { inputs, offsets } = machine;
  const { interrupted, warnings } = outcome;
  const secondsAt = (cell: number): number => Math.round(1000 * (milliseconds[cell] ?? 0)) / 1e6;
  const failures = failuresByCell(machine, outcome);
  const tests: RunVerdict["tests"] = Array.from(failures, ([cell, divergence]) => ({
    name: divergence.test,
    divergence,
    seconds: secondsAt(cell),
  }));
  const reachable = new Set(reachableStates(machine));
  const skipped: string[] = [];
  for (let cell = 0; cell + 1 < offsets.length; cell++) {
    const flags = covered.subarray(offsets[cell], offsets[cell + 1]);
    if (flags.length === 0 || failures.has(cell) || !reachable.has(Math.floor(cell / inputs.length))) continue;
    const name = nameOf(machine, cell);
    if (flags.includes(1)) tests.push({ name, divergence: null, seconds: secondsAt(cell) });
    else skipped.push(name);
  }
  const verdict = {
    passed: failures.size === 0 && !interrupted,
    divergence: tests[0]?.divergence ?? null,
    tests,
    skipped,
    ...(interrupted && { interrupted }),
    coverage: coverageOf(covered),
    played,
    ...outcome.tallies,
    warnings,
  };
  return { ...verdict, summary: summariseRun(verdict, promiseOfPlan(plan)).join("\n") };
}

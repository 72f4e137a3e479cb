// One problem, solved by one contender after another, each in a worker of its own.

import type { ProblemInput } from "../../catalogue/index.js";
import { CertomataError } from "../../model/errors.js";
import type { AnyResult, Comparison, ComparisonRun } from "../../model/results.js";
import type { BackendDescription } from "../../model/routes.js";
import type { SolveOptions } from "../../model/solving.js";
import type { Engine, Scope, SolveControl } from "../engine.js";
import { MB } from "../pool/protocol.js";
import { describeContender, underSameLimits } from "./contenders.js";
import { answerOf, findContradictions } from "./contradictions.js";
import { describeMachine } from "./machine.js";

type Solve = (options: SolveOptions, control: SolveControl) => Promise<AnyResult>;

export interface ComparisonControl extends Pick<SolveControl, "onProgress">, Scope {
  /** The first runs, as an earlier attempt made them. */
  finished?: ComparisonRun[];
  onRun?(run: ComparisonRun): Promise<void>;
}

/** A contender's own failure becomes its run's error. What befalls the service ends the comparison. */
export async function measure(
  solve: (control: SolveControl) => Promise<AnyResult>,
  backends: BackendDescription[],
  { signal, onProgress, turns, admit, series }: SolveControl,
): Promise<ComparisonRun> {
  const machine = describeMachine();
  let peakMemoryMb: number | null = null;
  const onMemory = (bytes: number): void => {
    peakMemoryMb = Math.max(peakMemoryMb ?? 0, Math.round((10 * bytes) / MB) / 10);
  };
  try {
    const result = await solve({ signal, onProgress, turns, admit, series, onMemory });
    const version = backends.find(({ name }) => name === result.backend)?.version ?? null;
    return { result, error: null, peakMemoryMb, version, machine };
  } catch (error) {
    signal?.throwIfAborted();
    if (!(error instanceof CertomataError) || error.code === "BUSY" || error.code === "STORE_UNAVAILABLE") throw error;
    return { result: null, error: error.message, peakMemoryMb: null, version: null, machine };
  }
}

export async function compare(
  engine: Engine,
  problem: ProblemInput,
  contenders: SolveOptions[],
  solve: Solve,
  control: ComparisonControl,
): Promise<Comparison> {
  const backends = await engine.run("backends", null, control);
  const runs = [...(control.finished ?? [])];
  for (const options of underSameLimits(contenders, engine.configuration).slice(runs.length)) {
    const run = await measure((measuring) => solve(options, measuring), backends, control);
    runs.push(run);
    await control.onRun?.(run);
  }
  return comparisonOf(problem, contenders, runs);
}

/** `runs` are those of the first contenders. */
export function comparisonOf(problem: ProblemInput, contenders: SolveOptions[], runs: ComparisonRun[]): Comparison {
  const answers = runs.flatMap(({ result }, at) =>
    result ? { ...answerOf(result), contender: `contender ${at + 1} (${describeContender(contenders[at])})` } : [],
  );
  const contradictions = findContradictions(problem, answers).map(({ text }) => text);
  return { consistent: contradictions.length === 0, contradictions, runs };
}

// The way of one problem through a worker: read, route, solve, prove, check.

import type { ProblemInput } from "../../catalogue/index.js";
import { type Backend, SolverFault } from "../../logic/backend.js";
import { type Budget, untilLimit } from "../../logic/budget.js";
import { CertomataError } from "../../model/errors.js";
import { asInt } from "../../model/numbers.js";
import type { AnyResult, Result, Status } from "../../model/results.js";
import type { Method, SolveOptions } from "../../model/solving.js";
import { Findings, isSettled, type Knowledge } from "../../problems/findings.js";
import { meansFullDisk } from "../disk.js";
import { type CertificateKeeping, certify, deriveProof, type Evidence } from "./certify.js";
import { OVERTIME_SECONDS, proveLowerBound, secondsToKeep } from "./lower-bound.js";
import { type PreparedProblem, prepareProblem } from "./prepare.js";
import { atLeast, ifStillValid, type Progress, problemDigest, startFrom } from "./resume.js";
import { chooseRoute, type Route, requireKnownBackend } from "./route.js";
import { ignoredOptions, type Settings, settingsFrom } from "./settings.js";
import { type Ending, limitOf, shortfalls, unprovedBound } from "./shortfalls.js";

export interface Environment extends CertificateKeeping {
  backends: readonly Backend[];
  budget: Budget;
  /** For a job, whose progress is stored: what an earlier attempt left, if anything. */
  durable?: { earlier?: Progress };
  /** For a contender of a comparison, whose search keeps all of its time. */
  isMeasured?: boolean;
  onProgress(progress: Progress): void;
}

interface Outcome extends Progress {
  backend: string;
  method: Method;
  evidence?: Evidence;
  ending?: Ending;
  solveSeconds: number;
  proofSeconds?: number;
}

const PROGRESS_INTERVAL_MS = 50;

/** Passes on every new witness and the final answer, but a mere step of the lower bound only now and then. */
function throttle(report: (known: Knowledge<unknown>) => void): { note: typeof report; catchUp(): void } {
  let lastTime = performance.now();
  let lastBest: Knowledge<unknown>["best"];
  let held: Knowledge<unknown> | undefined;
  const note = (known: Knowledge<unknown>): void => {
    const now = performance.now();
    held = known.best === lastBest && !isSettled(known) && now - lastTime < PROGRESS_INTERVAL_MS ? known : undefined;
    if (held) return;
    lastTime = now;
    lastBest = known.best;
    report(known);
  };
  return { note, catchUp: (): void => held && note(held) };
}

async function plan(
  input: ProblemInput,
  options: SolveOptions,
  { backends }: Pick<Environment, "backends">,
): Promise<{ prepared: PreparedProblem; settings: Settings; route: Route }> {
  const settings = settingsFrom(options);
  requireKnownBackend(settings.backend, backends);
  const prepared = await prepareProblem(input, "input");
  return { prepared, settings, route: await chooseRoute(prepared, settings, backends) };
}

/** Fails as `solve` would before it begins to solve. */
export async function validate(
  input: ProblemInput,
  options: SolveOptions,
  environment: Pick<Environment, "backends">,
): Promise<void> {
  await plan(input, options, environment);
}

export async function solve(input: ProblemInput, options: SolveOptions, environment: Environment): Promise<AnyResult> {
  const { prepared, settings, route } = await plan(input, options, environment);
  const { instance, problem } = prepared;
  const [budget, moveDeadline] = environment.budget.onThreads(settings.threads).movable();
  const digest = environment.durable && (await problemDigest(instance));
  const earlier = digest ? ifStillValid(environment.durable?.earlier, instance, digest)?.known : undefined;
  const progressOf = (known: Knowledge<unknown>): Progress => ({
    known: atLeast(earlier, known),
    usage: route.usage,
    problemDigest: digest,
  });
  const { note, catchUp } = throttle((known) => environment.onProgress(progressOf(known)));
  const started = performance.now();
  const allowed = budget.remainingSeconds();
  let lastBound = problem.leastValue;
  const findings: Findings<unknown> = new Findings(problem.leastValue, instance.maximum, (known) => {
    if (settings.prove && !environment.isMeasured && (known.lowerBound > lastBound || isSettled(known)))
      moveDeadline(-secondsToKeep(findings, (performance.now() - started) / 1000, allowed));
    lastBound = known.lowerBound;
    note(known);
  });
  if (earlier) startFrom(earlier, findings, settings.prove);
  const run = { ...settings, findings, budget: budget.calling(catchUp) };
  try {
    let evidence: Evidence | undefined;
    let ending: Ending | undefined;
    let proofSeconds = 0;
    const proveBy = async (derive: typeof proveLowerBound): Promise<void> => {
      const begun = performance.now();
      try {
        evidence = await derive(prepared, run, environment.backends);
      } catch (error) {
        if (!meansFullDisk(error)) throw error;
        ending = "FULL_DISK";
      } finally {
        proofSeconds = (performance.now() - begun) / 1000;
      }
    };
    const limit = await untilLimit(async () => {
      await route.run(instance, run);
      if (findings.settled && settings.prove) await proveBy(deriveProof);
      const { best } = findings.known;
      if (best && findings.settled && prepared.extend) best.witness = await prepared.extend(best.witness, budget);
    });
    if (limit && !findings.settled && settings.prove) {
      moveDeadline(OVERTIME_SECONDS);
      // Should the worker be ended after all, the caller has the last bound.
      environment.onProgress(progressOf(findings.known));
      await proveBy(proveLowerBound);
    }
    const solveSeconds = (performance.now() - started) / 1000;
    const outcome = {
      ...route,
      known: atLeast(earlier, findings.known),
      evidence,
      ending: limit ?? ending,
      solveSeconds,
      proofSeconds,
    };
    return conclude(prepared, settings, outcome, { ...environment, budget });
  } catch (error) {
    throw error instanceof SolverFault ? new CertomataError("BACKEND_FAILED", error.message) : error;
  }
}

/** The checked result for the last progress of a worker that was killed. Its caller knows the time. */
export async function salvage(
  input: ProblemInput,
  options: SolveOptions,
  progress: Progress | undefined,
  ending: Ending,
  environment: Environment,
): Promise<AnyResult> {
  const { prepared, settings, route } = await plan(input, options, environment);
  const known = { lowerBound: prepared.problem.leastValue, infeasible: false };
  const last = environment.durable
    ? ifStillValid(progress, prepared.instance, await problemDigest(prepared.instance))
    : progress;
  return conclude(prepared, settings, { ...route, known, ...last, ending, solveSeconds: 0 }, environment);
}

function statusOf(known: Knowledge<unknown>): Status {
  if (known.best) return isSettled(known) ? "OPTIMAL" : "FEASIBLE";
  return known.infeasible ? "INFEASIBLE" : "UNKNOWN";
}

function conclude(
  prepared: PreparedProblem,
  settings: Settings,
  outcome: Outcome,
  environment: Environment,
): AnyResult {
  const { known, backend, method, usage, solveSeconds, proofSeconds = 0 } = outcome;
  const status = statusOf(known);
  const certified = certify(prepared.instance, known, outcome.evidence, environment);
  const nothingWasLost = isSettled(known) && !settings.prove;
  const ending = nothingWasLost ? undefined : (outcome.ending ?? certified.limit);
  const shown = prepared.present(known.best?.witness, environment.budget);
  const { kind, witness } = prepared.definition;
  const result: Result = {
    kind,
    status,
    value: witness.value(shown),
    reason: status === "INFEASIBLE" ? prepared.explain(known.obstacle) : null,
    lowerBound: asInt(known.lowerBound),
    limit: limitOf(ending),
    backend,
    method,
    attribution: {
      existence: known.existenceBy ?? null,
      witness: known.best?.by ?? null,
      lowerBound: known.lowerBoundBy ?? null,
      proof: certified.proofBy ?? null,
    },
    statistics: {
      solveSeconds,
      proofSeconds,
      checkSeconds: certified.checkSeconds,
      ...usage,
      encodeSeconds: usage.encodeSeconds ?? 0,
      acceptorSize: known.acceptorSize ?? null,
    },
    certificate: certified.certificate,
    warnings: [
      ...prepared.warnings,
      ...ignoredOptions(prepared.definition, settings.tuning),
      ...shortfalls({ status, method, certificate: certified.certificate }, known, prepared.instance.maximum, ending),
      ...(settings.prove && ending && known.lowerBound > prepared.problem.leastValue
        ? unprovedBound(known, certified.certificate)
        : []),
      ...certified.warnings,
    ],
  };
  return { ...shown, ...result } as AnyResult;
}

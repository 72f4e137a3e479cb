// Tests a system that lives in the caller's process, or that the caller reaches. A server never comes here.
import { runPlan } from "../../conformance/runner/index.js";
import type { RunPlan } from "../../conformance/runner/plan.js";
import type { RunOptions, RunVerdict, SystemUnderTest } from "../../model/conformance/shapes.js";
import { badInput } from "../../model/errors.js";
import { LARGEST_INT, wholeNumber } from "../../model/numbers.js";

export { Trouble } from "../../conformance/runner/connection.js";
export type { RunPlan };

const DEFAULT_STEP_SECONDS = 10;
const MOST_PARALLEL = 256;

/** Gets the number of the copy, from 0. */
export type SystemFactory = (index: number) => SystemUnderTest | Promise<SystemUnderTest>;

/** `plan` is told whether the system has a reset. Every system that was made is closed, however the run ends. */
export async function runAgainst(
  makeSystem: SystemFactory,
  plan: (hasReset: boolean) => Promise<RunPlan>,
  options: RunOptions,
): Promise<RunVerdict> {
  const parallel = wholeNumber(options.parallel ?? 1, 1, MOST_PARALLEL, "options.parallel");
  const seconds = options.stepTimeoutSeconds ?? DEFAULT_STEP_SECONDS;
  if (!(seconds > 0)) throw badInput(`must be greater than 0, not ${seconds}`, { field: "options.stepTimeoutSeconds" });
  // A longer timer would fire at once.
  const control = { ...options, stepTimeoutSeconds: Math.min(seconds, LARGEST_INT / 1000) };
  const systems: SystemUnderTest[] = [];
  const closeAll = (): Promise<unknown> => Promise.all(systems.map(async (system) => system.close?.()));
  let verdict: RunVerdict;
  try {
    systems.push(await makeSystem(0));
    const made = await plan(Boolean(systems[0].reset));
    const copies = made.suite || made.given ? parallel : 1;
    while (systems.length < copies) systems.push(await makeSystem(systems.length));
    verdict = await runPlan(made, systems, control);
  } catch (error) {
    // A system that was never reset often fails to close, which must not hide the cause.
    await closeAll().catch(() => {});
    throw error;
  }
  await closeAll();
  return verdict;
}

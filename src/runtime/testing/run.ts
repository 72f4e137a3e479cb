// Tests a system that lives in the caller's process, or that the caller reaches. A server never comes here.
import { runPlan } from "../../conformance/runner/index.js";
import type { RunPlan } from "../../conformance/runner/plan.js";
import type { RunOptions, RunVerdict } from "../../model/conformance/shapes.js";
import { badInput } from "../../model/errors.js";
import { wholeNumber } from "../../model/numbers.js";
import { timed } from "../../systems/layers/timed.js";
import type { System } from "../../systems/system.js";

export type { RunPlan };

const DEFAULT_STEP_SECONDS = 10;
const MOST_PARALLEL = 256;

/** Gets the number of the copy, from 0. */
export type SystemFactory = (index: number) => System | Promise<System>;

/** `plan` is told whether the system has a reset. Every system that was made is closed, however the run ends. */
export async function runAgainst(
  makeSystem: SystemFactory,
  plan: (hasReset: boolean) => Promise<RunPlan>,
  options: RunOptions,
): Promise<RunVerdict> {
  const parallel = wholeNumber(options.parallel ?? 1, 1, MOST_PARALLEL, "options.parallel");
  const seconds = options.stepTimeoutSeconds ?? DEFAULT_STEP_SECONDS;
  if (!(seconds > 0)) throw badInput(`must be greater than 0, not ${seconds}`, { field: "options.stepTimeoutSeconds" });
  const systems: System[] = [];
  const closeAll = (): Promise<unknown> => Promise.all(systems.map((system) => system.close()));
  let verdict: RunVerdict;
  try {
    systems.push(timed(seconds, await makeSystem(0)));
    const made = await plan(Boolean(systems[0].reset));
    const copies = made.suite || made.given ? parallel : 1;
    while (systems.length < copies) systems.push(timed(seconds, await makeSystem(systems.length)));
    verdict = await runPlan(made, systems, options);
  } catch (error) {
    // A system that was never reset often fails to close, which must not hide the cause.
    await closeAll().catch(() => {});
    throw error;
  }
  await closeAll();
  return verdict;
}

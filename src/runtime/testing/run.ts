// Tests a system that lives in the caller's process, or that the caller reaches. A server never comes here.
import { readSettings } from "../../catalogue/parts/fields.js";
import { type RunSettings, runSettings } from "../../catalogue/testing/run.js";
import { runPlan } from "../../conformance/runner/index.js";
import type { RunPlan } from "../../conformance/runner/plan.js";
import type { RunControl, RunVerdict } from "../../model/conformance/shapes.js";
import { timed } from "../../systems/layers/timed.js";
import type { System } from "../../systems/system.js";

export type { RunPlan };

/** Gets the number of the copy, from 0. */
export type SystemFactory = (index: number) => System | Promise<System>;

/** `plan` is told whether the system has a reset. Every system that was made is closed, however the run ends. */
export async function runAgainst(
  makeSystem: SystemFactory,
  plan: (hasReset: boolean) => Promise<RunPlan>,
  options: RunSettings & RunControl,
): Promise<RunVerdict> {
  const { stepTimeoutSeconds, parallel } = readSettings(runSettings, options, "options");
  const systems: System[] = [];
  const addCopy = async (): Promise<void> => {
    systems.push(timed(stepTimeoutSeconds, await makeSystem(systems.length)));
  };
  const closeAll = (): Promise<unknown> => Promise.all(systems.map((system) => system.close()));
  let verdict: RunVerdict;
  try {
    await addCopy();
    const made = await plan(Boolean(systems[0].reset));
    const copies = made.suite || made.given ? parallel : 1;
    while (systems.length < copies) await addCopy();
    verdict = await runPlan(made, systems, options);
  } catch (error) {
    // A system that was never reset often fails to close, which must not hide the cause.
    await closeAll().catch(() => {});
    throw error;
  }
  await closeAll();
  return verdict;
}

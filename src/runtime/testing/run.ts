// Tests a system that lives in the caller's process, or that the caller reaches. A server never comes here.
import { readSettings } from "../../catalogue/parts/fields.js";
import { type RunSettings, runSettings } from "../../catalogue/testing/run.js";
import { runPlan } from "../../conformance/runner/index.js";
import type { RunPlan } from "../../conformance/runner/plan.js";
import type { RunControl, RunVerdict } from "../../model/conformance/shapes.js";
import { timed } from "../../systems/layers/timed.js";
import { type SystemFactory, withCopies } from "./copies.js";

export type { RunPlan };

/** `plan` is told whether the system has a reset. */
export async function runAgainst(
  makeSystem: SystemFactory,
  plan: (hasReset: boolean) => Promise<RunPlan>,
  options: RunSettings & RunControl,
): Promise<RunVerdict> {
  const { stepTimeoutSeconds, parallel } = readSettings(runSettings, options, "options");
  return withCopies(makeSystem, async (addCopy) => {
    const systems = [timed(stepTimeoutSeconds, await addCopy())];
    const made = await plan(Boolean(systems[0].reset));
    const copies = made.suite || made.given ? parallel : 1;
    while (systems.length < copies) systems.push(timed(stepTimeoutSeconds, await addCopy()));
    return runPlan(made, systems, options);
  });
}

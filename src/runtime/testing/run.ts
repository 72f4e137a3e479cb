// Tests a system that lives in the caller's process, or that the caller reaches. A server never comes here.
import { readSettings } from "../../catalogue/parts/fields.js";
import { type RunSettings, runSettings } from "../../catalogue/testing/run.js";
import { runPlan } from "../../conformance/runner/index.js";
import type { RunPlan } from "../../conformance/runner/plan.js";
import type { RunControl, RunVerdict } from "../../model/conformance/shapes.js";
import { type Journal, openJournal } from "../../systems/journal.js";
import { Cache, cached, StaleJournal } from "../../systems/layers/cached.js";
import { journaled } from "../../systems/layers/journaled.js";
import { metered } from "../../systems/layers/metered.js";
import { repeated } from "../../systems/layers/repeated.js";
import { timed } from "../../systems/layers/timed.js";
import type { System } from "../../systems/system.js";
import { type SystemFactory, withCopies } from "./copies.js";

export type { RunPlan };

/** `cache` holds what the journal may answer. */
function play(
  plan: RunPlan,
  copies: readonly System[],
  control: RunControl,
  kept?: { journal: Journal; cache: Cache },
): Promise<RunVerdict> {
  const { repeats, homing } = plan;
  const noise = { wrongAnswers: 0, replays: 0 };
  const cost = { steps: 0, resets: 0 };
  const systems = copies.map((copy) => {
    const system = homing ? { ...copy, reset: undefined } : copy;
    const steady = repeats ? repeated(repeats, noise, metered(cost, Infinity, system)) : system;
    return kept ? cached(kept.cache, journaled(kept.journal, steady)) : steady;
  });
  return runPlan(plan, systems, control, { votes: repeats ? { noise, cost } : undefined, cache: kept?.cache });
}

/** `plan` is told whether the system has a reset. */
export async function runAgainst(
  makeSystem: SystemFactory,
  plan: (hasReset: boolean) => Promise<RunPlan>,
  options: RunSettings & RunControl,
): Promise<RunVerdict> {
  const { stepTimeoutSeconds, parallel, journal: path } = readSettings(runSettings, options, "options");
  return withCopies(makeSystem, async (addCopy) => {
    const copies = [timed(stepTimeoutSeconds, await addCopy())];
    const made = await plan(Boolean(copies[0].reset));
    const count = made.suite || made.given ? parallel : 1;
    while (copies.length < count) copies.push(timed(stepTimeoutSeconds, await addCopy()));
    if (path === null) return play(made, copies, options);
    const journal = openJournal(path);
    try {
      // A system that has choices need not make them again, so it could not be caught up.
      const cache = new Cache(made.isDeterministic ? journal.traces : []);
      return await play(made, copies, options, { journal, cache });
    } catch (error) {
      if (!(error instanceof StaleJournal)) throw error;
      const warning = `The system has changed or is noisy: ${error.message}. So all was asked again.`;
      const anew = { ...made, warnings: [...made.warnings, warning] };
      return await play(anew, copies, options, { journal, cache: new Cache([]) });
    } finally {
      journal.close();
    }
  });
}

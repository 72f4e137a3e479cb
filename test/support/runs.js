// Runs of the tester in this process.
import { planRun } from "#src/runtime/tasks/run-plan.js";
import { runAgainst } from "#src/runtime/testing/run.js";
import { objectDriver } from "#src/systems/drivers/object.js";
import { context, inputOf } from "./conformance.js";

export const run = (machine, makeSystem, more = {}, options = {}) =>
  runAgainst(
    async (index) => objectDriver(await makeSystem(index)),
    (hasReset) => planRun({ input: { specification: inputOf(machine), method: "HSI", ...more }, hasReset }, context),
    options,
  );

export const failuresOf = ({ tests }) => tests.flatMap(({ divergence }) => divergence ?? []);

export const changed = (machine, at, change) => ({
  ...machine,
  transitions: machine.transitions.with(at, { ...machine.transitions[at], ...change }),
});

/** Each row is `from input output to`. */
export function machineOf(...rows) {
  const transitions = rows
    .map((row) => row.split(" "))
    .map(([from, input, output, to]) => ({ from, input, output, to }));
  return { transitions };
}

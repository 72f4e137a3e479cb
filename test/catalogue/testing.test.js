// What the catalogue declares for testing reaches each way in.
import assert from "node:assert/strict";
import { test } from "node:test";
import { createSchema } from "#src/api/schema.js";
import { readSettings } from "#src/catalogue/parts/fields.js";
import { judge } from "#src/catalogue/testing/judge.js";
import { runSettings } from "#src/catalogue/testing/run.js";
import { suiteSettings } from "#src/catalogue/testing/suite.js";
import { createProgram } from "#src/cli/commands/index.js";
import { inputFrom } from "#src/cli/flags/fields.js";

test("the API's defaults for a suite are those that the runtime fills in", () => {
  const fields = createSchema().getType("TestSuiteInput").getFields();
  const ofApi = Object.fromEntries(Object.keys(suiteSettings).map((name) => [name, fields[name].defaultValue]));
  assert.deepEqual(readSettings(suiteSettings, {}, "input"), ofApi);
});

test("a setting out of its range is refused with its place", () => {
  for (const [settings, name, value] of [
    [suiteSettings, "resetCost", -1],
    [suiteSettings, "method", "w"],
    [runSettings, "parallel", 257],
    [runSettings, "stepTimeoutSeconds", Number.NaN],
  ])
    assert.throws(() => readSettings(settings, { [name]: value }, "given"), { place: { field: `given.${name}` } });
});

test("each file of a command gets its own initial state", async () => {
  const command = createProgram().commands.find((each) => each.name() === judge.command);
  command.parseOptions(["--initial", "p", "--implementation", import.meta.filename, "--implementation-initial", "q"]);
  const { specification, implementation } = await inputFrom(judge, Buffer.from(""), command.opts());
  assert.deepEqual([specification.initialState, implementation.initialState], ["p", "q"]);
});

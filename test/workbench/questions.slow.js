import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { example, file, sharedWorkbench } from "../support/browser.js";
import { needs } from "../support/programs.js";

const named = (name) => [name.split("/").at(-1), readFileSync(example(name), "utf8")];

describe("asking questions, in Chromium", needs("chromium"), () => {
  const shared = sharedWorkbench();

  test("every example is answered, and its query runs as copied", async (t) => {
    const { page, sees, press, choose, texts } = await shared.open(t);
    for (const name of (await texts("[name=example] option:enabled")).filter((name) => !name.includes("hard"))) {
      await choose("example", name);
      await press("#problem", "Solve");
      const [, status, sizes] = await sees("#result .headline", /^(OPTIMAL|COMPLETE|PASS|FAIL) (?:([\d +]+) states)?/);
      const states = sizes?.split("+").reduce((sum, size) => sum + Number(size), 0) ?? 0;
      await page.waitForFunction(
        (states) => document.querySelectorAll("#result [data-state]").length === states,
        {},
        states,
      );
      await press("#result", "GraphQL query");
      await press("#result", "Copy query");
      await sees("#result", /Copied/);
      const copied = await shared.service.ask(await page.evaluate(() => navigator.clipboard.readText()));
      assert.equal(
        copied.status ?? copied.guarantee ?? ((copied.passed ?? copied.holds) ? "PASS" : "FAIL"),
        status,
        name,
      );
    }
  });

  test("fields and options reach the solve, the stepper, the copied query and the formula", async (t) => {
    const { page, sees, press, choose, texts, downloaded } = await shared.open(t, "Reset: Černý automaton");
    assert.doesNotMatch((await texts("[name=route] option")).join(), /_/);
    await press("#problem", "More about the question");
    await page.locator("[name=fromStates]").fill("0, 3");
    await choose("notion", "D3");
    await choose("route", "SAT on the built-in solver");
    await press("#problem", "More about the method");
    await choose("lengthSearch", "BISECTION");
    await sees(".blocks", /^2 possible states: 0, 3/);
    await press("#problem", "Solve");
    await sees("#result", /OPTIMAL Length 2 SAT on the built-in solver/);
    await press("#result", "GraphQL query");
    await sees("#result", /fromStates: \["0", "3"\], notion: D3.*lengthSearch: BISECTION/);
    await press("#formula", "Export the formula");
    await press("#formula", "Download");
    assert.match(await downloaded("formula-2.cnf"), /^p cnf/m);
  });

  test("each file finds a question that suits it", async (t) => {
    const { page, sees, press, drop, asks, choose } = await shared.open(t);
    for (const [kind, ...files] of [
      ["minimalDfa", "even-ones.abbadingo"],
      ["identifyFsm", "door-log.csv"],
      ["resetWord", "cerny-4.table"],
      ["identifyFsm", "door.ltl", "door.sc"],
      ["testSuite", "turnstile.dot"],
      ["judge", "testing/turnstile-traces.csv"],
      ["checkLtl", "turnstile.ltl"],
    ]) {
      await drop("body", ...files.map(named));
      await asks(kind);
      await press("#problem", "Solve");
      await page.waitForSelector("#result .headline");
    }
    await choose("kind", "homingSequence");
    await drop("body", named("testing/safe.dot"));
    await sees("#model", /5 states/);
    await asks("homingSequence");
  });

  test("a suite is saved and checked, and a faulty model gets its verdict and its path", async (t) => {
    const { page, sees, press, drop, texts, downloaded } = await shared.open(t);
    await page.type("[name=extraStates]", "2");
    await press("#problem", "Solve");
    await sees("#result", /up to 7 states.*test-1 /);
    await press("#result", "Next");
    await sees(".tests", /^test-21 /);
    await press("#result", "Check certificate");
    await sees("#result", /Valid: it proves completeness/);
    await press("#result", "Download CSV");
    assert.match(await downloaded("suite.csv"), /^test,step,input,output/);

    const [, safe] = named("testing/safe.dot");
    await drop(
      "body",
      ["safe.dot", safe],
      ["faulty.dot", safe.replace('warned_half -> idle [label="2', 'warned_half -> warned [label="2')],
    );
    await sees("#problem", /Or a second model/);
    await press("#problem", "Solve");
    await sees("#result", /FAIL .*step 4, in idle: expected “buzz”, observed “alarm” 2 1 2 2/);
    await page.waitForSelector(".visited");
    assert.deepEqual((await texts(".visited .name")).sort(), ["idle", "warned", "warned_half"]);
    await press("#result", "Download JUnit XML");
    assert.match(await downloaded("verdict.xml"), /<failure/);
  });

  test("a counterexample is shown in the model, and a negative scenario changes a learned machine", async (t) => {
    const { sees, press, choose, edit, drop, asks } = await shared.open(t, "LTL check: turnstile");
    await edit("ltl", "G(!action(turn))");
    await press("#problem", "Solve");
    await sees("#result", /FAIL 1 of 1 formula failed.* push \/ turn/);
    await sees(".steps", /^1 2 3$/);
    await choose("kind", "identifyFsm");
    await edit("scenarios", "a\nx\n");
    await edit("ltl", "# none");
    await drop("body", ["never.negsc", "a; a\nx; x\n"]);
    await sees("[data-field=negativeScenarios] >>> .cm-content", /a; a/);
    await press("#problem", "Solve");
    await sees("#result", /OPTIMAL 2 states/);
    await press("#result", "Ask about this machine");
    await asks("testSuite");
    await sees("#model", /2 states/);
  });

  test("an error or a warning is marked in place, shown once, and leads to its line", async (t) => {
    const { sees, press, upload, edit, choose, texts } = await shared.open(t);
    const isAt = (field, pattern) => sees(`[data-field=${field}] >>> .cm-focused .cm-activeLine`, pattern);
    await upload("file", file("bad.table", "2 2\n0 1\n1 7\n"));
    await sees(".faults", /^Line 3/);
    await press("#problem", "Solve");
    await sees("#result", /until the marked error/);
    assert.equal((await texts("[role=alert]")).length, 1);
    await sees(">>> .cm-lintRange-error", /7/);
    await press(".faults", "Line 3");
    await isAt("automaton", /^1 7$/);

    await edit("automaton", 'digraph {\np -> p [label="a, b"]\n}');
    await press("#problem", "Solve");
    await sees("#result", /OPTIMAL/);
    await sees("main .warning", /^Line 2[^:]*: (?!.*Line)/);
    assert.equal((await texts("main .warning")).length, 1);

    await choose("example", "FSM: door controller");
    await edit("ltl", "true\nG(");
    await press("#problem", "Solve");
    await press(".faults", "Line 2");
    await isAt("ltl", /^G\($/);
  });

  test("files are decoded as the server does, and conversion says what it loses", async (t) => {
    const { sees, press, upload, choose, downloaded } = await shared.open(t);
    await upload("file", file("wide.dot", Buffer.from("digraph { Č -> Č [label=a] }", "utf16le")));
    await sees(".blocks", /1 possible state: Č/);
    await upload("file", file("old.csv", Buffer.from("from,input,to\né,x,é", "latin1")));
    await sees(".blocks", /1 possible state: é/);
    await sees(".faults", /read as Windows-1252/);
    await press("#model", "Convert");
    await choose("format", "TABLE");
    await sees(".convert .warning", /names/);
    await press(".convert", "Download");
    assert.match(await downloaded("old.table"), /^1 1\s+0/);
  });

  test("backends are compared in a chart, and a comparison can be cancelled", async (t) => {
    const { page, sees, press, choose, texts } = await shared.open(t, "Reset: Černý automaton");
    await press("#comparison", "Compare backends");
    const wanted = ["Exact search", "Greedy", "SAT on the built-in solver"];
    await page.$$eval(
      ".contenders input",
      (boxes, wanted) => {
        for (const box of boxes) if (box.checked !== wanted.includes(box.name)) box.click();
      },
      wanted,
    );
    await press("#comparison .row", "Compare");
    await sees(".chart", /solver OPTIMAL Length 9 [\d.]+ m?s \d+ MB [\d,]+.*No answer contradicts another/);
    assert.deepEqual((await texts("tbody th")).sort(), wanted);
    const shares = await page.$$eval(".bar", (bars) =>
      bars.map((bar) => [...bar.children].reduce((sum, part) => sum + part.offsetWidth, 0) / bar.offsetWidth),
    );
    assert.equal(Math.max(...shares).toFixed(1), "1.0");
    await press("#comparison", "GraphQL query");
    const [query] = await sees("#comparison pre", /.+/);
    assert.equal((await shared.service.ask(query)).runs.length, 3);

    await choose("example", "Reset: 600 random states (hard)");
    await press("#comparison", "Compare backends");
    await press("#comparison .row", "Compare");
    await sees("#comparison", /RUNNING/);
    // The model's table may still arrive and move the button, so that a click by position would miss it.
    await page.$eval("#comparison button::-p-text(Cancel)", (button) => button.click());
    await sees("#comparison", /CANCELLED/);
  });
});

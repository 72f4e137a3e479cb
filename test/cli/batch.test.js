import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { resetWord, resetWords } from "certomata";
import { TUNING_OPTIONS } from "#src/catalogue/index.js";
import {
  CERNY_4,
  certomata,
  hardAutomaton,
  onCountedClock,
  startService,
  temporaryFolder,
} from "../support/service.js";

const cwd = temporaryFolder();
const run = (commandLine, input) => certomata(commandLine.split(" "), { cwd, input });
const THREE = `${CERNY_4}# a swap\n1 2\n1 0\n1 2\n1 1\n`;

test("a batch gives a line for each automaton, a summary, and numbered certificates", () => {
  const { status, stdout } = run("reset - --certificate proof.json", THREE);
  assert.equal(status, 1);
  assert.match(stdout, /^1: OPTIMAL, length 9.*\n2: INFEASIBLE: .*"0" and "1".*\n3: OPTIMAL, length 1, ends in 1: 0\n/);
  assert.match(stdout, /3 automata: 2 OPTIMAL, 1 INFEASIBLE; mean length 5.00/);
  assert.deepEqual(readdirSync(cwd), ["proof-1.json", "proof-2.json", "proof-3.json"]);
  assert.equal(run("check proof-1.json --reset -", CERNY_4).status, 0);
});

test("each automaton has its own time limit, and its own line of JSON", () => {
  const args = "reset - --json --max-length 45 --time-limit 200 --threads 1".split(" ");
  const { status, stdout } = certomata(args, { input: hardAutomaton() + CERNY_4, env: onCountedClock() });
  const statuses = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).status);
  assert.deepEqual([status, statuses], [3, ["UNKNOWN", "OPTIMAL"]]);
});

test("a fault in a later automaton is reported before anything is solved", () => {
  const faults = [
    ["reset -", `${THREE}1 2\n0 7\n`, /line 9, column 3: .*"7".*automaton 4/],
    ["reset -", `${CERNY_4}0 3\n`, /line 3: the automaton has no inputs/],
    ["reset - --from 0,3", THREE, /--from: .*no state "3".*line 4/],
  ];
  for (const [commandLine, input, message] of faults) {
    const { status, stdout, stderr } = run(commandLine, input);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, message);
  }
});

test("generate prints a batch whose automata have consecutive seeds", () => {
  const one = (seed) => run(`generate dfa --states 5 --seed ${seed}`).stdout;
  assert.equal(run("generate dfa --states 5 --seed 7 --count 2").stdout, one(7) + one(8));
  assert.match(run("reset -", run("generate cerny --states 5 --to dot").stdout).stdout, /length 16.*ends in +1\n/s);
  assert.match(run("generate dfa --states 5 --count 2 --to dot").stderr, /--count needs --to table/);
  assert.match(run("generate poisson-nfa --states 5").stderr, /--lambda/);
  assert.equal(run("generate dfa --states 0").status, 2);
});

test("the library solves a batch, up to its cap", async () => {
  const lengths = async (text) => (await resetWords({ automaton: { text } })).map(({ word }) => word?.length);
  assert.deepEqual(await lengths(THREE), [9, undefined, 1]);
  assert.deepEqual(await lengths(CERNY_4), [9]);
  await assert.rejects(lengths("1 2\n1 1\n".repeat(10_001)), { code: "LIMIT_EXCEEDED" });
  await assert.rejects(resetWord({ automaton: { text: THREE } }), /3 automata.*resetWords/);
});

test("the library takes every tuning option, and checks its value", async () => {
  const schema = JSON.parse(readFileSync(new URL("../../schema/request.schema.json", import.meta.url)));
  for (const { field: name } of TUNING_OPTIONS) {
    assert.ok(name in schema.properties.options.properties);
    const solving = resetWord({ automaton: { text: CERNY_4 } }, { [name]: "NO_SUCH" });
    await assert.rejects(solving, { code: "BAD_USER_INPUT", place: { field: `options.${name}` } });
  }
});

test("the API solves a batch, whose documents share the room for one", async (t) => {
  const service = await startService({ warmWorkers: 0, inlineCertificateMb: 0.002 });
  t.after(() => service.stop());
  const query = `query($text: String) {
    resetWords(input: { automaton: { text: $text } }, options: { pairSearch: HYBRID }) {
      finalStates certificate { document }
    }
  }`;
  const results = await service.ask(query, { text: CERNY_4.repeat(20) });
  assert.deepEqual(
    results.map(({ finalStates }) => finalStates),
    Array(20).fill(["1"]),
  );
  assert.deepEqual([typeof results[0].certificate.document, results[19].certificate.document], ["string", null]);
});

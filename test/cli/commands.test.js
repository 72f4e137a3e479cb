import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import {
  CERNY_4,
  certomata,
  eventually,
  hardAutomaton,
  MAIN,
  onCountedClock,
  processesUnder,
  temporaryFolder,
} from "../support/service.js";

const cwd = temporaryFolder();
writeFileSync(join(cwd, "cerny.table"), CERNY_4);
writeFileSync(join(cwd, "broken.table"), "2 2\n0 1 1 77\n");
writeFileSync(join(cwd, "typo.json"), '{ "maxWorker": 3 }');

function expect(commandLine, status, pattern, input) {
  const result = certomata(commandLine.split(" "), { cwd, input });
  assert.equal(result.status, status, result.stderr);
  assert.match(result.stdout + result.stderr, pattern);
  return result.stdout;
}

test("a certificate is written, and checks against its own problem only", () => {
  expect("reset cerny.table --certificate proof.json", 0, /Shortest reset word: length 9/);
  expect("check proof.json --reset cerny.table", 0, /^Valid: .*optimality/);
  expect("check proof.json --reset cerny.table --from 0,1", 1, /^Invalid/);
  expect("check proof.json --max-length 3", 2, /--max-length needs --reset or --homing/);
});

test("--json has the API's shape, and standard input is read as bytes", () => {
  const result = JSON.parse(
    expect("homing - --json --method sat", 0, /^\{/, Buffer.from(`\ufeff${CERNY_4}`, "utf16le")),
  );
  assert.deepEqual([result.status, result.method, result.word.length], ["OPTIMAL", "SAT", 9]);
});

test("a learned DFA is shown as a table", () => {
  expect("learn -", 0, /Smallest DFA: 2 states\n.*\n +>\* /, "3 1\n1 0\n0 1 0\n1 2 0 0\n");
});

test("no witness exits with 1, and a limit with 3", () => {
  expect("reset cerny.table --max-length 8", 1, /There is no reset word up to length 8/);
  expect("reset - --max-length 45 --time-limit 0.05", 3, /within the limits/, hardAutomaton());
});

test("errors name the file or the flag", () => {
  expect("reset broken.table", 2, /^certomata: broken\.table, line 2.*77/);
  expect("reset missing.dot", 2, /cannot read missing\.dot: no such file/);
  expect("reset cerny.table --from 9", 2, /^certomata: --from: /);
  expect("reset cerny.table --time-limit -1", 2, /^certomata: --time-limit: /);
  expect("reset cerny.table --seed x", 2, /whole number/);
  expect("backends --config typo.json", 2, /typo\.json: .*maxWorker/);
  expect("serve --port 70000", 2, /--port: must be <= 65535/);
});

test("a certificate that cannot be written is refused before solving", () => {
  assert.equal(expect("reset cerny.table --certificate nowhere/proof.json", 2, /cannot write nowhere/), "");
  expect("reset cerny.table --certificate ./cerny.table", 2, /it is the input/);
  assert.equal(readFileSync(join(cwd, "cerny.table"), "utf8"), CERNY_4);
});

test("control characters in names do not reach the terminal", () => {
  const input = "\u001b[2J\u009b";
  const automaton = JSON.stringify({ transitions: ["a", "b"].map((from) => ({ from, input, to: "b" })) });
  expect("reset -", 0, /"\\u001b\[2J\\u009b"/, automaton);
  const json = expect("reset - --json", 0, /^[\n -~]*$/, automaton);
  assert.deepEqual(JSON.parse(json).word, [input]);
});

test("convert goes there and back, and refuses a format of the other kind", () => {
  const dot = expect("convert cerny.table --to dot", 0, /^digraph/);
  assert.deepEqual(expect("convert - --to TABLE", 0, /^2 4/, dot).split(/\s+/), CERNY_4.split(/\s+/));
  expect("convert cerny.table --to abbadingo", 2, /cerny\.table: an automaton can be written as/);
});

test("a reader that stops early causes no complaint", async () => {
  const child = spawn(process.execPath, [MAIN, "reset", "cerny.table"], { cwd });
  child.stdout.destroy();
  assert.deepEqual(await Promise.all([text(child.stderr), once(child, "exit")]), ["", [0, null]]);
});

test("Ctrl-C leaves nothing behind", async () => {
  const TMPDIR = temporaryFolder();
  const child = spawn(process.execPath, [MAIN, "reset", "-"], { env: { ...process.env, TMPDIR } });
  child.stdin.end(hardAutomaton());
  await eventually("a worker runs", () => processesUnder(TMPDIR).length > 0);
  child.kill("SIGINT");
  assert.deepEqual(await once(child, "exit"), [130, null]);
  assert.deepEqual(readdirSync(TMPDIR), []);
  await eventually("the worker is gone", () => processesUnder(TMPDIR).length === 0);
});

test("the first Ctrl-C prints the best word and writes its certificate, also when npm repeats the signal", async () => {
  const [TMPDIR, proof] = [temporaryFolder(), join(temporaryFolder(), "proof.json")];
  const alarm = join(temporaryFolder(), "alarm");
  const child = spawn(process.execPath, [MAIN, "reset", "-", "--json", "--threads", "1", "--certificate", proof], {
    env: { ...onCountedClock(alarm), TMPDIR },
  });
  child.stdin.end(hardAutomaton());
  await eventually("it has searched for a while", () => existsSync(alarm));
  child.kill("SIGINT");
  setTimeout(() => child.kill("SIGINT"), 10);
  const [output, [code]] = await Promise.all([text(child.stdout), once(child, "exit")]);
  const { status, word, warnings } = JSON.parse(output);
  assert.deepEqual([code, status, readdirSync(TMPDIR)], [130, "FEASIBLE", []]);
  assert.match(warnings[0], /cancelled/);
  assert.equal(JSON.parse(certomata(["check", proof, "--json"]).stdout).value, word.length);
});

test("a backend gets credit only for what it did", () => {
  const solvedBy = (input) =>
    /solved by +(.*)/.exec(certomata(["reset", "-", "--backend", "internal"], { input }).stdout)[1];
  assert.match(solvedBy("1 2\n1 0\n"), /^search \(existence, lower bound, proof\) in .*; internal was not called$/);
  assert.match(
    solvedBy("2 3\n1 1 2 1 0 2\n"),
    /^internal \(SAT: witness, lower bound, proof\) and search \(existence\)/,
  );
});

// `certomata test` against real programs and services, the shipped examples among them.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { eventually, MAIN, processesUnder, temporaryFolder } from "../support/service.js";

process.chdir(fileURLToPath(new URL("../../", import.meta.url)));
const SAFE = "examples/testing/safe.dot";
const PROGRAM = "node examples/testing/program.js";
const folder = temporaryFolder();
const env = { ...process.env, TMPDIR: join(folder, "tmp"), NODE_TEST_CONTEXT: undefined };
mkdirSync(env.TMPDIR);

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function run(...args) {
  const child = spawn(process.execPath, [MAIN, "test", ...args], { env, timeout: 60_000 });
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]);
  return { stdout, stderr, status };
}

async function serving(t, answer) {
  const server = createServer(async (request, response) => answer(await text(request), response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

const nothingIsLeft = () => eventually("no process is left", () => processesUnder(folder).length === 0);

test("a program passes, and its fault is one short failure however it is reset", async () => {
  const passed = await run(SAFE, "--run", PROGRAM, "--reset-line", "reset", "--extra-states", "1");
  assert.deepEqual([passed.status, passed.stdout.split("\n")[0]], [0, "PASS: complete for systems of up to 6 states"]);
  for (const flags of [["--reset-line", "reset"], ["--parallel", "2"], ["--no-reset"]]) {
    const junit = join(folder, "verdict.xml");
    const { status, stdout } = await run(SAFE, "--run", `${PROGRAM} --faulty`, "--json", "--junit", junit, ...flags);
    const failed = JSON.parse(stdout).tests.filter(({ divergence }) => divergence);
    assert.deepEqual(
      [status, failed.map(({ name, divergence }) => [name, divergence.word.join(" ")])],
      [1, [["2 in warned_half", "2 1 2 2"]]],
    );
    assert.match(readFileSync(junit, "utf8"), /tests="15" failures="1".*name="2 in warned_half"/s);
  }
  await nothingIsLeft();
});

test("a program that hangs, dies or talks too much ends the run at that step, with all that it started", async () => {
  for (const [command, message] of [
    ["trap '' TERM; sleep 100 & sleep 100", /step 1, input "1": the system gave no answer within 1 s.*flush/s],
    ["read input; echo beep; exit 7", /step 2, input "\w+": the program exited with code 7/],
    ["read input; printf 'beep\\nhello\\n'; sleep 100", /step 2, .*printed the line "hello" unasked/],
    ["no-such-program", /exited with code 127/],
  ]) {
    const flags = [
      "--step-timeout",
      "1",
      "--suite",
      saved("two.csv", "test,step,input,output\nt,1,1,beep\nt,2,2,open"),
    ];
    const { status, stdout, stderr } = await run(SAFE, "--run", command, ...flags);
    assert.equal(status, 4);
    assert.match(stdout + stderr, message);
    await nothingIsLeft();
  }
});

test("a signal ends the program under test too", async () => {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"]) {
    const mark = join(folder, signal);
    const command = `trap '' INT TERM HUP QUIT; sleep 100 & touch ${mark}; sleep 100`;
    const child = spawn(process.execPath, [MAIN, "test", SAFE, "--run", command], { env, stdio: "ignore" });
    await eventually("the program started", () => existsSync(mark));
    child.kill(signal);
    assert.ok((await once(child, "exit"))[0] > 128);
    await nothingIsLeft();
  }
});

test("an interrupted run reports the failures so far, and writes them as JUnit", async () => {
  for (const [signal, code] of [
    ["SIGINT", 130],
    ["SIGTERM", 143],
  ]) {
    const [mark, junit] = [join(folder, `hangs-${signal}`), join(folder, `${signal}.xml`)];
    const command = `read a; echo WRONG; read a; touch ${mark}; sleep 100`;
    const args = [SAFE, "--run", command, "--reset-line", "reset", "--step-timeout", "100", "--junit", junit];
    const child = spawn(process.execPath, [MAIN, "test", ...args], { env, stdio: ["ignore", "pipe", "ignore"] });
    await eventually("the program hangs", () => existsSync(mark));
    child.kill(signal);
    const [stdout, [status]] = await Promise.all([text(child.stdout), once(child, "exit")]);
    assert.equal(status, code);
    assert.match(stdout, /^FAIL: 1 failure so far; the run was interrupted.*observed "WRONG"/s);
    assert.match(readFileSync(junit, "utf8"), /<failure.*WRONG.*<skipped.*"interrupted"/s);
    await nothingIsLeft();
  }
});

const LOOP = saved("loop.csv", "from,input,output,to,initial\na,go,ok,a,yes");

test("a program behind a shell, or in its background, gets SIGTERM and time to clean up", async () => {
  const program = saved(
    "saves.cjs",
    `process.on("SIGTERM", () => setTimeout(() => process.exit(require("fs").writeFileSync(process.argv[2], "")), 20));
    setInterval(() => {}, 1000);
    console.log("ok");`,
  );
  for (const [name, rest] of [
    ["behind", "; true"],
    ["background", " & cat > /dev/null"],
  ]) {
    const mark = join(folder, name);
    const { status } = await run(LOOP, "--run", `read a; node ${program} ${mark}${rest}`);
    assert.deepEqual([status, existsSync(mark)], [0, true]);
  }
});

test("a byte-order mark is no part of an answer", async (t) => {
  assert.equal((await run(LOOP, "--run", "read a; printf '\\357\\273\\277ok\\r\\n'")).status, 0);
  assert.equal((await run(LOOP, "--url", await serving(t, (_, response) => response.end("\uFEFFok")))).status, 0);
});

test("a service that closes each connection unannounced gets each input once, and another keeps its connection", async (t) => {
  for (const closes of [true, false]) {
    const sockets = [];
    const url = await serving(t, (_, response) => {
      const { socket } = response;
      sockets.push(socket);
      response.end("ok", () => closes && socket.destroy());
    });
    const { passed, played } = JSON.parse((await run(LOOP, "--url", url, "--extra-states", "20", "--json")).stdout);
    assert.deepEqual([passed, sockets.length, new Set(sockets).size], [true, played.steps, closes ? played.steps : 1]);
  }
});

test("a DFA's first answer is judged, in any of its spellings and with Windows line ends", async () => {
  const dfa = saved(
    "even.dot",
    "digraph { __start0 -> e; e [shape=doublecircle]; e -> o [label=a]; o -> e [label=a] }",
  );
  const program = (first) => `printf '${first}\\r\\n'; n=0; while read a; do printf "$n\\r\\n"; n=$((1 - n)); done`;
  assert.equal((await run(dfa, "--initial-output", "--run", program("true"))).status, 0);
  const { status, stdout } = await run(dfa, "--initial-output", "--run", program("no"));
  assert.equal(status, 1);
  assert.match(stdout, /before any input: expected "accept", observed "reject"/);
});

test("the example service is tested in parallel sessions, and by homing without a reset line", async (t) => {
  const service = spawn(process.execPath, ["examples/testing/service.js", "0", "--faulty"]);
  t.after(() => service.kill());
  const [url] = await once(createInterface(service.stdout), "line");
  for (const flags of [["--reset-line", "reset", "--parallel", "4"], []]) {
    const { status, stdout } = await run(SAFE, "--url", url, ...flags);
    assert.equal(status, 1);
    assert.match(stdout, /^FAIL: 1 failure\n.*\n +inputs: 2 1 2 2\n/);
  }
});

test("a service gets any name as it is, and an error or a redirect ends the run", async (t) => {
  const name = 'a "b"\n$(c) é';
  const model = saved(
    "echo.json",
    JSON.stringify({ transitions: [{ from: "s", input: name, output: name, to: "s" }] }),
  );
  assert.equal((await run(model, "--url", await serving(t, (input, response) => response.end(input)))).status, 0);
  assert.match((await run(model, "--run", "cat")).stderr, /has a line break/);
  for (const code of [500, 307]) {
    const url = await serving(t, (_, response) => response.writeHead(code, { location: "/" }).end("sorry"));
    const { status, stdout } = await run(SAFE, "--url", url);
    assert.equal(status, 4);
    assert.match(stdout, new RegExp(`answered with the status ${code}: "sorry"`));
  }
});

test("flags that cannot work are refused before any program starts", async () => {
  const mark = join(folder, "started");
  for (const [flags, message] of [
    [["--reset-line", "master"], /also an input of the model/],
    [["--reset-line", "reset", "--no-reset"], /does not go with/],
    [["--parallel", "0"], /--parallel/],
    [["--step-timeout", "0"], /--step-timeout/],
    [["--junit", join(folder, "no/such.xml")], /such\.xml/],
    [["--suite", saved("foreign.csv", "test,step,input,output\nt,1,kick,beep")], /foreign\.csv.*"kick"/],
  ]) {
    const { status, stderr } = await run(SAFE, "--run", `touch ${mark}`, ...flags);
    assert.deepEqual([status, existsSync(mark)], [2, false]);
    assert.match(stderr, message);
  }
});

test("the XState example passes under node:test, and the CI job's command writes its report", () => {
  const { stdout } = spawnSync(process.execPath, ["--test", "examples/testing/xstate.test.js"], { env });
  assert.match(`${stdout}`, /\bpass 1\n. fail 0\n/);
  const job = readFileSync("examples/testing/gitlab-ci.yml", "utf8");
  const [, flags, report] = /npx certomata (.*) --junit (\S+)\n.*junit: \2\n/s.exec(job);
  const command = `node ${MAIN} ${flags.replace(/\s+/g, " ")} --junit ${join(folder, report)}`;
  assert.equal(spawnSync(command, { shell: true }).status, 0);
  assert.match(readFileSync(join(folder, report), "utf8"), /tests="15" failures="0"/);
});

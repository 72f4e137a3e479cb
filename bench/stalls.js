// How long /healthz takes, and how large the server grows, while it is sent the heaviest requests that we know.
//   node bench/stalls.js [--main FILE] [PART-OF-A-NAME]
// FILE is the built command of another release, as a baseline. Each request gets a new server with the default settings.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import WebSocket from "ws";
import { hardAutomaton, MAIN, startService, temporaryFolder } from "../test/support/service.js";

const { values: flags, positionals } = parseArgs({ options: { main: { type: "string" } }, allowPositionals: true });
const MB = 2 ** 20;
const times = (count, part) => Array.from({ length: count }, (_, at) => part(at));
const aliases = (count, field) => times(count, (at) => `a${at}: ${field}`).join(" ");
const body = (query, variables) => JSON.stringify({ query, variables });

/** 65,536 transitions for each state. */
const circuit = (states) =>
  `.i 16\n.o 1\n${times(states, (at) => `${"-".repeat(16)} s${at} s${(at + 1) % states} 0\n`).join("")}`;
const read = (fields, t) => body(`query($t: String) { readAutomaton(input: { text: $t }) { ${fields} } }`, { t });
const TRANSITIONS = "transitions { from input output to }";
const MEALY = `digraph { __start0 -> s0; ${times(12, (i) => `s${i % 4} -> s${(i + 1 + (i >> 2)) % 4} [label="i${i >> 2}/${+(i === 0)}"]`).join(";")} }`;
const suite = (extraStates, fields) =>
  body(
    `query($t: String) { testSuite(input: { specification: { text: $t }, extraStates: ${extraStates} }) { ${fields} } }`,
    { t: MEALY },
  );
const formula = (bound, fields) =>
  body(
    `query($t: String) { exportFormula(problem: { resetWord: { automaton: { text: $t } } }, bound: ${bound}, format: DIMACS) { ${fields} } }`,
    { t: hardAutomaton(10) },
  );
const definition = (count) => ({
  transitions: times(count, (at) => ({ from: `s${at >> 2}`, input: `i${at & 3}`, to: "s0" })),
});
const padded = (filler) => `digraph { a -> a [label=x] } // ${filler}`;
const save = (t) => body("mutation($t: String) { saveAutomaton(input: { text: $t }) { id } }", { t });
const SUBMIT =
  'mutation($a: AutomatonInput!) { submitJob(problem: { resetWord: { automaton: $a } }, idempotencyKey: "k") { id } }';

/** Each gives the bodies that are sent at once. */
const CASES = {
  "a suite of 2.3 million steps": () => [suite(8, "tests { steps { input output } }")],
  "the same as a download": () => [suite(8, "url(format: JSON)")],
  "a suite for 6 extra states": () => [suite(6, "tests { steps { input output } }")],
  "20 aliases of a long list": () => [read(aliases(20, TRANSITIONS), circuit(1))],
  "a list of 79,000 transitions": () => [read("transitions(first: 79000) { from input output to }", circuit(2))],
  "16 such lists at once": () =>
    times(16, () => read("transitions(first: 79000) { from input output to }", circuit(2))),
  "16 lists just small enough for the server, at once": () => times(16, () => read(TRANSITIONS, hardAutomaton(9000))),
  "16 million transitions, not asked for": () => [read("states", circuit(240))],
  "a long alias in a long list": () => [read(`transitions { ${"a".repeat(100_000)}: __typename }`, circuit(1))],
  "12 aliases of a long text": () => [formula(60_000, aliases(12, "text"))],
  "a text of 56 MB": () => [formula(65_000, "text")],
  "8 such texts at once": () => times(8, () => formula(65_000, "text")),
  "responses to a long word": () => [
    body(
      "query($t: String, $w: [String!]!) { responses(input: { automaton: { text: $t } }, word: $w, first: 10000) { nodes { outputs } } }",
      {
        t: 'digraph { p -> p [label="a/0"]; p -> p [label="a/1"] }',
        w: times(2000, () => "a"),
      },
    ),
  ],
  "aliases of introspection": () => [
    body(
      `{ ${aliases(150, "__schema { types { fields { type { fields { name description args { name description } } } } } }")} }`,
    ),
  ],
  "a compressed body of 12 million values": () => [
    gzipSync(`{"query":"{ __typename }","variables":{"x":[${"{},".repeat(12e6)}{}]}}`),
  ],
  "a body of 199,000 keys": () => [`{"query":"{ __typename }","variables":{${times(199_000, (at) => `"k${at}":0`)}}}`],
  "a definition of 57,000 transitions, as a job": () => [body(SUBMIT, { a: { definition: definition(57_000) } })],
  "a variable that 100 fields use": () => [
    body(`query($a: AutomatonInput!) { ${aliases(100, "readAutomaton(input: $a) { complete }")} }`, {
      a: { definition: definition(20_000) },
    }),
  ],
  "a text of 63 MB": () => [read("states", padded("x".repeat(63 * MB)))],
  "the same, not in Latin-1": () => [read("states", padded(`→${"x".repeat(63 * MB)}`))],
  "the same as a job": () => [body(SUBMIT, { a: { text: padded("x".repeat(63 * MB)) } })],
  "8 texts of 63 MB at once": () => times(8, () => read("states", padded("x".repeat(63 * MB)))),
  "4 of them over WebSockets": () => times(4, () => ({ socket: read("states", padded("x".repeat(63 * MB))) })),
  "63 MB in a variable with wrong fields": () => [
    body("query($a: AutomatonInput!) { readAutomaton(input: $a) { complete } }", {
      a: { text: "\n".repeat(31 * MB), a: 0, b: 0, c: 0, d: 0 },
    }),
  ],
  "63 MB in the query itself": () => [
    body(`{ readAutomaton(input: { text: "${padded("x".repeat(63 * MB))}" }) { states } }`),
  ],
  "15 MB in the query itself": () => [
    body(`{ readAutomaton(input: { text: "${padded(`→${"x".repeat(15 * MB)}`)}" }) { states } }`),
  ],
  "a query of many lines and errors": () => [body(`${"\n".repeat(7 * MB)}{ ${aliases(99, "nothing")} }`)],
  "one field 1,900 times": () => [
    body(`{ readAutomaton(input: { text: "1 1 0" }) { ${"text(format: DOT) ".repeat(1900)} } }`),
  ],
  "one root field 100 times, with long arguments": () => [
    body(`{ ${`minimalDfa(input: { sample: { accepted: [[${'"a" '.repeat(1900)}]] } }) { status } `.repeat(100)} }`),
  ],
  "saving 900,000 transitions": () => [save(circuit(14))],
  "65,536 minimal DFAs": () => [
    body(
      '{ minimalDfa(input: { sample: { accepted: [["a","a","a"]], rejected: [[],["a"],["a","a"]], alphabet: ["a","b","c"] }, count: 100000 }) { dfas { states warnings } } }',
    ),
  ],
};

async function overSocket(url, payload) {
  const socket = new WebSocket(url.replace("http", "ws"), "graphql-transport-ws");
  await once(socket, "open");
  socket.send('{"type":"connection_init"}');
  await once(socket, "message");
  socket.send(`{"type":"subscribe","id":"1","payload":${payload}}`);
  const [message] = await Promise.race([once(socket, "message"), once(socket, "close")]);
  socket.close();
  return String(message);
}

async function send(url, content) {
  if (content.socket) return overSocket(url, content.socket);
  const headers = {
    "content-type": "application/json",
    ...(Buffer.isBuffer(content) && { "content-encoding": "gzip" }),
  };
  return (await fetch(url, { method: "POST", headers, body: content })).text();
}

/** In a process of its own, as this one is busy with the large bodies. It prints each new worst time. */
function watchHealth(url) {
  const script = `await fetch(process.argv[1]); console.log(0);
    for (let worst = 0; ; await new Promise((go) => setTimeout(go, 20))) {
      const started = performance.now();
      await (await fetch(process.argv[1])).text();
      if (performance.now() - started > worst) console.log((worst = performance.now() - started));
    }`;
  return spawn(process.execPath, ["--input-type=module", "--eval", script, new URL("/healthz", url).href]);
}

console.log("| Request | Answer | Seconds | /healthz, worst ms | Server, peak MB |\n|---|---|---|---|---|");
for (const [name, make] of Object.entries(CASES).filter(([name]) => name.includes(positionals[0] ?? ""))) {
  const bodies = make();
  const service = await startService({}, temporaryFolder(), flags.main ?? MAIN);
  const watcher = watchHealth(service.url);
  let worst = 0;
  watcher.stdout.on("data", (lines) => {
    worst = Number(String(lines).trim().split("\n").at(-1));
  });
  await once(watcher.stdout, "data");
  const started = performance.now();
  const answers = await Promise.all(
    bodies.map((content) =>
      send(service.url, content).then(
        (text) => /"code":"(\w+)"/.exec(text.slice(0, 5000))?.[1] ?? `${(text.length / MB).toFixed(1)} MB`,
        (error) => error.message,
      ),
    ),
  );
  const seconds = (performance.now() - started) / 1000;
  // A job goes on after its request.
  await sleep(name.includes("job") ? 4000 : 200);
  const peak = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${service.pid}/status`, "utf8"))[1] / 1024;
  watcher.kill();
  await service.stop("SIGKILL");
  console.log(
    `| ${name} | ${[...new Set(answers)].join(", ")} | ${seconds.toFixed(1)} | ${Math.round(worst)} | ${Math.round(peak)} |`,
  );
}

// Clients as they come: offering HTTP/2, leaving without a word, idling, guessing tokens.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { after, test } from "node:test";
import WebSocket from "ws";
import { needs } from "../support/programs.js";
import { CERNY_4, eventually, hardAutomaton, startService } from "../support/service.js";

const service = await startService({ tokens: ["secret"], jobWorkers: 0, maxSubscriptions: 1, maxIdleSockets: 5 });
after(() => service.stop());

async function connect() {
  const socket = new WebSocket(service.url.replace("http", "ws"), "graphql-transport-ws", { headers: service.headers });
  await once(
    socket.on("error", () => {}),
    "open",
  );
  const send = (message) => socket.send(JSON.stringify(message));
  const next = async () => JSON.parse((await once(socket, "message"))[0]);
  send({ type: "connection_init" });
  await next();
  return { socket, send, next, subscribe: (id, query) => send({ type: "subscribe", id, payload: { query } }) };
}

const metrics = async () => (await fetch(new URL("/metrics", service.url), { headers: service.headers })).text();
const busy = async (count) => (await metrics()).includes(`certomata_workers{state="busy"} ${count}`);
const problem = (text) => `{ automaton: { text: ${JSON.stringify(text)} } }`;

async function watchQueuedJob() {
  const { id } = await service.ask(`mutation { submitJob(problem: { resetWord: ${problem(CERNY_4)} }) { id } }`);
  return `subscription { jobUpdated(id: "${id}") { state } }`;
}

test("an offer of HTTP/2 is answered in HTTP/1.1, with a long body and twice on one connection", needs("curl"), () => {
  const input = JSON.stringify({ query: `{ resetWord(input: ${problem(CERNY_4 + " ".repeat(2e6))}) { status } }` });
  const headers = Object.entries(service.headers).flatMap(([name, value]) => ["-H", `${name}: ${value}`]);
  const output = execFileSync("curl", ["-s", "--http2", ...headers, "--data-binary", "@-", service.url, service.url], {
    input,
  });
  assert.equal(`${output}`.match(/"OPTIMAL"/g).length, 2);
});

test("a subscription and a solve end on `complete`, on a close and on a lost connection", async () => {
  const watch = await watchQueuedJob();
  const endings = [
    ({ send }) => send({ type: "complete", id: "1" }),
    ({ socket }) => socket.close(),
    ({ socket }) => socket.terminate(),
  ];
  const isFree = async () => {
    const { socket, subscribe, next } = await connect();
    subscribe("1", "{ __typename }");
    const { type } = await next();
    await once(socket.close() ?? socket, "close");
    return type === "next";
  };
  for (const end of endings) {
    for (const query of [watch, `{ resetWord(input: ${problem(hardAutomaton())}) { status } }`]) {
      const client = await connect();
      client.subscribe("1", query);
      await (query === watch ? client.next() : eventually("it runs", () => busy(1)));
      assert.equal(await isFree(), false);
      end(client);
      await eventually("its place is free", isFree);
      await eventually("no solve is left", () => busy(0));
      client.socket.terminate();
    }
  }
});

test("the longest idle sockets make way, and one with a subscription stays", async () => {
  const watcher = await connect();
  watcher.subscribe("1", await watchQueuedJob());
  await watcher.next();
  const idle = [];
  for (let count = 0; count < 9; count++) idle.push((await connect()).socket);
  const isOpen = ({ readyState }) => readyState === WebSocket.OPEN;
  await eventually("the first are closed", () => !idle.slice(0, 4).some(isOpen));
  assert.ok([watcher.socket, ...idle.slice(4)].every(isOpen));
  for (const socket of [watcher.socket, ...idle]) socket.terminate();
});

test("a subscription over HTTP and the greatest Int are no internal errors", async () => {
  await assert.rejects(service.ask(await watchQueuedJob()), { code: "BAD_REQUEST", message: /WebSocket/ });
  const most = 2 ** 31 - 1;
  const automaton = `{ text: ${JSON.stringify('digraph { p -> q [label="a/0"]; q -> p [label="a/0"] }')} }`;
  for (const field of [
    "resetWord",
    "homingSequence",
    "distinguishingSequence",
    "adaptiveHomingSequence",
    "adaptiveDistinguishingSequence",
  ]) {
    for (const backend of ["auto", "internal"]) {
      const query = `{ ${field}(input: { automaton: ${automaton}, maxLength: ${most} }, options: { backend: "${backend}" }) { status lowerBound } }`;
      assert.deepEqual(await service.ask(query), { status: "INFEASIBLE", lowerBound: most });
    }
  }
  const impossible = `{ identifyFsm(input: { scenarios: "e [1]\\nx\\n", ltl: "G(!wasAction(x))", maxStates: ${most} }) { status lowerBound } }`;
  assert.deepEqual(await service.ask(impossible), { status: "INFEASIBLE", lowerBound: most });
});

test("after many wrong tokens an address is slowed down, and the right one still works", async () => {
  const guess = async () => (await fetch(service.url, { headers: { authorization: "Bearer guess" } })).status;
  const statuses = [];
  while (statuses.length < 11) statuses.push(await guess());
  assert.deepEqual(statuses.slice(-2), [401, 429]);
  assert.equal(await service.ask("{ __typename }"), "Query");
});

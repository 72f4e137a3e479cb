// Servers and programs whose replies end by silence. A late reply is one that waits for the next input, not for a
// timer.
import assert from "node:assert/strict";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer as createHttpServer } from "node:http";
import { createServer } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { buffer } from "node:stream/consumers";
import { describe, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { httpSystem, programSystem, tcpSystem } from "#src/index.js";
import { readMessages } from "#src/runtime/testing/messages.js";
import { KnownReplies, looksUnfinished } from "#src/systems/drivers/known-replies.js";
import { tcpAddress } from "#src/systems/drivers/tcp.js";
import { repeated } from "#src/systems/layers/repeated.js";
import { certomata, temporaryFolder } from "../support/service.js";

async function listening(t, server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close());
  return `127.0.0.1:${server.address().port}`;
}

/** `accept` gets each connection, and gives the function that gets its lines. */
async function served(t, accept, options) {
  const server = createServer({ noDelay: true }, (socket) => {
    createInterface(socket)
      .on("line", accept(socket))
      .on("error", () => {});
  });
  const system = tcpSystem(await listening(t, server), { quietMs: 50, ...options });
  t.after(() => system.close());
  return system;
}

async function play(system, word) {
  await system.reset();
  const outputs = [];
  for (const input of word.split(" ")) outputs.push(await system.step(input));
  return outputs;
}

function mailServer(socket) {
  socket.write(`220-hello\r\n220 it is ${process.hrtime.bigint()}\r\n`);
  return (line) => {
    if (line === "EHLO") socket.write("250-one\r\n", () => socket.write("250 two\r\n"));
    if (line === "QUIT") socket.end("221 bye\r\n");
    if (line === "KILL") socket.resetAndDestroy();
  };
}

describe("line protocols", { concurrency: true }, () => {
  test("a greeting is skipped, and replies, silence and the end of a connection are outputs", async (t) => {
    const system = await served(t, mailServer);
    for (let round = 0; round < 3; round++) {
      const outputs = ["250-one\n250 two", "TIMEOUT", "221 bye", "CLOSED", "CLOSED"];
      assert.deepEqual(await play(system, "EHLO MUTE QUIT EHLO MUTE"), outputs);
      assert.deepEqual(await play(system, "KILL EHLO"), ["CLOSED", "CLOSED"]);
    }
  });

  test("a pattern keeps its group, its match, or the whole of another reply; the greeting can be an output", async (t) => {
    const system = await served(t, mailServer, { outputPattern: "^250 (\\w+)|^220", initialOutput: true });
    assert.equal(await system.reset(), "220");
    assert.deepEqual(await play(system, "EHLO QUIT EHLO"), ["two", "221 bye", "CLOSED"]);
  });

  test("a known reply and a missing greeting are not waited for", async (t) => {
    const system = await served(t, (socket) => (line) => socket.write(`${line}\r\n`), { quietMs: 1000 });
    // A wait in each round would outlast this.
    const deadline = Date.now() + 100_000;
    for (let round = 0; round < 200 && Date.now() < deadline; round++) assert.deepEqual(await play(system, "a"), ["a"]);
    assert.ok(Date.now() < deadline);
  });

  test("a reply that announces more is waited for beyond the quiet time", async (t) => {
    const pieces = { smtp: ["250-a\r\n", "250 b\r\n"], resp: ["*2\r\n+a\r\n", "+b\r\n"], line: ["a", "b\r\n"] };
    const accept = (socket) => (line) =>
      socket.write(pieces[line][0], () => sleep(60).then(() => socket.write(pieces[line][1])));
    const system = await served(t, accept, { quietMs: 20 });
    assert.deepEqual(await play(system, "smtp resp line"), ["250-a\n250 b", "*2\n+a\n+b", "ab"]);
  });

  test("a reset line keeps the connection, unless it was swallowed or the server has closed", async (t) => {
    let connections = 0;
    function accept(socket) {
      let isQueuing = false;
      connections++;
      return (line) => {
        if (line === "QUIT") return socket.end();
        socket.write(isQueuing ? "queued\n" : "ok\n");
        isQueuing ||= line === "MULTI";
      };
    }
    const system = await served(t, accept, { resetLine: "FLUSH" });
    const seen = [];
    for (const word of ["a", "a", "MULTI a", "a", "QUIT", "a"]) seen.push(`${await play(system, word)} ${connections}`);
    assert.deepEqual(seen, ["ok 1", "ok 1", "ok,queued 1", "ok 2", "CLOSED 2", "ok 3"]);
  });

  /** From the second `list` on a connection, the rest of its reply comes just before the next reply. */
  function laggard(first, rest = "late\n") {
    return (socket) => {
      let [lists, held] = [0, ""];
      return (line) => {
        socket.write(held + (line === "list" ? first : "pong\n"));
        held = line === "list" && ++lists > 1 ? rest : "";
      };
    };
  }

  test("the late part of a reply, or a late reply, is not taken for the next one", async (t) => {
    for (const first of ["item\n", ""]) {
      const system = await served(t, laggard(first));
      await assert.rejects(play(system, "ping list list ping"), /"late\\n" seems to be a late part.*--quiet-ms/);
      assert.deepEqual(await play(system, "ping"), ["pong"]);
    }
  });

  test("with repeats, a reply that is late once is noise, and one that always is ends the run", async (t) => {
    let connections = 0;
    const accept = (socket) => laggard("item\n", ++connections === 1 ? "late\n" : "")(socket);
    const noise = { wrongAnswers: 0, replays: 0 };
    const ask = async (system) => {
      await system.reset();
      for (const input of ["ping", "list", "list"]) await system.step(input, () => true);
      return system.step("ping", (output) => output === "pong");
    };
    const lateOnce = await served(t, accept);
    await assert.rejects(ask(repeated(2, { ...noise }, await served(t, laggard("item\n")))), /late part/);
    assert.equal(await ask(repeated(2, noise, lateOnce)), "pong");
    assert.deepEqual(noise, { wrongAnswers: 1, replays: 2 });
  });

  test("a server that is slower than the quiet time is not taken for a silent one", async (t) => {
    const system = await served(t, (socket) => () => sleep(150).then(() => socket.write("ok\n")), { quietMs: 1 });
    await assert.rejects(play(system, "a"), /came after more than 1 ms; raise --quiet-ms/);
  });

  test("messages are sent exactly, and bytes are answered by bytes", async (t) => {
    const echo = await listening(
      t,
      createServer((socket) => socket.pipe(socket)),
    );
    const web = createHttpServer(async (request, response) => response.end(await buffer(request)));
    const url = `http://${await listening(t, web)}`;
    for (const [text, output] of [
      ["é\0 b\nc\n", "é\0 b\nc"],
      [{ hex: "C0 00 ff0a" }, "c000ff0a"],
    ]) {
      const [messages, quietMs] = [{ text, signal: "\n" }, 300];
      const systems = [
        tcpSystem(echo, { messages }),
        programSystem("cat", { messages, quietMs }),
        httpSystem(url, { messages }),
      ];
      await Promise.all(
        systems.map(async (system) => {
          t.after(() => system.close());
          assert.equal(await system.step("text"), output);
          await assert.rejects(system.step("other"), /no message for the input "other"/);
        }),
      );
    }
  });

  test("with a quiet time a program may greet, be silent and print several lines, but not die", async (t) => {
    const script = "echo hi; while read a; do case $a in two) printf '1\\n2\\n';; die) exit 3;; esac; done";
    const system = programSystem(script, { quietMs: 300 });
    t.after(() => system.close());
    assert.deepEqual(await play(system, "two mute"), ["1\n2", "TIMEOUT"]);
    await assert.rejects(play(system, "die die"), /exited with code 3/);
  });

  test("a server that is gone, closes at once or never stops is an error", async (t) => {
    const closing = tcpSystem(
      await listening(
        t,
        createServer((socket) => socket.end()),
      ),
    );
    await assert.rejects(closing.reset(), /closed the connection at once/);
    const flood = await served(t, (socket) => () => socket.write("a".repeat(2 ** 21)));
    await assert.rejects(play(flood, "a"), /more than 1048576 characters/);
    const server = createServer();
    const gone = tcpSystem(await listening(t, server));
    server.close();
    await assert.rejects(gone.reset(), /no connection to 127.0.0.1, port \d+: ECONNREFUSED/);
  });
});

test("a reply is whole once it is known, unless it has also begun a longer one", () => {
  for (const replies of [
    ["a\n", "a\nb\n"],
    ["a\nb\n", "a\n"],
  ]) {
    const known = new KnownReplies((text) => text);
    for (const reply of [...replies, "*1\r\n+a\r\n"]) known.add(reply);
    const texts = ["a\n", "a\nb\n", "c\n", "*2\r\n$4\r\né\r\n\r\n*0\r\n", "*2\r\n$1\r\na\r\n", "$3\r\na\r\n"];
    assert.deepEqual(
      texts.map((text) => +known.isWhole(text)),
      [0, 1, 0, 1, 0, 0],
    );
    assert.deepEqual(
      texts.map((text) => +looksUnfinished(text)),
      [0, 0, 0, 0, 1, 1],
    );
  }
});

test("addresses, patterns and messages that cannot work are refused with their place", () => {
  assert.deepEqual(tcpAddress("[::1]:25", "address"), { host: "::1", port: 25 });
  const messages = (text) => () => readMessages(Buffer.from(text, "latin1"));
  for (const [make, message] of [
    ...["host", "::1:25", "host:0", "host:65536", "tcp://host:1"].map((text) => [
      () => tcpSystem(text),
      /^address: must be HOST:PORT/,
    ]),
    [() => programSystem("cat", { outputPattern: "(" }), /^options.outputPattern: "\(" is no regular expression/],
    [() => programSystem("cat", { waitQuiet: true }), /^options.quietMs: must be given/],
    [() => programSystem("cat", { messages: { a: 1 } }), /^options.messages: the message for "a" must be a string/],
    [messages('{"a": {"hex": "abc"}}'), /two hexadecimal digits/],
    [messages('{"a": "1",\n"a": "2"}'), /^line 2, column 1: the key "a" stands twice/],
    [messages('{"a": "é"}'), /not UTF-8/],
    [messages('["a"]'), /expected an object/],
  ])
    assert.throws(make, { code: "BAD_USER_INPUT", message });
});

test("the command warns of a message without a line end, and refuses an input without a message", () => {
  const [model, messages] = ["model.csv", "messages.json"].map((name) => join(temporaryFolder(), name));
  writeFileSync(model, "from,input,output,to,initial\ns,go,ok,s,yes");
  writeFileSync(messages, '{"stop": "STOP"}');
  const { status, stderr } = certomata(["test", model, "--run", "cat", "--messages", messages]);
  assert.equal(status, 2);
  assert.match(stderr, /"stop" has no line end.*--messages has no message for the input "go"/s);
});

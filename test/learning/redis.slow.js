// The manual's example, on a real Redis.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { systemOf } from "../support/conformance.js";
import { freePort } from "../support/postgres.js";
import { needs } from "../support/programs.js";
import { eventually, MAIN, temporaryFolder } from "../support/service.js";

test("one command learns the transactions of Redis", needs("redis-server"), async (t) => {
  const port = `${await freePort()}`;
  const redis = spawn("redis-server", ["--bind", "127.0.0.1", "--port", port, "--save", ""], {
    cwd: temporaryFolder(),
    stdio: "ignore",
  });
  t.after(() => redis.kill());
  await eventually("Redis answers", () => spawnSync("redis-cli", ["-p", port, "ping"]).status === 0);

  const guide = readFileSync("docs/guides/learn-a-system.md", "utf8");
  const [, flags] = /^certomata (learn-system --tcp \S+6390(?:.*\\\n)*.*) --to dot/m.exec(guide);
  const command = `"${process.execPath}" "${MAIN}" ${flags.replace("6390", port)} --json`;
  const { status, stdout, stderr } = spawnSync(command, { shell: true, encoding: "utf8" });
  assert.equal(status, 0, stderr);
  const { automaton, certificate } = JSON.parse(stdout);
  assert.deepEqual([automaton.states.length, certificate.proves], [11, ["COMPLETENESS"]]);

  const answerTo = (word) => word.split(" ").map(systemOf(automaton).step).at(-1);
  assert.equal(answerTo("MULTI SET EXEC GET"), "$");
  assert.equal(answerTo("MULTI SET DISCARD GET"), "$-1");
  assert.equal(answerTo("MULTI BAD EXEC"), "-EXECABORT");
  assert.equal(answerTo("WATCH SET MULTI EXEC"), "*-1");
});

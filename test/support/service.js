// Runs the built command as a user would: as a server on loopback, or once.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

export const MAIN = fileURLToPath(import.meta.resolve("#src/cli/main.cjs"));
export const CERNY_4 = "2 4\n1 1 2 1 3 2 0 3\n";

/** A binary automaton whose reset words are easy to find, and whose shortest one is far out of reach. */
export function hardAutomaton(states = 700) {
  let seed = 1;
  const target = () => {
    seed = (seed * 48271) % 2147483647;
    return seed % states;
  };
  return `2 ${states}\n${Array.from({ length: 2 * states }, target).join(" ")}\n`;
}

/** A folder that is removed when this process ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "certomata-test-"));
  process.setMaxListeners(0).on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function certomata(args, options = {}) {
  return spawnSync(process.execPath, [MAIN, ...args], { encoding: "utf8", timeout: 60_000, ...options });
}

/** The environment in which a command runs on counted-clock.cjs. It writes `alarmFile` after ten of its minutes. */
export function onCountedClock(alarmFile = "") {
  const preload = JSON.stringify(fileURLToPath(new URL("counted-clock.cjs", import.meta.url)));
  return { ...process.env, NODE_OPTIONS: `--require ${preload}`, COUNTED_CLOCK_ALARM: alarmFile };
}

/** Waits for a truthy value. The bound only keeps a failing test from hanging. */
export async function eventually(what, probe) {
  for (let tries = 0; tries < 1500; tries++) {
    const value = await probe();
    if (value) return value;
    await sleep(20);
  }
  throw new Error(`it never happened that ${what}`);
}

/** The live processes whose TMPDIR lies inside `folder`: the workers of one pool, and their programs. Linux only. */
export function processesUnder(folder) {
  return readdirSync("/proc").flatMap((pid) => {
    try {
      if (!readFileSync(`/proc/${pid}/environ`, "utf8").includes(`TMPDIR=${folder}/`)) return [];
      return [{ pid: Number(pid), isWorker: readFileSync(`/proc/${pid}/cmdline`, "utf8").includes("pool/worker.cjs") }];
    } catch {
      return [];
    }
  });
}

/** `certomata worker`, once it takes jobs. */
export async function startWorker(databaseUrl) {
  const data = temporaryFolder();
  const flags = ["--database-url", databaseUrl, "--data", data, "--job-workers", "1"];
  const env = { ...process.env, CERTOMATA_JOB_LEASE_SECONDS: "2", CERTOMATA_DRAIN_SECONDS: "0" };
  const child = spawn(process.execPath, [MAIN, "worker", ...flags], { env, stdio: ["ignore", "pipe", "ignore"] });
  const exited = once(child, "exit");
  const [line] = await Promise.race([once(createInterface(child.stdout), "line"), exited]);
  if (typeof line !== "string") throw new Error(`the worker exited with ${line}`);
  async function stop(signal = "SIGTERM") {
    child.kill(signal);
    return (await exited)[0];
  }
  return { scratch: join(data, "scratch"), stop };
}

export async function startService(configuration = {}, data = temporaryFolder(), main = MAIN) {
  const file = join(data, "configuration.json");
  writeFileSync(file, JSON.stringify({ drainSeconds: 1, ...configuration }));
  const child = spawn(process.execPath, [main, "serve", "--port", "0", "--data", data, "--config", file]);
  const exited = once(child, "exit");
  let log = "";
  child.stderr.on("data", (chunk) => {
    log += chunk;
  });
  const [line] = await Promise.race([once(createInterface(child.stdout), "line"), exited]);
  const url = /http:\S+/.exec(line)?.[0];
  if (!url) throw new Error(`the service did not start: ${log}`);

  const [token] = configuration.tokens ?? [];
  const headers = { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) };
  const post = (body, signal) => fetch(url, { method: "POST", headers, body, signal });

  /** The value of the query's one field. It throws the first error, with its extensions. */
  async function ask(query, variables, signal) {
    const { data, errors } = await (await post(JSON.stringify({ query, variables }), signal)).json();
    if (errors) throw Object.assign(new Error(errors[0].message), errors[0].extensions);
    return Object.values(data)[0];
  }

  function resetWord(text, options, signal) {
    const query = `query($text: String, $options: SolveOptions) {
      resetWord(input: { automaton: { text: $text } }, options: $options) {
        status limit word lowerBound certificate { proves document }
      }
    }`;
    return ask(query, { text, options }, signal);
  }

  async function stop(signal = "SIGTERM") {
    child.kill(signal);
    return (await exited)[0];
  }

  return {
    url,
    data,
    headers,
    pid: child.pid,
    log: () => log,
    scratch: join(data, "scratch"),
    post,
    ask,
    resetWord,
    stop,
  };
}

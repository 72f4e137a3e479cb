// A program as the system under test: each input is a line on its standard input, and each output a line that it prints.
import { type ChildProcessByStdio, spawn, spawnSync } from "node:child_process";
import type { Readable, Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { quote } from "../../model/errors.js";
import { groupIsRunning, HAS_PROCESS_GROUPS, killGroup, signalGroup } from "../../runtime/pool/process-group.js";
import { Trouble } from "../../runtime/testing/run.js";
import { type LineProtocol, type LineSystem, MOST_LINE_LENGTH, withoutByteOrderMark } from "./lines.js";

/** After its input has ended and it has been asked to stop, so that it can save its logs or its coverage. */
const GRACE_MS = 500;
/** How long to wait for the exit code of a program whose output has ended, and the other way round. */
const LAST_WORD_MS = 200;
const POLL_MS = 10;

const running = new Set<number>();

function killTree(pid: number): void {
  if (HAS_PROCESS_GROUPS) killGroup(pid);
  else spawnSync("taskkill", ["/pid", `${pid}`, "/t", "/f"], { stdio: "ignore" });
  running.delete(pid);
}

/** The shell ends at once, so it is the whole group that gets time. */
async function terminateGroup(leader: number): Promise<void> {
  if (!signalGroup(leader, "SIGTERM")) return;
  const deadline = performance.now() + GRACE_MS;
  while (groupIsRunning(leader) && performance.now() < deadline) await sleep(POLL_MS);
}

/** It leads a process group, so that all it starts can be ended with it. */
class Program {
  private readonly child: ChildProcessByStdio<Writable, Readable, null>;
  private readonly exited: Promise<void>;
  private readonly lines: string[] = [];
  private unfinished = "";
  private howItEnded = "closed its output";
  private trouble: Trouble | undefined;
  private wake = (): void => {};

  constructor(command: string) {
    const child = spawn(command, { shell: true, detached: HAS_PROCESS_GROUPS, stdio: ["pipe", "pipe", "inherit"] });
    this.child = child;
    if (child.pid) running.add(child.pid);
    child.stdin.on("error", () => {});
    child.stdout.setEncoding("utf8").on("data", (text: string) => this.take(text));
    const closed = new Promise<void>((resolve) => child.stdout.once("close", resolve));
    this.exited = new Promise((resolve) => {
      const note = (how: string): void => {
        this.howItEnded = how;
        resolve();
      };
      child.once("error", ({ message }) => note(`could not be started: ${message}`));
      child.once("exit", (code, signal) => note(signal ? `was ended by ${signal}` : `exited with code ${code}`));
    });
    void Promise.race([closed, this.exited]).then(async () => {
      await Promise.race([Promise.all([closed, this.exited]), sleep(LAST_WORD_MS, undefined, { ref: false })]);
      if (this.unfinished) this.take("\n");
      this.fail(`the program ${this.howItEnded}`);
    });
  }

  async ask(line: string): Promise<string> {
    if (this.lines.length > 0) {
      throw new Trouble(
        `the program printed the line ${quote(this.lines[0])} unasked; all but its answers must go to standard error`,
      );
    }
    this.child.stdin.write(`${line}\n`);
    return this.read();
  }

  async read(): Promise<string> {
    while (this.lines.length === 0) {
      if (this.trouble) throw this.trouble;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    return this.lines.shift() as string;
  }

  /** Most programs end when their input does. One that did not last time is not waited for. */
  async stop(isPatient: boolean): Promise<boolean> {
    const { pid, stdin, stdout } = this.child;
    const endsWithin = (ms: number): Promise<boolean> =>
      Promise.race([this.exited.then(() => true), sleep(ms, false, { ref: false })]);
    stdin.end();
    const hasEnded = isPatient && (await endsWithin(GRACE_MS));
    if (pid) {
      await terminateGroup(pid);
      killTree(pid);
    }
    await this.exited;
    stdout.destroy();
    return hasEnded;
  }

  private take(text: string): void {
    if (this.trouble) return;
    const lines = (this.unfinished + text).split("\n");
    this.unfinished = lines.pop() ?? "";
    // Of lines that nothing asked for, only the first is of use.
    for (const line of lines) if (this.lines.length < 3) this.lines.push(withoutByteOrderMark(line).replace(/\r$/, ""));
    if (this.unfinished.length > MOST_LINE_LENGTH)
      this.fail(`the program printed a line of more than ${MOST_LINE_LENGTH} characters`);
    this.wake();
  }

  private fail(what: string): void {
    this.trouble ??= new Trouble(what);
    this.wake();
  }
}

export function programSystem(command: string, { resetLine, showsInitialOutput }: LineProtocol): LineSystem {
  if (!process.listeners("exit").includes(killAll)) process.on("exit", killAll);
  let program: Program | undefined;
  let endsByItself = true;
  const close = async (): Promise<void> => {
    const last = program;
    program = undefined;
    if (last) endsByItself = await last.stop(endsByItself);
  };
  const start = async (): Promise<string | undefined> => {
    program = new Program(command);
    return showsInitialOutput ? program.read() : undefined;
  };
  return {
    async reset(): Promise<string | undefined> {
      if (program && resetLine !== undefined)
        return program.ask(resetLine).then((line) => (showsInitialOutput ? line : undefined));
      await close();
      return start();
    },
    async step(input: string): Promise<string> {
      if (!program) await start();
      return (program as Program).ask(input);
    },
    close,
  };
}

function killAll(): void {
  for (const pid of running) killTree(pid);
}

// One start of a program, which is asked line by line.
import { type ChildProcessByStdio, spawn } from "node:child_process";
import type { Readable, Writable } from "node:stream";
import { HAS_PROCESS_GROUPS } from "../../logic/processes.js";
import { clearTimeout, setTimeout } from "../../logic/real-time.js";
import { quote } from "../../model/errors.js";
import { SystemError } from "../system.js";
import { hasLineBreak, MAX_LINE_LENGTH, withoutByteOrderMark } from "./lines.js";
import type { Supervisor } from "./process-tree.js";

/** After its input has ended and it has been asked to stop, so that it can save its logs or its coverage. */
const GRACE_MS = 500;
/** How long to wait for the exit code of a program whose output has ended, and the other way round. */
const LAST_WORD_MS = 200;

function happensWithin(milliseconds: number, event: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve(false), milliseconds);
    void event.then(() => {
      clearTimeout(timer);
      resolve(true);
    });
  });
}

export class RunningProgram {
  private readonly child: ChildProcessByStdio<Writable, Readable, null>;
  private readonly exited: Promise<void>;
  private readonly lines: string[] = [];
  private unfinished = "";
  private howItEnded = "closed its output";
  private error: SystemError | undefined;
  private wake = (): void => {};

  constructor(
    command: string,
    private readonly supervisor: Supervisor,
  ) {
    const child = spawn(command, { shell: true, detached: HAS_PROCESS_GROUPS, stdio: ["pipe", "pipe", "inherit"] });
    this.child = child;
    if (child.pid) supervisor.watch(child.pid);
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
      await happensWithin(LAST_WORD_MS, Promise.all([closed, this.exited]));
      if (this.unfinished) this.take("\n");
      this.fail(`the program ${this.howItEnded}`);
    });
  }

  async ask(line: string): Promise<string> {
    if (hasLineBreak(line))
      throw new SystemError(`${quote(line)} has a line break, so it cannot be one line of a program`);
    if (this.lines.length > 0) {
      throw new SystemError(
        `the program printed the line ${quote(this.lines[0])} unasked; all but its answers must go to standard error`,
      );
    }
    this.child.stdin.write(`${line}\n`);
    return this.read();
  }

  async read(): Promise<string> {
    while (this.lines.length === 0) {
      if (this.error) throw this.error;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    return this.lines.shift() as string;
  }

  /** Says whether it ended when its input did, which only a patient stop waits for. */
  async stop(isPatient: boolean): Promise<boolean> {
    const { pid, stdin, stdout } = this.child;
    stdin.end();
    const hasEnded = isPatient && (await happensWithin(GRACE_MS, this.exited));
    if (pid) await this.supervisor.terminate(pid, GRACE_MS);
    await this.exited;
    stdout.destroy();
    return hasEnded;
  }

  private take(text: string): void {
    if (this.error) return;
    const lines = (this.unfinished + text).split("\n");
    this.unfinished = lines.pop() ?? "";
    // Of lines that nothing asked for, only the first is of use.
    for (const line of lines) if (this.lines.length < 3) this.lines.push(withoutByteOrderMark(line).replace(/\r$/, ""));
    if (this.unfinished.length > MAX_LINE_LENGTH)
      this.fail(`the program printed a line of more than ${MAX_LINE_LENGTH} characters`);
    this.wake();
  }

  private fail(what: string): void {
    this.error ??= new SystemError(what);
    this.wake();
  }
}

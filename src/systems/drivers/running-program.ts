// One start of a program.
import { type ChildProcessByStdio, spawn } from "node:child_process";
import type { Readable, Writable } from "node:stream";
import { HAS_PROCESS_GROUPS } from "../../logic/processes.js";
import { SystemError } from "../system.js";
import { happensWithin, Inbox } from "./inbox.js";
import type { Message } from "./messages.js";
import type { Supervisor } from "./process-tree.js";

/** After its input has ended and it has been asked to stop, so that it can save its logs or its coverage. */
const GRACE_MS = 500;
/** How long to wait for the exit code of a program whose output has ended, and the other way round. */
const LAST_WORD_MS = 200;

export class RunningProgram {
  readonly inbox = new Inbox();
  private readonly child: ChildProcessByStdio<Writable, Readable, null>;
  private readonly exited: Promise<void>;
  private howItEnded = "closed its output";

  constructor(
    command: string,
    encoding: BufferEncoding,
    private readonly supervisor: Supervisor,
  ) {
    const child = spawn(command, { shell: true, detached: HAS_PROCESS_GROUPS, stdio: ["pipe", "pipe", "inherit"] });
    this.child = child;
    if (child.pid) supervisor.watch(child.pid);
    child.stdin.on("error", () => {});
    child.stdout.setEncoding(encoding).on("data", (text: string) => this.inbox.add(text));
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
      this.inbox.end(new SystemError(`the program ${this.howItEnded}`));
    });
  }

  send(message: Message): void {
    this.child.stdin.write(message);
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
}

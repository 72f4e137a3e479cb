// A program as a system: each input is a line on its standard input, and each output a line that it prints. With a
// quiet time, it may also greet, be silent, or print several lines.
import { badInput, quote } from "../../model/errors.js";
import { type Output, type System, SystemError } from "../system.js";
import { type Channel, conversing, type Endpoint } from "./conversation.js";
import type { Inbox } from "./inbox.js";
import { Supervisor } from "./process-tree.js";
import { type Protocol, withoutByteOrderMark } from "./protocol.js";
import { RunningProgram } from "./running-program.js";

/** So long after its start, a program that has printed nothing may still be loading. */
const START_MS = 1000;

/** Starts a program again and again, one at a time. */
class Launcher implements Endpoint {
  readonly lineEnd = "\n";
  readonly startMs = START_MS;
  private supervisor: Supervisor | undefined;
  private program: RunningProgram | undefined;
  /** Most programs end when their input does. One that did not last time is not waited for. */
  private endedByItself = Promise.resolve(true);

  constructor(
    private readonly command: string,
    private readonly encoding: BufferEncoding,
  ) {}

  async open(): Promise<Channel> {
    this.supervisor ??= new Supervisor();
    const { supervisor } = this;
    await this.stop();
    if (supervisor !== this.supervisor) throw new SystemError("the system was closed");
    this.program = new RunningProgram(this.command, this.encoding, supervisor);
    return this.program;
  }

  async close(): Promise<void> {
    const last = this.supervisor;
    this.supervisor = undefined;
    await this.stop();
    last?.close();
  }

  /** It also waits for a stop that is under way. */
  private async stop(): Promise<void> {
    const last = this.program;
    this.program = undefined;
    if (last) this.endedByItself = this.endedByItself.then((isPatient) => last.stop(isPatient));
    await this.endedByItself;
  }
}

/** What a program printed last before it ended is a line too. */
function nextLine(inbox: Inbox): string | undefined {
  const length = inbox.text.indexOf("\n") + 1 || (inbox.hasEnded && !inbox.isFlooded ? inbox.text.length : 0);
  return length > 0 ? withoutByteOrderMark(inbox.take(length)).replace(/\r?\n?$/, "") : undefined;
}

function lineByLine(launcher: Launcher, protocol: Protocol): System {
  const { resetLine, initialOutput } = protocol;
  let program: Channel | undefined;

  async function read({ inbox }: Channel): Promise<string> {
    for (;;) {
      const line = nextLine(inbox);
      if (line !== undefined) return protocol.outputOf(line);
      if (inbox.error) throw inbox.error;
      await inbox.grows();
    }
  }

  async function start(): Promise<Output> {
    program = undefined;
    program = await launcher.open();
    return initialOutput ? read(program) : null;
  }

  function ask(name: string): Promise<string> {
    if (!program) throw new SystemError("the system was closed");
    const message = protocol.messageFor(name, launcher.lineEnd);
    const unasked = nextLine(program.inbox);
    if (unasked !== undefined) {
      throw new SystemError(
        `the program printed the line ${quote(unasked)} unasked; all but its answers must go to standard error`,
      );
    }
    program.send(message);
    return read(program);
  }

  return {
    async reset(): Promise<Output> {
      if (!program || resetLine === null) return start();
      const answer = await ask(resetLine);
      return initialOutput ? answer : null;
    },
    async step(input: string): Promise<Output> {
      protocol.requireInput(input);
      if (!program) await start();
      return ask(input);
    },
    close(): Promise<void> {
      program = undefined;
      return launcher.close();
    },
  };
}

/** The first call starts it, also after `close`. Without a reset line, a reset starts it again. */
export function programDriver(command: string, protocol: Protocol): System {
  const launcher = new Launcher(command, protocol.encoding);
  if (protocol.quietMs !== undefined) return conversing(launcher, protocol, protocol.quietMs);
  if (protocol.waitQuiet || protocol.encoding === "hex")
    throw badInput("must be given, where a program's replies end by silence", { field: "options.quietMs" });
  return lineByLine(launcher, protocol);
}

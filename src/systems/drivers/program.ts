// A program as a system: each input is a line on its standard input, and each output a line that it prints.
import { type Output, type System, SystemError } from "../system.js";
import { type LineProtocol, requireNoReset } from "./lines.js";
import { Supervisor } from "./process-tree.js";
import { RunningProgram } from "./running-program.js";

/** The first call starts it, also after `close`. Without a reset line, a reset starts it again. */
export function programDriver(command: string, protocol: LineProtocol): System {
  const { resetLine, initialOutput } = protocol;
  let supervisor: Supervisor | undefined;
  let program: RunningProgram | undefined;
  // Most programs end when their input does. One that did not last time is not waited for.
  let endedByItself = Promise.resolve(true);

  async function start(): Promise<Output> {
    supervisor ??= new Supervisor();
    program = new RunningProgram(command, supervisor);
    return initialOutput ? program.read() : null;
  }

  /** It also waits for a stop that is under way. */
  async function stop(): Promise<void> {
    const last = program;
    program = undefined;
    if (last) endedByItself = endedByItself.then((isPatient) => last.stop(isPatient));
    await endedByItself;
  }

  function ask(line: string): Promise<string> {
    if (!program) throw new SystemError("the system was closed");
    return program.ask(line);
  }

  return {
    async reset(): Promise<Output> {
      if (!program) return start();
      if (resetLine !== null) {
        const answer = await ask(resetLine);
        return initialOutput ? answer : null;
      }
      await stop();
      if (!supervisor) throw new SystemError("the system was closed");
      return start();
    },
    async step(input: string): Promise<Output> {
      requireNoReset(input, protocol);
      if (!program) await start();
      return ask(input);
    },
    async close(): Promise<void> {
      const last = supervisor;
      supervisor = undefined;
      await stop();
      last?.close();
    },
  };
}

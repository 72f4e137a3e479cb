// Runs an external program within a budget. It is spawned without a shell and stays in our process group, so whoever
// kills the group kills it too.
import type { ChildProcess, SpawnOptions } from "node:child_process";
import { basename, resolve } from "node:path";
import { type Availability, SolverFault } from "../../src/logic/backend.js";
import { Budget, LimitReached } from "../../src/logic/budget.js";
import { startProgram } from "../../src/logic/start-program.js";
import { killTree, residentBytes } from "./process-tree.js";
import type { ScratchFile } from "./scratch-file.js";

const POLL_MS = 20;
const PROBE_SECONDS = 2;
const PROBE_OUTPUT_BYTES = 1 << 16;
const LONGEST_OWN_LIMIT = 1_000_000;

export interface Invocation {
  readonly args: readonly string[];
  readonly environment?: Readonly<Record<string, string>>;
  readonly input?: ScratchFile;
  /** The working directory. */
  readonly folder?: string;
  /** A file that `args` name. It will be read into memory, so its size counts against the budget. */
  readonly sideOutput?: ScratchFile;
  /** Whether standard error counts as output. Otherwise it is dropped. */
  readonly withErrors?: boolean;
  readonly maxOutputBytes: number;
}

export interface Outcome {
  readonly exitCode: number;
  readonly output: string;
}

/** For a program's own time limit, which matters only if we die before we can kill it. */
export function lastResortSeconds(budget: Budget): number {
  return Math.min(Math.ceil(budget.remainingSeconds()) + 1, LONGEST_OWN_LIMIT);
}

/** Where a program differs from the usual. */
export interface Traits {
  /** What to look for on PATH, if not the backend's name. */
  readonly command?: string;
  /** Null for a program of the operator's own, which need not tell a version. */
  readonly debianPackage?: string | null;
  readonly versionArguments?: readonly string[];
}

class NotStarted extends SolverFault {}

export class Program {
  private found: Availability | null = null;

  /** Without a configured path, the program is looked for on PATH under the backend's name. */
  constructor(
    readonly name: string,
    private readonly configuredPath: string | undefined,
    private readonly traits: Traits = {},
  ) {}

  async probe(): Promise<Availability> {
    if (this.found) return this.found;
    const needsVersion = this.traits.debianPackage !== null;
    try {
      const args = this.traits.versionArguments ?? ["--version"];
      const invocation = { args, withErrors: true, maxOutputBytes: PROBE_OUTPUT_BYTES };
      const { exitCode, output } = await this.run(invocation, new Budget().within(PROBE_SECONDS));
      const version = /\b(\d{1,9}(\.\d{1,9}){1,3}|sc\d{4})\b/.exec(output)?.[0];
      if (exitCode === 0 && version) return this.available(version);
      return needsVersion ? this.unavailable("does not tell its version") : this.available(null);
    } catch (error) {
      const ran = error instanceof LimitReached || (error instanceof SolverFault && !(error instanceof NotStarted));
      if (ran && !needsVersion) return this.available(null);
      if (error instanceof LimitReached) return this.unavailable(`does not tell its version in ${PROBE_SECONDS} s`);
      if (error instanceof SolverFault) return this.unavailable("is missing or does not run");
      throw error;
    }
  }

  /** Settles only when the program has ended. */
  run(invocation: Invocation, budget: Budget): Promise<Outcome> {
    const { args, environment, folder, input, sideOutput, withErrors, maxOutputBytes } = invocation;
    return new Promise((resolve, reject) => {
      const child = this.start(args, {
        env: { ...process.env, ...environment },
        cwd: folder,
        stdio: [input?.descriptor ?? "ignore", "pipe", withErrors ? "pipe" : "ignore"],
      });
      const chunks: Buffer[] = [];
      let outputBytes = 0;
      let failure: unknown;
      const livePid = (): number | undefined => ((child.exitCode ?? child.signalCode) === null ? child.pid : undefined);
      const stop = (reason: unknown): void => {
        failure ??= reason;
        const pid = livePid();
        if (pid) killTree(pid);
        child.stdout?.destroy();
        child.stderr?.destroy();
      };
      const poll = setInterval(() => {
        const pid = livePid();
        const bytes = Math.max(pid ? residentBytes(pid) : 0, sideOutput?.size ?? 0);
        if (budget.remainingSeconds() === 0) stop(new LimitReached("TIME"));
        else if (bytes > budget.remainingBytes()) stop(new LimitReached("MEMORY"));
      }, POLL_MS);
      const collect = (chunk: Buffer): void => {
        outputBytes += chunk.length;
        if (outputBytes > maxOutputBytes) stop(new SolverFault(this.name, "printed far more than an answer needs"));
        else chunks.push(chunk);
      };
      child.stdout?.on("data", collect);
      child.stderr?.on("data", collect);
      child.on("error", (error) => stop(this.startFault(error)));
      child.on("close", (exitCode, signal) => {
        clearInterval(poll);
        if (failure) reject(failure);
        else if (budget.remainingSeconds() === 0) reject(new LimitReached("TIME"));
        else if (exitCode === null) reject(new SolverFault(this.name, `crashed with the signal ${signal}`));
        else resolve({ exitCode, output: Buffer.concat(chunks).toString("latin1") });
      });
    });
  }

  /** Node reports some failures to start by throwing, and others by an event. */
  private start(args: readonly string[], options: SpawnOptions): ChildProcess {
    try {
      const command = this.configuredPath ?? this.traits.command ?? this.name;
      // A relative path must not be taken from the program's own working directory.
      return startProgram(basename(command) === command ? command : resolve(command), args, options);
    } catch (error) {
      throw this.startFault(error as Error);
    }
  }

  private startFault(error: NodeJS.ErrnoException): SolverFault {
    return new NotStarted(this.name, `could not be started (${error.code})`);
  }

  private available(version: string | null): Availability {
    this.found = { available: true, version, hint: null };
    return this.found;
  }

  private unavailable(fault: string): Availability {
    const { name } = this;
    const { command = name, debianPackage = name } = this.traits;
    const program =
      this.configuredPath === undefined ? `The program ${command} on PATH` : `The configured program ${name}`;
    const how = debianPackage ? ` (on Debian or Ubuntu: apt install ${debianPackage})` : "";
    const remedy = `Install it${how}, or give its path in the configuration.`;
    return { available: false, version: null, hint: `${program} ${fault}. ${remedy}` };
  }
}

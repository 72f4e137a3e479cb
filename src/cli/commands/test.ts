import { type Command, Option } from "commander";
import { readSettings } from "../../catalogue/parts/fields.js";
import { protocolSettings, runSettings, testSystem } from "../../catalogue/testing/run.js";
import { describeSuite } from "../../model/conformance/describe.js";
import type { Chaining, RunProgress, RunVerdict } from "../../model/conformance/shapes.js";
import { counted } from "../../model/counted.js";
import { badInput, quote } from "../../model/errors.js";
import type { Engine } from "../../runtime/engine.js";
import type { RunPlan, SystemFactory } from "../../runtime/testing/run.js";
import { httpDriver, httpUrl, SESSION_HEADER } from "../../systems/drivers/http.js";
import { hasLineBreak } from "../../systems/drivers/lines.js";
import { programDriver } from "../../systems/drivers/program.js";
import { NO_ANSWER } from "../../systems/layers/timed.js";
import type { System } from "../../systems/system.js";
import { jsonFlag, junitFlag } from "../flags/common.js";
import {
  addFlags,
  fieldFlags,
  filesOf,
  flagsOf,
  inputFrom,
  requireOneStandardInput,
  valuesFrom,
} from "../flags/fields.js";
import {
  type CertificateFlags,
  certificateFileOf,
  certificateFlag,
  warnWithoutCertificate,
} from "../flags/suite-certificate.js";
import { naming, withEngine } from "../flags/user-terms.js";
import { addOperation } from "../help.js";
import { EXIT } from "../io/exit.js";
import { readBytes, requireWritable, writeText } from "../io/files.js";
import { interruptible } from "../io/interrupt.js";
import { printJson, printLines, printWarnings, withStatusLine } from "../io/terminal.js";

/** Those that the command itself looks at. */
interface Flags extends CertificateFlags {
  run?: string;
  url?: string;
  resetLine?: string;
  reset: boolean;
  chaining?: Chaining;
  parallel?: number;
  junit?: string;
  json?: boolean;
}

function driverOf(flags: Flags): (index: number) => System {
  const { run, url } = flags;
  const protocol = readSettings(protocolSettings, valuesFrom(protocolSettings, flags), "options");
  if (run !== undefined) {
    if (!run.trim()) throw badInput("--run needs a command");
    return () => programDriver(run, protocol);
  }
  if (url === undefined) throw badInput("name the system to test, with --run COMMAND or --url URL");
  const address = httpUrl(url);
  if (!address) throw badInput(`--url must begin with http:// or https://, and ${quote(url)} is no such URL`);
  return (index) => httpDriver(address, index + 1, protocol);
}

function systemsOf(flags: Flags): SystemFactory {
  const resets = flags.reset && (flags.chaining ?? "NONE") === "NONE";
  if (!resets && flags.resetLine !== undefined)
    throw badInput("--reset-line is a reset, so it does not go with --no-reset or --chaining");
  const driver = driverOf(flags);
  return resets ? driver : (index): System => ({ ...driver(index), reset: undefined });
}

/** A name must not be taken for two lines, or for a reset. */
function requireSendable({ machine: { inputs, outputs } }: RunPlan, { run, resetLine }: Flags): void {
  if (resetLine !== undefined && inputs.includes(resetLine))
    throw badInput(`--reset-line ${quote(resetLine)} is also an input of the model`);
  const broken = run !== undefined && [...inputs, ...outputs, resetLine ?? ""].find(hasLineBreak);
  if (broken)
    throw badInput(`${quote(broken)} has a line break, so it cannot be one line of a program; --url can send it`);
}

function describeProgress({ steps, total, failures }: RunProgress): string {
  const done = total === null || steps > total ? counted(steps, "step") : `${steps} of ${total} steps`;
  return `: ${done}${failures > 0 ? `, ${failures} failing` : ""}`;
}

function report(verdict: RunVerdict, { json, run, url, parallel = 1 }: Flags): void {
  const { divergence, passed, played, summary, warnings } = verdict;
  if (json) printJson(verdict);
  else printLines(summary.split("\n"));
  if (!json) printWarnings(warnings);
  if (json && divergence?.trouble) printLines(summary.split("\n").slice(0, 3), process.stderr);
  if (run !== undefined && played.steps === 0 && divergence?.trouble?.startsWith(NO_ANSWER))
    printWarnings(["Most programs hold back what they print into a pipe. This one must flush each line at once."]);
  if (url !== undefined && parallel > 1 && verdict.tests.some((each) => each.divergence?.flaky))
    printWarnings([`With --parallel, the service must keep a state for each value of the header ${SESSION_HEADER}.`]);
  process.exitCode = divergence?.trouble ? EXIT.failure : passed ? EXIT.found : EXIT.none;
}

async function test(file: string, flags: Flags, command: Command): Promise<void> {
  const { junit } = flags;
  const files = filesOf(testSystem, file, flags);
  requireOneStandardInput(Object.values(files));
  const makeSystem = systemsOf(flags);
  const input = await inputFrom(testSystem, await readBytes(file), flags);
  const certificateFile = certificateFileOf(flags, file);
  if (junit !== undefined) for (const each of Object.values(files)) requireWritable(junit, each);
  const { runAgainst } = await import("../../runtime/testing/run.js");

  const play = async (engine: Engine, signal: AbortSignal): Promise<void> => {
    const plan = async (hasReset: boolean): Promise<RunPlan> => {
      const made = await engine.run("planRun", { input, hasReset, certificateFile }, { signal }).catch(naming(files));
      requireSendable(made, flags);
      warnWithoutCertificate(flags, made.suite?.certificate);
      const what = made.given ? counted(made.given.length, "test") : "on line, as the model is nondeterministic";
      if (!flags.json) printLines([made.suite ? describeSuite(made.suite) : `Playing ${what}`], process.stderr);
      return made;
    };
    const verdict = await withStatusLine("testing", { inLogs: true }, (show) => {
      const onProgress = (progress: RunProgress): void => show(describeProgress(progress));
      return runAgainst(makeSystem, plan, { ...valuesFrom(runSettings, flags), signal, onProgress });
    });
    report(verdict, flags);
    if (junit !== undefined) await writeText(junit, await engine.run("writeJunit", verdict));
  };
  // A CI job that is cancelled, or out of time, gets SIGTERM.
  await interruptible(
    (signal) => withEngine(command, undefined, (engine) => play(engine, signal)),
    ["SIGINT", "SIGTERM"],
  );
}

export function addTestCommand(program: Command): void {
  const command = addOperation(program, testSystem)
    .argument("<file>", "the specification, or - for standard input")
    .addOption(
      new Option("--run <command>", "a program that answers each input line with one output line").conflicts("url"),
    )
    .option("--url <url>", "a service that answers each input in a POST with the output")
    .option("--no-reset", "the system has no reset, so homing leads back to the initial state");
  addFlags(command, [...flagsOf(protocolSettings), ...flagsOf(runSettings), ...fieldFlags(testSystem)])
    .addOption(certificateFlag().conflicts("suite"))
    .addOption(junitFlag())
    .addOption(jsonFlag())
    .action(test);
}

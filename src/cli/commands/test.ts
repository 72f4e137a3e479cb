import { resolve } from "node:path";
import type { Command } from "commander";
import { runSettings, testSystem } from "../../catalogue/testing/run.js";
import { describeSuite } from "../../model/conformance/describe.js";
import type { Chaining, RunProgress, RunVerdict } from "../../model/conformance/shapes.js";
import { counted } from "../../model/counted.js";
import { badInput } from "../../model/errors.js";
import type { Engine } from "../../runtime/engine.js";
import type { SystemFactory } from "../../runtime/testing/copies.js";
import type { RunPlan } from "../../runtime/testing/run.js";
import type { System } from "../../systems/system.js";
import { jsonFlag, junitFlag } from "../flags/common.js";
import { addFlags, fieldFlags, filesOf, inputFrom, requireOneStandardInput, valuesFrom } from "../flags/fields.js";
import {
  type CertificateFlags,
  certificateFileOf,
  certificateFlag,
  warnWithoutCertificate,
} from "../flags/suite-certificate.js";
import { addSystemFlags, hintsOn, requireSendable, type SystemFlags, systemFrom } from "../flags/system.js";
import { naming, withEngine } from "../flags/user-terms.js";
import { addOperation } from "../help.js";
import { EXIT } from "../io/exit.js";
import { readBytes, requireWritable, writeText } from "../io/files.js";
import { interruptible } from "../io/interrupt.js";
import { printJson, printLines, printWarnings, withStatusLine } from "../io/terminal.js";

/** Those that the command itself looks at. */
interface Flags extends CertificateFlags, SystemFlags {
  reset: boolean;
  chaining?: Chaining;
  journal?: string;
  junit?: string;
  json?: boolean;
}

function withoutReset(makeSystem: SystemFactory): SystemFactory {
  return async (index): Promise<System> => ({ ...(await makeSystem(index)), reset: undefined });
}

function describeProgress({ steps, total, failures }: RunProgress): string {
  const done = total === null || steps > total ? counted(steps, "step") : `${steps} of ${total} steps`;
  return `: ${done}${failures > 0 ? `, ${failures} failing` : ""}`;
}

function report(verdict: RunVerdict, flags: Flags): void {
  const { json } = flags;
  const { divergence, passed, played, summary, warnings } = verdict;
  if (json) printJson(verdict);
  else printLines(summary.split("\n"));
  if (!json) printWarnings(warnings);
  if (json && divergence?.trouble) printLines(summary.split("\n").slice(0, 3), process.stderr);
  const twoAnswers = verdict.tests.some((each) => each.divergence?.flaky) ? summary : undefined;
  printWarnings(hintsOn(flags, { steps: played.steps, trouble: divergence?.trouble, twoAnswers }));
  process.exitCode = divergence?.trouble ? EXIT.failure : passed ? EXIT.found : EXIT.none;
}

async function test(file: string, flags: Flags, command: Command): Promise<void> {
  const { junit, journal } = flags;
  const files = filesOf(testSystem, file, flags);
  requireOneStandardInput([...Object.values(files), flags.messages]);
  const resets = flags.reset && (flags.chaining ?? "NONE") === "NONE";
  if (!resets && flags.resetLine !== undefined)
    throw badInput("--reset-line is a reset, so it does not go with --no-reset or --chaining");
  const reached = await systemFrom(flags);
  const makeSystem = resets ? reached.makeSystem : withoutReset(reached.makeSystem);
  const input = await inputFrom(testSystem, await readBytes(file), flags);
  const certificateFile = certificateFileOf(flags, file);
  if (junit !== undefined) for (const each of Object.values(files)) requireWritable(junit, each);
  if (journal !== undefined && [junit, certificateFile].some((each) => each && resolve(each) === resolve(journal)))
    throw badInput("--journal needs a file of its own");
  const { runAgainst } = await import("../../runtime/testing/run.js");

  const play = async (engine: Engine, signal: AbortSignal): Promise<void> => {
    const plan = async (hasReset: boolean): Promise<RunPlan> => {
      const made = await engine.run("planRun", { input, hasReset, certificateFile }, { signal }).catch(naming(files));
      requireSendable(made.machine, flags, reached.messageInputs);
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
  const command = addOperation(program, testSystem).argument("<file>", "the specification, or - for standard input");
  addSystemFlags(command).option("--no-reset", "the system has no reset, so homing leads back to the initial state");
  addFlags(command, fieldFlags(testSystem))
    .addOption(certificateFlag().conflicts("suite"))
    .addOption(junitFlag())
    .addOption(jsonFlag())
    .action(test);
}

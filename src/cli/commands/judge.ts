import type { Command } from "commander";
import { type JudgeInput, judge } from "../../catalogue/testing/judge.js";
import { describeCoverage, describeDivergence } from "../../model/conformance/describe.js";
import type { Verdict } from "../../model/conformance/shapes.js";
import { badInput } from "../../model/errors.js";
import type { Engine } from "../../runtime/engine.js";
import { jsonFlag, junitFlag } from "../flags/common.js";
import { addFlags, fieldFlags, filesOf, inputFrom, requireOneStandardInput } from "../flags/fields.js";
import { naming, withEngine } from "../flags/user-terms.js";
import { addOperation } from "../help.js";
import { EXIT } from "../io/exit.js";
import { readBytes, requireWritable, writeText } from "../io/files.js";
import { printJson, printLines, printWarnings, showName } from "../io/terminal.js";

interface Flags {
  implementation?: string;
  junit?: string;
  json?: boolean;
}

function describeVerdict({ divergence, tests }: Verdict, { implementation, allowUnspecified }: JudgeInput): string[] {
  const ofModel = Boolean(implementation);
  const agreement = allowUnspecified ? "agree on all that the specification defines" : "are equivalent";
  if (!divergence) return [`PASS: ${ofModel ? `the models ${agreement}` : `${tests.length} of ${tests.length} tests`}`];
  const failed = tests.filter((test) => test.divergence).length;
  return [
    ofModel ? "FAIL: the models differ" : `FAIL: ${failed} of ${tests.length} tests`,
    `  ${ofModel ? "" : `${showName(divergence.test)}, `}${describeDivergence(divergence)}`,
    `  ${ofModel ? "shortest distinguishing word" : "inputs"}: ${divergence.word.map(showName).join(" ") || "(the empty word)"}`,
  ];
}

async function judgeFiles(file: string, traces: string | undefined, flags: Flags, command: Command): Promise<void> {
  const { implementation, junit } = flags;
  if ((traces === undefined) === (implementation === undefined))
    throw badInput("give either a file of traces or --implementation");
  const files = filesOf(judge, file, { ...flags, traces });
  requireOneStandardInput(Object.values(files));
  const input = await inputFrom(judge, await readBytes(file), { ...flags, traces });
  if (junit !== undefined) for (const each of Object.values(files)) requireWritable(junit, each);

  const work = async (engine: Engine): Promise<Required<Verdict>> => {
    const verdict = await engine.run("judge", input).catch(naming(files));
    if (junit !== undefined) await writeText(junit, await engine.run("writeJunit", verdict));
    return verdict;
  };
  const verdict = await withEngine(command, undefined, work);
  if (flags.json) {
    printJson(verdict);
  } else {
    printLines([...describeVerdict(verdict, input), `  ${describeCoverage(verdict.coverage)}`]);
    printWarnings(verdict.warnings);
  }
  process.exitCode = verdict.passed ? EXIT.found : EXIT.none;
}

export function addJudgeCommand(program: Command): void {
  const command = addOperation(program, judge)
    .argument("<file>", "the specification, or - for standard input")
    .argument("[traces]", "a suite with the outputs that were observed, as JSON or CSV");
  const flags = fieldFlags(judge).filter(({ name }) => name !== "traces");
  addFlags(command, flags).addOption(junitFlag()).addOption(jsonFlag()).action(judgeFiles);
}

import { type Command, Option } from "commander";
import { describeCoverage, describeDivergence } from "../../model/conformance/describe.js";
import type { Verdict } from "../../model/conformance/shapes.js";
import { badInput } from "../../model/errors.js";
import type { Engine } from "../../runtime/engine.js";
import { jsonFlag } from "../flags/common.js";
import { addModelFlags, type ModelFlags, naming, specificationInput } from "../flags/testing.js";
import { withEngine } from "../flags/user-terms.js";
import { addCommand, GROUPS } from "../help.js";
import { EXIT } from "../io/exit.js";
import { readBytes, requireWritable, writeText } from "../io/files.js";
import { printJson, printLines, printWarnings, showName } from "../io/terminal.js";

interface JudgeFlags extends ModelFlags {
  allowUnspecified?: boolean;
  implementation?: string;
  implementationInitial?: string;
  observed?: string;
  suite?: string;
  junit?: string;
  json?: boolean;
}

function describeVerdict({ divergence, tests }: Verdict, ofModel: boolean, { allowUnspecified }: JudgeFlags): string[] {
  const agreement = allowUnspecified ? "agree on all that the specification defines" : "are equivalent";
  if (!divergence) return [`PASS: ${ofModel ? `the models ${agreement}` : `${tests.length} of ${tests.length} tests`}`];
  const failed = tests.filter((test) => test.divergence).length;
  return [
    ofModel ? "FAIL: the models differ" : `FAIL: ${failed} of ${tests.length} tests`,
    `  ${ofModel ? "" : `${showName(divergence.test)}, `}${describeDivergence(divergence)}`,
    `  ${ofModel ? "shortest distinguishing word" : "inputs"}: ${divergence.word.map(showName).join(" ") || "(the empty word)"}`,
  ];
}

async function judge(file: string, traces: string | undefined, flags: JudgeFlags, command: Command): Promise<void> {
  const { implementation, observed, suite, junit } = flags;
  const judged = traces ?? implementation;
  if (judged === undefined || (traces !== undefined && implementation !== undefined)) {
    throw badInput("give either a file of traces or --implementation");
  }
  const read = [file, judged, ...(suite === undefined ? [] : [suite])];
  if (read.filter((each) => each === "-").length > 1) throw badInput("only one of the files can be standard input");
  const model = await specificationInput(file, flags);
  const text = await readBytes(judged);
  const input = {
    ...model,
    allowUnspecified: flags.allowUnspecified,
    ...(traces === undefined
      ? { implementation: { text, initialState: flags.implementationInitial } }
      : { traces: { text, observed } }),
    suite: suite === undefined ? null : { text: await readBytes(suite) },
  };
  if (junit !== undefined) for (const each of read) requireWritable(junit, each);

  const files = {
    "input.specification": file,
    "input.traces": traces,
    "input.implementation": implementation,
    "input.suite": suite,
  };
  const work = async (engine: Engine): Promise<Required<Verdict>> => {
    const verdict = await engine.run("judge", input).catch(naming(files));
    if (junit !== undefined) await writeText(junit, await engine.run("writeJunit", verdict));
    return verdict;
  };
  const verdict = await withEngine(command, undefined, work);
  if (flags.json) {
    printJson(verdict);
  } else {
    printLines([...describeVerdict(verdict, traces === undefined, flags), `  ${describeCoverage(verdict.coverage)}`]);
    printWarnings(verdict.warnings);
  }
  process.exitCode = verdict.passed ? EXIT.found : EXIT.none;
}

export function addJudgeCommand(program: Command): void {
  const command = addCommand(program, {
    name: "judge",
    group: GROUPS.testing,
    description: "judge observed traces, or a second model, against a specification",
    example: "examples/turnstile.dot examples/testing/turnstile-traces.csv",
  })
    .argument("<file>", "the specification, or - for standard input")
    .argument("[traces]", "a suite with the outputs that were observed, as JSON or CSV")
    .option("--implementation <file>", "a model of the system, in place of traces")
    .option("--implementation-initial <state>", "the initial state of that model");
  addModelFlags(command)
    .option("--allow-unspecified", "an input that the specification does not define passes, with all that follows it")
    .addOption(
      new Option(
        "--observed <name>",
        "the field or column of the traces that holds what the system answered",
      ).conflicts("implementation"),
    )
    .addOption(
      new Option("--suite <file>", "the suite that was played; a test that is missing or cut short fails").conflicts(
        "implementation",
      ),
    )
    .option("--junit <file>", "also write the verdict to this file as JUnit XML")
    .addOption(jsonFlag())
    .action(judge);
}

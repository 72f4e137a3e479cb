import type { Command } from "commander";
import { diffModels } from "../../catalogue/testing/diff.js";
import {
  type Difference,
  differenceTag,
  type ModelDiff,
  type Move,
  type Parting,
  partingTag,
} from "../../model/conformance/diff.js";
import { showOutput } from "../../model/conformance/mismatch.js";
import { counted } from "../../model/counted.js";
import { jsonFlag } from "../flags/common.js";
import { addFlags, fieldFlags, filesOf, inputFrom, requireOneStandardInput } from "../flags/fields.js";
import { naming, withEngine } from "../flags/user-terms.js";
import { addOperation } from "../help.js";
import { EXIT } from "../io/exit.js";
import { readBytes } from "../io/files.js";
import { printFile, printJson, printLines, printWarnings, showName } from "../io/terminal.js";

/** So many fit on a screen, and need no summary. */
const FEW_CAUSES = 5;
const MAX_TALLIED_INPUTS = 10;

function showWord(word: readonly string[]): string {
  return word.map(showName).join(" ") || "(the empty word)";
}

function describeMove({ kind }: Difference, { state, output, target }: Move): string {
  if (kind === "STATE_OUTPUT") return `${showName(state)} shows ${showOutput(output)}`;
  if (target !== null) return `${showName(state)} gives ${showOutput(output)}`;
  return kind === "INPUT" ? "no state takes this input" : `${showName(state)} has no transition`;
}

function differenceLines(heading: string, difference: Difference): string[] {
  const indent = " ".repeat(heading.search(/\S/) + 2);
  return [
    `${heading} ${showWord(difference.word)}`,
    `${indent}left:  ${describeMove(difference, difference.left)}`,
    `${indent}right: ${describeMove(difference, difference.right)}`,
  ];
}

function partingLines({ word, left, right, counterpart, example }: Parting, index: number): string[] {
  const inLeft = counterpart === null ? "which has no counterpart" : `the counterpart of ${showName(counterpart)}`;
  const remark = counterpart === right.target ? "" : `, ${inLeft}`;
  return [
    `${partingTag(index)}: ${showWord(word)}`,
    `  left:  ${showName(left.state)} goes to ${showName(left.target)}`,
    `  right: ${showName(right.state)} goes to ${showName(right.target)}${remark}`,
    ...differenceLines("  shown by:", example),
  ];
}

/** A transition whose output and target both changed is one cause. Its word tells it from the others. */
function causesOf({ differences, partings }: ModelDiff): (Difference | Parting)[] {
  const causes = [...differences.filter(({ parting }) => parting === null), ...partings];
  return [...new Map(causes.map((cause) => [JSON.stringify([cause.input, cause.word]), cause])).values()];
}

/** One change to a program often shows on one input in many states. */
function tallyByInput(causes: readonly (Difference | Parting)[]): string[] {
  const counts = new Map<string, number>();
  for (const { input } of causes) if (input !== null) counts.set(input, (counts.get(input) ?? 0) + 1);
  const tally = [...counts].sort(([, one], [, other]) => other - one);
  if (causes.length <= FEW_CAUSES || tally.every(([, count]) => count === 1)) return [];
  return tally.slice(0, MAX_TALLIED_INPUTS).map(([input, count]) => `  ${count} on the input ${showName(input)}`);
}

function summarise(diff: ModelDiff): string[] {
  const found = counted(diff.differenceCount, "difference");
  if (!diff.complete) return [`${found} found; the list is not complete`];
  const causes = causesOf(diff);
  const headline = diff.partings.length > 0 ? `${found}, from ${counted(causes.length, "likely cause")}` : found;
  return [headline, ...tallyByInput(causes)];
}

/** The causes stand at the top, and what follows from them below. */
function describeDiff(diff: ModelDiff): string[] {
  if (diff.equivalent) return ["The models are equivalent"];
  const groups = new Map<number | null, string[][]>([[null, []]]);
  for (const [index, difference] of diff.differences.entries()) {
    const group = groups.get(difference.parting) ?? [];
    group.push(differenceLines(`${differenceTag(index)}:`, difference));
    groups.set(difference.parting, group);
  }
  const sections = [summarise(diff), (groups.get(null) ?? []).flat()];
  if (diff.partings.length > 0) sections.push(["The models part ways here:", ...diff.partings.flatMap(partingLines)]);
  for (const [parting, group] of groups)
    if (parting !== null) sections.push([`What follows from ${partingTag(parting)}:`, ...group.flat()]);
  return sections.flatMap((lines, index) => (index > 0 && lines.length > 0 ? ["", ...lines] : lines));
}

async function diffFiles(left: string, right: string, flags: { json?: boolean }, command: Command): Promise<void> {
  requireOneStandardInput([left, right]);
  const files = filesOf(diffModels, left, { ...flags, right });
  const input = await inputFrom(diffModels, await readBytes(left), { ...flags, right });
  const diff = await withEngine(command, undefined, (engine) => engine.run("diffModels", input).catch(naming(files)));
  if (flags.json) {
    printJson(diff);
  } else {
    if (diff.drawing !== null) printFile(diff.drawing);
    printLines(describeDiff(diff), diff.drawing === null ? process.stdout : process.stderr);
    printWarnings(diff.warnings);
  }
  process.exitCode = diff.equivalent ? EXIT.found : EXIT.none;
}

export function addDiffCommand(program: Command): void {
  const command = addOperation(program, diffModels)
    .argument("<left>", "a deterministic model, or - for standard input")
    .argument("<right>", "another, such as a later version");
  const flags = fieldFlags(diffModels).filter(({ name }) => name !== "right");
  addFlags(command, flags).addOption(jsonFlag()).action(diffFiles);
}

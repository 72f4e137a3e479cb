// The comparison of a folder, from its flags to its reports.
import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import type { OptionValues } from "commander";
import type { Definition } from "../../catalogue/parts/definition.js";
import { badInput, quote } from "../../model/errors.js";
import { userDataFolder } from "../../runtime/configuration/index.js";
import type { Engine } from "../../runtime/engine.js";
import { ignoredOptions } from "../../runtime/solve/settings.js";
import { EXIT } from "../io/exit.js";
import { requireFolder, requireWritable, writeText } from "../io/files.js";
import { alignColumns, printJson, printLines, printWarnings } from "../io/terminal.js";
import { type Contender, chooseContenders, type Pair } from "./contenders.js";
import { writeCsv } from "./csv.js";
import { findInstances } from "./instances.js";
import { digestOf, Journal } from "./journal.js";
import { type Limits, runAll } from "./runs.js";
import { describeSetting, type Report, scoresOf, scoreTable } from "./scores.js";
import { thisMachine } from "./site.js";

export interface CompareFlags extends OptionValues {
  contender?: Contender[];
  timeLimit?: number;
  memoryLimit?: number;
  threads?: number;
  journal?: string;
  csv?: string;
  html?: string;
  svg?: string;
  scatter?: Pair[];
  server?: string;
  json?: boolean;
}

function outputsOf({ journal, csv, html, svg }: CompareFlags, folder: string): string[] {
  const outputs = [journal, csv, html].filter((file) => file !== undefined);
  if (new Set(outputs.map((file) => resolve(file))).size < outputs.length) {
    throw badInput("--journal, --csv and --html must name different files");
  }
  for (const file of outputs) requireWritable(file, folder);
  if (svg !== undefined) requireFolder(svg);
  return outputs;
}

function requirePairs(pairs: Pair[], contenders: Contender[]): void {
  const names = contenders.map(({ name }) => name);
  const unknown = pairs.flat().find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw badInput(`no contender is called ${quote(unknown)}: choose from ${names.map(quote).join(", ")}`, {
      field: "--scatter",
    });
}

async function publish(report: Report, { json, csv, html, svg, scatter }: CompareFlags): Promise<void> {
  const contradictions = report.contradictions.flatMap((text) => ["", `CONTRADICTION in ${text}`]);
  if (json) printJson(report);
  else
    printLines([
      describeSetting(report),
      ...report.machines,
      "",
      ...alignColumns(scoreTable(report)),
      ...contradictions,
    ]);
  if (csv !== undefined) await writeText(csv, writeCsv(report));
  const [best, ...others] = report.scores.map(({ contender }) => contender);
  const pairs = scatter ?? others.map((other): Pair => [best, other]);
  if (html !== undefined) await writeText(html, (await import("./html.js")).writeHtml(report, pairs));
  if (svg === undefined) return;
  for (const { name, text } of (await import("./plots.js")).plotFiles(report, pairs))
    await writeText(join(svg, name), text);
}

/** Returns the exit code. */
export async function compareFolder(
  engine: Engine,
  problem: Definition,
  folder: string,
  flags: CompareFlags,
  limits: Limits,
): Promise<number> {
  const outputs = outputsOf(flags, folder);
  const site = await (flags.server === undefined
    ? thisMachine(engine)
    : (await import("./server.js")).serverAt(flags.server, process.env.CERTOMATA_TOKEN));
  const contenders = chooseContenders(flags.contender, site.backends);
  requirePairs(flags.scatter ?? [], contenders);
  for (const { name, options } of contenders)
    printWarnings(ignoredOptions(problem, options).map((warning) => `${name}: ${warning}`));
  const { instances, skipped } = await findInstances(engine, { folder, problem, flags, outputs });
  printWarnings(skipped.map((reason) => `skipped ${reason}`));
  if (instances.length === 0) throw badInput(`no file in ${folder} is an instance of ${problem.command}`);
  if (!site.url) await engine.validate(await instances[0].read(), limits);

  const ownName = `${digestOf([problem.kind, resolve(folder), contenders, limits, site.url])}.jsonl`;
  const file = flags.journal ?? join(engine.configuration.data ?? userDataFolder(), "comparisons", ownName);
  const journal = new Journal(file);
  const { runs, contradictions } = await runAll({ site, contenders, limits, journal }, instances);
  const consistent = contradictions.length === 0;
  const scores = scoresOf(contenders, runs, limits);
  const names = instances.map(({ name }) => name);
  const machines = [...new Set(runs.flatMap(({ machine }) => machine ?? []))];
  await publish(
    { problem: problem.kind, limits, machines, instances: names, skipped, consistent, contradictions, scores, runs },
    flags,
  );
  // A finished comparison is measured anew next time, unless its journal was asked for.
  if (flags.journal === undefined) rmSync(file, { force: true });
  if (!consistent) return EXIT.contradiction;
  return runs.some(({ result }) => result) ? EXIT.found : EXIT.failure;
}

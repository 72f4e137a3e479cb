// The instances in a folder. A file is read again when its turn comes, so the folder's size does not matter.
import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import type { OptionValues } from "commander";
import type { AnyInput, ProblemInput } from "../../catalogue/index.js";
import type { Definition } from "../../catalogue/parts/definition.js";
import type { ResetWordInput } from "../../catalogue/reset.js";
import { badInput, CertomataError } from "../../model/errors.js";
import type { Engine } from "../../runtime/engine.js";
import { fieldFlags, inputFrom } from "../flags/fields.js";
import { inUserTerms } from "../flags/user-terms.js";
import { fileError, readBytes } from "../io/files.js";

export interface Instance {
  /** Its path within the folder; with #1, #2 and so on for the automata of a file that holds several. */
  name: string;
  read(): Promise<ProblemInput>;
}

interface Source {
  folder: string;
  problem: Definition;
  flags: OptionValues;
  /** The files that the comparison writes, which may lie in the folder. */
  outputs: string[];
}

const IN_NATURAL_ORDER = new Intl.Collator("en", { numeric: true }).compare;

/** Links to files count. Links to folders, which may form a loop, and hidden names do not. */
function filesUnder(folder: string, prefix = ""): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.name.startsWith(".")) return [];
      if (entry.isDirectory()) return filesUnder(path, `${prefix}${entry.name}/`);
      return (statSync(path, { throwIfNoEntry: false })?.isFile() ?? true) ? [prefix + entry.name] : [];
    });
  } catch (error) {
    throw error instanceof CertomataError ? error : fileError("read the folder", folder, error);
  }
}

/** The formulas of a.sc are in a.ltl, unless a flag names those of all. */
function flagsFor(file: string, { problem, flags }: Source): OptionValues {
  const stem = file.slice(0, file.length - extname(file).length);
  const beside = fieldFlags(problem).flatMap(({ field: { extension }, option }) =>
    extension && existsSync(stem + extension) ? [[option.attributeName(), stem + extension]] : [],
  );
  return { ...Object.fromEntries(beside), ...flags };
}

async function instancesIn(engine: Engine, name: string, { folder, problem, flags }: Source): Promise<Instance[]> {
  const readInput = async (): Promise<AnyInput> => inputFrom(problem, await readBytes(join(folder, name)), flags);
  const input = await readInput();
  const batch = problem.batch && (await engine.run("readBatch", input as AnyInput & ResetWordInput));
  if (!batch) {
    await engine.validate({ [problem.kind]: input }, {});
    return [{ name, read: async (): Promise<ProblemInput> => ({ [problem.kind]: await readInput() }) }];
  }
  return batch.entries.map(({ text }, at) => {
    const entry = { [problem.kind]: { ...input, automaton: { text, format: "TABLE" } } };
    return { name: `${name}#${at + 1}`, read: async (): Promise<ProblemInput> => entry };
  });
}

/** A single file stands for a folder that holds only it. */
function filesOf(path: string): { folder: string; names: string[] } {
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) return { folder: dirname(path), names: [basename(path)] };
  return { folder: path, names: filesUnder(path).sort(IN_NATURAL_ORDER) };
}

/** `skipped` tells why each other file is no instance. */
export async function findInstances(
  engine: Engine,
  source: Source,
): Promise<{ instances: Instance[]; skipped: string[] }> {
  const found: Instance[][] = [];
  const skipped: string[] = [];
  const { folder, names } = filesOf(source.folder);
  for (const name of names) {
    if (Object.values(source.problem.input.fields).some(({ extension }) => extension === extname(name))) continue;
    const file = join(folder, name);
    const isOutput = source.outputs.some((output) => resolve(output) === resolve(file));
    const flags = flagsFor(file, source);
    const instances = await instancesIn(engine, name, { ...source, folder, flags }).catch((error) => {
      if (!(error instanceof CertomataError) || error.code === "INTERNAL_SERVER_ERROR") throw error;
      if (!isOutput) skipped.push(inUserTerms(error, name, flags));
      return [];
    });
    if (isOutput && instances.length > 0) throw badInput(`cannot write ${file}: it is one of the instances`);
    found.push(instances);
  }
  return { instances: found.flat(), skipped };
}

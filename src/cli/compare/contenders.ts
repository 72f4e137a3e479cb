// Contenders as they are written on a command line: cadical, or backend=cadical,method=sat,name=mine.
import { InvalidArgumentError, Option } from "commander";
import { TUNING_OPTIONS } from "../../catalogue/index.js";
import { CERTIFY, dashed, METHOD } from "../../catalogue/parts/choices.js";
import { CertomataError, quote } from "../../model/errors.js";
import { type BackendDescription, unknownBackend } from "../../model/routes.js";
import type { SolveOptions } from "../../model/solving.js";
import { describeContender } from "../../runtime/comparison/contenders.js";
import { choiceFlag, integer } from "../flags/common.js";

export interface Contender {
  name: string;
  options: SolveOptions;
}

const SETTINGS = [
  new Option("--backend <name>"),
  new Option("--name <text>"),
  new Option("--seed <n>").argParser(integer),
  choiceFlag("method", METHOD),
  choiceFlag("certify", CERTIFY),
  ...TUNING_OPTIONS.map((option) => choiceFlag(option.field, option)),
];

function parseSetting(text: string): [string, unknown] {
  const [key, value] = (text.includes("=") ? text.split(/=(.*)/s) : ["backend", text]).map((part) => part.trim());
  const setting = SETTINGS.find((option) => option.name() === dashed(key));
  if (!setting) {
    const known = SETTINGS.map((option) => option.name()).join(", ");
    throw new InvalidArgumentError(`There is no setting ${quote(key)}: choose from ${known}.`);
  }
  if (value === "") throw new InvalidArgumentError(`${key} needs a value.`);
  try {
    return [setting.attributeName(), setting.parseArg?.(value, undefined) ?? value];
  } catch (error) {
    throw new InvalidArgumentError(`${key}: ${(error as Error).message}`);
  }
}

export function addContender(text: string, earlier: Contender[] = []): Contender[] {
  const settings = text.split(",").map(parseSetting);
  if (new Map(settings).size < settings.length) {
    throw new InvalidArgumentError("It gives a setting twice. Repeat --contender for each contender.");
  }
  const { name: given, ...options }: SolveOptions & { name?: string } = Object.fromEntries(settings);
  const name = given ?? describeContender(options);
  if (earlier.some((other) => other.name === name)) {
    throw new InvalidArgumentError(`There is a contender ${quote(name)} already. Tell them apart with name=.`);
  }
  return [...earlier, { name, options }];
}

export type Pair = [across: string, upward: string];

export function addPair(text: string, earlier: Pair[] = []): Pair[] {
  const [across, upward, ...more] = text.split(",").map((name) => name.trim());
  if (!upward || more.length > 0) throw new InvalidArgumentError("It must name two contenders, as in search,z3.");
  return [...earlier, [across, upward]];
}

/** Every available backend, unless some are named. A backend that could solve nothing is refused before any run. */
export function chooseContenders(named: Contender[] | undefined, backends: BackendDescription[]): Contender[] {
  for (const { options } of named ?? []) {
    if ((options.backend ?? "auto") === "auto") continue;
    const backend = backends.find(({ name }) => name === options.backend);
    if (!backend)
      throw unknownBackend(`${options.backend}`, ["auto", ...backends.map(({ name }) => name)], "--contender");
    if (!backend.available) {
      throw new CertomataError("BACKEND_UNAVAILABLE", `the backend ${backend.name} is not available. ${backend.hint}`);
    }
  }
  return (
    named ?? backends.filter(({ available }) => available).map(({ name }) => ({ name, options: { backend: name } }))
  );
}

// The arguments of the functions that drive a live system.
import { type RunSettings, runSettings } from "../catalogue/testing/run.js";
import { badInput } from "../model/errors.js";
import type { SystemFactory } from "../runtime/testing/copies.js";
import { objectDriver } from "../systems/drivers/object.js";
import type { System, SystemUnderTest } from "../systems/system.js";

/** The request schema has each setting of a run under its own name, and the rest as `options`. */
export function runArguments(options: object): Record<string, unknown> {
  const entries = Object.entries(options);
  const isSetting = ([name]: [string, unknown]): boolean => Object.hasOwn(runSettings, name);
  const others = entries.filter((entry) => !isSetting(entry));
  return { ...Object.fromEntries(entries.filter(isSetting)), options: Object.fromEntries(others) };
}

export function factoryOf(
  system: SystemUnderTest | ((index: number) => SystemUnderTest | Promise<SystemUnderTest>),
  options: RunSettings | undefined,
): SystemFactory {
  if (typeof system !== "function" && (options?.parallel ?? 1) > 1) {
    throw badInput("needs a function that makes a system, since one system cannot play two tests at once", {
      field: "options.parallel",
    });
  }
  return async (index): Promise<System> => {
    const made = typeof system === "function" ? await system(index) : system;
    if (typeof made?.step === "function") return objectDriver(made);
    throw badInput("must be an object with a function step, and perhaps reset and close", { field: "system" });
  };
}

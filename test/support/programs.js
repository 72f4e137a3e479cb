import { spawnSync } from "node:child_process";

/** Test options that skip visibly without the program. In CI a missing program is a failure. */
export function needs(program) {
  if (!spawnSync(program, ["--version"], { stdio: "ignore" }).error) return {};
  if (process.env.CI) throw new Error(`${program} is not installed, and CI may skip nothing`);
  return { skip: `${program} is not installed` };
}

const OWN_RUN = /^npm_(package|lifecycle|config_local_prefix)/i;

/** For npm, without the variables of the `npm run` that started this process, which point at the checkout. */
export const npmEnvironment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OWN_RUN.test(name))),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
};

/** What DepQBF needs to print values, for tests that register it by hand. */
export function depqbfArguments() {
  const { stdout, stderr } = spawnSync("depqbf", ["--help"], { encoding: "utf8" });
  return ["--qdo", ...(/--no-dynamic-nenofex/.exec(`${stdout}${stderr}`) ?? [])];
}

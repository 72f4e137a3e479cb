// Makes `npm install --global` work from a git URL. It runs before the build, and does nothing in any other case.
//
// For a git URL, npm runs a second `npm install` in a temporary clone, to get the build tools. Under `npm install
// --global`, that one inherits the flag: it installs no tools, and replaces the folder that is being filled with a link
// to the clone, which is about to be deleted. Both are mended here.
import { execFileSync } from "node:child_process";
import { copyFileSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";

const { env } = process;

function npm(folder, ...args) {
  const command = [env.npm_execpath, ...args, "--global=false", "--location=project", "--prefix", folder];
  execFileSync(process.execPath, command, { stdio: "inherit" });
}

const clone = process.cwd();
const isGlobalGitInstall = env._PACOTE_NO_PREPARE_ && (env.npm_config_global || env.npm_config_location === "global");
if (isGlobalGitInstall) {
  const modules = process.platform === "win32" ? "node_modules" : "lib/node_modules";
  const target = join(env.npm_config_global_prefix, modules, env.npm_package_name);
  if (lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink() && realpathSync(target) === clone) {
    unlinkSync(target);
    mkdirSync(target, { recursive: true });
    npm(clone, "ci", "--include=dev", "--ignore-scripts");
    for (const file of ["package.json", "package-lock.json"]) copyFileSync(file, join(target, file));
    // The outer command has asked for development dependencies, which would win over --omit.
    const install = () => npm(target, "ci", "--include=prod", "--omit=dev", "--ignore-scripts");
    try {
      install();
    } catch {
      // On a busy machine, the outer command may still have been unpacking into that folder.
      install();
    }
  }
}

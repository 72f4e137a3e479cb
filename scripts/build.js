// Builds dist/ from nothing. No step changes what another has written, and each says what would be lost without it.
import { execSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";

const run = (command) => execSync(command, { stdio: "inherit" });

// The output of a deleted source would stay, and be packed.
rmSync("dist", { recursive: true, force: true });

run("tsc");
// A link to the command would stop working with each build.
chmodSync("dist/src/cli/main.cjs", 0o755);

// The searches and our SAT solver run on these kernels.
run("node scripts/build-kernels.js");

// Each process would compile the JSON Schemas, which takes longer than most solves.
run("node scripts/build-validators.js");

// Each start would load hundreds of modules, and jest could not load the library at all.
run("node scripts/bundle-programs.js");

// A TypeScript program that compiles to CommonJS could not import the library.
run("node scripts/copy-commonjs-types.js");

// The server would have no workbench and no GraphiQL.
run("npm run --silent build:workbench");

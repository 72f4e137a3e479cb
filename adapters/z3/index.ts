import { createRequire } from "node:module";
import type { Availability, Backend } from "../../src/logic/backend.js";
import { packageFile } from "../../src/package/files.cjs";
import { restartingSession } from "../restarting-session.js";
import { runZ3 } from "./run.js";

async function probe(): Promise<Availability> {
  try {
    const require = createRequire(packageFile("package.json"));
    const { version } = require("z3-solver/package.json") as { version: string };
    return { available: true, version, hint: null };
  } catch {
    return { available: false, version: null, hint: "The package z3-solver is missing. Run: npm install z3-solver" };
  }
}

/** Z3 (de Moura and Bjørner), as the WebAssembly build from npm. It starts at the first formula. */
export const z3: Backend = {
  name: "z3",
  probe,
  openSat: (cnf, { budget, seed }) =>
    restartingSession(async (units) => {
      const { variableCount, literals } = cnf;
      const model = await runZ3({ kind: "sat", seed, variableCount, literals, units }, budget);
      return model ? { satisfiable: true, model } : { satisfiable: false };
    }),
  solveExistsForall: ({ circuit, exists, forall, output }, { budget }) => {
    const left = Int32Array.from(circuit.left);
    const right = Int32Array.from(circuit.right);
    return runZ3({ kind: "exists-forall", left, right, exists, forall, output }, budget);
  },
  solveSmt: ({ commands }, wanted, { budget, seed }) => runZ3({ kind: "smt", seed, commands, wanted }, budget),
};

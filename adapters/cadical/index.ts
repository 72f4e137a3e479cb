// The backend `cadical`: runs the program, and turns its DRAT proof into LRAT when that is asked for.
import { type Backend, type SatAnswer, SolverFault, type SolverSettings } from "../../src/logic/backend.js";
import type { Budget } from "../../src/logic/budget.js";
import type { Cnf } from "../../src/logic/cnf.js";
import { writeDimacs } from "../../src/logic/dimacs.js";
import { askProgram } from "../programs/dimacs-program.js";
import { lastResortSeconds, Program } from "../programs/program.js";
import { ScratchFile } from "../programs/scratch-file.js";
import { restartingSession } from "../restarting-session.js";
import { dratToLrat, InvalidDrat } from "./drat.js";

const SEED_RANGE = 2_000_000_000;

/** These techniques may need RAT steps. Unlike a flag, a variable is harmless to a version that lacks the option. */
const RUP_ONLY = { CADICAL_BLOCK: "0", CADICAL_COVER: "0", CADICAL_CONDITION: "0", CADICAL_FACTOR: "0" };

function refutationFrom(
  proof: ScratchFile,
  { literals, variableCount }: Cnf,
  now: Budget,
): (budget: Budget) => Uint8Array {
  const drat = proof.read(now);
  const fullDisk = proof.failureToGrow();
  return (budget): Uint8Array => {
    try {
      return dratToLrat({ literals, variableCount }, drat, budget);
    } catch (error) {
      if (!(error instanceof InvalidDrat)) throw error;
      throw fullDisk ?? new SolverFault("cadical", `gave a proof that ${error.message}`);
    }
  };
}

async function solve(
  program: Program,
  cnf: Cnf,
  units: readonly number[],
  settings: SolverSettings,
): Promise<SatAnswer> {
  const { budget, seed, prove } = settings;
  const proof = prove && units.length === 0 ? new ScratchFile() : undefined;
  try {
    const options = ["-q", `--seed=${(seed >>> 0) % SEED_RANGE}`, "-t", String(lastResortSeconds(budget))];
    const run = {
      args: proof ? [...options, "--binary=true", "-", proof.path] : options,
      environment: RUP_ONLY,
      sideOutput: proof,
      text: writeDimacs(cnf, units),
      variableCount: cnf.variableCount,
    };
    const { truth, values } = await askProgram(program, run, budget);
    if (truth) return { satisfiable: true, model: values };
    return { satisfiable: false, refutation: proof && refutationFrom(proof, cnf, budget) };
  } finally {
    proof?.close();
  }
}

/** The CaDiCaL program (Biere et al.). */
export function cadical(path: string | undefined): Backend {
  const program = new Program("cadical", path);
  return {
    name: program.name,
    probe: () => program.probe(),
    openSat: (cnf, settings) => restartingSession((units) => solve(program, cnf, units, settings)),
  };
}

import { basename, dirname } from "node:path";
import { writeAiger } from "../../src/logic/aiger.js";
import { type Availability, type Backend, SolverFault } from "../../src/logic/backend.js";
import type { Budget } from "../../src/logic/budget.js";
import { Circuit, type ExistsForall } from "../../src/logic/circuit.js";
import type { Clauses } from "../../src/logic/cnf.js";
import { lastResortSeconds, Program } from "../programs/program.js";
import { ScratchFile } from "../programs/scratch-file.js";
import { restartingSession } from "../restarting-session.js";

const NAME = "abc";
const DEBIAN_NAME = "berkeley-abc";
const MESSAGE_BYTES = 1 << 16;

/** Without `-s`, ABC would first run the commands of any abc.rc that it finds. */
const batch = (commands: string): string[] => ["-s", "-q", commands];

/** `&qbf` refuses an empty block and crashes on a tautology. "And (p or u)", for a new p and a new u, prevents both. */
function padded(formula: ExistsForall, budget: Budget): Uint8Array[] {
  const circuit = new Circuit(budget);
  const exists = circuit.newInputs(formula.exists.length);
  const [p, u] = circuit.newInputs(2);
  const forall = circuit.newInputs(formula.forall.length);
  const inputs = [...formula.exists, ...formula.forall];
  const output = circuit.copy(formula.circuit, formula.output, inputs, [...exists, ...forall]);
  return writeAiger(circuit, [...exists, p, u, ...forall], circuit.and(output, circuit.or(p, u)));
}

/** Its existential inputs are the variables, from an unused 0 on. */
function asCircuit({ variableCount, literals }: Clauses, units: readonly number[], budget: Budget): ExistsForall {
  const circuit = new Circuit(budget);
  const exists = circuit.newInputs(variableCount + 1);
  const unitClauses = Int32Array.from(units.flatMap((unit) => [unit, 0]));
  const clauses = [unitClauses, literals].flatMap((list) => circuit.clauses(list, exists.slice(1)));
  return { circuit, exists, forall: [], output: circuit.all(clauses) };
}

function readValues(output: string, count: number): Uint8Array | null {
  const verdicts = output.match(/^The problem is (UN)?SAT\b/gm) ?? [];
  if (verdicts.length !== 1)
    throw new SolverFault(NAME, `printed ${verdicts.length ? "several answers" : "no answer"}`);
  if (verdicts[0].endsWith("UNSAT")) return null;
  const digits = /^Parameters: ([01]+)/m.exec(output)?.[1];
  if (digits?.length !== count + 1) throw new SolverFault(NAME, "printed no value for some input of the circuit");
  return Uint8Array.from(digits.slice(0, count), Number);
}

/** The 2QBF solver `&qbf` of ABC (Brayton and Mishchenko), which works on the circuit. */
export function abc(path: string | undefined): Backend {
  const programs = (path === undefined ? [DEBIAN_NAME, NAME] : [path]).map(
    (command) => new Program(NAME, path, { command, debianPackage: DEBIAN_NAME, versionArguments: batch("version") }),
  );

  async function locate(): Promise<{ program: Program; availability: Availability }> {
    const missing = [];
    for (const program of programs) {
      const located = { program, availability: await program.probe() };
      if (located.availability.available) return located;
      missing.push(located);
    }
    return missing[0];
  }

  async function solve(formula: ExistsForall, budget: Budget): Promise<Uint8Array | null> {
    const { program } = await locate();
    const count = formula.exists.length;
    const input = new ScratchFile();
    try {
      input.fill(padded(formula, budget), budget);
      // ABC interprets this string, so it holds nothing but fixed text, numbers and a name of our own.
      const args = batch(`&r ${basename(input.path)}; &qbf -P ${count + 1} -T ${lastResortSeconds(budget)}`);
      const { exitCode, output } = await program.run(
        { args, folder: dirname(input.path), maxOutputBytes: MESSAGE_BYTES + count },
        budget,
      );
      if (exitCode !== 0) throw new SolverFault(NAME, `ended with the exit code ${exitCode}, which is no answer`);
      return readValues(output, count);
    } finally {
      input.close();
    }
  }

  return {
    name: NAME,
    prefersQbf: true,
    probe: async () => (await locate()).availability,
    openSat: (cnf, { budget }) =>
      restartingSession(async (units) => {
        const model = await solve(asCircuit(cnf, units, budget), budget);
        return model ? { satisfiable: true, model } : { satisfiable: false };
      }),
    solveExistsForall: (formula, { budget }) => solve(formula, budget),
  };
}

// The backend `internal`: a session that hands the formula's new clauses to the solver of assembly/ before each call.
import { readFileSync } from "node:fs";
import { MAX_MEMORY_PAGES, PAGE_BYTES } from "../../src/logic/address-space.js";
import type { Backend, SatAnswer, SatSession, SolverSettings } from "../../src/logic/backend.js";
import { LimitReached } from "../../src/logic/budget.js";
import type { Cnf } from "../../src/logic/cnf.js";
import { packageFile } from "../../src/package/files.cjs";
import { Derivation } from "../derivation.js";

type Kernels = Record<
  | "addInputs"
  | "addressOfValues"
  | "backtrack"
  | "begin"
  | "finishProof"
  | "growTo"
  | "openInbox"
  | "recordProof"
  | "takeTurn",
  (...parameters: number[]) => number
>;

const UNDECIDED = 0;
const SATISFIABLE = 1;
const FIRST_PAGES = 4;
const LITERALS_AT_ONCE = 1 << 17;
/** The solver's allocator gives no larger block, and its addresses have 32 bits. */
const LARGEST_BLOCK = 2 ** 30 - 64;
const MAX_BYTES = (15 / 16) * MAX_MEMORY_PAGES * PAGE_BYTES;
const LARGEST_SPARE = 1 << 25;

let module: WebAssembly.Module | undefined;
/** A new memory costs more than a small formula does. */
let spare: WebAssembly.Memory | undefined;

class InternalSession implements SatSession {
  private readonly memory = spare ?? new WebAssembly.Memory({ initial: FIRST_PAGES, maximum: MAX_MEMORY_PAGES });
  private kernels?: Kernels;
  private readonly derivation?: Derivation;
  private literalsRead = 0;

  constructor(
    private readonly cnf: Cnf,
    private readonly settings: SolverSettings,
  ) {
    const { memory } = this;
    const { budget, prove } = settings;
    spare = undefined;
    const reserve = (bytes: number): void => {
      if (bytes > LARGEST_BLOCK || memory.buffer.byteLength + bytes > MAX_BYTES) throw new LimitReached("MEMORY");
      budget.reserve(bytes);
    };
    const takeSteps = (from: number, to: number): void =>
      this.derivation?.append(this.integers(from, (to - from) >>> 2));
    module ??= new WebAssembly.Module(readFileSync(packageFile("dist/adapters/internal/kernels.wasm")));
    const imports = { env: { memory }, memory: { reserve }, proof: { takeSteps } };
    this.kernels = new WebAssembly.Instance(module, imports).exports as Kernels;
    if (!prove) return;
    this.derivation = new Derivation(budget);
    this.kernels.recordProof();
  }

  async solve(assumptions: readonly number[] = []): Promise<SatAnswer> {
    const { cnf, kernels, derivation } = this;
    const { budget, seed } = this.settings;
    if (!kernels) throw new Error("the session is closed");
    budget.check();
    kernels.backtrack(0);
    kernels.growTo(cnf.variableCount, seed);
    this.readNewClauses(kernels);
    const ours = Int32Array.from(assumptions, (literal) => 2 * Math.abs(literal) + Number(literal < 0));
    kernels.begin(...this.send(kernels, ours));
    let answer = kernels.takeTurn();
    for (; answer === UNDECIDED; answer = kernels.takeTurn()) budget.check();
    if (answer === SATISFIABLE) return { satisfiable: true, model: this.readModel(kernels) };
    if (!derivation || assumptions.length > 0) return { satisfiable: false, refutation: undefined };
    // It holds on to the derivation alone, so the rest of the solver can be freed.
    return {
      satisfiable: false,
      refutation: derivation.toLrat.bind(derivation, kernels.finishProof(), cnf.clauseCount),
    };
  }

  close(): void {
    if (this.kernels && this.memory.buffer.byteLength <= LARGEST_SPARE) spare = this.memory;
    this.kernels = undefined;
  }

  private integers(address: number, count: number): Int32Array {
    return new Int32Array(this.memory.buffer, address >>> 0, count);
  }

  private send(kernels: Kernels, numbers: Int32Array): [from: number, to: number] {
    const inbox = kernels.openInbox(numbers.byteLength);
    this.integers(inbox, numbers.length).set(numbers);
    return [inbox, inbox + numbers.byteLength];
  }

  private readNewClauses(kernels: Kernels): void {
    const { literals } = this.cnf;
    while (this.literalsRead < literals.length) {
      const end = literals.indexOf(0, Math.min(literals.length - 1, this.literalsRead + LITERALS_AT_ONCE)) + 1;
      kernels.addInputs(...this.send(kernels, literals.subarray(this.literalsRead, end)));
      this.literalsRead = end;
      this.settings.budget.check();
    }
  }

  private readModel(kernels: Kernels): Uint8Array {
    const model = new Uint8Array(this.cnf.variableCount + 1);
    const values = new Int8Array(this.memory.buffer, kernels.addressOfValues() >>> 0, 2 * model.length);
    for (let variable = 1; variable < model.length; variable++) model[variable] = values[2 * variable] > 0 ? 1 : 0;
    return model;
  }
}

/** Our own incremental CDCL solver. */
export const internal: Backend = {
  name: "internal",
  probe: async () => ({ available: true, version: "2", hint: null }),
  openSat: (cnf, settings) => new InternalSession(cnf, settings),
};

// The first bytes of the shared memory, through which a thread offers a kernel call to its helpers.
import { readFileSync } from "node:fs";
import { packageFile } from "../package/files.cjs";

export type Kernel = (...parameters: number[]) => number;

export const CONTROL_BYTES = 8192;

/** Indices of 32-bit cells. Those that are written often have a cache line of their own. */
export const Cell = {
  /** Counts the calls; helpers sleep on it. */
  call: 0,
  /** Twice the number of helpers inside the call, plus 1 while more may join. */
  door: 1,
  /** How many threads may take part. */
  threads: 2,
  stop: 3,
  failed: 4,
  total: 5,
  parameterCount: 6,
  nameLength: 7,
  ticket: 16,
} as const;

export class Control {
  readonly cells: Int32Array;
  private readonly parameters: Float64Array;
  private readonly name: Buffer;

  constructor({ buffer }: WebAssembly.Memory) {
    this.cells = new Int32Array(buffer, 0, 32);
    this.parameters = new Float64Array(buffer, 128, 48);
    this.name = Buffer.from(buffer, 512, CONTROL_BYTES - 512);
  }

  write(module: string, kernel: string, parameters: readonly number[]): void {
    this.cells[Cell.nameLength] = this.name.write(`${kernel} ${module}`);
    this.cells[Cell.parameterCount] = parameters.length;
    this.parameters.set(parameters);
  }

  read(): { module: string; kernel: string; parameters: number[] } {
    const [kernel, module] = this.name.toString("utf8", 0, this.cells[Cell.nameLength]).split(" ");
    return { module, kernel, parameters: [...this.parameters.subarray(0, this.cells[Cell.parameterCount])] };
  }

  /** Waits while a cell holds `value`. The wait is often shorter than a sleep and a wake-up, so it spins first. */
  waitWhile(cell: number, value: number, spins: number): void {
    for (let spin = 0; spin < spins && Atomics.load(this.cells, cell) === value; spin++);
    Atomics.wait(this.cells, cell, value);
  }
}

/** One thread's instances of the modules, by their paths within the package. */
export class Instances {
  private readonly loaded = new Map<string, Record<string, Kernel>>();

  constructor(
    private readonly memory: WebAssembly.Memory,
    private readonly checkBudget: () => void,
  ) {}

  of(path: string): Record<string, Kernel> {
    let kernels = this.loaded.get(path);
    if (!kernels) {
      const imports = { env: { memory: this.memory }, host: { checkBudget: this.checkBudget } };
      const module = new WebAssembly.Module(readFileSync(packageFile(path)));
      kernels = new WebAssembly.Instance(module, imports).exports as Record<string, Kernel>;
      this.loaded.set(path, kernels);
    }
    return kernels;
  }
}

import { Worker } from "node:worker_threads";
import { MAX_MEMORY_PAGES, THREAD_OPTIONS } from "../logic/address-space.js";
import { Budget } from "../logic/budget.js";
import { packageFile } from "../package/files.cjs";
import { Cell, CONTROL_BYTES, Control, Instances } from "./control.js";

const SPINS = 40_000;

/**
 * The WebAssembly memory of this process, and the threads that work on it. Such memory never shrinks, so there is one.
 */
export class KernelHost {
  readonly memory = new WebAssembly.Memory({ initial: 16, maximum: MAX_MEMORY_PAGES, shared: true });
  /** The budget that running kernels answer to. */
  budget = new Budget();
  readonly instances = new Instances(this.memory, () => this.budget.check());
  /** The end of the part that has been handed out before, and so is resident already. */
  touched = CONTROL_BYTES;
  private readonly control = new Control(this.memory);
  private helperCount = 0;

  /** Helpers are never waited for: until one is ready, the caller takes all the tickets itself. */
  startHelpers(threads: number): void {
    while (this.helperCount + 1 < threads) {
      const workerData = { memory: this.memory, thread: ++this.helperCount };
      new Worker(packageFile("dist/src/wasm/helper.js"), { ...THREAD_OPTIONS, workerData })
        .on("error", () => {})
        .unref();
    }
  }

  /** Calls `kernel(thread, ...parameters)` on up to `threads` threads, and adds up what they return. */
  share(module: string, kernel: string, parameters: readonly number[], threads: number): number {
    const { control } = this;
    const { cells } = control;
    const own = this.instances.of(module)[kernel];
    cells[Cell.ticket] = 0;
    if (threads === 1) return own(0, ...parameters);

    this.startHelpers(threads);
    control.write(module, kernel, parameters);
    cells[Cell.threads] = threads;
    cells[Cell.total] = cells[Cell.stop] = cells[Cell.failed] = 0;
    Atomics.store(cells, Cell.door, 1);
    Atomics.add(cells, Cell.call, 1);
    Atomics.notify(cells, Cell.call);
    try {
      Atomics.add(cells, Cell.total, own(0, ...parameters) ?? 0);
    } catch (error) {
      Atomics.store(cells, Cell.stop, 1);
      throw error;
    } finally {
      let door = Atomics.and(cells, Cell.door, ~1) & ~1;
      for (; door !== 0; door = Atomics.load(cells, Cell.door)) control.waitWhile(Cell.door, door, SPINS);
    }
    if (cells[Cell.failed]) throw new Error(`the kernel ${kernel} failed in a helper thread`);
    return cells[Cell.total];
  }
}

import { MAX_MEMORY_PAGES, PAGE_BYTES } from "../logic/address-space.js";
import { type Budget, LimitReached } from "../logic/budget.js";
import { CONTROL_BYTES, type Kernel } from "./control.js";
import { KernelHost } from "./kernel-host.js";

/** A byte offset in the heap. It is never 0, which kernels take for "none". */
export type Address = number;

/** The exports of one AssemblyScript module. */
export type Kernels<Name extends string> = Record<Name, Kernel> & {
  /**
   * Runs a kernel whose first parameter is the number of its thread, and which divides its work by `nextTicket`.
   * Returns the sum of the results. `effort` is the work in nanoseconds, roughly: a little is not worth waking a thread
   * for.
   */
  share(kernel: Name, effort: number, ...parameters: number[]): number;
};

const ALIGNMENT = 64;
const LAST_ADDRESS = (MAX_MEMORY_PAGES - 1) * PAGE_BYTES;
const MIN_SHARED_EFFORT = 100_000;
/** Starting a thread takes about this long, so a short computation does without. */
const EFFORT_BEFORE_THREADS = 20_000_000;

let host: KernelHost | undefined;
let totalEffort = 0;

/** The memory of one computation, with a first-fit allocator. Creating a heap ends the life of the one before. */
export class Heap {
  readonly threads: number;
  private readonly host: KernelHost;
  /** In ascending order. */
  private readonly blocks: { start: Address; end: Address }[] = [];
  private roomSample = { at: -Infinity, room: 0 };

  constructor(readonly budget: Budget) {
    this.threads = budget.threads;
    host ??= new KernelHost();
    host.budget = budget;
    this.host = host;
  }

  /** `module` is the path of a .wasm file within the package. */
  load<Name extends string>(module: string): Kernels<Name> {
    const share = (kernel: Name, effort: number, ...parameters: number[]): number => {
      totalEffort += effort;
      const together = effort >= MIN_SHARED_EFFORT && totalEffort >= EFFORT_BEFORE_THREADS;
      return this.host.share(module, kernel, parameters, together ? this.threads : 1);
    };
    return { ...this.host.instances.of(module), share } as Kernels<Name>;
  }

  /** How many more bytes the limits leave room for, in one piece. */
  get room(): number {
    const used = this.blocks.at(-1)?.end ?? CONTROL_BYTES;
    return Math.min(LAST_ADDRESS, this.host.touched + this.budget.remainingBytes()) - used;
  }

  /** The same, but up to a millisecond old, as asking the system takes longer than a small step does. */
  get recentRoom(): number {
    const now = performance.now();
    if (now > this.roomSample.at + 1) this.roomSample = { at: now, room: this.room };
    return this.roomSample.room;
  }

  /** The contents are arbitrary. */
  allocate(bytes: number): Address {
    const size = Math.ceil(Math.max(1, bytes) / ALIGNMENT) * ALIGNMENT;
    let start = CONTROL_BYTES;
    let index = 0;
    while (index < this.blocks.length && this.blocks[index].start - start < size) start = this.blocks[index++].end;
    this.reach(start + size);
    this.blocks.splice(index, 0, { start, end: start + size });
    return start;
  }

  free(...addresses: Address[]): void {
    for (const address of addresses) {
      const index = this.blocks.findLastIndex(({ start }) => start === address);
      if (index < 0) throw new Error("a block was freed twice");
      this.blocks.splice(index, 1);
    }
  }

  store(data: ArrayBufferView): Address {
    const address = this.allocate(data.byteLength);
    this.bytes(address, data.byteLength).set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
    return address;
  }

  bytes(address: Address, length: number): Uint8Array {
    return new Uint8Array(this.host.memory.buffer, address, length);
  }

  integers(address: Address, length: number): Int32Array {
    return new Int32Array(this.host.memory.buffer, address, length);
  }

  private reach(end: Address): void {
    const { memory, touched } = this.host;
    if (end <= touched) return;
    if (end > LAST_ADDRESS) throw new LimitReached("MEMORY");
    this.budget.reserve(end - touched);
    const pages = memory.buffer.byteLength / PAGE_BYTES;
    if (end > pages * PAGE_BYTES) memory.grow(Math.min(MAX_MEMORY_PAGES, Math.ceil((2 * end) / PAGE_BYTES)) - pages);
    this.host.touched = end;
  }
}

// Clusters often limit the addresses that a process may reserve, as `ulimit -v` does, whatever it really uses. Node.js
// reserves far more than it uses, and dies when it cannot. Under such a limit, a worker is fitted into it.
import type { WorkerOptions } from "node:worker_threads";
import { readProcessFile } from "./processes.js";

export const PAGE_BYTES = 65536;

/** In bytes. Infinity where there is no limit, or the system does not tell. */
export const ADDRESS_SPACE = Number(
  /^Max address space\s+(\d+)/m.exec(readProcessFile(process.pid, "limits"))?.[1] ?? Infinity,
);
const isLimited = ADDRESS_SPACE < Infinity;

/** A WebAssembly memory reserves its greatest size at once, and a solve may hold two. */
export const MAX_MEMORY_PAGES = Math.min(65536, Math.floor(ADDRESS_SPACE / 5 / PAGE_BYTES));
/** What a task may really use, so that it ends at its memory limit and not in a failed allocation. */
export const MAX_RESIDENT_BYTES = ADDRESS_SPACE / 3;
export const MAX_THREADS = Math.ceil(ADDRESS_SPACE / 2 ** 30);

/** For every thread that we start. V8 would reserve up to 512 MB for the code of each. */
export const THREAD_OPTIONS: WorkerOptions = {
  execArgv: [],
  ...(isLimited && { resourceLimits: { codeRangeSizeMb: 32 } }),
};

/** Without this flag, V8 puts 10 GB of guard addresses around each WebAssembly memory. */
export const WORKER_FLAGS = isLimited
  ? ["--disable-wasm-trap-handler"].filter((flag) => process.allowedNodeEnvironmentFlags.has(flag))
  : [];

/** glibc would reserve 64 MB for the allocations of each thread. */
export const WORKER_VARIABLES = isLimited ? { MALLOC_ARENA_MAX: "2" } : {};

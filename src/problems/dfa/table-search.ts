// The merge search for samples of short binary words: the kernels of assembly/, on all threads. It is exact for the
// reason given in merge-search.ts. Every lane writes the top of the search tree, and each job below it is written by
// just one lane. Joining the pieces in order therefore gives the same proof for any number of threads.
import { longestWord, storeSuffixTable } from "../../encodings/dfa/suffix-table.js";
import type { Sample } from "../../model/samples/sample.js";
import type { Address, Heap, Kernels } from "../../wasm/heap.js";
import { NONE, type Quotient } from "../merging/folding.js";
import type { BoundedSearch, Outcome } from "../merging/merge-search.js";

/** In a lane's output this byte comes before and after each job. Another lane's job is empty there. */
const JOB_BORDER = 255;
const EXHAUSTED = 1;
const FOUND = 2;
const LANE_HEADER_CELLS = 4;
/** Each lane walks the top of the tree, and has memory of its own. */
const MAX_LANES = 16;
/** A turn ends when each lane has written this much. */
const TURN_BYTES = 1 << 13;
/** A byte of proof takes about as long as this many visits of `Folding`, and this many nanoseconds. */
const WORK_PER_BYTE = 40;
const EFFORT_PER_BYTE = 600;

/** The pieces between borders are in turn of the top, which all lanes wrote, and of a job, which one wrote. */
function joinLanes(outputs: readonly Buffer[]): Uint8Array {
  const joined = Buffer.allocUnsafe(outputs.reduce((bytes, { length }) => bytes + length, 0));
  const starts = outputs.map(() => 0);
  let length = 0;
  while (starts[0] < outputs[0].length) {
    let copied = 0;
    for (const [lane, output] of outputs.entries()) {
      const border = output.indexOf(JOB_BORDER, starts[lane]);
      const end = border < 0 ? output.length : border;
      if (copied === 0) copied = output.copy(joined, length, starts[lane], end);
      starts[lane] = end + 1;
    }
    length += copied;
  }
  return joined.subarray(0, length);
}

/** The memory of one search at a time. */
export class TableSearcher {
  private readonly kernels: Kernels<"advanceLanes" | "laneBytes" | "writeDfa">;
  private readonly table: Address;
  private readonly lanes: Uint32Array;
  private readonly laneList: Address;
  private readonly claimed: Address;

  /** `surprise` is that of `labelSurprises`. */
  constructor(
    private readonly heap: Heap,
    sample: Sample,
    private readonly surprise: Int32Array,
  ) {
    this.kernels = heap.load("dist/src/problems/dfa/kernels.wasm");
    this.table = storeSuffixTable(heap, sample);
    const laneBytes = this.kernels.laneBytes(longestWord(sample));
    this.lanes = Uint32Array.from(
      { length: Math.min(heap.threads, MAX_LANES) },
      () => heap.allocate(TURN_BYTES + laneBytes) + TURN_BYTES,
    );
    this.laneList = heap.store(this.lanes);
    this.claimed = heap.allocate(Int32Array.BYTES_PER_ELEMENT);
  }

  /** It ends the search before. */
  start(bound: number, prove: boolean): BoundedSearch {
    const { heap, kernels, laneList, table, claimed, surprise } = this;
    const lanes = [...this.lanes];
    const outputs = lanes.map((): Uint8Array[] => []);
    const header = (lane: Address): Int32Array => heap.integers(lane, LANE_HEADER_CELLS);
    for (const lane of lanes) header(lane).fill(0);
    heap.integers(claimed, 1).fill(0);
    // A search that ends in its first turn is not worth a second lane.
    let laneCount = 1;
    const proof = (): Uint8Array => joinLanes(outputs.slice(0, laneCount).map((pieces) => Buffer.concat(pieces)));

    const advance = (): Outcome => {
      const effort = laneCount > 1 ? laneCount * TURN_BYTES * EFFORT_PER_BYTE : 0;
      kernels.share(
        "advanceLanes",
        effort,
        laneList,
        laneCount,
        TURN_BYTES,
        table,
        bound,
        claimed,
        surprise[1],
        surprise[2],
      );
      let work = 0;
      let refuted = true;
      for (const [index, lane] of lanes.slice(0, laneCount).entries()) {
        const [status, written] = header(lane);
        work = Math.max(work, written * WORK_PER_BYTE);
        if (status === FOUND) return { work, found: this.foundBy(lane) };
        if (prove) outputs[index].push(heap.bytes(lane - TURN_BYTES, written).slice());
        refuted &&= status === EXHAUSTED;
      }
      if (refuted) return { work, refutation: proof };
      laneCount = lanes.length;
      return { work };
    };
    return { bound, advance };
  }

  private foundBy(lane: Address): Quotient {
    const count = this.kernels.writeDfa(lane, lane - TURN_BYTES);
    const bytes = this.heap.bytes(lane - TURN_BYTES, 3 * count);
    const [next, labels] = [bytes.subarray(0, 2 * count), bytes.subarray(2 * count)].map((part) =>
      Int32Array.from(part),
    );
    return { next, labels, outputs: next.map(() => NONE) };
  }
}

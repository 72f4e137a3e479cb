// Lays a token system out as rows of bits: which places count, in which order, and how the inputs move them. After r
// inputs a token can lie only on a place that a path of r or more steps reaches, a lasting place, so later sets lose
// nothing by leaving the others out. The order, by how often random words leave a token on a place, affects only the
// speed. Both follow the reduction and reordering of states by Kisielewicz, Kowalski and Szykuła (see
// bidirectional.ts).
import { byOccupancy } from "../../encodings/words/occupancy.js";
import { placesFrom, type TokenSystem } from "../../encodings/words/token-system.js";
import type { Budget } from "../../logic/budget.js";
import type { SetHeap } from "./kernels.js";
import { Moves } from "./moves.js";

const MAX_OPENING_SETS = 64;
const DEEPEST_OPENING = 6;

/** After a few inputs about a fifth of the states of a random binary automaton can no longer hold a token. */
function openingDepth(system: TokenSystem, longest: number): number {
  if (system.goal !== "single" || system.inputCount < 2) return 0;
  return Math.min(longest, DEEPEST_OPENING, Math.floor(Math.log2(MAX_OPENING_SETS) / Math.log2(system.inputCount)));
}

export class PlaceLayout {
  /** From this depth on, tokens lie only on the lasting places. They come first, so later rows are narrower. */
  readonly restrictionDepth: number;
  /** The place of each bit. */
  readonly places: Int32Array;
  readonly lastingCount: number;
  /** The bit of each place, or -1 for a place that never holds a token. */
  readonly bitOf: Int32Array;

  constructor(
    readonly system: TokenSystem,
    longest: number,
    budget: Budget,
  ) {
    this.restrictionDepth = openingDepth(system, longest);
    const lasting = byOccupancy(placesFrom(system, this.restrictionDepth, budget), system);
    const reachable = this.restrictionDepth === 0 ? lasting : placesFrom(system, 0, budget);
    this.lastingCount = lasting.length;
    this.places = new Int32Array(reachable.length);
    this.bitOf = new Int32Array(system.placeCount).fill(-1);
    let count = 0;
    for (const group of [lasting, reachable]) {
      for (const place of group) {
        if (this.bitOf[place] >= 0) continue;
        this.places[count] = place;
        this.bitOf[place] = count++;
      }
    }
  }

  openingMoves(heap: SetHeap): Moves {
    return new Moves(heap, this, this.places.length, "forward");
  }

  lastingMoves(heap: SetHeap, direction: "forward" | "backward"): Moves {
    return new Moves(heap, this, this.lastingCount, direction);
  }

  /** The bits of each goal, in the order that proofs use. */
  goals(): number[][] {
    const { goal, placeCount } = this.system;
    const places = goal === "single" ? Array.from({ length: placeCount }, (_, place) => place) : [...goal];
    const bits = places.map((place) => this.bitOf[place]).filter((bit) => bit >= 0 && bit < this.lastingCount);
    return goal === "single" ? bits.map((bit) => [bit]) : [bits];
  }
}

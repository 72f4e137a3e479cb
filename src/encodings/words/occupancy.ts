// Orders places by how many tokens a short random word is expected to leave on them. Any order gives the same answers.
// Kisielewicz, Kowalski and Szykuła, "Computing the shortest reset words of synchronizing automata", order the states
// by the stationary distribution of that Markov chain; a few steps of the chain stand in for it here.
import type { TokenSystem } from "./token-system.js";

const MIXING_STEPS = 16;
const MAX_SORTED_PLACES = 4096;

/** How many tokens a random word leaves on each place, up to a common factor. */
function occupancy({ placeCount, inputCount, offsets, successors, start }: TokenSystem): Float64Array {
  let mass = new Float64Array(placeCount);
  for (const place of start) mass[place] = 1;
  for (let step = 0; step < MIXING_STEPS; step++) {
    const next = new Float64Array(placeCount);
    for (let place = 0; place < placeCount; place++) {
      const end = offsets[(place + 1) * inputCount];
      for (let at = offsets[place * inputCount]; at < end; at++) next[successors[at]] += mass[place] / inputCount;
    }
    mass = next;
  }
  return mass;
}

/**
 * Subset tests look at the first places first, so those that hold a token most often go there. Only speed depends on
 * it.
 */
export function byOccupancy(places: Int32Array, system: TokenSystem): Int32Array {
  if (system.successors.length > MAX_SORTED_PLACES * 16 || places.length > MAX_SORTED_PLACES) return places;
  const mass = occupancy(system);
  return places.sort((a, b) => mass[b] - mass[a]);
}

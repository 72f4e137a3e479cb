// Checks a `layers` proof: the two sides leave nothing out, and do not meet. Forward layers hold images of the start,
// and backward layers preimages of the goals. A shortest witness no longer than the two depths together would put a
// forward set within a backward set, and a longer one needs both last layers to hold a set. After the first few inputs
// only the places that can still hold a token count. The proof records a search from both ends, as in Kisielewicz,
// Kowalski and Szykuła, "Computing the shortest reset words of synchronizing automata". docs/certificates/words.md
// gives the format, and says why only some of the layers have to be compared.
import { byOccupancy } from "../../encodings/words/occupancy.js";
import { placesFrom, type TokenSystem, tokenSystem } from "../../encodings/words/token-system.js";
import type { Budget } from "../../logic/budget.js";
import { ByteReader } from "../../logic/bytes.js";
import type { WordInstance } from "../../model/instances.js";
import { piecesOf } from "../../model/proofs/proof.js";
import type { LayersProof } from "../../model/proofs/words.js";
import { demand } from "../problem-checker.js";
import { LayerReplay } from "./layer-replay.js";
import { ForwardTree } from "./meet.js";
import { CheckerHeap } from "./rows.js";
import { Places } from "./steps.js";

const MEETS = "a forward set of the proof lies within a backward set, so a shorter word exists";
const DEEPEST_RESTRICTION = 64;

/**
 * Checks the forward layers before the restriction depth, and returns the layer at that depth over the lasting places.
 */
function opening(heap: CheckerHeap, lasting: Places, depth: number, reader: ByteReader): LayerReplay {
  const { system } = lasting;
  if (depth === 0) return new LayerReplay(heap, "forward", lasting, [system.start], reader);
  const early = new LayerReplay(
    heap,
    "forward",
    new Places(system, placesFrom(system, 0, heap.budget)),
    [system.start],
    reader,
  );
  const goal = system.goal === "single" ? undefined : new Set(system.goal);
  for (let done = 0; done < depth; done++) {
    demand(
      !early.lastAsPlaces().some((set) => (goal ? set.every((place) => goal.has(place)) : set.length === 1)),
      MEETS,
    );
    early.advance(1);
  }
  return new LayerReplay(heap, "forward", lasting, early.lastAsPlaces(), reader, early.earlier.count);
}

function goalsWithin({ goal }: TokenSystem, lasting: Places): number[][] {
  if (goal === "single") return Array.from(lasting.list.toSorted(), (place) => [place]);
  return [[...goal].filter((place) => lasting.bitOf[place] >= 0)];
}

export function checkLayers(instance: WordInstance, bound: number, proof: LayersProof, budget: Budget): void {
  const { forwardDepth, backwardDepth, restrictionDepth } = proof;
  demand(
    restrictionDepth <= Math.min(forwardDepth, DEEPEST_RESTRICTION),
    "the restriction depth of the proof is too large",
  );
  const heap = new CheckerHeap(budget);
  const system = tokenSystem(instance, budget);
  const lasting = new Places(system, byOccupancy(placesFrom(system, restrictionDepth, budget), system));
  const { depth, pieces } = proof.descent ?? { depth: 0, pieces: [] };
  const readers = [proof.forward, proof.backward, pieces].map((chunks) => new ByteReader(piecesOf(chunks)));

  const forward = opening(heap, lasting, restrictionDepth, readers[0]);
  const first = new ForwardTree(heap, forward.all);
  forward.advance(forwardDepth - restrictionDepth);
  const all = new ForwardTree(heap, forward.all);
  const forwardIsClosed = forward.last.count === 0;
  forward.free();
  const backward = new LayerReplay(heap, "backward", lasting, goalsWithin(system, lasting), readers[1]);
  backward.advance(backwardDepth);
  demand(!first.meets(backward.earlier), MEETS);
  let backwardIsClosed = true;
  backward.descend(depth, readers[2], (sets, left) => {
    demand(!(left > 0 ? first : all).meets(sets), MEETS);
    if (left === 0 && sets.count > 0) backwardIsClosed = false;
  });
  demand(
    readers.every(({ remaining }) => remaining === 0),
    "the layers of the proof go on past their depth",
  );
  const reached = forwardDepth + backwardDepth + depth;
  demand(
    forwardIsClosed || backwardIsClosed || reached >= bound,
    `the layers of the proof reach only the length ${reached}`,
  );
}

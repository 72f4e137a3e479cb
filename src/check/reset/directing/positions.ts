// Checks a `positions` proof: rebuilds the layers of a search for a directing word, and confirms that nothing was left
// out and none holds a witness. A child may be dropped only when it is useless, or covered by a position that is no
// deeper. A cover is at least as close to being won, so a shortest witness would keep a position in every layer up to
// its length, and win the last. rules.ts has the positions, and docs/certificates/directing.md the format.
import type { PositionsProof } from "../../../encodings/reset/directing/proofs.js";
import type { Budget } from "../../../logic/budget.js";
import { ByteReader } from "../../../logic/bytes.js";
import type { ResetInstance } from "../../../model/instances.js";
import { piecesOf } from "../../../model/proofs/proof.js";
import { demand } from "../../problem-checker.js";
import { backwardRules, forwardRules, type Position } from "./rules.js";

const WITNESS = "a position of the proof is that of a witness";
const MISJUDGED = "the proof misjudges whether an input is of use";

export function checkPositions(instance: ResetInstance, bound: number, proof: PositionsProof, budget: Budget): void {
  const rules = (proof.direction === "forward" ? forwardRules : backwardRules)(instance, budget);
  const reader = new ByteReader(piecesOf(proof.layers));
  const inputCount = instance.automaton.inputs.length;
  const checkMask = instance.automaton.targets.length > 1 << 12 ? 0 : 0x3f;
  const positions = [...rules.roots];
  let layerStart = 0;
  let childCount = positions.length * inputCount;
  let depth = 0;
  let made = 0;

  function childAt(number: number): Position | undefined {
    if ((made++ & checkMask) === 0) budget.check();
    return rules.child(positions[layerStart + Math.floor(number / inputCount)], number % inputCount);
  }

  function readLayer(): void {
    demand(childCount < reader.remaining, "the layers of the proof end too early");
    const firstNew = positions.length;
    const kept = new Uint8Array(childCount);
    for (let number = reader.read() - 1; number >= 0; number = reader.read() - 1) {
      demand(kept[number] === 0, "the proof keeps a child twice, or one that does not exist");
      kept[number] = 1;
      const child = childAt(number);
      demand(child, MISJUDGED);
      positions.push(child);
    }
    for (let number = 0; number < childCount; number++) {
      if (kept[number]) continue;
      const child = childAt(number);
      const fate = reader.read();
      demand((child === undefined) === (fate === 0), MISJUDGED);
      demand(fate <= positions.length, "the proof refers to a position that it does not have");
      demand(!child || rules.covers(positions[fate - 1], child), "the proof drops a position that no other covers");
    }
    layerStart = firstNew;
    childCount = (positions.length - firstNew) * inputCount;
  }

  for (; reader.remaining > 0; depth++) readLayer();
  for (const [index, position] of positions.entries()) {
    if ((index & checkMask) === 0) budget.check();
    demand(!rules.isWitness(position), WITNESS);
  }
  if (childCount === 0 || bound <= depth) return;
  demand(bound === depth + 1, `the layers of the proof reach only the length ${depth + 1}`);
  for (let number = 0; number < childCount; number++) {
    const child = childAt(number);
    demand(!child || !rules.isWitness(child), WITNESS);
  }
}

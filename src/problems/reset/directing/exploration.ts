// A breadth-first search of a game that drops covered positions: the usual pruning by subsumption. A cover is no deeper
// than the position that it replaces, and at least as close to a witness. So the first witness is a shortest, and an
// empty layer shows that there is none. With a limit on its width it is a beam search, which gives only upper bounds.
import type { PositionsProof } from "../../../encodings/reset/directing/proofs.js";
import type { Budget } from "../../../logic/budget.js";
import { ByteWriter } from "../../../logic/bytes.js";
import type { Word } from "../../../model/instances.js";
import { toChunks } from "../../../model/proofs/proof.js";
import type { ProofSource } from "../../findings.js";
import type { Covers, Game } from "./game.js";
import { DistinctRows, Rows, withRoom } from "./rows.js";

const WORK_BETWEEN_CHECKS = 1 << 12;
const KEPT = -1;

export class Exploration {
  /** The length of the words in the last layer. */
  depth = 0;
  /** Integers handled so far, the measure of effort. */
  work = 0;
  private nextCheck = 0;
  private readonly positions: DistinctRows;
  private readonly covers: Covers;
  private readonly rootCount: number;
  private layerStart = 0;
  /** For each position, its parent and its input. */
  private origins: Int32Array = new Int32Array(0);
  /** The children of the last layer, by parent and input. A useless one is an empty row. */
  private readonly children: Rows;
  private distances: Int32Array = new Int32Array(0);
  private readonly log?: ByteWriter;

  constructor(
    private readonly game: Game,
    private readonly budget: Budget,
    prove: boolean,
  ) {
    this.positions = new DistinctRows(budget);
    this.children = new Rows(budget);
    this.covers = game.coversAmong(this.positions);
    if (prove) this.log = new ByteWriter(budget);
    game.addRoots((root) => {
      this.covers.add(this.positions.intern(root, 0, root.length));
      this.spend(root.length);
    });
    this.rootCount = this.positions.count;
  }

  get exhausted(): boolean {
    return this.layerStart === this.positions.count;
  }

  /** About the work that will have been done after one more layer. */
  get workAhead(): number {
    const { starts, count } = this.positions;
    return this.work + (starts[count] - starts[this.layerStart]) * this.game.inputCount;
  }

  /** Makes the children of the last layer, and returns a witness if one of them is. */
  expand(): Word | undefined {
    const { game, children, layerStart } = this;
    const { data, starts, count } = this.positions;
    this.distances = withRoom(this.distances, (count - layerStart) * game.inputCount, this.budget);
    children.count = 0;
    for (let parent = layerStart; parent < count; parent++) {
      for (let input = 0; input < game.inputCount; input++) {
        const length = game.move(data, starts[parent], starts[parent + 1], input);
        if (length > 0 && game.distance === 0) return this.wordThrough(parent, input);
        this.distances[children.push(game.child, 0, length)] = length > 0 ? game.distance : 0;
        this.spend(starts[parent + 1] - starts[parent]);
      }
    }
    return undefined;
  }

  /** Makes the next layer of the best `width` children that nothing covers. */
  select(width = Infinity): void {
    const { positions, covers, log } = this;
    const { data, starts, count } = this.children;
    const { inputCount } = this.game;
    const firstNew = positions.count;
    const fates = withRoom(new Int32Array(0), count, this.budget);
    for (const child of this.bestFirst()) {
      if (positions.count - firstNew >= width) break;
      const from = starts[child];
      const to = starts[child + 1];
      this.spend(to - from);
      fates[child] = positions.find(data, from, to) + 1 || covers.find(data, from, to) + 1 || KEPT;
      if (fates[child] !== KEPT) continue;
      const index = positions.intern(data, from, to);
      covers.add(index);
      this.origins = withRoom(this.origins, 2 * index + 2, this.budget);
      this.origins[2 * index] = this.layerStart + Math.floor(child / inputCount);
      this.origins[2 * index + 1] = child % inputCount;
      log?.write(child + 1);
    }
    if (log) {
      log.write(0);
      for (let child = 0; child < count; child++) if (fates[child] !== KEPT) log.write(fates[child]);
    }
    this.layerStart = firstNew;
    this.depth++;
  }

  /** The layers so far. */
  proof(): ProofSource | undefined {
    const { log, game } = this;
    if (!log) return undefined;
    const { direction } = game;
    const { length } = log;
    return (): PositionsProof => ({ kind: "positions", direction, layers: toChunks(log.bytes.subarray(0, length)) });
  }

  /** The useful children, by distance. */
  private bestFirst(): Int32Array {
    const distances = this.distances.subarray(0, this.children.count);
    const next = new Int32Array(this.game.farthest + 2);
    for (let child = 0; child < distances.length; child++) next[distances[child] + 1]++;
    const uselessCount = next[1];
    for (let distance = 1; distance < next.length; distance++) next[distance] += next[distance - 1];
    const order = withRoom(new Int32Array(0), distances.length, this.budget);
    for (let child = 0; child < distances.length; child++) order[next[distances[child]]++] = child;
    return order.subarray(uselessCount);
  }

  private wordThrough(parent: number, input: number): Word {
    const inputs = [input];
    for (let at = parent; at >= this.rootCount; at = this.origins[2 * at]) inputs.push(this.origins[2 * at + 1]);
    return this.game.direction === "forward" ? inputs.reverse() : inputs;
  }

  private spend(work: number): void {
    this.work += work;
    if (this.work < this.nextCheck) return;
    this.nextCheck = this.work + WORK_BETWEEN_CHECKS;
    this.budget.check();
  }
}

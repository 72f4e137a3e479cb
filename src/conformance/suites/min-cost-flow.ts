// A cheapest flow over arcs of unlimited capacity, by the primal-dual method of Ford and Fulkerson: shortest distances
// under the reduced costs raise the potentials, and then as much as possible flows over the arcs whose reduced cost is
// 0. No arc with room left ever has a negative reduced cost, which is what makes the flow cheapest.
import type { Budget } from "../../logic/budget.js";

export interface Arc {
  readonly from: number;
  readonly to: number;
  /** A whole number, and not negative. */
  readonly cost: number;
}

class Network {
  /** Arc i stands at 2i, and the way back over it at 2i + 1. */
  readonly room: Float64Array;
  private readonly heads: Int32Array;
  private readonly costs: Float64Array;
  private readonly leaving: number[][];
  private readonly potentials: Float64Array;

  constructor(
    arcs: readonly Arc[],
    private readonly surplus: Float64Array,
    private readonly budget: Budget,
  ) {
    this.room = new Float64Array(2 * arcs.length);
    this.costs = new Float64Array(2 * arcs.length);
    this.heads = new Int32Array(2 * arcs.length);
    this.leaving = Array.from(surplus, (): number[] => []);
    this.potentials = new Float64Array(surplus.length);
    for (const [index, { from, to, cost }] of arcs.entries()) {
      this.room[2 * index] = Infinity;
      this.costs.set([cost, -cost], 2 * index);
      this.heads.set([to, from], 2 * index);
      this.leaving[from].push(2 * index);
      this.leaving[to].push(2 * index + 1);
    }
  }

  balance(): void {
    for (let sources = this.sources(); sources.length > 0; sources = this.sources()) {
      this.raisePotentials(sources);
      while (this.sendAlongLevels(this.sources())) this.budget.check();
    }
  }

  private sources(): number[] {
    return [...this.surplus.keys()].filter((node) => this.surplus[node] > 0);
  }

  private reducedCost(from: number, arc: number): number {
    return this.costs[arc] + this.potentials[from] - this.potentials[this.heads[arc]];
  }

  /** Dijkstra's algorithm, with a bucket for each distance. */
  private raisePotentials(sources: readonly number[]): void {
    const distances = new Float64Array(this.surplus.length).fill(Infinity);
    for (const source of sources) distances[source] = 0;
    const buckets = new Map([[0, [...sources]]]);
    let distance = 0;
    while (buckets.size > 0) {
      this.budget.check();
      distance = [...buckets.keys()].reduce((one, other) => Math.min(one, other));
      for (const node of buckets.get(distance) ?? []) {
        if (distances[node] < distance) continue;
        for (const arc of this.leaving[node]) {
          const further = distance + this.reducedCost(node, arc);
          if (this.room[arc] === 0 || further >= distances[this.heads[arc]]) continue;
          distances[this.heads[arc]] = further;
          if (!buckets.get(further)?.push(this.heads[arc])) buckets.set(further, [this.heads[arc]]);
        }
      }
      buckets.delete(distance);
    }
    if (distances.includes(Infinity)) throw new Error("the network is not strongly connected");
    for (const [node, each] of distances.entries()) this.potentials[node] += each;
  }

  /** One round of Dinic's algorithm. Returns whether anything flowed. */
  private sendAlongLevels(sources: readonly number[]): boolean {
    const { surplus, room, heads, leaving } = this;
    const isTight = (node: number, arc: number): boolean => room[arc] > 0 && this.reducedCost(node, arc) === 0;
    const levels = new Int32Array(surplus.length);
    for (const source of sources) levels[source] = 1;
    const queue = [...sources];
    for (const node of queue) {
      for (const arc of leaving[node]) {
        if (levels[heads[arc]] > 0 || !isTight(node, arc)) continue;
        levels[heads[arc]] = levels[node] + 1;
        queue.push(heads[arc]);
      }
    }
    const tried = new Int32Array(surplus.length);
    let hasFlowed = false;
    for (const source of sources) {
      let path: number[] = [];
      for (let node = source; surplus[source] > 0; node = path.length > 0 ? heads[path[path.length - 1]] : source) {
        const arc: number | undefined = leaving[node][tried[node]];
        if (surplus[node] < 0) {
          this.send(source, path, node);
          path = [];
          hasFlowed = true;
        } else if (arc === undefined) {
          levels[node] = 0;
          if (path.pop() === undefined) break;
        } else if (levels[heads[arc]] === levels[node] + 1 && isTight(node, arc)) path.push(arc);
        else tried[node]++;
      }
    }
    return hasFlowed;
  }

  private send(source: number, path: readonly number[], sink: number): void {
    const { surplus, room } = this;
    const amount = path.reduce((least, arc) => Math.min(least, room[arc]), Math.min(surplus[source], -surplus[sink]));
    for (const arc of path) {
      room[arc] -= amount;
      room[arc ^ 1] += amount;
    }
    surplus[source] -= amount;
    surplus[sink] += amount;
  }
}

/**
 * The flow on each arc that takes every node's surplus away. The network is strongly connected, and they add up to 0.
 */
export function cheapestFlow(arcs: readonly Arc[], surplus: Float64Array, budget: Budget): number[] {
  const network = new Network(arcs, surplus.slice(), budget);
  network.balance();
  return arcs.map((_, index) => network.room[2 * index + 1]);
}

// The frontier of a folding: the edges from its states to nodes that are no states yet. Further merges only add to what
// was observed at each place, so an entry that clashes with a state does so until that is undone, and remembers it.
import type { ObservationTree } from "../../model/samples/prefix-tree.js";
import { HEADER, type NodeCells } from "./node-cells.js";

const { FRONTIER_SIZE } = HEADER;

// An entry is its edge, its transition, and a bit for each of the first states that it is known to clash with.
const EDGE = 0;
const TRANSITION = 1;
const CLASHES = 2;

// The memory for clashes is bounded for an entry, for all entries of one state, and by the size of the tree.
const MIN_CLASH_CELLS = 2;
const MAX_CLASH_CELLS = 32;
const CLASH_CELLS_OF_STATE = 256;
const NODES_PER_CLASH_CELL = 256;

/** Its entries are numbered from 0. */
export class Frontier {
  /** From here on, each entry has a cell that says where its own cells begin. */
  private readonly list: number;
  private readonly clashCells: number;

  constructor(
    private readonly nodes: NodeCells,
    { size, symbolCount }: ObservationTree,
  ) {
    this.list = nodes.allocate(size);
    const affordable = Math.min(MAX_CLASH_CELLS, CLASH_CELLS_OF_STATE / symbolCount, size / NODES_PER_CLASH_CELL);
    this.clashCells = Math.max(MIN_CLASH_CELLS, Math.floor(affordable));
  }

  get size(): number {
    return this.nodes.cells[FRONTIER_SIZE];
  }

  edgeOf(entry: number): number {
    const { cells } = this.nodes;
    return cells[cells[this.list + entry] + EDGE];
  }

  transitionOf(entry: number): number {
    const { cells } = this.nodes;
    return cells[cells[this.list + entry] + TRANSITION];
  }

  /** It may replace the array of cells. */
  add(edge: number, transition: number): void {
    const { nodes, size } = this;
    const first = nodes.allocate(CLASHES + this.clashCells);
    nodes.cells[first + EDGE] = edge;
    nodes.cells[first + TRANSITION] = transition;
    nodes.set(this.list + size, first);
    nodes.set(FRONTIER_SIZE, size + 1);
  }

  /** The last entry takes its place. */
  drop(entry: number): void {
    const { nodes, list } = this;
    const last = this.size - 1;
    nodes.set(list + entry, nodes.cells[list + last]);
    nodes.set(FRONTIER_SIZE, last);
  }

  isKnownClash(entry: number, state: number): boolean {
    if (state >> 5 >= this.clashCells) return false;
    return ((this.nodes.cells[this.clashCellOf(entry, state)] >>> state) & 1) === 1;
  }

  rememberClash(entry: number, state: number): void {
    if (state >> 5 >= this.clashCells) return;
    const cell = this.clashCellOf(entry, state);
    this.nodes.set(cell, this.nodes.cells[cell] | (1 << state));
  }

  private clashCellOf(entry: number, state: number): number {
    return this.nodes.cells[this.list + entry] + CLASHES + (state >> 5);
  }
}

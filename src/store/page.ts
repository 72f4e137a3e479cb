import { badInput, quote } from "../model/errors.js";

export interface Page<Node> {
  nodes: Node[];
  pageInfo: { endCursor: string | null; hasNextPage: boolean };
}

export interface PageRequest {
  first: number;
  after?: string | null;
  /** The largest `first` that is allowed. */
  most: number;
}

/** A page of rows, newest first. A cursor is a position, so it stays good when its row is deleted. */
export async function pageOf<Row extends { position: number }>(
  { first, after, most }: PageRequest,
  rowsBefore: (count: number, position: number | undefined) => Promise<Row[]>,
): Promise<Page<Row>> {
  if (first < 1 || first > most) throw badInput(`must be from 1 to ${most}, not ${first}`, { field: "first" });
  if (after && !/^\d{1,15}$/.test(after))
    throw badInput(`${quote(after)} is not the endCursor of a page`, { field: "after" });
  const rows = await rowsBefore(first + 1, after ? Number(after) : undefined);
  const nodes = rows.slice(0, first);
  return {
    nodes,
    pageInfo: { endCursor: nodes.at(-1)?.position.toString() ?? null, hasNextPage: rows.length > first },
  };
}

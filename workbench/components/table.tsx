// A table that can be sorted by each column and filtered, and shows its rows a page at a time.
import { type ReactElement, type ReactNode, useDeferredValue, useMemo, useState } from "react";
import { count } from "../text.js";
import { Button } from "./parts.js";

const ROWS_IN_PAGE = 100;
const MIN_FILTERED = 13;
const inNaturalOrder = new Intl.Collator("en", { numeric: true }).compare;

export interface Column<Row> {
  title: string;
  text(row: Row): string;
  /** In place of the text. */
  show?(row: Row): ReactNode;
}

interface TableProps<Row> {
  noun: string;
  rows: Row[];
  /** It must be memoised. */
  columns: Column<Row>[];
  isMarked?(row: Row): boolean;
}

export function Table<Row>({ noun, rows, columns, isMarked }: TableProps<Row>): ReactElement {
  const [order, setOrder] = useState<{ title: string; descends: boolean }>();
  const [typed, setTyped] = useState("");
  const [most, setMost] = useState(ROWS_IN_PAGE);
  const filter = useDeferredValue(rows.length < MIN_FILTERED ? "" : typed.trim().toLowerCase());
  const shown = useMemo(() => {
    const matching = [...rows.entries()].filter(
      ([, row]) => !filter || columns.some(({ text }) => text(row).toLowerCase().includes(filter)),
    );
    const { text } = columns.find(({ title }) => title === order?.title) ?? {};
    if (!text) return matching;
    // Empty cells come last either way.
    return matching.sort(
      ([, one], [, other]) =>
        Number(!text(one)) - Number(!text(other)) ||
        (order?.descends ? -1 : 1) * inNaturalOrder(text(one), text(other)),
    );
  }, [rows, columns, order, filter]);
  return (
    <div className="table">
      {rows.length >= MIN_FILTERED && (
        <div className="row">
          <input
            type="search"
            name="filter"
            aria-label={`Filter the ${noun}s`}
            placeholder="Filter"
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
          <span className="quiet" role="status">
            {count(shown.length, noun)}
          </span>
        </div>
      )}
      <div className="scrolls">
        <table>
          <thead>
            <tr>
              {columns.map(({ title }) => (
                <th
                  key={title}
                  aria-sort={order?.title === title ? (order.descends ? "descending" : "ascending") : undefined}
                >
                  <Button
                    plain
                    onClick={() => setOrder({ title, descends: order?.title === title && !order.descends })}
                  >
                    {title}
                  </Button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.slice(0, most).map(([key, row]) => (
              <tr key={key} className={isMarked?.(row) ? "taken" : undefined}>
                {columns.map(({ title, text, show = text }) => (
                  <td key={title}>{show(row)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {shown.length > most && <Button onClick={() => setMost(2 * most)}>Show more</Button>}
      </div>
    </div>
  );
}

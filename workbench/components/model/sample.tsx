// The sample of the form, as it was read.
import { type ReactElement, useMemo, useState } from "react";
import { MAX_WORDS } from "../../client/operations.js";
import type { Sample } from "../../client/types.js";
import { abridged, count } from "../../text.js";
import { Tabs } from "../parts.js";
import { SaveButton } from "../store/save-button.js";
import { type Column, Table } from "../table.js";
import { Convert, type Source } from "./convert.js";

const VIEWS = ["Table", "Convert"] as const;
const COLUMNS: Column<{ label: string; word: string[] }>[] = [
  { title: "Word", text: ({ word }) => abridged(word, 200, " ") || "ε" },
  { title: "Length", text: ({ word }) => `${word.length}` },
  { title: "Label", text: ({ label }) => label },
];

export function GivenSample({ sample, source }: { sample: Sample; source: Source }): ReactElement {
  const [view, setView] = useState<(typeof VIEWS)[number]>("Table");
  const rows = useMemo(
    () =>
      (["accepted", "rejected"] as const).flatMap((label) =>
        sample[label].slice(0, MAX_WORDS).map((word) => ({ label, word })),
      ),
    [sample],
  );
  const counted = (label: "accepted" | "rejected"): string =>
    `${sample[label].length > MAX_WORDS ? "over " : ""}${count(Math.min(MAX_WORDS, sample[label].length), `${label} word`)}`;
  return (
    <div className="model">
      <div className="row">
        <strong className="grows">
          {[count(sample.alphabet.length, "symbol"), counted("accepted"), counted("rejected")].join(", ")}
        </strong>
        <SaveButton what="sample" source={source} />
      </div>
      <Tabs label="View" names={VIEWS} chosen={view} onChoose={setView} />
      {view === "Table" ? (
        <Table noun="word" rows={rows} columns={COLUMNS} />
      ) : (
        <Convert what="sample" source={source} />
      )}
    </div>
  );
}

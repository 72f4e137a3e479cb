// One automaton, given or learned: as a drawing, as the neighbours of a state, as a table, or in another format.
import { type ReactElement, useCallback, useMemo, useState } from "react";
import { useWindowEvent } from "../../client/hooks.js";
import type { Model } from "../../client/types.js";
import { neighbourhood, wholeGraph } from "../../model/graph.js";
import { abridged, count } from "../../text.js";
import { Button, Tabs } from "../parts.js";
import { SaveButton } from "../store/save-button.js";
import { Canvas } from "./canvas.js";
import { Convert, type Source } from "./convert.js";
import type { Marks } from "./picture.js";
import { StateChoice } from "./state-choice.js";
import { Transitions } from "./transitions.js";

const VIEWS = ["Drawing", "Neighbours", "Table", "Convert"] as const;
type View = (typeof VIEWS)[number];

function summaryOf({ states, inputs, outputs, complete, deterministic }: Model): string {
  return [
    count(states.length, "state"),
    count(inputs.length, "input"),
    ...(outputs.length > 0 ? [count(outputs.length, "output")] : []),
    complete ? "complete" : "partial",
    deterministic ? "deterministic" : "nondeterministic",
  ].join(", ");
}

interface ModelProps extends Omit<Marks, "selected"> {
  model: Model;
  source: Source;
  /** With more transitions than this, `model` has only the first of them. */
  maxTransitions: number;
  /** They stand under the drawing. */
  children?: ReactElement | false;
}

export function ModelView({ model, source, maxTransitions, children, ...marks }: ModelProps): ReactElement {
  const isCut = model.transitions.length > maxTransitions;
  const graph = useMemo(() => (isCut ? undefined : wholeGraph(model)), [model, isCut]);
  const views = VIEWS.filter((each) => (each === "Drawing" ? graph : each !== "Neighbours" || !isCut));
  const [wanted, setView] = useState<View>();
  const view = wanted && views.includes(wanted) ? wanted : graph ? "Drawing" : "Table";
  const [picked, setPicked] = useState<string>();
  const selected = picked !== undefined && model.states.includes(picked) ? picked : undefined;
  const centre = view === "Neighbours" ? (selected ?? model.initialStates[0] ?? model.states[0]) : undefined;
  const neighbours = useMemo(() => (centre === undefined ? undefined : neighbourhood(model, centre)), [model, centre]);
  const [isEnlarged, setEnlarged] = useState(false);
  useWindowEvent("keydown", ({ key }) => key === "Escape" && setEnlarged(false));
  const selectInTable = useCallback(
    (state: string): void => {
      setPicked(state);
      if (view === "Table" && !isCut) setView("Neighbours");
    },
    [view, isCut],
  );
  const drawn = neighbours ?? (view === "Drawing" ? graph : undefined);
  const inFocus = centre ?? selected;
  return (
    <div className={isEnlarged ? "model enlarged" : "model"}>
      <div className="row">
        <strong className="grows">{summaryOf(model)}</strong>
        <SaveButton what="automaton" source={source} />
      </div>
      <div className="row">
        <Tabs label="View" names={views} chosen={view} onChoose={setView} />
        {view !== "Convert" && (
          <StateChoice
            label="State"
            name="state"
            states={model.states}
            value={inFocus}
            none={centre === undefined ? "All" : undefined}
            onChange={setPicked}
          />
        )}
        <span className="grows" />
        <Button onClick={() => setEnlarged(!isEnlarged)}>{isEnlarged ? "Close" : "Enlarge"}</Button>
      </div>
      {drawn && (
        <Canvas
          {...marks}
          graph={drawn}
          isEnlarged={isEnlarged}
          label={summaryOf(model)}
          selected={inFocus}
          onSelect={(state) => setPicked(state ?? centre)}
        />
      )}
      {drawn && (
        <p className="hint">
          Point at a state or an arrow for its transitions, and click a state for its neighbours.
          {drawn.arrows.some(({ style }) => style === "FAINT") &&
            " The strong arrows are shortest ways from the start."}
          {drawn.hubs.length > 0 && ` Most arrows into ${abridged(drawn.hubs, 6)} are hidden until then.`}
          {neighbours?.omitted ? ` ${count(neighbours.omitted, "more neighbour")} are only in the table.` : ""}
        </p>
      )}
      {view === "Table" && !graph && (
        <p className="hint">
          {isCut
            ? `Only the first ${count(model.transitions.length, "transition")} are listed.`
            : "It is too large to draw whole. Click a state to draw its neighbours."}
        </p>
      )}
      {view !== "Convert" && children}
      {(view === "Table" || (drawn && inFocus !== undefined)) && (
        <Transitions model={model} state={inFocus} path={marks.path} onSelect={selectInTable} />
      )}
      {view === "Convert" && <Convert what="automaton" source={source} />}
    </div>
  );
}

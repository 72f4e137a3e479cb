// A drawing that can be moved about, pointed at and clicked.
import { type MouseEvent, type ReactElement, useCallback, useEffect, useRef, useState } from "react";
import { useAnswer } from "../../client/hooks.js";
import { describeTransition, type Graph } from "../../model/graph.js";
import { layOut } from "../../model/layout.js";
import { count } from "../../text.js";
import { Button, Failure } from "../parts.js";
import { type Marks, Picture, type Pointed } from "./picture.js";
import { useViewport } from "./viewport.js";

const MAX_UNFOLDED = 14;
/** The frame is as high as its drawing needs, within these. */
const HEIGHTS = { least: 170, most: 560 };

function Unfolded({ state, transitions }: Pointed): ReactElement {
  const [first] = transitions;
  const loops = transitions.length > 0 ? `, with ${count(transitions.length, "loop")}` : "";
  return (
    <div className="unfolded" role="tooltip">
      <strong>{state === undefined ? `${first?.from} → ${first?.to}` : state + loops}</strong>
      {transitions.slice(0, MAX_UNFOLDED).map((transition) => (
        <code key={JSON.stringify(transition)}>{describeTransition(transition)}</code>
      ))}
      {transitions.length > MAX_UNFOLDED && <span>and {transitions.length - MAX_UNFOLDED} more</span>}
    </div>
  );
}

interface CanvasProps extends Marks {
  graph: Graph;
  label: string;
  isEnlarged: boolean;
  onSelect(state?: string): void;
}

export function Canvas({ graph, label, isEnlarged, onSelect, ...marks }: CanvasProps): ReactElement {
  const frame = useRef<SVGSVGElement>(null);
  const [pointed, setPointed] = useState<Pointed & { graph?: Graph }>();
  const onPoint = useCallback((what?: Pointed) => setPointed(what && { ...what, graph }), [graph]);
  const {
    data: layout,
    earlier,
    error,
  } = useAnswer(
    useCallback(
      (signal) =>
        layOut(
          graph,
          {
            width: frame.current?.clientWidth ?? 0,
            height: isEnlarged ? (frame.current?.clientHeight ?? 0) : Math.min(HEIGHTS.most, 0.75 * innerHeight),
          },
          signal,
        ),
      [graph, isEnlarged],
    ),
  );
  const viewport = useViewport(frame, layout);
  const wanted = marks.selected ?? (marks.possible?.size === 1 ? [...marks.possible][0] : undefined);
  useEffect(() => {
    const place = layout?.nodes[graph.nodes.findIndex(({ name }) => name === wanted)];
    if (place) viewport?.reveal(place);
  }, [graph, layout, viewport, wanted]);

  function click({ target }: MouseEvent): void {
    const [state, arrow] = ["[data-state]", ".arrow"].map((selector) => (target as Element).closest(selector));
    if (state || !arrow) onSelect(state?.getAttribute("data-state") ?? undefined);
    if (!state && !arrow) onPoint();
    frame.current?.focus({ preventScroll: true });
  }

  const shown = pointed?.graph === graph ? pointed : undefined;
  return (
    <div
      className="canvas"
      style={{ height: Math.min(HEIGHTS.most, Math.max(HEIGHTS.least, 1.25 * ((layout ?? earlier)?.height ?? 0))) }}
    >
      <svg
        ref={frame}
        role="application"
        aria-label={`${label}. The arrow keys move the drawing, plus and minus zoom, and 0 fits it.`}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: its keys move and zoom it
        tabIndex={0}
        onClick={click}
        onKeyDown={viewport?.onKeyDown}
      >
        <g>{layout && <Picture {...marks} graph={graph} layout={layout} pointed={shown} onPoint={onPoint} />}</g>
      </svg>
      {!layout && <div className="unfolded">{error ? <Failure message={error.message} /> : "Drawing…"}</div>}
      {shown && <Unfolded {...shown} />}
      {viewport && (
        <div className="zoom">
          <Button label="Zoom in" onClick={viewport.zoomIn}>
            +
          </Button>
          <Button label="Zoom out" onClick={viewport.zoomOut}>
            −
          </Button>
          <Button onClick={viewport.fit}>Fit</Button>
        </div>
      )}
    </div>
  );
}

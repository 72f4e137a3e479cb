// Panning and zooming of a drawing, by pointer and by keyboard.
import { select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import { type KeyboardEvent, type RefObject, useLayoutEffect, useMemo } from "react";
import { type Layout, MIN_READABLE_SCALE, type Point } from "../../model/layout.js";

const LARGEST_FIT = 1.25;
const ZOOM_STEP = 1.4;
const PAN_STEP = 60;
const PANS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export interface Viewport {
  fit(): void;
  zoomIn(): void;
  zoomOut(): void;
  /** Brings the point into view, if it is not. */
  reveal(point: Point): void;
  onKeyDown(event: KeyboardEvent): void;
}

/** The first child of the `svg` is what moves. */
export function useViewport(frame: RefObject<SVGSVGElement>, layout: Layout | undefined): Viewport | undefined {
  const controls = useMemo(() => {
    const svg = frame.current;
    if (!svg || !layout) return undefined;
    const surface = select(svg);
    const behaviour = zoom<SVGSVGElement, unknown>()
      .extent(() => [
        [0, 0],
        [svg.clientWidth, svg.clientHeight],
      ])
      .scaleExtent([0.05, 4])
      // The wheel scrolls the page, until the drawing has the focus.
      .filter((event) => !event.button && (event.type !== "wheel" || event.ctrlKey || document.activeElement === svg))
      .on("zoom", ({ transform }) => svg.firstElementChild?.setAttribute("transform", `${transform}`));
    const show = (least: number): void => {
      const { clientWidth, clientHeight } = svg;
      const scale = Math.max(least, Math.min(LARGEST_FIT, clientWidth / layout.width, clientHeight / layout.height));
      const [first = { x: 0, y: 0 }] = layout.nodes;
      const offset = (room: number, size: number, wanted: number): number =>
        size * scale <= room
          ? (room - size * scale) / 2
          : Math.min(0, Math.max(room - size * scale, room / 2 - wanted * scale));
      const [x, y] = [offset(clientWidth, layout.width, first.x), offset(clientHeight, layout.height, first.y)];
      surface.call(behaviour.transform, zoomIdentity.translate(x, y).scale(scale));
    };
    const viewport: Viewport = {
      fit: () => show(0),
      zoomIn: () => surface.call(behaviour.scaleBy, ZOOM_STEP),
      zoomOut: () => surface.call(behaviour.scaleBy, 1 / ZOOM_STEP),
      reveal({ x, y }): void {
        const [left, top] = zoomTransform(svg).apply([x, y]);
        if (left < 0 || top < 0 || left > svg.clientWidth || top > svg.clientHeight)
          surface.call(behaviour.translateTo, x, y);
      },
      onKeyDown(event): void {
        const [pan, act] = [
          PANS[event.key],
          { "+": viewport.zoomIn, "=": viewport.zoomIn, "-": viewport.zoomOut, 0: viewport.fit }[event.key],
        ];
        if ((!pan && !act) || event.ctrlKey || event.metaKey || event.altKey) return;
        event.preventDefault();
        const step = PAN_STEP / zoomTransform(svg).k;
        if (pan) surface.call(behaviour.translateBy, step * pan[0], step * pan[1]);
        else act?.();
      },
    };
    const attach = (): (() => void) => {
      surface.call(behaviour);
      let shownAt = "";
      const open = (): void => {
        const size = `${svg.clientWidth} ${svg.clientHeight}`;
        if (size !== shownAt) show(MIN_READABLE_SCALE);
        shownAt = size;
      };
      // The observer would first report a frame later, when the drawing has been seen out of place.
      open();
      const observer = new ResizeObserver(open);
      observer.observe(svg);
      return (): void => observer.disconnect();
    };
    return { viewport, attach };
  }, [frame, layout]);
  useLayoutEffect(() => controls?.attach(), [controls]);
  return controls?.viewport;
}

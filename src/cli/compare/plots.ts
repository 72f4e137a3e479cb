// The plots of a comparison, as SVG elements that need no script.
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { printable } from "../io/terminal.js";
import type { Pair } from "./contenders.js";
import type { ContenderRun } from "./runs.js";
import { penalisedSeconds, type Report } from "./scores.js";

type Page = Plot.PlotOptions["document"];
type Drawing = ReturnType<typeof Plot.plot>;

/** A logarithmic axis has no zero. */
const MIN_SECONDS = 0.001;
const LEGEND_LINE = 20;
const LEGEND_WIDTH = 260;

function shownSeconds(run: ContenderRun, { limits }: Report): number {
  return Math.max(MIN_SECONDS, penalisedSeconds(run, limits));
}

function timeAxis(report: Report, label: string, most: number): Plot.ScaleOptions {
  const least = report.runs.reduce((found, run) => Math.min(found, shownSeconds(run, report)), most / 10);
  const from = Math.floor(Math.log10(least));
  const ticks = Array.from({ length: Math.floor(Math.log10(most)) - from + 1 }, (_, at) => Number(`1e${from + at}`));
  return { type: "log", domain: [ticks[0], most], ticks, tickFormat: String, grid: true, label };
}

/** Plot's own legend is HTML, which a file of SVG cannot hold. */
function legendEntry(contender: string, line: number): Plot.Markish[] {
  const place = { frameAnchor: "top-right", dy: LEGEND_LINE * line } as const;
  return [
    Plot.dot([contender], { ...place, dx: 20, stroke: Plot.identity, symbol: Plot.identity }),
    Plot.text([printable(contender)], { ...place, dx: 32, textAnchor: "start", lineAnchor: "middle" }),
  ];
}

/** For each contender, the times of the instances that it solved, in ascending order. */
export function cactusPlot(report: Report, document: Page): Drawing {
  const domain = report.scores.map(({ contender }) => contender);
  const points = domain.flatMap((contender) =>
    report.runs
      .filter((run) => run.solved && run.contender === contender)
      .map((run) => ({ contender, instance: run.instance, seconds: shownSeconds(run, report) }))
      .sort((a, b) => a.seconds - b.seconds)
      .map((point, at) => ({ ...point, solved: at + 1 })),
  );
  const place = { x: "solved", y: "seconds", stroke: "contender" };
  const count = report.instances.length;
  return Plot.plot({
    document,
    width: 900,
    height: Math.max(420, 80 + LEGEND_LINE * domain.length),
    marginRight: LEGEND_WIDTH,
    marginLeft: 56,
    marginTop: 32,
    marginBottom: 44,
    style: { fontSize: "13px" },
    ariaLabel: "Cactus plot",
    x: { label: "Instances solved", domain: [0, count], ticks: Math.min(count, 10), tickFormat: "d" },
    y: timeAxis(report, "Seconds", report.limits.timeLimitSeconds),
    color: { type: "categorical", domain },
    symbol: { type: "ordinal", domain },
    marks: [
      ...domain.flatMap(legendEntry),
      Plot.line(points, { ...place, z: "contender" }),
      Plot.dot(points, {
        ...place,
        symbol: "contender",
        title: (point) => printable(`${point.contender}: ${point.instance}`),
      }),
    ],
  });
}

/** One dot for each instance. Unsolved ones lie on the dashed lines. */
export function scatterPlot(report: Report, [across, upward]: Pair, document: Page): Drawing {
  const [xs, ys] = [across, upward].map((name) => report.runs.filter(({ contender }) => contender === name));
  const points = xs.map((run, at) => ({
    x: shownSeconds(run, report),
    y: shownSeconds(ys[at], report),
    name: printable(run.instance),
  }));
  const unsolved = 2 * report.limits.timeLimitSeconds;
  const [x, y] = [across, upward].map((name) => timeAxis(report, `${printable(name)} (s)`, unsolved));
  const faint = { stroke: "gray", strokeDasharray: "4 3" };
  return Plot.plot({
    document,
    width: 440,
    height: 440,
    marginLeft: 56,
    marginTop: 32,
    marginBottom: 44,
    style: { fontSize: "13px" },
    ariaLabel: "Scatter plot",
    x,
    y,
    marks: [
      Plot.line(x.domain, { x: Number, y: Number, stroke: "gray" }),
      Plot.ruleX([unsolved], faint),
      Plot.ruleY([unsolved], faint),
      Plot.dot(points, { x: "x", y: "y", r: 4, fill: "#4269d0", fillOpacity: 0.6, title: "name" }),
    ],
  });
}

export function plotFiles(report: Report, pairs: Pair[]): { name: string; text: string }[] {
  const { document } = parseHTML("<html></html>");
  const plots = new Map([["cactus", cactusPlot(report, document)]]);
  for (const pair of pairs) {
    const name =
      `scatter-${pair.map((contender) => contender.replace(/[^a-z\d]+/gi, "_").slice(0, 60)).join("-")}`.toLowerCase();
    plots.set(plots.has(name) ? `${name}-${plots.size}` : name, scatterPlot(report, pair, document));
  }
  return [...plots].map(([name, plot]) => {
    plot.setAttribute("xmlns", "http://www.w3.org/2000/svg");
    return { name: `${name}.svg`, text: `${plot}\n` };
  });
}

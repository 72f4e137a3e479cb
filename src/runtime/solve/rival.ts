// The program of the second thread of portfolio.ts. It runs its methods in order, and waits whenever it is not its
// turn.
import { receiveMessageOnPort, workerData } from "node:worker_threads";
import { internal } from "../../../adapters/internal/index.js";
import { definitionOf } from "../../catalogue/index.js";
import { Budget, untilLimit } from "../../logic/budget.js";
import { Solver } from "../../logic/solver.js";
import type { Method } from "../../model/solving.js";
import { Findings } from "../../problems/findings.js";
import { adopt, FINISHED, PAUSED, type RivalOrder, type RivalReport } from "./portfolio.js";

/** A larger formula is hardly ever solved, and would take half of the time from the lead. */
const MAX_FORMULA_BYTES = 400 * 2 ** 20;

/** The lead has passed the bound that a solver is asked about. */
class Overtaken extends Error {}

const { instance, methods, settings, memoryBytes, turn, port }: RivalOrder = workerData;

async function runAll(): Promise<void> {
  const problem = await definitionOf(instance.kind).load();
  const solver = new Solver(internal, settings.seed);
  const unwatched = new Budget(Infinity, memoryBytes, 1);
  let [method] = methods;
  let isListening = false;
  let reported = 0;

  function report(): void {
    const { known } = findings;
    const isRaised = known.infeasible || known.lowerBound > reported;
    reported = known.lowerBound;
    if (isListening) return;
    const proof = isRaised && settings.prove ? findings.proof?.source(unwatched) : undefined;
    const news = { ...known, lowerBoundBy: isRaised ? known.lowerBoundBy : undefined };
    port.postMessage({ method, known: news, proof, usage: solver.usage } satisfies RivalReport);
  }

  /** Returns whether the lower bound rose. */
  function listen(): boolean {
    Atomics.wait(turn, 0, PAUSED);
    const { lowerBound } = findings.known;
    isListening = true;
    for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) adopt(findings, next.message);
    isListening = false;
    return findings.known.lowerBound > lowerBound;
  }

  const findings = new Findings<unknown>(problem.leastValue, instance.maximum, report);
  const watch = (): void => {
    if (listen() && method === "SAT") throw new Overtaken();
  };
  const waiting: Method[] = [...methods];
  while (waiting.length > 0 && !findings.settled) {
    [method] = waiting;
    listen();
    report();
    const most = method === "SAT" ? Math.min(memoryBytes, process.memoryUsage.rss() + MAX_FORMULA_BYTES) : memoryBytes;
    const budget = new Budget(Infinity, most, 1).calling(watch);
    const run = { ...settings, findings, budget, isAutomatic: true, isRival: true };
    try {
      await untilLimit(() => problem.methods[method]?.(instance, run, solver));
      waiting.shift();
    } catch (error) {
      if (!(error instanceof Overtaken)) throw error;
    }
  }
}

try {
  await runAll();
} finally {
  Atomics.store(turn, 0, FINISHED);
  Atomics.notify(turn, 0);
}

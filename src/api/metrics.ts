// What /metrics shows. No label takes its value from a client's text.
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { ResultOf } from "../catalogue/index.js";
import type { Jobs } from "../jobs/index.js";
import { CertomataError } from "../model/errors.js";
import type { ProblemKind } from "../model/instances.js";
import type { SolveOptions } from "../model/solving.js";
import type { Configuration } from "../runtime/configuration/index.js";
import { Engine, type SolveControl } from "../runtime/engine.js";
import { TooLarge } from "../runtime/pool/size.js";

const buckets = [0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, 600, 3600];
export const registry = new Registry();
const registers = [registry];

export const requests = new Counter({
  name: "certomata_requests_total",
  help: "Requests by route and HTTP status.",
  labelNames: ["route", "status"],
  registers,
});
export const requestSeconds = new Histogram({
  name: "certomata_request_seconds",
  help: "The time to answer a request.",
  labelNames: ["route"],
  buckets,
  registers,
});
const solves = new Counter({
  name: "certomata_solves_total",
  help: "Solves by problem and by status or error code.",
  labelNames: ["problem", "status"],
  registers,
});
const solveSeconds = new Histogram({
  name: "certomata_solve_seconds",
  help: "The time of a solve, with its wait for a worker.",
  labelNames: ["problem"],
  buckets,
  registers,
});
const workers = new Gauge({ name: "certomata_workers", help: "Worker processes.", labelNames: ["state"], registers });
const queued = new Gauge({ name: "certomata_queued_requests", help: "Requests that wait for a worker.", registers });
const jobsByState = new Gauge({
  name: "certomata_jobs",
  help: "The jobs in the store.",
  labelNames: ["state"],
  registers,
});
collectDefaultMetrics({ register: registry });

export interface SolveRecord {
  problem: ProblemKind;
  /** That of the result, or the code of the error. */
  status: string;
  seconds: number;
}

export function countSolve({ problem, status, seconds }: SolveRecord): void {
  solves.inc({ problem, status });
  solveSeconds.observe({ problem }, seconds);
}

export class MeteredEngine extends Engine {
  constructor(
    configuration: Configuration,
    private readonly onSolve: (record: SolveRecord) => void,
    settings?: { yielding: boolean },
  ) {
    super(configuration, settings);
  }

  override async solve<Kind extends ProblemKind>(
    problem: Kind,
    input: object,
    options: SolveOptions,
    control?: SolveControl,
    inlineCertificateBytes?: number,
  ): Promise<ResultOf<Kind>> {
    const started = performance.now();
    const record = (status: string): void =>
      this.onSolve({ problem, status, seconds: (performance.now() - started) / 1000 });
    try {
      const result = await super.solve(problem, input, options, control, inlineCertificateBytes);
      record(result.status);
      return result;
    } catch (error) {
      const code = error instanceof CertomataError ? error.code : "INTERNAL_SERVER_ERROR";
      // It is counted when it is solved again.
      if (!(error instanceof TooLarge)) record(control?.signal?.aborted ? "CANCELLED" : code);
      throw error;
    }
  }
}

export async function metricsText(engine: Engine, jobs: Jobs): Promise<string> {
  // The other figures matter most when the store is down.
  const counts: Record<string, number> = await jobs.counts().catch(() => ({}));
  jobsByState.reset();
  for (const [state, count] of Object.entries(counts)) jobsByState.set({ state }, count);
  const load = engine.load();
  workers.set({ state: "busy" }, load.busy);
  workers.set({ state: "idle" }, load.idle);
  queued.set(load.queued);
  return registry.metrics();
}

// Chooses the method and the backend that answer a request.

import type { Backend } from "../../logic/backend.js";
import { Solver, type SolverUsage } from "../../logic/solver.js";
import { CertomataError } from "../../model/errors.js";
import type { Instance } from "../../model/instances.js";
import { unknownBackend } from "../../model/routes.js";
import { type Method, needsSolver } from "../../model/solving.js";
import { type Run, SEARCH } from "../../problems/problem.js";
import { runPortfolio } from "./portfolio.js";
import type { PreparedProblem } from "./prepare.js";
import { backendsFor, canRun } from "./routes.js";
import type { Settings } from "./settings.js";

export interface Route {
  /** After a portfolio, these two name who settled the problem, or else the lead. */
  backend: string;
  method: Method;
  readonly usage: SolverUsage;
  run(instance: Instance, run: Run<unknown>): void | Promise<void>;
}

export const DEFAULT_SOLVER = "internal";
const DEFAULT_SMT_SOLVER = "z3";

function unsupported(
  { definition: { kind, methods }, onlyBy }: PreparedProblem,
  { backend, method }: Settings,
  backends: readonly Backend[],
): CertomataError {
  const explicit = methods.filter((offered) => !needsSolver(offered));
  const offers = explicit.length > 0 ? [`${explicit.join(", ")} on ${SEARCH}`] : [];
  for (const offered of methods.filter(needsSolver))
    offers.push(`${offered} on ${backendsFor(offered, backends).join(", ")}`);
  const asked = `${kind} has no method${method === "AUTO" ? "" : ` ${method}`}${backend === "auto" ? "" : ` on the backend ${backend}`}`;
  return new CertomataError(
    "UNSUPPORTED",
    `${asked}${onlyBy ? ` here, because ${onlyBy.reason}` : ""}: it has ${offers.join("; ")}`,
  );
}

export function requireKnownBackend(name: string, backends: readonly Backend[]): void {
  const known = ["auto", SEARCH, ...backends.map((backend) => backend.name)];
  if (known.includes(name)) return;
  throw unknownBackend(name, known, "options.backend");
}

function withRivals(lead: Route, rivals: readonly Method[]): Route {
  const route: Route = {
    ...lead,
    async run(instance: Instance, run: Run<unknown>): Promise<void> {
      const method = await runPortfolio(instance, run, lead.run, rivals, lead.usage);
      if (method) Object.assign(route, { method, backend: needsSolver(method) ? DEFAULT_SOLVER : SEARCH });
    },
  };
  return route;
}

export async function chooseRoute(
  prepared: PreparedProblem,
  settings: Settings,
  backends: readonly Backend[],
): Promise<Route> {
  if (!settings.isAutomatic) return singleRoute(prepared, settings, backends);
  const { definition, problem, instance } = prepared;
  const all = problem.portfolio?.(instance) ?? (["SEARCH", "SAT"] as const);
  const [method, ...rivals] = all.filter((each) => definition.methods.includes(each));
  const lead = await singleRoute(prepared, { ...settings, method }, backends);
  return rivals.length > 0 ? withRivals(lead, rivals) : lead;
}

async function singleRoute(
  prepared: PreparedProblem,
  settings: Settings,
  backends: readonly Backend[],
): Promise<Route> {
  const { definition, problem } = prepared;
  const offers = (method: Method): boolean => definition.methods.includes(method);
  if (settings.backend === "auto" || settings.backend === SEARCH) {
    const method = settings.method === "AUTO" ? "SEARCH" : settings.method;
    const run = offers(method) && !needsSolver(method) && problem.methods[method];
    if (run) return { backend: SEARCH, method, usage: { solverCalls: 0, variables: 0, clauses: 0 }, run };
  }

  const byDefault = settings.method === "SMT" ? DEFAULT_SMT_SOLVER : DEFAULT_SOLVER;
  const name = settings.backend === "auto" ? byDefault : settings.backend;
  const backend = backends.find((candidate) => candidate.name === name);
  const natural = backend?.prefersQbf && offers("QBF") ? "QBF" : "SAT";
  const method = settings.method === "AUTO" ? natural : settings.method;
  const solve = offers(method) && needsSolver(method) && problem.methods[method];
  if (!backend || !solve || !canRun(backend, method)) throw unsupported(prepared, settings, backends);

  const { available, hint } = await backend.probe();
  if (!available) throw new CertomataError("BACKEND_UNAVAILABLE", `the backend ${name} is not available. ${hint}`);
  const solver = new Solver(backend, settings.seed);
  return {
    backend: name,
    method,
    usage: solver.usage,
    run: (instance, run): Promise<void> => solve(instance, run, solver),
  };
}

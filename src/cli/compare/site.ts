// Where the runs of a comparison are made.
import { type ProblemInput, problemIn } from "../../catalogue/index.js";
import type { ComparisonRun } from "../../model/results.js";
import type { BackendDescription } from "../../model/routes.js";
import type { SolveOptions } from "../../model/solving.js";
import { measure } from "../../runtime/comparison/compare.js";
import type { Engine } from "../../runtime/engine.js";
import { withProgress } from "../io/terminal.js";

export interface RunOrder {
  problem: ProblemInput;
  contender: string;
  options: SolveOptions;
  /** It is the same when the comparison goes on after an interruption. */
  key: string;
}

export interface Site {
  /** Only of a server. */
  url?: string;
  backends: BackendDescription[];
  runsAtOnce: number;
  run(order: RunOrder, signal: AbortSignal): Promise<ComparisonRun>;
}

/** Each contender has a worker of its own, so that none meets what another has left. */
export async function thisMachine(engine: Engine): Promise<Site> {
  const backends = await engine.run("backends", null);
  return {
    backends,
    runsAtOnce: 1,
    run({ problem, contender: series, options }): Promise<ComparisonRun> {
      const { definition, input } = problemIn(problem);
      return withProgress((onProgress) =>
        measure((control) => engine.solve(definition.kind, input, options, control, 0), backends, {
          onProgress,
          series,
        }),
      );
    },
  };
}

// One query for each problem of the catalogue.
import { Arg, Args, Ctx, Query, Resolver } from "type-graphql";
import { CATALOGUE } from "../../catalogue/index.js";
import { sentence } from "../../catalogue/parts/choices.js";
import type { Definition } from "../../catalogue/parts/definition.js";
import type { ResetWordInput } from "../../catalogue/reset.js";
import { solveAndKeep } from "../../jobs/solve-and-keep.js";
import type { SolveOptions } from "../../model/solving.js";
import { MAX_BATCH_RESULTS, solveAll } from "../../runtime/solve/batch.js";
import { resolveIds } from "../../store/resolve-ids.js";
import type { Context } from "../context.js";
import type { GraphqlType } from "../types/fields.js";
import { inputTypeOf } from "../types/inputs.js";
import { SolveArguments } from "../types/solving.js";
import { RESULT_CLASSES, typedResult } from "./results.js";

@Resolver()
export class ProblemResolver {}

interface ProblemQuery<Input> {
  name: string;
  description: string;
  returns: GraphqlType;
  solve(input: Input, options: SolveOptions, context: Context): Promise<unknown>;
}

/** What the decorators would do to a method that was written out. */
function addQuery<Input extends object>(
  { input }: Definition,
  { name, description, returns, solve }: ProblemQuery<Input>,
): void {
  const { prototype } = ProblemResolver;
  const method = {
    value: async (given: Input, { options }: SolveArguments, context: Context): Promise<unknown> =>
      solve(await resolveIds(context, given, "input"), options ?? {}, context),
  };
  Object.defineProperty(prototype, name, method);
  Arg("input", () => inputTypeOf(input), { description: "What to solve." })(prototype, name, 0);
  Args(() => SolveArguments)(prototype, name, 1);
  Ctx()(prototype, name, 2);
  Query(() => returns, { description })(prototype, name, method);
}

for (const definition of CATALOGUE) {
  const { kind, summary, sought, witness, batch } = definition;
  const returns = RESULT_CLASSES[witness.resultType];
  addQuery(definition, {
    name: kind,
    description: sentence(summary),
    returns,
    async solve(input, options, context): Promise<unknown> {
      const problem = { [kind]: input };
      return typedResult(await solveAndKeep(context.engine, context.store, problem, options, context), problem);
    },
  });
  if (!batch) continue;
  addQuery<ResetWordInput>(definition, {
    name: batch,
    description: `A shortest ${sought} for each automaton of a TABLE text, in order: at most ${MAX_BATCH_RESULTS}, each with its own limits.`,
    returns: [returns],
    solve: (input, options, context) => solveAll(context.engine, input, options, context),
  });
}

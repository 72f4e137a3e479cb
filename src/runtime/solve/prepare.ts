// Reads a request by its definition's fields, and hands it to its problem.
import { type ProblemInput, problemIn } from "../../catalogue/index.js";
import type { AnyProblem, Definition } from "../../catalogue/parts/definition.js";
import { isFile, type Readers } from "../../catalogue/parts/fields.js";
import { Warnings } from "../../formats/common/warnings.js";
import { decodeText, loadAutomaton, loadGivenSample } from "../../formats/index.js";
import type { Automaton } from "../../model/automata/automaton.js";
import type { Instance } from "../../model/instances.js";
import type { GivenSample } from "../../model/samples/sample-builder.js";
import type { Prepared } from "../../problems/problem.js";

export interface PreparedProblem extends Prepared<Instance, unknown, object> {
  readonly definition: Definition;
  readonly problem: AnyProblem;
}

function readers(warnings: string[]): Readers {
  return {
    automaton(input, path): Automaton {
      const loaded = loadAutomaton(input, path);
      warnings.push(...loaded.warnings);
      return loaded.automaton;
    },
    sample(input, path): GivenSample {
      const loaded = loadGivenSample(input, path);
      warnings.push(...loaded.warnings);
      return loaded.sample;
    },
    text(content): string {
      const doubts = new Warnings();
      const text = decodeText(content, doubts);
      warnings.push(...doubts.list());
      return text;
    },
  };
}

/** `problem` is what the request's definition loads. `path` is that of its input, for errors. */
export function prepareWith(problem: AnyProblem, request: ProblemInput, path?: string): PreparedProblem {
  const { definition, input } = problemIn(request);
  const field = path ?? `problem.${definition.kind}`;
  const warnings: string[] = [];
  const files = readers(warnings);
  // A wrong number is refused before a large file is read.
  const values = Object.entries(definition.input.fields)
    .sort(([, one], [, other]) => Number(isFile(one)) - Number(isFile(other)))
    .map(([name, { read }]) => [name, read(input[name], `${field}.${name}`, files)]);
  const prepared = problem.prepare({ kind: definition.kind, ...Object.fromEntries(values) }, field);
  const { onlyBy } = prepared;
  return {
    ...prepared,
    ...(onlyBy
      ? {
          definition: { ...definition, methods: [onlyBy.name], prover: onlyBy.name },
          problem: {
            ...problem,
            methods: { [onlyBy.name]: onlyBy.method },
            formulas: onlyBy.name === "SAT" ? { SAT: onlyBy.formula } : {},
            portfolio: undefined,
          },
        }
      : { definition, problem }),
    get warnings(): string[] {
      return [...warnings, ...prepared.warnings];
    },
  };
}

export async function prepareProblem(request: ProblemInput, path?: string): Promise<PreparedProblem> {
  return prepareWith(await problemIn(request).definition.load(), request, path);
}

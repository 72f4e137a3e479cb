// All that the API, the command line, the library and the workbench know of an operation. A definition is light: its
// algorithms load only when a worker needs them.
import type { Instance, ProblemKind } from "../../model/instances.js";
import type { AnyResult, WitnessFields } from "../../model/results.js";
import type { Method } from "../../model/solving.js";
import type { Problem } from "../../problems/problem.js";
import type { TuningOption } from "./choices.js";
import type { Given, Input, Read } from "./fields.js";
import type { Witness } from "./witnesses.js";

export type AnyProblem = Problem<object, Instance, unknown, object>;

/** What can be asked for, whether or not it is a problem. */
export interface Operation<In extends Input = Input> {
  /** Its name in the API and the library. */
  readonly kind: string;
  readonly command: string;
  /** The heading under which the help lists the command. */
  readonly group: string;
  /** The command's arguments, for a file of the package. */
  readonly example: string;
  /** For a menu. */
  readonly title: string;
  /** What the command does. For a problem it is what is asked for, and fits after "find". */
  readonly summary: string;
  readonly input: In;
}

export function defineOperation<In extends Input>(operation: Operation<In>): Operation<In> {
  return operation;
}

export interface Definition<
  Kind extends ProblemKind = ProblemKind,
  In extends Input = Input,
  Of extends AnyResult = AnyResult,
> extends Operation<In> {
  /** Certificates name it too. */
  readonly kind: Kind;
  /** What the file holds, and what is looked for in it. */
  readonly subject: string;
  readonly sought: string;
  /** What an exported formula asks for. "At most N" follows it. */
  readonly boundedWitness: string;
  /** The options that its methods read. Any other is ignored with a warning. */
  readonly options: readonly TuningOption[];
  readonly methods: readonly Method[];
  /** The method that derives the proof when a backend gives none. */
  readonly prover: "SEARCH" | "SAT";
  readonly witness: Witness<Of>;
  /** Whether the outputs that its word draws mean something, so that a result can list them. */
  readonly hasResponses?: boolean;
  /** The name under which it is solved for each automaton of a TABLE text. */
  readonly batch?: string;
  /** Whether this input asks for all the witnesses that no other beats in every part. */
  asksForFrontier?(input: Given<In>): boolean;
  load(): Promise<AnyProblem>;
}

/** The compiler holds the module that `load` gives against the input, the methods and the witness. */
export function defineProblem<Kind extends ProblemKind, In extends Input, Of extends AnyResult, Offered extends Method>(
  definition: Omit<Definition<Kind, In, Of>, "methods" | "load"> & {
    readonly methods: readonly Offered[];
    load(): Promise<
      Problem<object, Instance, unknown, WitnessFields<Of>, Offered> & {
        prepare: (request: { kind: Kind } & Read<In>, field: string) => unknown;
      }
    >;
  },
): Definition<Kind, In, Of> {
  return definition;
}

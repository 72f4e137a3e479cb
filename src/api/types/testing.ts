// Verdicts, and the responses to a word.
import { ArgsType, InputType, Int, ObjectType } from "type-graphql";
import * as judging from "../../catalogue/testing/judge.js";
import * as suites from "../../catalogue/testing/suite.js";
import type * as shapes from "../../model/conformance/shapes.js";
import { DEFAULT_RESPONSES, MAX_RESPONSES } from "../../model/conformance/shapes.js";
import { AutomatonInput } from "./automaton.js";
import { optional, required } from "./fields.js";
import { type InputClass, inputTypeOf } from "./inputs.js";
import { PageInfo } from "./page-info.js";
import { outputList } from "./suites.js";

export const JudgeInput: InputClass = inputTypeOf(judging.judge.input);
export type JudgeInput = judging.JudgeInput;

export const SuiteProblem: InputClass = inputTypeOf(suites.suiteProblem);
export type SuiteProblem = suites.SuiteProblem;

@ObjectType({ description: "The first step at which a system leaves its specification." })
class Divergence implements shapes.Divergence {
  @required(String, "The name of the test.")
  test!: string;

  @required(Int, "The step, counted from 1; 0 for the output before any input.")
  step!: number;

  @required([String], "The inputs up to and including that step. For two models, a shortest distinguishing word.")
  word!: string[];

  @outputList("The outputs that the specification allows; empty where it has no transition.")
  expected!: (string | null)[];

  @outputList("The one output that came; empty where the second model has no transition.")
  observed!: (string | null)[];

  @optional(Boolean, "True when the fault is that no trace plays this step of the suite; else null.")
  unplayed?: boolean;

  @optional(String, "The specification's state before that step; null where it can be in several.")
  state?: string;
}

@ObjectType({ description: "How much of a specification a verdict rests on." })
class Coverage implements shapes.Coverage {
  @required(Int, "The transitions that the system was seen to take, with the right output.")
  covered!: number;

  @required(Int, "All transitions of the specification.")
  transitions!: number;
}

@ObjectType({ description: "The verdict on one trace, or on a second model." })
class TestVerdict implements shapes.TestVerdict {
  @required(String, "The name of the test.")
  name!: string;

  @optional(Divergence, "Null when the test passed.")
  divergence!: Divergence | null;
}

@ObjectType({ description: "Whether a system agrees with its specification." })
export class Verdict implements shapes.Verdict {
  @required(Boolean, "Whether every test passed.")
  passed!: boolean;

  @optional(Divergence, "That of the first test that failed.")
  divergence!: Divergence | null;

  @required([TestVerdict], "One for each trace, in order, and then for each missing test; one for a second model.")
  tests!: TestVerdict[];

  @required(Coverage, "How many transitions were covered.")
  coverage!: Coverage;

  @required([String], "What was assumed or left out.")
  warnings!: string[];
}

@InputType({ description: "A machine, and where it may start." })
export class ResponsesInput implements shapes.ResponsesInput {
  @required(AutomatonInput, "The machine. It may be partial and nondeterministic.")
  automaton!: AutomatonInput;

  @optional([String], "The states that it may be in at first; all of them when left out.")
  fromStates?: string[] | null;
}

@ArgsType()
export class PagingArguments implements shapes.Paging {
  @optional(Int, `The size of the page, at most ${MAX_RESPONSES}.`, DEFAULT_RESPONSES)
  first?: number | null;

  @optional(String, "The endCursor of the page before.")
  after?: string | null;
}

@ObjectType({ description: "An output sequence that a word can draw, and what it means." })
class WordResponse implements shapes.WordResponse {
  @optional(String, "What the machine showed before any input; null unless it is a Moore machine or a DFA.")
  initialOutput?: string | null;

  @outputList("One output for each input of the word.")
  outputs!: (string | null)[];

  @required([String], "The states in which the machine may have started.")
  initialStates!: string[];

  @required([String], "The states in which it may be now.")
  finalStates!: string[];
}

@ObjectType({ description: "Some of the responses to a word, ordered by their outputs." })
export class ResponsePage implements shapes.ResponsePage {
  @required([WordResponse], "The responses of this page.")
  nodes!: WordResponse[];

  @required(PageInfo, "Where it ends.")
  pageInfo!: PageInfo;

  @required([String], "What was assumed or left out.")
  warnings!: string[];
}

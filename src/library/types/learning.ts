// The public types of `learnSystem`.
import type * as learn from "../../catalogue/testing/learn.js";
import type * as shapes from "../../model/conformance/learned.js";

/**
 * The inputs of a system, and how sure its model must be.
 *
 * @example
 * const quick: LearnSystemInput = { inputs: ["coin", "push"], randomSteps: 0, budget: 10_000 };
 */
export type LearnSystemInput = learn.LearnSystemInput;

/**
 * How a system is driven while it is learned, and who is told of the progress.
 *
 * @example
 * const watched: LearnSystemOptions = { onHypothesis: ({ states }) => console.log(states.length) };
 */
export interface LearnSystemOptions extends learn.LearningRunSettings, shapes.LearningControl {}

/**
 * A learned `automaton`. It has a `certificate`, unless a `limit` ended learning first.
 *
 * @example
 * const isProved = ({ certificate }: LearnedModel) => certificate !== null;
 */
export type LearnedModel = shapes.LearnedModel;

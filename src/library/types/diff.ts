// The public types of `diffModels`.
import type * as diff from "../../catalogue/testing/diff.js";
import type * as shapes from "../../model/conformance/diff.js";

/**
 * Two deterministic models, and perhaps the format of a `drawing`.
 *
 * @example
 * const ask = (old: string, text: string): DiffModelsInput => ({ left: { text: old }, right: { text } });
 */
export type DiffModelsInput = diff.DiffModelsInput;

/**
 * The `differences` of two models, and the `partings` that some of them follow from.
 *
 * @example
 * const words = ({ differences }: ModelDiff) => differences.map(({ word }) => word);
 */
export type ModelDiff = shapes.ModelDiff;

/**
 * A shortest word to a place at which two models disagree, and what each does there.
 *
 * @example
 * const show = ({ word, left, right }: Difference) => `${word.join(" ")}: ${left.output} or ${right.output}`;
 */
export type Difference = shapes.Difference;

// Comparing two models.
import { requireArguments } from "./arguments.js";
import { run } from "./engine.js";
import type { Argument } from "./frozen.js";
import type { DiffModelsInput, ModelDiff } from "./types/diff.js";
import type { Control } from "./types/solvers.js";

/**
 * Lists every difference of two models, each by a shortest word.
 *
 * @example
 * const text = 'digraph { __start0 -> a; a -> b [label="x/0"]; b -> a [label="x/1"] }';
 * const { differences } = await diffModels({ left: { text }, right: { text: text.replace("x/1", "x/2") } });
 * console.log(differences[0].word.join(" "), differences[0].right.output); // x x 2
 */
export async function diffModels(input: Argument<DiffModelsInput>, options?: Control): Promise<ModelDiff> {
  requireArguments({ diffModels: input, options });
  return run("diffModels", input, options);
}

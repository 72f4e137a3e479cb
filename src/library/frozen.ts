import type { ResultAutomaton } from "../model/results.js";

/** The fields that also take any automaton of a result. */
type AutomatonField = "automaton" | "specification" | "implementation" | "left" | "right" | "from" | "definition";

/** A value whose lists may be readonly, at any depth. The library changes no argument. */
export type Frozen<Value> = Value extends Uint8Array ? Value : { readonly [Name in keyof Value]: Frozen<Value[Name]> };

/** An input as a caller may write it. */
export type Argument<Value> = Value extends Uint8Array
  ? Value
  : {
      readonly [Name in keyof Value]: Name extends AutomatonField
        ? Argument<Value[Name]> | Frozen<ResultAutomaton>
        : Argument<Value[Name]>;
    };

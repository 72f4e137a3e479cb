// What the runner needs to test a system. A worker makes it, and the runner itself stays with the system.
import type { Automaton } from "../../model/automata/automaton.js";
import type { PackedSuite } from "../../model/conformance/packed-suite.js";
import type { DecisionNode } from "../../model/results.js";

export interface RunPlan {
  /** With all that a tester sees in its outputs, and with no cubes among its inputs. */
  readonly machine: Automaton;
  readonly isDeterministic: boolean;
  /** A system may then say whether it accepts in any of the ways in which a sample does. */
  readonly isAcceptor: boolean;
  /** The suite that was made, or the inputs of the one that was given. With neither, the runner tests online. */
  readonly suite?: PackedSuite;
  readonly given?: readonly (readonly string[])[];
  /** An adaptive homing sequence, for a system without a reset. */
  readonly homing?: readonly DecisionNode[];
  /** The most steps of online testing. */
  readonly maxSteps: number;
  /** Those of the random walks that follow. */
  readonly randomSteps: number;
  /** The lead that a surprising answer needs in replays. Without it, every answer counts. */
  readonly repeats?: number;
  readonly seed: number;
  readonly warnings: readonly string[];
}

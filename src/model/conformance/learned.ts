// A model that was learned from a live system, as the API and the library write it.
import { counted } from "../counted.js";
import type { Certificate } from "../results.js";
import type { AutomatonDescription } from "../shapes.js";
import { describeNoise, type Noise } from "./noise.js";

/** With SIZE, the model or its proof has outgrown what we can hold. */
export type LearningLimit = "BUDGET" | "TIME" | "INTERRUPT" | "SIZE";

export interface LearnedModel {
  /** The best model so far. Without a certificate it may be partial, or wrong. */
  automaton: AutomatonDescription;
  /** Null if learning ended before the model was proved. */
  certificate: Certificate | null;
  /** The proof is for systems with up to so many more states than the model. */
  extraStates: number;
  /** The steps of random tests that the model has passed since it last changed. */
  randomSteps: number;
  /** What ended learning early. */
  limit: LearningLimit | null;
  /** Why learning could not go on, where the system hung or died. */
  trouble?: string;
  /** All that was sent, replays included. */
  played: { steps: number; resets: number };
  /** Only with `repeats`. */
  noise?: Noise;
  /** What was proved and what was only tried, for a person to read. */
  summary: string;
  warnings: string[];
}

export interface LearningProgress {
  /** The system has at least so many. */
  states: number;
  steps: number;
  resets: number;
  stage: "LEARNING" | "TESTING" | "PROVING";
}

export interface LearningControl {
  /** Ends learning with the best model so far. */
  signal?: AbortSignal | null;
  onProgress?: ((progress: LearningProgress) => void) | null;
  /** Gets each complete model that agrees with all observations, before it is tested. */
  onHypothesis?: ((hypothesis: AutomatonDescription) => void) | null;
}

export interface LearningRound {
  automaton: AutomatonDescription;
  words: string[][];
  certificate: Certificate | null;
  warnings: string[];
}

/** What is open about a model that has no proof. */
export interface Doubts {
  /** The transitions that are missing, as they were never taken. */
  readonly untaken: number;
  /** Those whose target could be one of several states. */
  readonly ambiguous: number;
  /** Whether it has every transition, and yet some observation disagrees with it. */
  readonly isRefuted: boolean;
}

const ENDINGS: Record<LearningLimit, string> = {
  BUDGET: "the budget is spent",
  TIME: "the time is up",
  INTERRUPT: "learning was interrupted",
  SIZE: "it is too large to prove",
};

function describeDoubts({ untaken, ambiguous, isRefuted }: Doubts): string {
  const doubts = [
    untaken > 0 && `${counted(untaken, "transition")} never taken, and left out`,
    ambiguous > 0 && `${counted(ambiguous, "target")} guessed`,
    isRefuted && "some observation disagrees with the model",
  ].filter(Boolean);
  return doubts.length > 0 ? doubts.join("; ") : "the model agrees with all observations, but may lack states";
}

export function summariseLearning(model: Omit<LearnedModel, "summary">, doubts: Doubts, journalSteps: number): string {
  const { automaton, certificate, extraStates, randomSteps, limit, trouble, played, noise } = model;
  const size = counted(automaton.states.length, "state");
  const systems = `a deterministic system of up to ${counted(automaton.states.length + extraStates, "state")}`;
  const facts = certificate
    ? [
        `Learned a machine of ${size}`,
        `  proved: no smaller machine gives the observed answers, and ${systems} that gave them is this one`,
      ]
    : [
        `Best model so far: ${size}; not proved, since ${limit ? ENDINGS[limit] : trouble}`,
        `  known: a deterministic system that gave the observed answers has at least ${size}`,
        `  open: ${describeDoubts(doubts)}`,
      ];
  if (randomSteps > 0) facts.push(`  tried: it passed ${counted(randomSteps, "step")} of random tests`);
  else if (certificate) facts.push("  not tried: random tests, which would look for a larger system");
  const earlier = journalSteps > 0 ? `, after ${counted(journalSteps, "step")} from the journal` : "";
  facts.push(`  played: ${counted(played.steps, "step")} and ${counted(played.resets, "reset")}${earlier}`);
  if (noise) facts.push(`  ${describeNoise(noise, played.steps)}`);
  return facts.join("\n");
}

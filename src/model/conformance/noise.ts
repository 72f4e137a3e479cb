import { counted } from "../counted.js";

/** How noisy a system was. All its copies add to one tally. */
export interface Noise {
  /** The answers that lost a vote. */
  wrongAnswers: number;
  /** The words that were sent again for a vote. */
  replays: number;
}

/** `steps` are all that the system answered, those of the replays too. */
export function describeNoise({ wrongAnswers, replays }: Noise, steps: number): string {
  const effort = counted(replays, "replay");
  if (wrongAnswers === 0) return `no noise in ${counted(steps, "step")}, with ${effort}`;
  const percent = Number(((100 * wrongAnswers) / Math.max(steps, wrongAnswers)).toPrecision(2));
  const share = `${counted(wrongAnswers, "wrong answer")} in ${counted(steps, "step")} (${percent}%)`;
  return `noise: ${share}, outvoted in ${effort}`;
}

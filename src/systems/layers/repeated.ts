// Outvotes noise. A surprising answer has no vote itself: its word is replayed until one answer leads all others.
//
// That is the gambler's ruin. If one answer in a hundred is wrong, and always the same, it gains a lead of n once in
// 99^n votes. With n = 3 alone, one run of a million steps in a hundred would end wrong, as it holds 10,000 votes. So
// an unexpected answer needs a lead of one more for each factor of a hundred in the wrong answers so far. Each such
// stretch then adds a risk of one in a million, or of about one in 40,000 where every step is voted on.
import { spellName } from "../../model/conformance/describe.js";
import { showOutput } from "../../model/conformance/mismatch.js";
import { describeNoise, type Noise } from "../../model/conformance/noise.js";
import { counted } from "../../model/counted.js";
import { badInput } from "../../model/errors.js";
import { type Expectation, OutOfStep, type Output, type System, SystemError } from "../system.js";

export { describeNoise, type Noise };

/** For each point of the lead. It is ample for a system that is wrong once in five times. */
const REPLAYS_PER_LEAD = 20;
const WRONG_ANSWERS_PER_LEAD = 100;
const MAX_SHOWN_ANSWERS = 5;

/** No answer won the vote. */
export class Undecided extends SystemError {
  /** With `hasStrayed`, the cause is that replays took other ways that were expected too. */
  constructor(
    message: string,
    readonly firstAnswer: Output,
    readonly hasStrayed: boolean,
  ) {
    super(message);
  }
}

/** A reset, or a step. */
interface Call {
  readonly input?: string;
  readonly isExpected?: Expectation;
}

interface Answered extends Call {
  readonly output: Output;
}

/** Where several answers are expected, they vote as one. */
const EXPECTED = Symbol("expected");
type Candidate = Output | typeof EXPECTED;

class Vote {
  private readonly counts = new Map<Candidate, number>();
  private readonly answers = new Map<Output, number>();
  size = 0;

  constructor(private readonly isExpected?: Expectation) {}

  /** Gives the votes that the answer has now, and by how many it leads. */
  add(output: Output): { votes: number; lead: number } {
    const candidate = this.isExpected?.(output) ? EXPECTED : output;
    const votes = (this.counts.get(candidate) ?? 0) + 1;
    const rivals = [...this.counts].map(([other, count]) => (other === candidate ? 0 : count));
    this.counts.set(candidate, votes);
    this.answers.set(output, (this.answers.get(output) ?? 0) + 1);
    this.size++;
    return { votes, lead: votes - Math.max(0, ...rivals) };
  }

  describe(): string {
    const ranked = [...this.answers].sort(([, one], [, other]) => other - one);
    const shown = ranked.map(([output, count]) => `${showOutput(output)} ${counted(count, "time")}`);
    return shown.slice(0, MAX_SHOWN_ANSWERS).join(", ") + (shown.length > MAX_SHOWN_ANSWERS ? ", and others" : "");
  }
}

const isAnything: Expectation = () => true;

function extraLead({ wrongAnswers }: Noise): number {
  let lead = 0;
  for (let stretch = 1; stretch <= wrongAnswers; stretch *= WRONG_ANSWERS_PER_LEAD) lead++;
  return lead;
}

function describeUndecided(calls: readonly Call[], vote: Vote): string {
  const word = calls.flatMap(({ input }) => (input === undefined ? [] : spellName(input)));
  const where = word.length > 0 ? `after the inputs ${word.join(" ")}` : "before any input";
  return `the system is nondeterministic, not noisy: ${where} it answered ${vote.describe() || "in no replay"}`;
}

/** A reply out of step spoils one try, as a wrong answer does. */
function spoiled(error: unknown): OutOfStep {
  if (error instanceof OutOfStep) return error;
  throw error;
}

/**
 * An expected answer counts at once, and any other is decided by replay, which leaves the system at the end of the
 * same word. What a reset shows is decided only for a caller that expects something of it.
 */
export function repeated(repeats: number, noise: Noise, system: System): System {
  const { reset } = system;
  if (!reset) throw badInput("needs a system with a reset, since a replay begins with one", { field: "input.repeats" });
  /** From the last reset on. */
  let trace: Answered[] = [{ output: null, isExpected: isAnything }];

  const send = ({ input }: Call): Promise<Output> => (input === undefined ? reset() : system.step(input));

  /** Undefined if the system has chosen another of several expected ways, and so is in another state. */
  async function replay(last: Call): Promise<Output | undefined> {
    noise.replays++;
    for (const earlier of trace) {
      const output = await send(earlier);
      if (output === earlier.output || earlier.isExpected === isAnything) continue;
      if (earlier.isExpected?.(output) && earlier.isExpected(earlier.output)) return undefined;
      noise.wrongAnswers++;
    }
    return send(last);
  }

  async function decide(call: Call, first: Output | OutOfStep): Promise<Output> {
    const vote = new Vote(call.isExpected);
    const leadToSurprise = repeats + extraLead(noise);
    const maxReplays = REPLAYS_PER_LEAD * leadToSurprise;
    const spoils: OutOfStep[] = [];
    for (let replays = 0; replays < maxReplays; replays++) {
      const output = await replay(call).catch(spoiled);
      if (output instanceof OutOfStep) {
        // So many show a fault in the way that the system is spoken to.
        if (spoils.push(output) > leadToSurprise + vote.size) throw output;
      } else if (output !== undefined) {
        const { votes, lead } = vote.add(output);
        if (lead < (call.isExpected?.(output) ? repeats : leadToSurprise)) continue;
        noise.wrongAnswers += vote.size - votes + spoils.length + (output === first ? 0 : 1);
        return output;
      }
    }
    if (first instanceof OutOfStep) throw first;
    throw new Undecided(describeUndecided([...trace, call], vote), first, vote.size + spoils.length < maxReplays);
  }

  async function ask(call: Call): Promise<Output> {
    const first = await send(call).catch(spoiled);
    const counts = !(first instanceof OutOfStep) && call.isExpected?.(first);
    const output = counts ? first : await decide(call, first);
    trace.push({ ...call, output });
    return output;
  }

  return {
    reset(isExpected = isAnything): Promise<Output> {
      trace = [];
      return ask({ isExpected });
    },
    step: (input, isExpected) => ask({ input, isExpected }),
    close: system.close,
  };
}

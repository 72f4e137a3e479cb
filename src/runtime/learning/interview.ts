// Plays a learner's words on the copies of a system, and tells it the answers.
import type { Learner } from "../../learning/learner.js";
import type { Word } from "../../model/instances.js";
import type { Output, System } from "../../systems/system.js";

/** With several copies, each gets so many words at a time. Their lengths then even out, and few are wasted. */
const WORDS_PER_COPY = 8;

interface Question {
  readonly word: Word;
  readonly expected: readonly Output[];
  /** They may end early. */
  outputs: Output[];
}

/** One copy, which remembers where it stands. */
class Respondent {
  /** Undefined before the first reset. */
  private last: Question | undefined;

  constructor(
    private readonly system: System,
    private readonly inputs: readonly string[],
    /** Whether a word that continues the last needs no reset. Among several copies, that would be left to chance. */
    private readonly mayGoOn: boolean,
  ) {}

  /** It stops at a surprise, since the rest of the word was chosen for another answer. */
  async answer(question: Question): Promise<void> {
    const { word, expected } = question;
    const { last } = this;
    const goesOn = this.mayGoOn && last?.outputs.every((_, at) => last.word[at] === word[at]);
    this.last = question;
    if (last && goesOn) question.outputs = [...last.outputs];
    else await this.system.reset?.();
    for (let at = question.outputs.length; at < word.length; at++) {
      const output = await this.system.step(this.inputs[word[at]], (seen) => seen === expected[at]);
      question.outputs.push(output);
      if (at < expected.length && output !== expected[at]) return;
    }
  }
}

export class Interview {
  private readonly respondents: Respondent[];

  /** `onFailure` must make the other copies fail too, or they are waited for. */
  constructor(
    private readonly learner: Learner,
    systems: readonly System[],
    private readonly onFailure: (error: unknown) => void,
  ) {
    this.respondents = systems.map((system) => new Respondent(system, learner.inputs, systems.length === 1));
  }

  /** Whatever ends it, the learner has been told all that the system answered. */
  async ask(words: Iterable<Word>, afterBatch: () => void): Promise<void> {
    const { length } = this.respondents;
    const batchSize = length === 1 ? 1 : WORDS_PER_COPY * length;
    let batch: Word[] = [];
    for (const word of words) {
      if (batch.push(word) < batchSize) continue;
      await this.askTogether(batch);
      afterBatch();
      batch = [];
    }
    await this.askTogether(batch);
  }

  /** The learner is told in the order of the words, whichever is answered first, so a seed repeats a run. */
  private async askTogether(words: readonly Word[]): Promise<void> {
    const { learner, respondents } = this;
    const questions = words.map((word): Question => ({ word, expected: learner.expectedOutputs(word), outputs: [] }));
    const failures: unknown[] = [];
    // The longest go first, so that the copies finish together.
    const waiting = questions.toSorted((one, other) => one.word.length - other.word.length);
    const answering = respondents.map(async (respondent) => {
      try {
        for (let next = waiting.pop(); next; next = waiting.pop()) await respondent.answer(next);
      } catch (error) {
        failures.push(error);
        this.onFailure(error);
      }
    });
    await Promise.all(answering);
    for (const { word, outputs } of questions) learner.observe(word, outputs);
    if (failures.length > 0) throw failures[0];
  }
}

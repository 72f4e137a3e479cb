// Answers from the traces of earlier runs. The system is asked only once a word leaves them, and is then caught up.
import { spellName } from "../../model/conformance/describe.js";
import { showOutput } from "../../model/conformance/mismatch.js";
import type { JournalStep } from "../journal.js";
import type { Output, System } from "../system.js";

/** The system has changed or is noisy, so nothing that the cache has answered can be trusted. */
export class StaleJournal extends Error {}

/** Its children are a linked list, which for millions of nodes is far smaller than a map in each. */
interface Node {
  step: JournalStep;
  firstChild: Node | undefined;
  readonly sibling: Node | undefined;
}

function childOf({ firstChild }: Node, input: string): Node | undefined {
  let child = firstChild;
  while (child && child.step.input !== input) child = child.sibling;
  return child;
}

/** The traces as a tree, for all copies of a system. */
export class Cache {
  readonly root: Node = { step: { input: "", output: null }, firstChild: undefined, sibling: undefined };
  /** The steps that it has answered, and that the system was not caught up on. */
  answered = 0;

  /** Where traces disagree, the later one wins, and what the earlier one saw after that step is dropped. */
  constructor(traces: Iterable<readonly JournalStep[]>) {
    for (const trace of traces) {
      let node = this.root;
      for (const step of trace) {
        let child = childOf(node, step.input);
        if (!child) {
          child = { step, firstChild: undefined, sibling: node.firstChild };
          node.firstChild = child;
        }
        if (child.step.output !== step.output) child.firstChild = undefined;
        child.step = step;
        node = child;
      }
    }
  }

  /** From the next reset on, the system answers everything. */
  close(): void {
    this.root.firstChild = undefined;
  }
}

function contradiction(steps: readonly JournalStep[], output: Output): StaleJournal {
  const word = steps.map(({ input }) => spellName(input)).join(" ");
  const kept = showOutput(steps[steps.length - 1].output);
  return new StaleJournal(`after the inputs ${word} it answered ${showOutput(output)}, where the journal has ${kept}`);
}

/** An answer that is not expected never comes from the cache, so that each failure is one of the system as it is. */
export function cached(cache: Cache, system: System): System {
  const { reset } = system;
  if (!reset) return system;
  /** Undefined once the word has left the cache. */
  let node: Node | undefined;
  /** What the system has yet to be sent. */
  let owed: JournalStep[] = [];
  let owesReset = false;

  const catchUp = async (): Promise<void> => {
    if (owesReset) await reset();
    cache.answered -= owed.length;
    for (const [at, { input, output }] of owed.entries()) {
      const answer = await system.step(input, (each) => each === output);
      if (answer !== output) throw contradiction(owed.slice(0, at + 1), answer);
    }
  };

  return {
    async reset(isExpected): Promise<Output> {
      node = cache.root;
      owed = [];
      // A journal does not hold what a reset shows.
      owesReset = !isExpected && node.firstChild !== undefined;
      return owesReset ? null : reset(isExpected);
    },
    async step(input, isExpected): Promise<Output> {
      const isBehind = node !== undefined;
      node = node && childOf(node, input);
      const kept = node?.step;
      if (kept && isExpected?.(kept.output) !== false) {
        owed.push(kept);
        cache.answered++;
        return kept.output;
      }
      node = undefined;
      if (isBehind) await catchUp();
      const output = await system.step(input, isExpected);
      if (kept && kept.output !== output) throw contradiction([...owed, kept], output);
      return output;
    },
    close: system.close,
  };
}

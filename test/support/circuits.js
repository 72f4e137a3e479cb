// Small machines with state outputs or don't cares, and the experiments on them by their definitions, over all bit
// strings.
import { Random } from "#src/model/random.js";
import { range } from "./words.js";

export const bitStrings = (width) => range(2 ** width).map((value) => value.toString(2).padStart(width, "0"));
export const matches = (cube, bits) => [...cube].every((bit, at) => bit === "-" || bit === bits[at]);

/** `shape` is "moore", "both", "dfa", "alike", "outputs" or "cubes". */
export function randomMachine(shape, seed) {
  const random = new Random(seed);
  const pick = (list) => list[random.below(list.length)];
  const cube = (width) =>
    range(width)
      .map(() => pick("01-"))
      .join("");
  const states = range(2 + random.below(3)).map((state) => `s${state}`);
  const output =
    { moore: () => null, dfa: () => null, outputs: () => cube(2), cubes: () => cube(2) }[shape] ?? (() => pick("xy"));
  const isRagged = random.below(3) === 0;
  const moves = (from, input) =>
    range(isRagged ? pick([0, 1, 1, 1, 1, 1, 2]) : 1).map(() => ({ from, input, output: output(), to: pick(states) }));
  const inputsAt = () =>
    shape === "cubes"
      ? pick([["---"], ["0--", "1--"], ["-0-", "-10", "-11"], ["--0", "1-1", "0-1"], [cube(3), cube(3)]])
      : ["a", "b"];
  const transitions = states.flatMap((from) => inputsAt().flatMap((input) => moves(from, input)));
  if (shape === "alike")
    transitions.push(
      ...transitions
        .filter(({ input }) => input === "a")
        .flatMap((each) => ["A2", "c"].map((input) => ({ ...each, input }))),
    );
  return {
    states,
    initialStates: ["s0"],
    transitions,
    ...((shape === "moore" || shape === "both") && {
      stateOutputs: states.map((state) => ({ state, output: pick("xy") })),
    }),
    ...(shape === "dfa" && { acceptingStates: states.filter((_, at) => at === 0 || (at > 1 && random.below(2))) }),
    ...(shape === "cubes" && { dontCareInputs: true }),
    ...((shape === "cubes" || shape === "outputs") && { dontCareOutputs: true }),
  };
}

export class Plain {
  constructor(definition, kind) {
    const { transitions, stateOutputs = [], acceptingStates, dontCareInputs } = definition;
    Object.assign(this, { definition, isReset: kind === "resetWord", tellsStart: /istinguishing/.test(kind) });
    this.inputs = dontCareInputs ? bitStrings(3) : [...new Set(transitions.map(({ input }) => input))];
    this.shown = (state) => {
      if (this.isReset) return "";
      if (acceptingStates && this.tellsStart) return acceptingStates.includes(state) ? "accept" : "reject";
      return stateOutputs.find((each) => each.state === state)?.output ?? "";
    };
    this.starts = grouped(
      definition.states.map((state) => [this.shown(state), `${this.tellsStart ? state : ""}>${state}`]),
    );
  }

  /** A block lists runs as "start>state". By what is seen; null where the input is undefined. */
  after(block, input) {
    const { transitions, dontCareInputs, dontCareOutputs } = this.definition;
    const runs = [];
    for (const [start, state] of block.map((run) => run.split(">"))) {
      const taken = transitions.filter(
        (each) => each.from === state && (dontCareInputs ? matches(each.input, input) : each.input === input),
      );
      if (taken.length === 0) return null;
      for (const { output, to } of taken) {
        const seen = dontCareOutputs
          ? bitStrings(2).filter((bits) => matches(output, bits))
          : [`${output ?? this.shown(to)} ${this.shown(to)}`];
        for (const each of seen) runs.push([this.isReset ? "" : each, `${start}>${to}`]);
      }
    }
    return grouped(runs);
  }

  answers = (block) => [...new Set(block.map((run) => run.split(">")[this.tellsStart ? 0 : 1]))];
  isOver = (block) => this.answers(block).length === 1;

  step(blocks, input) {
    const next = blocks?.map((block) => this.after(block, input));
    if (!next || next.includes(null)) return null;
    return [...new Set(next.flatMap((each) => [...each.values()].map(String)))].sort().map((block) => block.split(","));
  }

  isWitness(word) {
    return (
      word.reduce((blocks, input) => this.step(blocks, input), [...this.starts.values()])?.every(this.isOver) ?? false
    );
  }

  /** Null when there is none up to `most`. */
  shortest(most) {
    let layer = [[...this.starts.values()]];
    for (let length = 0; length <= most; length++) {
      if (layer.some((blocks) => blocks.every(this.isOver))) return length;
      const next = layer.flatMap((blocks) => this.inputs.map((input) => this.step(blocks, input))).filter(Boolean);
      layer = [...new Map(next.map((blocks) => [blocks.join(";"), blocks])).values()];
    }
    return null;
  }

  lowest(most) {
    const known = new Map();
    const wins = (block, left) => {
      const key = `${block} ${left}`;
      const winsBy = (input) =>
        [...(this.after(block, input)?.values() ?? [null])].every((next) => next && wins(next, left - 1));
      if (!known.has(key)) known.set(key, this.isOver(block) || (left > 0 && this.inputs.some(winsBy)));
      return known.get(key);
    };
    return range(most + 1).find((height) => [...this.starts.values()].every((block) => wins(block, height))) ?? null;
  }
}

function grouped(pairs) {
  const keys = [...new Set(pairs.map(([key]) => key))];
  return new Map(
    keys.map((key) => [key, [...new Set(pairs.filter(([own]) => own === key).map(([, run]) => run))].sort()]),
  );
}

/** A circuit of 21 input bits. Each state waits for a bit of its own, so the rows tell all bit strings apart. */
export function wideCircuit({ lastGoesTo }) {
  const cube = (bit, value) => `${"-".repeat(bit)}${value}${"-".repeat(20 - bit)}`;
  const rows = range(21).flatMap((state) => {
    const next = state < 20 ? state + 1 : lastGoesTo;
    return [`${cube(state, 0)} q${state} q${state} 0-`, `${cube(state, 1)} q${state} q${next} 1${state % 2}`];
  });
  return `.i 21\n.o 2\n.r q0\n${rows.join("\n")}\n`;
}

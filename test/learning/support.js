import { range, systemOf } from "../support/conformance.js";

export const inputsOf = ({ transitions }) => [...new Set(transitions.map(({ input }) => input))];

/** Only the key opens it, and any other input starts again. Until then every output is the same. */
export function lock(key, inputs = "ab") {
  const transitions = range(key.length).flatMap((state) =>
    [...inputs].map((input) => {
      const next = input === key[state] ? state + 1 : 0;
      return { from: `s${state}`, input, output: next === key.length ? "y" : "x", to: `s${next % key.length}` };
    }),
  );
  return { transitions };
}

/** A system that keeps the words that it was sent. `alter` may change an output. */
export function watched(machine, alter = (output) => output) {
  const system = systemOf(machine);
  const words = [];
  return {
    words,
    cost: () => words.length + words.flat().length,
    reset() {
      words.push([]);
      system.reset();
    },
    step(input) {
      words.at(-1).push(input);
      return alter(system.step(input), words.at(-1));
    },
  };
}

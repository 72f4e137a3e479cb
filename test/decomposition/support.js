// The definitions, by brute force over all small DFAs.
import { Random } from "#src/model/random.js";
import { range } from "../support/words.js";

export const sizesOf = ({ dfas }) => dfas.map(({ states }) => states.length);
export const sum = (sizes) => sizes.reduce((a, b) => a + b, 0);
export const entropy = (sizes) => -sum(sizes.map((n) => (n / sum(sizes)) * Math.log2(n / sum(sizes))));

export function randomSample(seed, { alphabet, words, maxLength }) {
  const random = new Random(seed);
  const draw = () => range(random.below(maxLength + 1)).map(() => alphabet[random.below(alphabet.length)]);
  const sample = { alphabet, accepted: [], rejected: [] };
  for (const text of new Set(range(words).map(() => draw().join("")))) {
    sample[random.below(5) < 2 ? "accepted" : "rejected"].push([...text]);
  }
  return sample;
}

/** Words over a, b, c, d in which b follows a and d follows c. */
export function twoTasks(maxLength) {
  let words = [""];
  for (const _ of range(maxLength))
    words = ["", ...words.flatMap((word) => [..."abcd"].map((symbol) => word + symbol))];
  const withLabel = (label) => words.filter((w) => (/a.*b/.test(w) && /c.*d/.test(w)) === label).map((w) => [...w]);
  return { accepted: withLabel(true), rejected: withLabel(false) };
}

export function agrees({ dfas }, { accepted, rejected }) {
  const accepts = (word) =>
    dfas.every(({ initialStates, acceptingStates, transitions }) => {
      const step = (state, symbol) => transitions.find(({ from, input }) => from === state && input === symbol).to;
      return acceptingStates.includes(word.reduce(step, initialStates[0]));
    });
  return accepted.every(accepts) && !rejected.some(accepts);
}

/**
 * Every set of rejected words, as a bit mask, that one DFA of `size` states can reject while it accepts the accepted.
 */
function rejectableSets({ accepted, rejected }, size) {
  const words = [...accepted, ...rejected];
  const sets = new Set();
  const next = new Map();
  // Only the transitions that the words take are chosen, and states are numbered as they are met.
  function extend(ends, at, state, used) {
    const word = words[ends.length];
    if (!word) {
      const accepting = ends.slice(0, accepted.length);
      sets.add(sum(ends.slice(accepted.length).map((end, bit) => (accepting.includes(end) ? 0 : 1 << bit))));
      return;
    }
    if (at === word.length) return extend([...ends, state], 0, 0, used);
    const cell = state + word[at];
    if (next.has(cell)) return extend(ends, at + 1, next.get(cell), used);
    for (const target of range(Math.min(used + 1, size))) {
      next.set(cell, target);
      extend(ends, at + 1, target, Math.max(used, target + 1));
    }
    next.delete(cell);
  }
  extend([], 0, 0, 1);
  return [...sets];
}

/** Returns a test of whether some decomposition has given sizes. */
export function feasibility(sample) {
  const bySize = [];
  return (sizes) => {
    let unions = [0];
    for (const size of sizes) {
      bySize[size] ??= rejectableSets(sample, size);
      unions = [...new Set(unions.flatMap((union) => bySize[size].map((set) => union | set)))];
    }
    return unions.includes((1 << sample.rejected.length) - 1);
  };
}

/** All ascending tuples of `parts` sizes from `least` to `most`. */
export function tuples(parts, most, least = 2) {
  if (parts === 0) return [[]];
  const firsts = range(most + 1).slice(least);
  return firsts.flatMap((first) => tuples(parts - 1, most, first).map((rest) => [first, ...rest]));
}

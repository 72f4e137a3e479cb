import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import fc from "fast-check";
import { GAME_ENCODING } from "#src/encodings/adaptive/game-encoding.js";
import { TOKEN_ENCODING } from "#src/encodings/words/token-encoding.js";
import { Budget } from "#src/logic/budget.js";
import { verify } from "#src/runtime/certificates/verify.js";
import { prepare } from "../support/instances.js";
import { machine, range, smallProblems, solveHere } from "../support/words.js";

const KINDS = ["distinguishingSequence", "adaptiveHomingSequence", "adaptiveDistinguishingSequence"];
const check = (document) => verify(JSON.stringify(document), undefined, new Budget());
const LONGEST = 5;

/** A run is [initial, current]. Gives the runs for each output, or null when the input is undefined. */
function split(transitions, runs, input) {
  const byOutput = new Map();
  for (const [initial, current] of runs) {
    const taken = transitions.filter((t) => t.from === current && t.input === input);
    if (taken.length === 0) return null;
    for (const { output, to } of taken)
      byOutput.set(output, (byOutput.get(output) ?? new Map()).set(`${initial} ${to}`, [initial, to]));
  }
  return [...byOutput.values()].map((next) => [...next.values()]);
}

/** By trying every word or every tree; null when there is none up to LONGEST. */
function leastHeight(kind, { automaton: { definition }, fromStates, maxLength }) {
  const { transitions, inputs, states } = definition;
  const known = (runs) => new Set(runs.map((run) => run[kind === "adaptiveHomingSequence" ? 1 : 0])).size === 1;
  const adaptive = (runs, left) =>
    known(runs) ||
    (left > 0 && inputs.some((input) => split(transitions, runs, input)?.every((next) => adaptive(next, left - 1))));
  const preset = (blocks, left) =>
    blocks.every(known) ||
    (left > 0 &&
      inputs.some((input) => {
        const next = blocks.map((runs) => split(transitions, runs, input));
        return !next.includes(null) && preset(next.flat(), left - 1);
      }));
  const start = (fromStates ?? states).map((state) => [state, state]);
  const heights = range(Math.min(LONGEST, maxLength ?? LONGEST) + 1);
  return (
    heights.find((left) => (kind === "distinguishingSequence" ? preset([start], left) : adaptive(start, left))) ?? null
  );
}

for (const kind of KINDS) {
  for (const [backend, numRuns] of [
    ["search", 500],
    ["internal", 120],
  ]) {
    test(`${kind} on ${backend} agrees with brute force`, async () => {
      const property = fc.asyncProperty(smallProblems({ mostStates: 6, outputs: 3 }), async (input) => {
        const { word, height, certificate } = await solveHere({ [kind]: input }, { backend });
        const value = word?.length ?? height ?? null;
        assert.equal(value > LONGEST ? null : value, leastHeight(kind, input));
        assert.equal(certificate.proves.at(-1), value === null ? "INFEASIBILITY" : "OPTIMALITY");
      });
      await fc.assert(property, { seed: 3, numRuns });
    });
  }

  test(`a certificate for ${kind} that passes for another machine or problem is true of it`, async () => {
    let refused = 0;
    const problems = smallProblems({ mostStates: 5, outputs: 3 });
    const property = fc.asyncProperty(
      problems,
      fc.nat(),
      fc.constantFrom(kind, kind, ...KINDS),
      async (input, pick, other) => {
        const { transitions, states } = input.automaton.definition;
        fc.pre(transitions.length > 0);
        const at = pick % transitions.length;
        const changed = transitions.with(at, { ...transitions[at], to: states[(pick >> 8) % states.length] });
        const mutant = { ...input, automaton: { definition: { ...input.automaton.definition, transitions: changed } } };
        const [real, truth] = [await solveHere({ [kind]: input }), await solveHere({ [other]: mutant })].map(
          ({ certificate }) => JSON.parse(certificate.document),
        );
        if (check({ ...real, problem: truth.problem }).valid) assert.deepEqual(real.claim, truth.claim);
        else refused++;
      },
    );
    await fc.assert(property, { seed: 4, numRuns: 400 });
    assert.ok(refused > 40);
  });
}

test("a tree can home a machine that no word homes, and a taller tree is not passed as optimal", async () => {
  // Input 0 leaves {1, 2} or {3, 4}. Input 1 resolves only the first, input 2 only the second; each is fatal to the
  // other.
  const first = {
    0: [
      [0, 1],
      [0, 2],
      [1, 3],
      [1, 4],
    ],
    7: [[0, 1]],
  };
  const resolves = (state, input) => (input === 1 && state <= 2) || (input === 2 && state >= 3);
  const definition = machine(8, 3, (state, input) => {
    if (state in first) return input === 0 ? first[state] : [[0, state]];
    if (state >= 5 || input === 0) return [[0, state]];
    return resolves(state, input) ? [[state % 2, state]] : [[0, 5 + (state % 2)]];
  });
  const input = { automaton: { definition }, fromStates: ["0", "7"] };
  assert.equal((await solveHere({ homingSequence: input })).status, "INFEASIBLE");
  const { height, nodes, certificate } = await solveHere({ adaptiveHomingSequence: input });
  assert.deepEqual(
    [height, nodes[0].input, nodes[0].branches.map(({ node }) => nodes[node].input)],
    [2, "0", ["1", "2"]],
  );

  const real = JSON.parse(certificate.document);
  const shifted = real.witness.nodes.map((node) => ({
    ...node,
    branches: node.branches.map(([output, next]) => [output, next + 1]),
  }));
  const taller = {
    ...real,
    claim: { status: "OPTIMAL", value: 3 },
    witness: { nodes: [{ input: 1, branches: [[0, 1]] }, ...shifted] },
  };
  assert.match(check(taller).reason, /hold out long enough/);
  assert.ok(check({ ...taller, claim: { status: "FEASIBLE", value: 3 } }).valid);
  const cut = real.witness.nodes.with(0, { input: 0, branches: real.witness.nodes[0].branches.slice(1) });
  assert.match(check({ ...real, witness: { nodes: cut } }).reason, /each possible output/);
});

test("version 1 of the game encoding, and of the token encoding for distinguishing, is frozen", () => {
  const hash = createHash("sha256");
  const definition = machine(4, 3, (state, input) =>
    range(input === 2 ? state % 3 : 1).map((at) => [(state >> input) & 1, (state + at + 1) % 4]),
  );
  for (const kind of KINDS) {
    const { instance } = prepare({ [kind]: { automaton: { definition } } });
    hash.update(
      (kind === KINDS[0] ? TOKEN_ENCODING : GAME_ENCODING).encode(instance, 3, new Budget()).cnf.literals.join(),
    );
  }
  assert.deepEqual([GAME_ENCODING.version, hash.digest("hex").slice(0, 16)], [1, "1a773c5cdc41bbb2"]);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { generate } from "certomata";
import { composeDocument } from "#src/check/document.js";
import { Budget } from "#src/logic/budget.js";
import { fromChunks, toChunks } from "#src/model/proofs/proof.js";
import { Random } from "#src/model/random.js";
import { apartStates } from "#src/model/samples/apart-states.js";
import { parityAutomaton } from "#src/model/samples/parity.js";
import { labelAfter } from "#src/model/samples/three-valued.js";
import { Findings } from "#src/problems/findings.js";
import { ByCounterexamples } from "#src/problems/separation/by-counterexamples.js";
import { OnProduct } from "#src/problems/separation/on-product.js";
import { completed } from "#src/problems/separation/search.js";
import { verify } from "#src/runtime/certificates/verify.js";
import { prepare } from "../support/instances.js";
import { machine, range, solveHere } from "../support/words.js";
import { canonicalDfas } from "./support.js";

const budget = new Budget();
const check = (document) => verify(JSON.stringify(document), undefined, budget);
const CANDIDATES = [1, 2, 3].map((size) => [...canonicalDfas(size)]);

/** One of the two searches that take turns, alone. */
const ALONE = {
  product(automaton, run) {
    for (const search = new OnProduct(automaton, apartStates(automaton, budget), run); search.isOpen; )
      search.takeTurn();
  },
  counterexamples: (automaton, run) => new ByCounterexamples(automaton).settle(run),
};

function certificateBy(search, input) {
  const { instance } = prepare({ separatingDfa: input });
  const findings = new Findings(1, instance.maximum);
  findings.offer(completed(instance.automaton), instance.automaton.labels.length, "search");
  search(instance.automaton, { findings, budget, prove: true, tuning: {} });
  return composeDocument(instance, findings.known.best, findings.proof?.source(budget) ?? { kind: "trivial" });
}

function threeValued(seed, mostStates = 6, symbols = 2) {
  const random = new Random(seed);
  const size = 1 + random.below(mostStates);
  const definition = machine(size, symbols, () => (random.below(5) ? [random.below(size)] : []));
  const labels = range(size).map(() => random.below(3));
  const labelled = (label) => definition.states.filter((_, state) => labels[state] === label);
  return {
    automaton: { definition: { ...definition, initialStates: ["0"], acceptingStates: labelled(1) } },
    rejectingStates: labelled(0),
  };
}

function agrees({ automaton: { definition }, rejectingStates }, dfa) {
  const pairs = new Set(["0,0"]);
  for (const pair of pairs) {
    const [given, state] = pair.split(",");
    if ((dfa.label(state) ? rejectingStates : definition.acceptingStates).includes(given)) return false;
    for (const { from, input, to } of definition.transitions)
      if (from === given) pairs.add(`${to},${dfa.next[2 * state + Number(input)]}`);
  }
  return true;
}

test("a three-valued automaton is minimised by search and by SAT as by brute force", async () => {
  for (const seed of range(150)) {
    const input = { ...threeValued(seed), maxStates: 3 };
    const size = 1 + CANDIDATES.findIndex((dfas) => dfas.some((dfa) => agrees(input, dfa)));
    for (const backend of ["search", "internal"]) {
      const { dfas, certificate } = await solveHere({ separatingDfa: input }, { backend });
      assert.deepEqual(
        [dfas[0]?.states.length ?? 0, certificate.proves.at(-1)],
        [size, size ? "OPTIMALITY" : "INFEASIBILITY"],
        `seed ${seed}`,
      );
    }
  }
});

test("a complete DFA is minimised, and forgeries of that are refused", async () => {
  const definition = { ...machine(120, 2, (state, input) => [(2 * state + input) % 120]), initialStates: ["0"] };
  const [acceptingStates, rejectingStates] = [true, false].map((wanted) =>
    definition.states.filter((state) => (state % 15 === 0) === wanted),
  );
  const input = { automaton: { definition: { ...definition, acceptingStates } }, rejectingStates };
  assert.equal((await solveHere({ separatingDfa: input })).value, 15);
  const real = certificateBy(ALONE.counterexamples, input);
  assert.deepEqual([real.claim, real.proof.kind], [{ status: "OPTIMAL", value: 15 }, "sample"]);
  assert.match(
    check({ ...real, proof: { ...real.proof, accepted: real.proof.rejected, rejected: real.proof.accepted } }).reason,
    /its label/,
  );
  assert.match(
    check({ ...real, witness: { ...real.witness, accepting: real.witness.accepting.with(7, true) } }).reason,
    /wrong label/,
  );
  await assert.rejects(solveHere({ separatingDfa: { ...input, rejectingStates: ["0"] } }), {
    message: /"0" also accepts/,
  });
});

test("the search on the product agrees with SAT and with learning, and its tree proves no larger bound", async () => {
  let trees = 0;
  for (const seed of range(120)) {
    const input = threeValued(seed, 14, 2 + (seed % 2));
    const { value } = await solveHere({ separatingDfa: input }, { backend: "internal", certify: "WITNESS" });
    const documents = Object.values(ALONE).map((search) => certificateBy(search, input));
    for (const document of documents)
      assert.deepEqual(
        [document.claim.value, check(document).proves],
        [value, ["WITNESS", "OPTIMALITY"]],
        `seed ${seed}`,
      );
    const [{ problem, proof, ...rest }] = documents;
    if (proof.kind !== "product-tree") continue;
    trees++;
    const none = (maxStates) => ({
      ...rest,
      problem: { ...problem, maxStates },
      claim: { status: "INFEASIBLE", value: null },
      witness: null,
      proof,
    });
    assert.deepEqual(
      [value - 1, value].map((bound) => check(none(bound)).valid),
      [true, false],
      `seed ${seed}`,
    );
  }
  assert.ok(trees > 60);
});

test("no tree, however it is made, refutes a size that some DFA has", () => {
  const random = new Random(1);
  for (const seed of range(60)) {
    const { problem, claim, ...rest } = certificateBy(ALONE.product, threeValued(seed, 8));
    for (const length of range(40)) {
      const bytes = Uint8Array.from(range(length), () => random.below(2 * Math.min(2, claim.value)));
      const forged = {
        ...rest,
        problem: { ...problem, maxStates: claim.value },
        claim: { status: "INFEASIBLE", value: null },
        witness: null,
      };
      assert.equal(check({ ...forged, proof: { kind: "product-tree", data: toChunks(bytes) } }).valid, false);
    }
  }
});

const parity = async (colours, length, format = "JSON") => ({
  automaton: { text: (await generate({ kind: "PARITY", colours, length, threeValued: true, format })).text },
});

test("a damaged product tree is refused with its cause", async () => {
  const real = certificateBy(ALONE.product, await parity(4, 7));
  const bytes = [...fromChunks(real.proof.data)];
  const reason = (tree) => check({ ...real, proof: { ...real.proof, data: toChunks(Uint8Array.from(tree)) } }).reason;
  assert.equal(reason(bytes), null);
  assert.match(reason(bytes.slice(0, -1)), /ends/);
  assert.match(reason([...bytes, 0]), /after its end/);
  for (const transition of [12, 127]) assert.match(reason(bytes.with(0, transition)), /no word reaches/);
});

test("a shape is kept as by brute force, and a witness without it is refused", async () => {
  const outcomes = new Set();
  for (const seed of range(150)) {
    for (const [shape, final] of Object.entries({ SAFETY: 0, CO_SAFETY: 1 })) {
      const input = { ...threeValued(seed, 5), maxStates: 3, shape };
      const hasShape = ({ next, label }) =>
        next.every((target, cell) => label(cell >> 1) !== final || label(target) === final);
      const size = 1 + CANDIDATES.findIndex((dfas) => dfas.some((dfa) => hasShape(dfa) && agrees(input, dfa)));
      const result = await solveHere({ separatingDfa: input }).catch((error) =>
        assert.match(error.message, /no DFA has this shape/),
      );
      assert.equal(result?.value ?? 0, size, `${shape}, seed ${seed}`);
      outcomes.add(result?.certificate.proves.at(-1));
    }
  }
  assert.ok(outcomes.has("OPTIMALITY") && outcomes.has(undefined));
  const definition = { ...machine(2, 1, (state) => [1 - state]), initialStates: ["0"], acceptingStates: ["0"] };
  const plain = JSON.parse(
    (await solveHere({ separatingDfa: { automaton: { definition }, rejectingStates: ["1"] } })).certificate.document,
  );
  assert.match(check({ ...plain, problem: { ...plain.problem, shape: "SAFETY" } }).reason, /does not have the shape/);
});

test("the automaton of parity words labels each word as its cycles say", () => {
  for (const [colours, length] of [
    [2, 5],
    [3, 6],
    [4, 7],
  ]) {
    const automaton = parityAutomaton({ colours, length });
    for (const code of range(colours ** length)) {
      const word = range(length).map((at) => Math.floor(code / colours ** at) % colours);
      const ends = word.map((colour, at) => word.indexOf(colour, at + 1));
      const parities = new Set(ends.flatMap((end, at) => (end < 0 ? [] : Math.max(...word.slice(at, end)) % 2)));
      assert.equal(labelAfter(automaton, 0, word), parities.size === 1 ? 1 - [...parities][0] : -1, `${word}`);
    }
  }
});

test("parity separators have the published sizes, from a file that marks its rejecting states", async () => {
  for (const [colours, length, states, format] of [
    [2, 3, 3, "DOT"],
    [3, 5, 3, "JSON"],
    [4, 7, 5, "DOT"],
    [5, 11, 5, "JSON"],
  ]) {
    const { value, certificate } = await solveHere({ separatingDfa: await parity(colours, length, format) });
    assert.deepEqual([value, certificate.proves], [states, ["WITNESS", "OPTIMALITY"]]);
  }
});

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Budget } from "#src/logic/budget.js";
import { verify } from "#src/runtime/certificates/verify.js";
import { prepare } from "../support/instances.js";
import { cerny, isWitness, randomDfa, range, shortestLength, smallProblems, solveHere } from "../support/words.js";

const check = (document, problem) =>
  verify(JSON.stringify(document), problem && prepare(problem).instance, new Budget());
const certificateOf = async (problem, options) => JSON.parse((await solveHere(problem, options)).certificate.document);
const reset = (definition, rest) => ({ resetWord: { automaton: { definition }, ...rest } });
const withWord = (document, word) => ({
  ...document,
  claim: { ...document.claim, value: word.length },
  witness: { word },
});

function assertRefused(document, reason) {
  const result = check(document);
  assert.deepEqual([result.valid, result.proves], [false, []]);
  assert.match(result.reason, reason);
}

for (const backend of ["search", "internal"]) {
  test(`forged claims around a proof from ${backend} are refused`, async () => {
    const real = await certificateOf(reset(cerny(4)), { backend });
    const { word } = real.witness;
    assert.deepEqual(check(real, reset(cerny(4))).proves, ["WITNESS", "OPTIMALITY"]);
    assertRefused(withWord(real, ["1", ...word]), /./);
    assertRefused({ ...real, claim: { status: "INFEASIBLE" }, witness: null }, /./);
    assert.deepEqual(check({ ...real, claim: { status: "FEASIBLE", value: 9 }, proof: null }).proves, ["WITNESS"]);
  });
}

test("what is not a certificate is invalid, with a reason", () => {
  for (const text of ["", "{", "null", "[]", "7", '{"format":"certomata-certificate","version":1}']) {
    const { valid, reason } = verify(text, undefined, new Budget());
    assert.deepEqual([valid, typeof reason], [false, "string"]);
  }
});

test("a certificate is about a machine, not about the order in which it was written", async () => {
  const { transitions } = randomDfa(12, 2, 3);
  const document = await certificateOf(reset({ transitions }));
  assert.ok(check(document, reset({ transitions: transitions.toReversed() })).valid);
});

test("layers that are carried on past the optimum meet", async () => {
  for (const seed of range(8)) {
    const real = await certificateOf(reset(randomDfa(40 + 10 * seed, 2, seed)));
    const longer = withWord(real, ["0", ...real.witness.word]);
    assertRefused(longer, /reach only/);
    // Keeping every child of one more layer is always allowed, except for the empty ones.
    const reasons = range(2).map((side) => {
      const [data, depth] = side ? ["forward", "forwardDepth"] : ["backward", "backwardDepth"];
      const extend = (count) => ({
        ...real.proof,
        [depth]: real.proof[depth] + 1,
        [data]: [...real.proof[data], Buffer.alloc(count).toString("base64")],
      });
      let [few, many] = [0, 1 << 15];
      while (few < many) {
        const middle = (few + many) >> 1;
        if (/end too early/.test(check({ ...longer, proof: extend(middle) }).reason)) few = middle + 1;
        else many = middle;
      }
      return check({ ...longer, proof: extend(few) }).reason;
    });
    assert.match(reasons[0], /lies within|drops/);
    assert.match(reasons[1], /lies within/);
  }
});

for (const [kind, outputs] of [
  ["resetWord", 0],
  ["homingSequence", 2],
]) {
  test(`a ${kind} certificate that passes for a changed machine is true of that machine`, async () => {
    let refused = 0;
    const property = fc.asyncProperty(
      smallProblems({ mostStates: 6, outputs }),
      fc.nat(),
      fc.nat(),
      async (input, pick, target) => {
        const { transitions, states } = input.automaton.definition;
        fc.pre(transitions.length > 0);
        const real = await certificateOf({ [kind]: input });
        const definition = {
          ...input.automaton.definition,
          transitions: transitions.with(pick % transitions.length, {
            ...transitions[pick % transitions.length],
            to: states[target % states.length],
          }),
        };
        const changed = { ...input, automaton: { definition } };
        const { problem } = await certificateOf({ [kind]: changed });
        if (!check({ ...real, problem }).valid) return void refused++;
        assert.equal(shortestLength(changed), real.claim.value);
        if (real.witness) assert.ok(isWitness(changed, real.witness.word));
      },
    );
    await fc.assert(property, { seed: 2, numRuns: 600 });
    assert.ok(refused > 50);
  });
}

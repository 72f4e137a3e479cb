// Samples with wrong labels, against an enumeration of all small DFAs.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ENCODINGS_WITH_ERRORS } from "#src/encodings/dfa/index.js";
import { Budget } from "#src/logic/budget.js";
import { Random } from "#src/model/random.js";
import { verify } from "#src/runtime/certificates/verify.js";
import { prepare } from "../support/instances.js";
import { certomata, temporaryFolder } from "../support/service.js";
import { range, solveHere } from "../support/words.js";

const MAX_STATES = 3;
const learn = (input, options) => solveHere({ minimalDfa: input }, options);
const check = (document) => verify(JSON.stringify(document), undefined, new Budget());

/** The fewest errors of a DFA of each size, from 1. */
function fewestErrors({ accepted, rejected }) {
  return range(MAX_STATES).map((less) => {
    const size = less + 1;
    const errors = range(size ** (2 * size)).map((code) => {
      const step = (state, symbol) => Math.floor(code / size ** (2 * state + (symbol === "b"))) % size;
      const ending = (words, state) => words.filter((word) => word.reduce(step, 0) === state).length;
      return range(size).reduce((sum, state) => sum + Math.min(ending(accepted, state), ending(rejected, state)), 0);
    });
    return Math.min(...errors);
  });
}

const CASES = range(70).map((seed) => {
  const random = new Random(seed);
  const words = () => range(2 + random.below(9)).map(() => range(random.below(5)).map(() => "ab"[random.below(2)]));
  const sample = { alphabet: ["a", "b"], accepted: words(), rejected: words() };
  const errors = fewestErrors(sample);
  const maxErrors = Math.max(0, errors[random.below(MAX_STATES)] - Number(seed % 5 === 0));
  const sizeWith = (allowed) => 1 + errors.findIndex((count) => count <= allowed);
  return { input: { sample, maxErrors, maxStates: MAX_STATES }, sizeWith };
});

function errorsOf({ accepted, rejected }, { transitions, acceptingStates }) {
  const step = (state, symbol) => transitions.find(({ from, input }) => from === state && input === symbol).to;
  const accepts = (word) => acceptingStates.includes(word.reduce(step, "s0"));
  return [
    ...accepted.filter((word) => !accepts(word)).map((word) => `+${word}`),
    ...rejected.filter(accepts).map((word) => `-${word}`),
  ];
}

for (const options of [{}, { method: "SAT" }, { method: "SAT", symmetryBreaking: "NONE" }]) {
  test(`${JSON.stringify(options)} finds the fewest states for a number of errors, and lists the words`, async () => {
    for (const { input, sizeWith } of CASES) {
      const { value, certificate, dfas, mislabelled } = await learn(input, options);
      const size = sizeWith(input.maxErrors);
      assert.deepEqual([value ?? 0, certificate.proves.at(-1)], [size, size ? "OPTIMALITY" : "INFEASIBILITY"]);
      if (!size) continue;
      const listed = mislabelled.flatMap(({ word, givenAsAccepted, count }) =>
        Array(count).fill(`${givenAsAccepted ? "+" : "-"}${word}`),
      );
      assert.deepEqual(listed.sort(), errorsOf(input.sample, dfas[0]).sort());
      assert.ok(listed.length <= input.maxErrors);
    }
  });
}

test("a certificate for one number of errors passes for another only where that is true too", async () => {
  const met = new Set();
  for (const { input, sizeWith } of CASES) {
    for (const method of ["SEARCH", "SAT"]) {
      const real = JSON.parse((await learn(input, { method })).certificate.document);
      for (const maxErrors of [input.maxErrors - 1, input.maxErrors + 1, input.maxErrors + 3].filter(
        (count) => count >= 0,
      )) {
        const { valid } = check({ ...real, problem: { ...real.problem, maxErrors } });
        assert.ok(!valid || sizeWith(maxErrors) === (real.claim.value ?? 0), JSON.stringify(input));
        if (!valid) met.add(real.proof.kind);
      }
    }
  }
  assert.deepEqual([...met].sort(), ["clique", "contradictions", "lrat", "search-tree", "trivial"]);
});

test("words with both labels are counted, and with maxErrors they are no fault", async () => {
  const sample = { text: "label,word\n1,a\n0,a\n1,a\n0,b\n1,b\n0,a a" };
  await assert.rejects(learn({ sample }), {
    message: /^line 3: .*line 2\. In all, 2 words have both labels; --max-errors/,
  });
  await assert.rejects(solveHere({ decomposeDfa: { sample } }), { message: /2 words have both labels$/ });
  const { status, reason } = await learn({ sample, maxErrors: 1 });
  assert.deepEqual([status, reason], ["INFEASIBLE", "The words that have both labels alone make 2 errors."]);
  assert.deepEqual(
    [(await learn({ sample, maxErrors: 2 })).value, (await learn({ sample, maxErrors: 3 })).value],
    [2, 1],
  );
  for (const [more, options] of [
    [{ count: 2 }],
    [{ maxErrors: -1 }],
    [{}, { method: "SMT" }],
    [{}, { method: "SAT", acceptor: "THREE_DFA" }],
  ])
    await assert.rejects(learn({ sample, maxErrors: 3, ...more }, options), /maxErrors|count/);
});

test("version 1 of the encodings with errors is frozen", () => {
  const { instance } = prepare({ minimalDfa: { ...CASES[1].input, maxErrors: 7 } });
  const [pairwise, ladder] = [0, 1].map(() => createHash("sha256"));
  for (const { name, version, encode } of ENCODINGS_WITH_ERRORS)
    (name.endsWith("-ladder") ? ladder : pairwise).update(
      `${name} ${version} ${encode(instance, 3, new Budget()).cnf.literals}`,
    );
  assert.deepEqual(
    [pairwise, ladder].map((hash) => hash.digest("hex").slice(0, 16)),
    ["ea6fdd4d7624310a", "df2e0941dec0a2cc"],
  );
});

test("learn labels a file of words in each of its forms, and tells how many given labels it keeps", () => {
  const file = join(temporaryFolder(), "words");
  const labelled = (text, input = '{ "accepted": [[], ["a", "a"]], "rejected": [["a"], ["a", "a", "a"]] }') => {
    writeFileSync(file, text);
    return certomata(["learn", "-", "--label", file], { input });
  };
  for (const text of [
    "a\r\nε\r\n\r\naaaa\r\na",
    '[["a"], [], "aaaa", "a"]',
    "4 1\n-1 1 a\n? 0\n-1 4 a a a a\n-1 1 a",
    "n;word\n1;a\n2;\n3;a a a a\n4;a",
  ])
    assert.equal(labelled(text).stdout, "label,word\n0,a\n1,\n1,a a a a\n0,a\n", text);
  assert.match(
    labelled("label,word\n1,a\n1,a a\n0,a b").stderr,
    /agrees with 2 of the 3 labels.*66\.7%.*such as "b", is rejected/s,
  );
  const binary = '{ "accepted": [[], ["0"], ["1", "1"]], "rejected": [["1"], ["1", "0"]] }';
  const ambiguous = labelled("1 1\n1 0", binary);
  assert.equal(ambiguous.stdout, "label,word\n1,1 1\n0,1 0\n");
  assert.match(ambiguous.stderr, /also has the shape of an Abbadingo file/);
  assert.equal(labelled("0 0\n1 0\n0 0", binary).stdout, "label,word\n1,0 0\n0,1 0\n1,0 0\n");
  const { status, stderr } = labelled("[{}]");
  assert.deepEqual([status, /^certomata: --label: .*words: expected a list of words/.test(stderr)], [2, true]);
});

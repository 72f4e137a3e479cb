import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { instance } from "@viz-js/viz";
import { DOMParser } from "@xmldom/xmldom";
import { Budget } from "#src/logic/budget.js";
import { Random } from "#src/model/random.js";
import { diffModels } from "#src/runtime/tasks/diff.js";
import { context, inputOf, moveOf, randomMachine, range } from "../support/conformance.js";
import { certomata, startService } from "../support/service.js";

const SAFES = ["safe", "safe-changed"].map((name) =>
  fileURLToPath(new URL(`../../examples/testing/${name}.dot`, import.meta.url)),
);

const diff = (left, right, more) => diffModels({ left: inputOf(left), right: inputOf(right), ...more }, context);
const diffTexts = (left, right, more) => diffModels({ left: { text: left }, right: { text: right }, ...more }, context);
const brief = ({ differences }) => differences.map(({ kind, word }) => [kind, ...word].join(" "));
const dot = (body) => `digraph { __start0 -> p; ${body} }`;

function wordsUpTo(length) {
  const words = [[]];
  for (const word of words) if (word.length < length) words.push([...word, "a"], [...word, "b"]);
  return words;
}

function stateAfter(machine, word, start = "s0") {
  return word.reduce((state, input) => moveOf(machine, state, input)?.to, start);
}

/** Equal for the states that behave alike, in a machine of up to four. */
function behaviourOf(machine, start) {
  const answers = wordsUpTo(3).map((word) => {
    const state = stateAfter(machine, word, start);
    return [machine.shown?.[state], ...[..."ab"].map((input) => moveOf(machine, state, input)?.output)];
  });
  return JSON.stringify(answers);
}

function placeOf(left, right, kind, word) {
  if (kind === "INPUT") return `${kind} ${word.at(-1)}`;
  const [access, input] = kind === "STATE_OUTPUT" ? [word] : [word.slice(0, -1), word.at(-1)];
  return [kind, input, ...[left, right].map((machine) => behaviourOf(machine, stateAfter(machine, access)))].join(" ");
}

/** The length of a shortest word for each place, by trying the words in order. */
function bruteForce(left, right) {
  const takes = (machine, input) => wordsUpTo(3).some((word) => stateAfter(machine, [...word, input]));
  const lengths = new Map();
  const note = (kind, word) => {
    const place = placeOf(left, right, kind, word);
    if (!lengths.has(place)) lengths.set(place, word.length);
  };
  const seen = new Set();
  const words = [[]];
  for (const word of words) {
    const [p, q] = [stateAfter(left, word), stateAfter(right, word)];
    if (seen.size === seen.add(`${p} ${q}`).size) continue;
    if (left.shown?.[p] !== right.shown?.[q]) note("STATE_OUTPUT", word);
    for (const input of "ab") {
      const [one, other, longer] = [moveOf(left, p, input), moveOf(right, q, input), [...word, input]];
      if (!one !== !other) note(takes(left, input) && takes(right, input) ? "TRANSITION" : "INPUT", longer);
      if (!one || !other) continue;
      if (!left.shown && one.output !== other.output) note("OUTPUT", longer);
      words.push(longer);
    }
  }
  return lengths;
}

function assertIsTrue(machines, { kind, word, input, ...sides }) {
  for (const [side, machine] of Object.entries(machines)) {
    const state = stateAfter(machine, kind === "STATE_OUTPUT" ? word : word.slice(0, -1));
    const move = moveOf(machine, state, input);
    const output = kind === "STATE_OUTPUT" ? machine.shown[state] : machine.shown ? null : move?.output;
    assert.deepEqual(sides[side], { state, output: output ?? null, target: move?.to ?? null });
  }
}

function mutant(random, machine) {
  const copy = structuredClone(machine);
  const move = copy.transitions[random.below(copy.transitions.length)];
  move.to = copy.transitions[random.below(copy.transitions.length)].from;
  if (copy.shown) move.output = copy.shown[move.to];
  return copy;
}

/** Each state has a twin, and the transitions come in the opposite order. */
function doubled(random, { transitions, shown }) {
  const twins = (state) => [state, `twin of ${state}`];
  return {
    transitions: transitions
      .flatMap((move) => twins(move.from).map((from) => ({ ...move, from, to: twins(move.to)[random.below(2)] })))
      .reverse(),
    shown:
      shown &&
      Object.fromEntries(Object.keys(shown).flatMap((state) => twins(state).map((name) => [name, shown[state]]))),
  };
}

const startsWith = (word, prefix) => prefix.every((input, at) => word[at] === input);
const outline = ({ differences, partings }) => [
  differences.map(({ kind, word, parting }) => [kind, word, parting]),
  partings.map(({ word, example }) => [word, example.word]),
];

for (const kind of ["mealy", "partial", "moore"]) {
  test(`each difference of two ${kind} machines is listed once, by a shortest word`, async () => {
    const random = new Random(24);
    let partingCount = 0;
    for (const round of range(250)) {
      const left = randomMachine(random, 1 + random.below(4), 2, kind);
      const right = round % 2 ? mutant(random, left) : randomMachine(random, 1 + random.below(4), 2, kind);
      const result = await diff(left, right);
      const { differences, partings } = result;
      const expected = bruteForce(left, right);
      const found = differences.map(({ kind, word }) => [placeOf(left, right, kind, word), word.length]);
      assert.deepEqual(found.sort(), [...expected].sort());
      assert.deepEqual([result.equivalent, result.differenceCount], [expected.size === 0, expected.size]);

      const examples = partings.map(({ example }) => example);
      for (const each of [...differences, ...examples, ...partings]) assertIsTrue({ left, right }, each);
      for (const { kind, word } of examples) assert.ok(expected.has(placeOf(left, right, kind, word)));
      for (const [index, { word, example, differenceCount }] of partings.entries()) {
        const following = differences.filter(({ parting }) => parting === index);
        assert.equal(following.length, differenceCount);
        assert.ok([example, ...following].every((each) => startsWith(each.word, word)));
      }
      partingCount += partings.length;

      assert.deepEqual(outline(await diff(doubled(random, right), doubled(random, left))), outline(result));
    }
    assert.ok(partingCount > 50);
  });
}

test("changed outputs are one difference each, also behind one another", async () => {
  const left = randomMachine(new Random(1), 30, 3);
  const right = { transitions: left.transitions.map((move, at) => ({ ...move, output: `new ${at}` })) };
  const reached = new Set(["s0"]);
  for (const state of reached) for (const input of "abc") reached.add(moveOf(left, state, input).to);
  const { differences, partings } = await diff(left, right);
  assert.deepEqual([differences.length, partings], [3 * reached.size, []]);
});

test("a changed target is named as the one cause of all that follows", async () => {
  const random = new Random(2);
  const left = randomMachine(random, 20, 5);
  let explained = 0;
  for (const _ of range(40)) {
    const right = mutant(random, left);
    const changed = right.transitions.find((move, at) => move.to !== left.transitions[at].to);
    const { equivalent, differences, partings } = await diff(left, right);
    if (equivalent) continue;
    assert.deepEqual(
      partings.map((each) => [each.left.state, each.input, each.right.target]),
      [[changed.from, changed.input, changed.to]],
    );
    assert.ok(differences.every(({ parting }) => parting === 0));
    explained += differences.length;
  }
  assert.ok(explained > 1000);
});

test("an extra state has no counterpart", async () => {
  const left = dot('p -> q [label="a/0"]; p -> p [label="b/0"]; q -> q [label="a/1"]; q -> p [label="b/1"]');
  const right = left.replace(
    'q -> q [label="a/1"]',
    'q -> r [label="a/1"]; r -> q [label="a/2"]; r -> p [label="b/1"]',
  );
  const { partings, drawing } = await diffTexts(left, right, { drawing: "DOT" });
  assert.deepEqual(
    partings.map(({ word, counterpart, example }) => [word.join(""), counterpart, example.word.join("")]),
    [["aa", null, "aaa"]],
  );
  assert.match(drawing, /"state-1" -> "added-0" .*dashed.*label="P1 right: a \/ 1"/);
});

test("DFAs differ in their states, and a completion fills their gaps", async () => {
  const even = dot("p [shape=doublecircle]; p -> q [label=a]; q -> p [label=a]; p -> p [label=b]");
  assert.deepEqual(brief(await diffTexts(even, even.replace("double", ""))), ["STATE_OUTPUT"]);
  const withSink = even.replace("}", "; q -> r [label=b]; r -> r [label=a]; r -> r [label=b] }");
  assert.deepEqual(brief(await diffTexts(even, withSink)), ["TRANSITION a b"]);
  assert.equal((await diffTexts(even, withSink, { completion: "SINK" })).equivalent, true);
});

test("a Moore machine is compared with a Mealy machine by what its steps show", async () => {
  const moore = randomMachine(new Random(3), 4, 2, "moore");
  const { equivalent, warnings } = await diff(moore, { transitions: moore.transitions });
  assert.equal(equivalent, true);
  assert.match(warnings.join(), /before any input was not compared/);
});

test("wide circuits are compared on bit strings, however their rows are cut", async () => {
  const rest = "-".repeat(38);
  const circuit = (...rows) => [".i 40", ".o 1", ".r p", ...rows.map((row) => row.replace(" ", `${rest} `))].join("\n");
  const left = circuit("0- p p 0", "1- p p 1");
  assert.equal((await diffTexts(left, circuit("00 p p 0", "01 p p 0", "1- p p 1"))).equivalent, true);
  const result = await diffTexts(left, circuit("00 p p 0", "01 p p -", "10 p p 1"), { drawing: "DOT" });
  assert.deepEqual(brief(result), [`OUTPUT 01${"0".repeat(38)}`, `TRANSITION 11${"0".repeat(38)}`]);
  assert.match(result.drawing, /D1: 0-{39} \/ 0\\nright: -/);
  await assert.rejects(diffTexts(left, dot('p -> p [label="a/0"]')), /input.right: the inputs must have 40 bits/);
});

test("each model has its own initial state, and its own errors", async () => {
  const text = dot('p -> q [label="a/0"]; q -> q [label="a/1"]');
  const ask = (left, right) => diffModels({ left: { text, ...left }, right: { text, ...right } }, context);
  assert.deepEqual(brief(await ask({}, { initialState: "q" })), ["OUTPUT a"]);
  await assert.rejects(ask({ initialState: "r" }), /input.left.initialState: .*no state "r"/);
  await assert.rejects(ask({}, { text: text.replace("q -> q", "p -> p") }), /input.right: .*must be deterministic/);
  await assert.rejects(diffTexts(dot("p -> p [label=a]"), dot("p -> p [label=a]")), /no outputs and no accepting/);
});

test("a list that is cut says so, and keeps the causes", async () => {
  const [left, right] = SAFES.map((file) => readFileSync(file));
  const cut = await diffTexts(left, right, { maxDifferences: 1 });
  assert.deepEqual([brief(cut), cut.partings.length, cut.differenceCount, cut.complete], [["OUTPUT 1 1"], 1, 9, false]);
  const input = { left: { text: left }, right: { text: right } };
  await assert.rejects(diffModels(input, { budget: new Budget(0) }), { limit: "TIME" });
});

test("a product that is too large gives the differences found so far", async () => {
  const random = new Random(4);
  const rare = (at) => (at % 97 === 0 ? "y" : "x");
  const machine = () => ({
    transitions: range(300 * 50).map((at) => ({
      from: `s${Math.floor(at / 50)}`,
      input: `${at % 50}`,
      output: rare(at),
      to: `s${random.below(300)}`,
    })),
  });
  const { equivalent, complete, warnings } = await diff(machine(), machine(), { maxDifferences: 1_000_000 });
  assert.deepEqual([equivalent, complete], [false, false]);
  assert.match(warnings.join(), /Too many pairs of states/);
});

test("names stay text in a drawing, and its marks need no colour", async () => {
  const name = '<b>"&amp;\\N\\"]; x -> y [';
  const machine = (output, to) => ({
    transitions: [
      { from: "s0", input: name, output, to: name },
      { from: name, input: name, output: "0", to },
      { from: `${name}2`, input: name, output: "1", to },
    ],
  });
  const draw = async (drawing) =>
    (await diff(machine(name, name), machine(`${name}!`, `${name}2`), { drawing })).drawing;
  for (const svg of [await draw("SVG"), (await instance()).renderString(await draw("DOT"), { format: "svg" })]) {
    const texts = [...new DOMParser().parseFromString(svg, "image/svg+xml").getElementsByTagName("text")];
    const lines = texts.map(({ textContent }) => textContent);
    for (const line of [name, `D1: ${name} / ${name}`, `right: ${name}!`, `right: ${name}2`])
      assert.ok(lines.includes(line), line);
    assert.match(svg, /stroke-width="3" stroke-dasharray/);
  }
});

test("the command exits with 1 for a difference, and keeps a drawing apart from its report", () => {
  const drawn = certomata(["diff", ...SAFES, "--to", "dot"]);
  assert.equal(drawn.status, 1);
  assert.match(drawn.stdout, /^digraph[\s\S]*}\n$/);
  assert.match(drawn.stderr, /^9 differences, from 2 likely causes/);
  assert.equal(certomata(["diff", SAFES[0], SAFES[0]]).status, 0);
  const moved = certomata(["diff", SAFES[0], SAFES[0], "--right-initial", "half", "--json"]);
  assert.equal(JSON.parse(moved.stdout).differences[0].right.state, "half");
});

test("the API compares saved automata, and pages the differences", async (t) => {
  const { ask, stop } = await startService({ warmWorkers: 0 });
  t.after(() => stop());
  const save = "mutation($text: String) { saveAutomaton(input: { text: $text }) { id } }";
  const [left, right] = await Promise.all(SAFES.map((file) => ask(save, { text: readFileSync(file, "utf8") })));
  const fields = "differenceCount differences(first: 1, skip: 1) { word parting } partings { counterpart }";
  const query = `query($input: DiffModelsInput!) { diffModels(input: $input) { ${fields} } }`;
  assert.deepEqual(await ask(query, { input: { left, right } }), {
    differenceCount: 9,
    differences: [{ word: ["2", "1", "2", "2"], parting: 0 }],
    partings: [{ counterpart: "warned" }],
  });
});

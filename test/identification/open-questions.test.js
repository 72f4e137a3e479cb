// What a log leaves open, against all machines of a few states: unsettled transitions, other machines, and noise.
import assert from "node:assert/strict";
import { test } from "node:test";
import { taskOf } from "#src/encodings/identification/task.js";
import { loadAutomaton } from "#src/formats/index.js";
import { Budget } from "#src/logic/budget.js";
import { Random } from "#src/model/random.js";
import { doubtsAbout } from "#src/problems/identification/unsettled.js";
import { verify } from "#src/runtime/certificates/verify.js";
import { drawDot } from "#src/runtime/tasks/files.js";
import { prepare } from "../support/instances.js";
import { range, solveHere } from "../support/words.js";

const identify = (input, options) => solveHere({ identifyFsm: input }, options);
const check = (document) => verify(JSON.stringify(document), undefined, new Budget());
const documentOf = ({ certificate }) => JSON.parse(certificate.document);
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** Runs of a random machine, with one output in `1 / noise` drawn anew. */
function randomRuns(random, { events, states, runs, length, noise = 0 }) {
  const outputs = ["x", "y", "z"];
  const system = range(states).map(() => events.map(() => [random.below(states), outputs[random.below(2)]]));
  return range(runs).map(() => {
    let state = 0;
    return range(1 + random.below(length)).map(() => {
      const event = random.below(events.length);
      const [to, output] = system[state][event];
      state = to;
      return { input: events[event], output: random.fraction() < noise ? outputs[random.below(3)] : output };
    });
  });
}

const asLog = (runs) => JSON.stringify(runs.map((steps, at) => ({ name: `run ${at + 1}`, steps })));
const asScenarios = (runs) =>
  runs
    .map((steps) => ["input", "output"].map((part) => steps.map((step) => step[part]).join(";")).join("\n"))
    .join("\n\n");

/** By "state letter", the target and the actions of each step that takes it. Undefined if a guard's letters part. */
function replay({ scenarios }, targetOf) {
  const taken = new Map();
  for (const scenario of scenarios) {
    let state = 0;
    for (const { letters, actions } of scenario) {
      const to = targetOf(state, letters[0]);
      if (letters.some((letter) => targetOf(state, letter) !== to)) return undefined;
      for (const letter of letters) {
        const key = `${state} ${letter}`;
        if (!taken.has(key)) taken.set(key, { from: state, letter, to, seen: [] });
        taken.get(key).seen.push(actions.join());
      }
      state = to;
    }
  }
  return taken;
}

/** The fewest of a transition's steps that are wrong, if it may have any actions but `barred`. */
function errorsOf({ seen }, barred) {
  const allowed = [...new Set(seen)].filter((actions) => actions !== barred);
  return seen.length - Math.max(0, ...allowed.map((actions) => seen.filter((each) => each === actions).length));
}

/** The taken part of every table of so many states that fits, each once, with the errors that it has to spare. */
function fittingMachines(problem, states) {
  const letters = problem.events.length << problem.variables.length;
  const found = new Map();
  for (const code of range(states ** (states * letters))) {
    const taken = replay(problem, (state, letter) => Math.floor(code / states ** (state * letters + letter)) % states);
    if (!taken) continue;
    const edges = [...taken.values()];
    const slack = (problem.maxErrors ?? 0) - sum(edges.map((edge) => errorsOf(edge)));
    const isMoore = () => edges.every((a) => edges.every((b) => a.to !== b.to || a.seen[0] === b.seen[0]));
    if (slack >= 0 && (!problem.moore || isMoore())) found.set(shapeOf(taken), { taken, slack });
  }
  return found;
}

/** The same for two numberings of one machine. */
function shapeOf(taken) {
  const order = [...new Set([0, ...[...taken.values()].map(({ to }) => to)])];
  return [...taken.values()].map(({ from, letter, to }) => [order.indexOf(from), letter, order.indexOf(to)]).join(" ");
}

const takenIn = (problem, fsm) => replay(problem, (state, letter) => fsm[state].find((e) => e.letter === letter).to);

function namesOfStates(fsm, taken) {
  const names = new Map([[0, []]]);
  for (const least of [128, 64, 32, 16, 8, 4, 2, 1]) {
    for (const [state, name] of names) {
      for (const { letter, to } of fsm[state])
        if (!names.has(to) && taken.get(`${state} ${letter}`)?.seen.length >= least) names.set(to, [...name, letter]);
    }
  }
  return names;
}

/** For each transition of the witness in order, its doubt by the definition, or undefined. */
function trueDoubts({ problem, witness: { transitions: fsm } }) {
  const own = takenIn(problem, fsm);
  const names = namesOfStates(fsm, own);
  const rivals = [...fittingMachines(problem, fsm.length).values()];
  const differs = ({ taken, slack }, from, { letter, actions, to }) => {
    const named = (state) => names.get(state).reduce((at, each) => taken.get(`${at} ${each}`)?.to, 0);
    const edge = taken.get(`${named(from)} ${letter}`);
    return !edge || edge.to !== named(to) || errorsOf(edge, actions.join()) - errorsOf(edge) <= slack;
  };
  return fsm.flatMap((edges, from) =>
    edges.map((edge) => {
      if (!own.has(`${from} ${edge.letter}`)) return "NOT_TAKEN";
      return rivals.some((rival) => differs(rival, from, edge)) ? "OTHERS_DIFFER" : undefined;
    }),
  );
}

function statedDoubts({ machine, unsettled }) {
  const keyOf = ({ from, event, trueVariables }) => `${from} ${event} ${trueVariables}`;
  return machine.transitions.map((one) => unsettled.find((other) => keyOf(one) === keyOf(other))?.reason);
}

function smallInput(seed) {
  const random = new Random(seed);
  const events = seed % 4 === 0 ? ["a[v]", "a[!v]"] : ["a", "b"];
  const runs = randomRuns(random, { events, states: 3, runs: 1 + random.below(5), length: 7 });
  // A step without a guard stands for both letters.
  if (seed % 4 === 0) runs[0].push({ input: "a", output: "x" }, { input: "a[v]", output: "y" });
  return {
    scenarios: seed % 4 === 0 ? asScenarios(runs) : asLog(runs),
    moore: seed % 5 === 0,
    complete: seed % 2 === 1,
  };
}

async function* smallResults(more) {
  for (const seed of range(100)) {
    const input = { ...smallInput(seed), maxStates: 3, ...more };
    const result = await identify(input, { method: seed % 3 === 0 ? "SAT" : "SEARCH" }).catch((error) =>
      assert.match(error.message, /has the actions/),
    );
    if (result?.machine) yield [input, result];
  }
}

test("a transition is marked exactly when another machine differs in it, and less work only leaves some undecided", async () => {
  const counts = { OTHERS_DIFFER: 0, NOT_TAKEN: 0, undefined: 0, UNDECIDED: 0, settledEarly: 0 };
  for await (const [input, result] of smallResults()) {
    const document = documentOf(result);
    const expected = trueDoubts(document);
    assert.deepEqual(statedDoubts(result), expected, JSON.stringify(input));
    const hasRivals = fittingMachines(document.problem, result.value).size > 1;
    assert.equal(expected.includes("OTHERS_DIFFER"), hasRivals);
    assert.equal(/Other machines of \d states fit/.test(result.warnings), hasRivals && input.scenarios[0] === "[");
    for (const doubt of expected) counts[doubt]++;

    const task = taskOf(prepare({ identifyFsm: input }).instance, new Budget());
    const fsm = document.witness.transitions;
    for (const work of [10, 40, 80, 160]) {
      const doubts = doubtsAbout(task, fsm, work);
      for (const [at, edge] of fsm.flat().entries()) {
        if (doubts.get(edge) === "UNDECIDED") counts.UNDECIDED++;
        else assert.equal(doubts.get(edge), expected[at], JSON.stringify(input));
        if (!doubts.has(edge) && [...doubts.values()].includes("UNDECIDED")) counts.settledEarly++;
      }
    }
  }
  assert.ok(Math.min(...Object.values(counts)) > 5, JSON.stringify(counts));
});

test("unsettled transitions are dashed in DOT and SVG, and the DOT reads back as the same machine", async () => {
  const odd = 'say "a/b" [now]';
  const log = asLog([["on", "off"].map((output) => ({ input: odd, output }))]);
  for (const scenarios of [log, "a; a[v]\nx; y", "a[v]; a[v]; a[!v]; a[v]\nx; y; x; y\n\na[!v]; a[!v]\nx; y"]) {
    const { machine, unsettled } = await identify({ scenarios });
    assert.ok(unsettled.length > 0 && unsettled.length < machine.transitions.length);
    const dashed = machine.dot.match(/style=dashed/g).length;
    assert.ok(dashed <= unsettled.length);
    assert.equal((await drawDot(machine.dot)).match(/stroke-dasharray/g).length, dashed);
    const [read, plain] = [machine.dot, machine.dot.replaceAll(", style=dashed", "")].map((text) =>
      loadAutomaton({ text }, "dot"),
    );
    assert.deepEqual(read, plain);
  }
});

test("without time, no transition is called settled", async () => {
  const input = { scenarios: "a; a; a; a\nx; y; x; y" };
  const result = await identify(input);
  assert.deepEqual(result.unsettled, []);
  const task = taskOf(prepare({ identifyFsm: input }).instance, new Budget(0));
  assert.deepEqual([...doubtsAbout(task, documentOf(result).witness.transitions).values()], ["UNDECIDED", "UNDECIDED"]);
});

test("count lists every smallest machine once", async () => {
  let listed = 0;
  for await (const [input, result] of smallResults({ count: 1000 })) {
    const document = documentOf(result);
    const { problem, witness } = document;
    const shapes = [witness, ...witness.others].map(({ transitions }) => shapeOf(takenIn(problem, transitions)));
    assert.deepEqual(shapes.sort(), [...fittingMachines(problem, result.value).keys()].sort(), JSON.stringify(input));
    assert.equal(result.otherMachines.length, witness.others.length);
    assert.deepEqual(statedDoubts(result), trueDoubts(document));
    listed += witness.others.length;
  }
  assert.ok(listed > 100, `${listed}`);
});

test("with formulas, the other machines satisfy them too, and nothing is called settled", async () => {
  const input = { scenarios: "a; a\nx; y", count: 5 };
  const targets = ({ machine, otherMachines }) =>
    [machine, ...otherMachines].map(({ transitions }) => transitions[1].to);
  assert.deepEqual(targets(await identify(input)).sort(), ["s0", "s1"]);
  assert.equal((await identify({ ...input, count: 1 })).otherMachines, undefined);
  for (const [more, expected] of [
    [{ ltl: "G(F(action(x)))" }, ["s0"]],
    [{ ltl: "G(F(action(y)))" }, ["s0", "s1"]],
    [{ negativeScenarios: "a; a; a\nx; y; x" }, ["s1"]],
  ]) {
    const result = await identify({ ...input, ...more });
    assert.deepEqual([targets(result).sort(), result.unsettled], [expected, undefined]);
  }
});

test("with errors, the size is the least, the noise is listed, and the proof holds for no larger size", async () => {
  const counts = { INFEASIBLE: 0, noisy: 0, searchTrees: 0, settled: 0 };
  for (const seed of range(110)) {
    const random = new Random(seed);
    const runs = randomRuns(random, { events: ["a", "b"], states: 3, runs: 7, length: 7, noise: 0.15 });
    const input = { scenarios: asLog(runs), maxErrors: random.below(5), maxStates: 3 };
    const result = await identify(input);
    const document = documentOf(result);
    const least = [1, 2, 3].find((states) => fittingMachines(document.problem, states).size > 0) ?? null;
    assert.deepEqual([result.value, result.status], [least, least ? "OPTIMAL" : "INFEASIBLE"], JSON.stringify(input));
    assert.ok(check(document).valid);
    if (!least) {
      counts.INFEASIBLE++;
      continue;
    }
    const wrong = runs.flatMap((steps, run) => {
      let state = "s0";
      return steps.flatMap(({ input: event, output }, at) => {
        const { actions, to } = result.machine.transitions.find((one) => one.from === state && one.event === event);
        state = to;
        const place = { trace: run + 1, step: at + 1, traceName: `run ${run + 1}` };
        return actions[0] === output ? [] : { ...place, event, givenActions: [output], actions };
      });
    });
    assert.deepEqual(result.noise, wrong);
    assert.ok(wrong.length <= input.maxErrors);
    assert.deepEqual(statedDoubts(result), trueDoubts(document), JSON.stringify(input));
    counts.noisy += Number(wrong.length > 0);
    counts.settled += Number(statedDoubts(result).includes(undefined));
    if (document.proof.kind !== "search-tree") continue;
    const none = { claim: { status: "INFEASIBLE" }, witness: null };
    assert.equal(check({ ...document, ...none, problem: { ...document.problem, maxStates: least } }).valid, false);
    counts.searchTrees++;
  }
  assert.ok(Math.min(...Object.values(counts)) > 10, JSON.stringify(counts));
});

test("a long log with one wrong output in a hundred gives its system back", async () => {
  const random = new Random(1);
  const spoiled = [];
  const runs = range(100).map((run) => {
    let stock = 0;
    return range(20).map((at) => {
      const input = ["put", "take", "peek"][random.below(3)];
      const change = { put: Number(stock < 3), take: -Number(stock > 0), peek: 0 }[input];
      stock += change;
      const output = input === "peek" ? `${stock}` : change ? "ok" : "refused";
      if (random.below(100) > 0) return { input, output };
      spoiled.push([run + 1, at + 1]);
      return { input, output: output === "ok" ? "0" : "ok" };
    });
  });
  const { status, value, noise } = await identify({ scenarios: asLog(runs), maxErrors: spoiled.length + 5 });
  assert.deepEqual([status, value, noise.map(({ trace, step }) => [trace, step])], ["OPTIMAL", 4, spoiled]);
});

test("traces that contradict each other are an error, which points to maxErrors, or else count as errors", async () => {
  const scenarios = "case,event,output\n1,a,x\n2,a,x\n3,a,y\n4,a,z";
  await assert.rejects(identify({ scenarios }), /contradict each other.*--max-errors/);
  await assert.rejects(identify({ scenarios, moore: true }), (error) => !error.message.includes("--max-errors"));
  const { status, reason, certificate } = await identify({ scenarios, maxErrors: 1 });
  assert.deepEqual([status, certificate.proves], ["INFEASIBLE", ["INFEASIBILITY"]]);
  assert.match(reason, /alone make 2 errors/);
  assert.deepEqual(
    (await identify({ scenarios, maxErrors: 2 })).noise.map(({ traceName }) => traceName),
    ["3", "4"],
  );
});

test("what cannot allow for errors says so", async () => {
  const input = { scenarios: "a\nx", maxErrors: 1 };
  for (const [more, message] of [
    [{ ltl: "G(action(x))" }, /with formulas/],
    [{ negativeScenarios: "b\nx" }, /with negative scenarios/],
    [{ scenarios: "a[v]\nx" }, /with guards/],
    [{ moore: true }, /with a Moore machine/],
    [{ count: 2 }, /only one machine/],
    [{ maxErrors: -1 }, /maxErrors/],
  ])
    await assert.rejects(identify({ ...input, ...more }), message);
  await assert.rejects(identify(input, { method: "SAT" }), /no method SAT here, because only SEARCH allows for wrong/);
});

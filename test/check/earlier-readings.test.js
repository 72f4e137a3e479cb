// The certificates of earlier-readings.json were made by the first release.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { loadAutomaton, writeAutomaton } from "#src/formats/index.js";
import { Budget } from "#src/logic/budget.js";
import { checkCertificate } from "#src/runtime/certificates/verify.js";
import { solveHere } from "../support/words.js";

const RELEASED = JSON.parse(readFileSync(new URL("earlier-readings.json", import.meta.url)));
const CHANGES = {
  "a Moore machine": /output of a state is now seen/,
  "a Moore machine under an adaptive experiment": /output of a state is now seen/,
  "outputs on states and edges": /output of a state is now seen/,
  "state labels that repeat": /output of a state is now seen/,
  "a column of state outputs": /output of a state is now seen/,
  "a DFA in DOT": /whether a state accepts/,
  "a DFA in JSON": /whether a state accepts/,
  "a DFA as a definition": /whether a state accepts/,
  "don't cares in outputs": /is now a don't care/,
  "rows that overlap": /rows that overlap/,
  "an edge against its arrow": /arrowheads/,
};
const ANOTHER = "the certificate is about another problem";
const check = (document, problem) => checkCertificate({ document, problem }, { budget: new Budget() });

for (const { name, problem, certificate } of RELEASED) {
  test(`the first release's certificate for ${name} is said to be about the earlier reading`, async () => {
    const { valid, reason } = await check(certificate, problem);
    assert.equal(valid, false);
    assert.match(reason, /earlier release's reading of this file: .*\. Solve the problem again$/);
    assert.match(reason, CHANGES[name]);
    assert.ok((await check(certificate)).valid);
    assert.ok((await check((await solveHere(problem)).certificate.document, problem)).valid);
  });
}

test("a certificate about another file, or another question, is not excused by the earlier reading", async () => {
  const [{ problem, certificate }] = RELEASED;
  const { automaton } = problem.homingSequence;
  const edited = (before, after) => ({ automaton: { text: automaton.text.replace(before, after) } });
  // The first release refused state outputs in JSON.
  const asJson = writeAutomaton(loadAutomaton(automaton, "").automaton, "JSON");
  for (const other of [
    { homingSequence: edited("r -> r", "r -> q") },
    { homingSequence: edited("q|0", "q|1") },
    { homingSequence: { automaton, maxLength: 9 } },
    { homingSequence: { automaton, fromStates: ["p", "q"] } },
    { homingSequence: { automaton: { text: asJson } } },
    { distinguishingSequence: { automaton } },
    { minimalDfa: { sample: { accepted: [["a"]], rejected: [[]] } } },
  ])
    assert.equal((await check(certificate, other)).reason, ANOTHER, JSON.stringify(other));
});

test("a circuit that was too wide for the first release has no earlier reading", async () => {
  const text = `.i 60\n.o 1\n${"-".repeat(60)} p q 0\n${"-".repeat(60)} q q -\n`;
  assert.equal((await check(RELEASED[0].certificate, { homingSequence: { automaton: { text } } })).reason, ANOTHER);
});

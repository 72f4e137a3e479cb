import { describeCoverage, describeDivergence, INTERRUPTED, remarksOn } from "../../model/conformance/describe.js";
import type { Failure, RunVerdict, Verdict } from "../../model/conformance/shapes.js";
import { unicodeEscapes } from "../../model/escapes.js";
import { libraries } from "../common/libraries.js";

/** What XML forbids, and what a parser would turn into a blank. They are written as \uXXXX. */
const UNWRITABLE = /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;

function writable(text: string): string {
  return text.replace(UNWRITABLE, unicodeEscapes);
}

/** GitLab shows only the body of a failure, so it repeats the message. */
function failureOf(divergence: Failure): object {
  const lines = [
    describeDivergence(divergence),
    `inputs: ${JSON.stringify(divergence.word)}`,
    ...remarksOn(divergence),
  ].map(writable);
  return {
    "@_type": (["unplayed", "trouble", "flaky"] as const).find((kind) => divergence[kind]) ?? "divergence",
    "@_message": lines[0],
    "#text": lines.join("\n"),
  };
}

/** GitLab keeps only the first test of each name, which could hide a failure. */
function uniqueNames(names: readonly string[]): string[] {
  const taken = new Set(names);
  const counts = new Map<string, number>();
  return names.map((name) => {
    let count = (counts.get(name) ?? 0) + 1;
    while (count > 1 && taken.has(`${name} (${count})`)) count++;
    counts.set(name, count);
    return count === 1 ? name : `${name} (${count})`;
  });
}

function elementOf({ trouble }: Failure): string {
  return trouble ? "error" : "failure";
}

/** A test case without its name. */
type Outcome = Record<string, unknown>;

/** A verdict of the runner has more to say than one of `judge`. */
type AnyVerdict = Verdict & Partial<Pick<RunVerdict, "skipped" | "interrupted" | "summary">>;

function testCases({ tests, skipped = [], interrupted }: AnyVerdict): [name: string, Outcome][] {
  const cases = tests.map(({ name, divergence, seconds }): [string, Outcome] => [
    name,
    {
      ...(seconds !== undefined && { "@_time": seconds.toFixed(6) }),
      ...(divergence && { [elementOf(divergence)]: failureOf(divergence) }),
    },
  ]);
  for (const name of skipped)
    cases.push([name, { "@_time": 0, skipped: { "@_message": "no test took this transition" } }]);
  // Without it, a run that has taken every transition once would look finished.
  const error = { "@_type": "interrupted", "@_message": INTERRUPTED, "#text": INTERRUPTED };
  if (interrupted) cases.push(["the run", { "@_time": 0, error }]);
  return cases;
}

export function writeJunit(verdict: AnyVerdict): string {
  const { tests, coverage, summary } = verdict;
  const cases = testCases(verdict);
  const names = uniqueNames(cases.map(([name]) => writable(name)));
  const testcase = cases.map(([, outcome], at) => ({ "@_name": names[at], "@_classname": "conformance", ...outcome }));
  const remarks = [summary?.split("\n")[0], coverage && describeCoverage(coverage)].flatMap((line) => line ?? []);
  const remark = remarks.length > 0 && { "system-out": remarks.map(writable).join("\n") };
  const count = (element: string): number => cases.filter(([, outcome]) => element in outcome).length;
  const seconds = tests.reduce((sum, test) => sum + (test.seconds ?? 0), 0);
  const counts = {
    "@_tests": cases.length,
    "@_failures": count("failure"),
    "@_errors": count("error"),
    ...(seconds > 0 && { "@_time": seconds.toFixed(3) }),
  };
  const testsuite = { "@_name": "conformance", ...counts, "@_skipped": count("skipped"), testcase, ...remark };
  const { default: Builder } = libraries.xmlBuilder();
  const options = { ignoreAttributes: false, format: true, suppressEmptyNode: true, suppressBooleanAttributes: false };
  return new Builder(options).build({
    "?xml": { "@_version": "1.0", "@_encoding": "UTF-8" },
    testsuites: { ...counts, testsuite },
  });
}

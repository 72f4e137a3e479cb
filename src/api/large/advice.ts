// The ways to get an answer that is too large for one response.

const SUITE = "ask for a page, as `tests(first: 1000, skip: 0)`, or download the suite from its `url`";
const AUTOMATON = "ask for a page, as `transitions(first: 10000, skip: 0)`, or download the automaton from its `url`";
const VERDICT = "ask for a page, as `tests(first: 1000, skip: 0)`, or download the verdict from its `junitUrl`";
const RESPONSES = "ask for a smaller page of `responses`, with `first` and `after`";

const ADVICE_OF_TYPE: Record<string, string> = {
  TestSuite: SUITE,
  Test: `${SUITE}; \`steps\` has pages too`,
  TestStep: SUITE,
  Automaton: AUTOMATON,
  Transition: AUTOMATON,
  Verdict: VERDICT,
  TestVerdict: VERDICT,
  Divergence: VERDICT,
  ResponsePage: RESPONSES,
  WordResponse: RESPONSES,
  Formula: "download the formula from its `url`",
  GeneratedFile: "download the file from its `url`",
  Certificate: "submit a job, and download the certificate from its `url`",
};

/** `type` is the one whose field went over the limit. */
export function adviceFor(type = ""): string {
  const general = "ask for less at once, for a page of a long list with `first` and `skip`, or for a download `url`";
  return `${ADVICE_OF_TYPE[type] ?? general}. Every alias counts`;
}

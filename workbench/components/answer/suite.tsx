// A test suite: what it guarantees, its tests a page at a time, and its files.
import { type ReactElement, useCallback, useState } from "react";
import { ask } from "../../client/api.js";
import { useAction, useAnswer } from "../../client/hooks.js";
import { MAX_STEPS, SUITE_FILE, TESTS, TESTS_IN_PAGE } from "../../client/operations.js";
import type { Suite, Test } from "../../client/types.js";
import { download } from "../../files.js";
import type { TestSuite, TestSuiteInput } from "../../generated/schema.js";
import { describeTransition } from "../../model/graph.js";
import type { Trail } from "../../model/path.js";
import { claims, count } from "../../text.js";
import { CertificateActions } from "../certificate.js";
import { Badge, Button, Failure } from "../parts.js";

/** More than a line has room for. */
const STEPS_IN_LINE = 30;

type Reply<Part> = { job: { testSuite: Part } };

function promiseOf({ guarantee, assumptions, stateCount, extraStates }: Suite): string {
  return {
    COMPLETE: `A deterministic system of up to ${count(stateCount + extraStates, "state")} passes only if it behaves as the model does${assumptions.map((each) => `, provided that ${each}`).join("")}.`,
    TRANSITIONS: "It takes every transition that can be reached. A wrong target may go unnoticed.",
    PARTIAL: "It takes only some of the transitions.",
  }[guarantee];
}

interface SuiteProps {
  id: string;
  suite: Suite;
  /** While the form still holds it. */
  input?: Partial<TestSuiteInput>;
  onTrail(trail: Trail): void;
}

function Tests({ id, suite: { testCount }, onTrail }: SuiteProps): ReactElement {
  const [skip, setSkip] = useState(0);
  const { data, earlier, error } = useAnswer(
    useCallback((signal) => ask<Reply<{ tests: Test[] }>>(TESTS, { id, skip }, signal), [id, skip]),
  );
  return (
    <>
      <Failure message={error?.message} />
      <ul className="list scrolls tests">
        {(data ?? earlier)?.job.testSuite.tests.map(({ name, initialOutput, steps }) => (
          <li key={name}>
            <Button plain onClick={() => onTrail({ title: name, word: steps.map(({ input }) => input) })}>
              {name}
            </Button>
            <span className="quiet">
              {steps.length > MAX_STEPS ? `over ${MAX_STEPS} steps` : count(steps.length, "step")}
            </span>
            {initialOutput !== null && <code>/ {initialOutput}</code>}
            {[...steps.slice(0, STEPS_IN_LINE).entries()].map(([at, step]) => (
              <code key={at}>{describeTransition(step)}</code>
            ))}
          </li>
        ))}
      </ul>
      <div className="row">
        <span className="hint grows">Click a test to follow it in the model.</span>
        {testCount > TESTS_IN_PAGE && (
          <>
            <span className="quiet">
              {skip + 1} to {Math.min(testCount, skip + TESTS_IN_PAGE)}
            </span>
            <Button disabled={skip === 0} onClick={() => setSkip(skip - TESTS_IN_PAGE)}>
              Previous
            </Button>
            <Button disabled={skip + TESTS_IN_PAGE >= testCount} onClick={() => setSkip(skip + TESTS_IN_PAGE)}>
              Next
            </Button>
          </>
        )}
      </div>
    </>
  );
}

export function SuiteAnswer(props: SuiteProps): ReactElement {
  const { id, suite, input } = props;
  const { guarantee, testCount, stepCount, extraStates, certificate, preamble } = suite;
  const { error, follow } = useAction<void>();

  async function saveAs(format: string): Promise<void> {
    const { job } = await ask<Reply<Pick<TestSuite, "url">>>(SUITE_FILE, { id, format });
    await download(`suite.${format.toLowerCase()}`, job.testSuite.url);
  }

  const { specification, completion, completionOutput, observeStates } = input ?? {};
  const testSuite = input && { specification, completion, completionOutput, observeStates, extraStates };
  return (
    <>
      <div className="row headline">
        <span className="row grows" role="status">
          <Badge name={guarantee} />
          <strong>
            {count(testCount, "test")} with {count(stepCount, "step")}
          </strong>
        </span>
        {["CSV", "JSON"].map((format) => (
          <Button key={format} onClick={() => follow(saveAs(format))}>
            Download {format}
          </Button>
        ))}
      </div>
      <Failure message={error?.message} />
      <p>
        {promiseOf(suite)}
        {preamble && " The JSON file also has a preamble, which brings the system to its initial state first."}
      </p>
      <Tests {...props} />
      {certificate?.url && (
        <CertificateActions claim={claims(certificate)} url={certificate.url} about={{ testSuite }} />
      )}
    </>
  );
}

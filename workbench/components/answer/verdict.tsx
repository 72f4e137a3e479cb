// The verdict on traces or on a second model.
import type { ReactElement } from "react";
import { ask } from "../../client/api.js";
import { useAction } from "../../client/hooks.js";
import { JUNIT, MAX_VERDICTS } from "../../client/operations.js";
import type { Verdict } from "../../client/types.js";
import { download } from "../../files.js";
import type { Divergence } from "../../generated/schema.js";
import type { Trail } from "../../model/path.js";
import { count } from "../../text.js";
import { Badge, Button, Failure } from "../parts.js";
import { Word } from "./witness.js";

const MAX_LISTED = 30;

export function trailOfDivergence({ test, word }: Divergence): Trail {
  return { title: `The way to the failure of ${test}`, word };
}

function explanation({ step, state, expected, observed, unplayed }: Divergence): string {
  const listed = (outputs: Divergence["expected"]): string =>
    outputs.map((output) => (output === null ? "no output" : `“${output}”`)).join(" or ") || "no transition";
  const where = `step ${step}${state === null ? "" : `, in ${state}`}`;
  return unplayed
    ? `${where}: no trace plays it`
    : `${where}: expected ${listed(expected)}, observed ${listed(observed)}`;
}

interface VerdictProps {
  verdict: Verdict;
  input?: object;
  onTrail(trail: Trail): void;
}

export function VerdictAnswer({
  verdict: { passed, coverage, divergence, tests },
  input,
  onTrail,
}: VerdictProps): ReactElement {
  const { error, follow } = useAction<void>();
  const listed = tests.flatMap((test) => test.divergence ?? []);
  const failures = listed.length > 0 || !divergence ? listed : [divergence];
  const among = `${tests.length === MAX_VERDICTS ? "the first " : ""}${count(tests.length, "test")}`;
  const saveJunit = async (): Promise<void> =>
    download("verdict.xml", (await ask<{ judge: { junitUrl: string } }>(JUNIT, { input })).judge.junitUrl);
  return (
    <>
      <div className="row headline">
        <span className="row grows" role="status">
          <Badge name={passed ? "PASS" : "FAIL"} />
          <strong>
            {listed.length} of {among} failed
          </strong>
          <span className="quiet">
            {coverage.covered} of {count(coverage.transitions, "transition")} covered
          </span>
        </span>
        {input && <Button onClick={() => follow(saveJunit())}>Download JUnit XML</Button>}
      </div>
      <Failure message={error?.message} />
      <ul className="list scrolls">
        {[...failures.slice(0, MAX_LISTED).entries()].map(([at, failure]) => (
          <li key={at}>
            <Button plain onClick={() => onTrail(trailOfDivergence(failure))}>
              {failure.test}
            </Button>
            , {explanation(failure)}
            <Word word={failure.word} />
          </li>
        ))}
        {failures.length > MAX_LISTED && <li>The JUnit file lists all.</li>}
      </ul>
    </>
  );
}

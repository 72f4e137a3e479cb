// The runs of a comparison as jobs of a server, which spreads them over its cluster. A job's idempotency key is that of
// its run, so a comparison that goes on after an interruption finds the jobs that it left.
import { setTimeout as sleep } from "node:timers/promises";
import { badInput, CertomataError, type ErrorCode, quote } from "../../model/errors.js";
import type { Comparison, ComparisonRun } from "../../model/results.js";
import type { BackendDescription } from "../../model/routes.js";
import { requestAsJson } from "../../runtime/comparison/request-json.js";
import type { JobState } from "../../store/jobs.js";
import { printWarnings } from "../io/terminal.js";
import type { RunOrder, Site } from "./site.js";

const JOBS_AT_ONCE = 64;
const FIRST_PAUSE_MS = 20;
const LONGEST_PAUSE_MS = 1000;
/** A server may be restarted meanwhile, and keeps its jobs. */
const PATIENCE_MS = 60_000;
const PASSING_CODES: readonly string[] = ["BUSY", "STORE_UNAVAILABLE"];

const SUBMIT = `mutation($problem: ProblemInput!, $options: SolveOptions!, $key: String) {
  submitComparison(problem: $problem, contenders: [$options], idempotencyKey: $key) { id }
}`;
const READ = `query($id: ID!) { job(id: $id) { state error comparison { runs {
  error peakMemoryMb version machine
  result {
    kind status value lowerBound limit backend method attribution { proof } certificate { proves }
    statistics { solveSeconds encodeSeconds proofSeconds checkSeconds solverCalls variables clauses acceptorSize encoding }
    ... on DecompositionResult { decompositions { dfas { states } } }
  }
} } } }`;
const DELETE = "mutation($id: ID!) { deleteJob(id: $id) }";

interface Job {
  state: JobState;
  error: string | null;
  comparison: Comparison | null;
}

interface Answer<Value> {
  data?: Record<string, Value>;
  errors?: { message: string; extensions?: { code?: ErrorCode } }[];
}

class NoAnswer extends CertomataError {}

function* pauses(): Generator<number, never> {
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(LONGEST_PAUSE_MS, 1.5 * pause)) yield pause;
}

class Client {
  constructor(
    readonly url: string,
    private readonly token: string | undefined,
  ) {}

  /** The value of the query's one field. */
  async ask<Value>(query: string, variables: object = {}, signal?: AbortSignal): Promise<Value> {
    const { url, token } = this;
    const headers = { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) };
    const body = requestAsJson({ query, variables });
    const response = await fetch(url, { method: "POST", headers, body, signal, redirect: "error" }).catch((error) => {
      signal?.throwIfAborted();
      throw new NoAnswer(
        "BACKEND_UNAVAILABLE",
        `${url} does not answer: ${error.cause?.code ?? error.cause?.message ?? error.message}`,
      );
    });
    if (response.status === 401) throw badInput(`${url} wants one of its tokens in the variable CERTOMATA_TOKEN`);
    const { data, errors } = ((await response.json().catch(() => null)) ?? {}) as Answer<Value>;
    if (errors?.[0])
      throw new CertomataError(errors[0].extensions?.code ?? "BAD_USER_INPUT", `${url}: ${errors[0].message}`);
    if (!data)
      throw new NoAnswer("BACKEND_UNAVAILABLE", `${url} gave no GraphQL answer, but the status ${response.status}`);
    return Object.values(data)[0];
  }

  async askPatiently<Value>(query: string, variables: object, signal: AbortSignal): Promise<Value> {
    const waits = pauses();
    for (let lastHeard = performance.now(); ; await sleep(waits.next().value, undefined, { signal })) {
      try {
        return await this.ask<Value>(query, variables, signal);
      } catch (error) {
        if (error instanceof CertomataError && PASSING_CODES.includes(error.code)) lastHeard = performance.now();
        else if (!(error instanceof NoAnswer) || performance.now() - lastHeard > PATIENCE_MS) throw error;
      }
    }
  }
}

async function runAsJob(
  client: Client,
  { problem, options, key }: RunOrder,
  signal: AbortSignal,
): Promise<ComparisonRun> {
  const failed = (error: string): ComparisonRun => ({ result: null, error, peakMemoryMb: null, version: null });
  const submitted = await client
    .askPatiently<{ id: string }>(SUBMIT, { problem, options, key }, signal)
    .catch((error) => {
      if (error instanceof NoAnswer || !(error instanceof CertomataError)) throw error;
      return error;
    });
  if (submitted instanceof CertomataError) return failed(submitted.message);
  const { id } = submitted;
  for (const waits = pauses(); ; ) {
    await sleep(waits.next().value, undefined, { signal });
    const job = await client.askPatiently<Job | null>(READ, { id }, signal);
    if (!job) return failed("its job was deleted");
    if (job.state === "QUEUED" || job.state === "RUNNING") continue;
    await client.ask(DELETE, { id }, signal).catch(({ message }) => printWarnings([`the job ${id} stays: ${message}`]));
    return (job.state === "DONE" && job.comparison?.runs[0]) || failed(job.error ?? "its job was cancelled");
  }
}

export async function serverAt(address: string, token: string | undefined): Promise<Site> {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !["http:", "https:"].includes(url.protocol))
    throw badInput(`--server must begin with http:// or https://, and ${quote(address)} is no such URL`);
  if (url.username || url.password) throw badInput("--server takes no password: put a token into CERTOMATA_TOKEN");
  if (url.pathname === "/") url.pathname = "/graphql";
  const client = new Client(url.href, token);
  return {
    url: url.href,
    backends: await client.ask<BackendDescription[]>("{ backends { name available version hint } }"),
    runsAtOnce: JOBS_AT_ONCE,
    run: (order, signal) => runAsJob(client, order, signal),
  };
}

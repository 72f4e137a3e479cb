// Runs every contender on every instance.
import { setMaxListeners } from "node:events";
import pLimit from "p-limit";
import type { ProblemInput } from "../../catalogue/index.js";
import type { ComparisonRun, Result, Statistics } from "../../model/results.js";
import { type Answer, answerOf, findContradictions } from "../../runtime/comparison/contradictions.js";
import { VERSION } from "../../runtime/version.js";
import { printLines } from "../io/terminal.js";
import type { Contender } from "./contenders.js";
import type { Instance } from "./instances.js";
import { digestOf, type Journal } from "./journal.js";
import type { Site } from "./site.js";
import { Tally } from "./tally.js";

export interface Limits {
  timeLimitSeconds: number;
  memoryLimitMb: number;
  threads: number;
}

/** A run without its witness and certificate. */
export interface Measurement extends Omit<ComparisonRun, "result"> {
  result: (Answer & Pick<Result, "limit" | "backend" | "method"> & Statistics & { provedBy?: string | null }) | null;
}

export interface ContenderRun extends Measurement {
  instance: string;
  contender: string;
  /** It answered OPTIMAL or INFEASIBLE within the limits, and is not refuted. */
  solved: boolean;
  /** The checker has accepted a proof of that answer. */
  proved: boolean;
  refuted: boolean;
  /** Until the answer was known. */
  seconds: number | null;
  /** After that: deriving the proof, and the check. */
  provingSeconds: number | null;
}

type Judged = Omit<ContenderRun, "instance" | "contender">;

interface Bench {
  site: Site;
  contenders: Contender[];
  limits: Limits;
  journal: Journal;
}

function measurementOf({ result, ...run }: ComparisonRun): Measurement {
  if (!result) return { result, ...run };
  const { limit, backend, method, statistics, attribution } = result;
  return {
    result: { ...answerOf(result), limit, backend, method, provedBy: attribution.proof, ...statistics },
    ...run,
  };
}

function judged(measurement: Measurement, refuted: boolean, limits: Limits): Judged {
  const { result } = measurement;
  const seconds = result && result.solveSeconds - (result.proofSeconds ?? 0);
  const provingSeconds = result && (result.proofSeconds ?? 0) + result.checkSeconds;
  const settled = result?.status === "OPTIMAL" || result?.status === "INFEASIBLE";
  const solved = settled && !refuted && Number(seconds) <= limits.timeLimitSeconds;
  const proved = solved && result.proves.some((claim) => claim !== "WITNESS");
  return { solved, proved, refuted, seconds, provingSeconds, ...measurement };
}

/** How a run ended, in a few words. */
export function describeRun({ result, error, seconds, provingSeconds, solved, proved, refuted }: Judged): string {
  if (!result) return `error: ${error}`;
  const { status, lowerBound, upperBound, limit, provedBy } = result;
  const bounds = {
    OPTIMAL: ` ${upperBound}`,
    FEASIBLE: ` ${lowerBound}–${upperBound}`,
    UNKNOWN: ` ≥ ${lowerBound}`,
    INFEASIBLE: "",
  };
  const remarks = [
    proved && `proved${provedBy ? ` by ${provedBy}` : ""} in ${provingSeconds?.toFixed(3)} s`,
    limit && `${solved ? "no proof within the " : ""}${limit.toLowerCase()} limit`,
    refuted && "refuted",
  ];
  return [`${status}${bounds[status]} in ${seconds?.toFixed(3)} s`, ...remarks.filter(Boolean)].join(", ");
}

function judgedTogether(
  instance: string,
  problem: ProblemInput,
  measured: (Measurement & { contender: string })[],
  limits: Limits,
): { runs: ContenderRun[]; contradictions: string[] } {
  const answers = measured.flatMap(({ contender, result }) => (result ? [{ ...result, contender }] : []));
  const found = findContradictions(problem, answers);
  const runs = measured.map(({ contender, ...run }) => {
    const isRefuted = found.some(({ refuted }) => refuted === contender);
    return { instance, contender, ...judged(run, isRefuted, limits) };
  });
  return { runs, contradictions: found.map(({ text }) => `${instance}: ${text}`) };
}

export async function runAll(
  { site, contenders, limits, journal }: Bench,
  instances: Instance[],
): Promise<{ runs: ContenderRun[]; contradictions: string[] }> {
  const amongInstances = pLimit(site.runsAtOnce);
  const amongRuns = pLimit(site.runsAtOnce);
  const tally = new Tally(instances.length * contenders.length);
  const ending = new AbortController();
  setMaxListeners(0, ending.signal);

  async function runOne(
    instance: string,
    problem: ProblemInput,
    content: string,
    { name, options }: Contender,
  ): Promise<Measurement> {
    ending.signal.throwIfAborted();
    const version = site.backends.find((backend) => backend.name === options.backend)?.version;
    const key = digestOf({ VERSION, version, content, options, limits, server: site.url });
    const order = {
      problem,
      contender: name,
      options: { ...options, ...limits },
      key: digestOf([key, instance, name]),
    };
    const earlier = journal.earlier.get(key);
    const run = earlier ?? measurementOf(await site.run(order, ending.signal));
    // The cause of an error may be gone next time.
    if (!earlier && run.result) journal.add(key, run);
    const { count, timeLeft } = tally.add({ isReused: earlier !== undefined });
    const note = earlier ? "from the journal" : timeLeft;
    const outcome = `${describeRun(judged(run, false, limits))}${note ? ` (${note})` : ""}`;
    printLines([`[${count}] ${instance}, ${name}: ${outcome}`], process.stderr);
    return run;
  }

  async function runInstance({ name, read }: Instance): Promise<ReturnType<typeof judgedTogether>> {
    ending.signal.throwIfAborted();
    const problem = await read();
    const content = digestOf(problem);
    const measured = contenders.map((contender) =>
      amongRuns(async () => ({ ...(await runOne(name, problem, content, contender)), contender: contender.name })),
    );
    return judgedTogether(name, problem, await Promise.all(measured), limits);
  }

  const parts = await Promise.all(instances.map((instance) => amongInstances(runInstance, instance))).finally(() =>
    ending.abort(),
  );
  return {
    runs: parts.flatMap(({ runs }) => runs),
    contradictions: parts.flatMap(({ contradictions }) => contradictions),
  };
}

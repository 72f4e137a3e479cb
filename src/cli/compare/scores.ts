import { counted } from "../../model/counted.js";
import type { SolveOptions } from "../../model/solving.js";
import type { Contender } from "./contenders.js";
import type { ContenderRun, Limits } from "./runs.js";

export interface Score {
  contender: string;
  options: SolveOptions;
  solved: number;
  proved: number;
  /** The backends that gave those proofs. */
  provedBy: string[];
  /** The mean time that deriving and checking them took. */
  provingSeconds: number | null;
  /** The instances that no other contender solved sooner. */
  fastest: number;
  errors: number;
  /** The mean time, where an unsolved instance counts as twice the time limit. */
  par2Seconds: number;
  peakMemoryMb: number | null;
  versions: string[];
}

/** What `--json` prints, and all that the other reports show. */
export interface Report {
  problem: string;
  limits: Limits;
  /** What the runs were made on. */
  machines: string[];
  instances: string[];
  skipped: string[];
  consistent: boolean;
  contradictions: string[];
  /** The best comes first. */
  scores: Score[];
  runs: ContenderRun[];
}

export function penalisedSeconds({ solved, seconds }: ContenderRun, { timeLimitSeconds }: Limits): number {
  return solved ? Number(seconds) : 2 * timeLimitSeconds;
}

export function scoresOf(contenders: Contender[], runs: ContenderRun[], limits: Limits): Score[] {
  const best = new Map<string, number>();
  for (const run of runs)
    best.set(run.instance, Math.min(best.get(run.instance) ?? Infinity, penalisedSeconds(run, limits)));
  const scores = contenders.map(({ name: contender, options }) => {
    const own = runs.filter((run) => run.contender === contender);
    const solved = own.filter((run) => run.solved);
    const proved = own.filter((run) => run.proved);
    const versions = own.flatMap(({ result, version }) => (result && version ? [`${result.backend} ${version}`] : []));
    return {
      contender,
      options,
      solved: solved.length,
      proved: proved.length,
      provedBy: [...new Set(proved.flatMap(({ result }) => result?.provedBy ?? []))],
      provingSeconds: proved.length
        ? proved.reduce((sum, run) => sum + Number(run.provingSeconds), 0) / proved.length
        : null,
      fastest: solved.filter(({ instance, seconds }) => seconds === best.get(instance)).length,
      errors: own.filter(({ error }) => error !== null).length,
      par2Seconds: own.reduce((sum, run) => sum + penalisedSeconds(run, limits), 0) / own.length,
      peakMemoryMb: own.reduce((most, run) => Math.max(most, run.peakMemoryMb ?? 0), 0) || null,
      versions: [...new Set(versions)],
    };
  });
  return scores.sort((a, b) => a.par2Seconds - b.par2Seconds);
}

export function describeSetting({ instances: { length }, limits }: Report): string {
  const each = `${limits.timeLimitSeconds} s, ${limits.memoryLimitMb} MB and ${counted(limits.threads, "thread")}`;
  return `${counted(length, "instance")}; each run had ${each}.`;
}

/** The first row is the heading. */
export function scoreTable({ scores, instances }: Report): string[][] {
  const rows = scores.map(({ contender, solved, par2Seconds, fastest, errors, peakMemoryMb, versions, ...proofs }) => [
    contender,
    `${solved}/${instances.length}`,
    par2Seconds.toFixed(3),
    `${fastest}`,
    `${errors}`,
    peakMemoryMb?.toFixed(0) ?? "-",
    `${proofs.proved}${proofs.provedBy.length > 0 ? ` by ${proofs.provedBy.join(", ")}` : ""}`,
    proofs.provingSeconds?.toFixed(3) ?? "-",
    versions.join(", "),
  ]);
  return [
    ["Contender", "Solved", "PAR-2 (s)", "Fastest", "Errors", "Peak MB", "Proved", "Proving (s)", "Version"],
    ...rows,
  ];
}

// When to restart. A restart takes back only assignments, so it changes no answer. A focused phase restarts as soon as
// recent clauses have a worse glue than the long-run average, which suits refutations (Audemard and Simon, "Refining
// Restarts Strategies for SAT and UNSAT", with the moving averages of Biere and Fröhlich, "Evaluating CDCL Restart
// Schemes"). A stable phase restarts rarely, which suits the search for a model, by the sequence of Luby, Sinclair and
// Zuckerman, "Optimal Speedup of Las Vegas Algorithms". The two alternate, ever longer, after Oh, whom reduce.ts cites.

const FAST_WINDOW: f64 = 33;
const SLOW_WINDOW: f64 = 10_000;
const MARGIN: f64 = 1.1;
const MIN_FOCUSED_RUN: i32 = 10;
const LUBY_UNIT: i32 = 512;
const FIRST_PHASE: f64 = 2000;
const PHASE_GROWTH: f64 = 1.5;

export let isStable: bool = false;
let conflicts: f64 = 0;
let runLength: i32 = 0;
let fastGlue: f64 = 0;
let slowGlue: f64 = 0;
let phaseLength: f64 = FIRST_PHASE;
let phaseEnd: f64 = FIRST_PHASE;
/** Knuth's reluctant doubling: `luby` runs through 1, 1, 2, 1, 1, 2, 4, ... */
let lubyRound: i32 = 1;
let luby: i32 = 1;

export function noteConflict(glue: f64): void {
  conflicts++;
  runLength++;
  fastGlue += (glue - fastGlue) / min(conflicts, FAST_WINDOW);
  slowGlue += (glue - slowGlue) / min(conflicts, SLOW_WINDOW);
}

export function restartIsDue(): bool {
  if (isStable) return runLength >= LUBY_UNIT * luby;
  return runLength >= MIN_FOCUSED_RUN && fastGlue > MARGIN * slowGlue;
}

function advanceLuby(): void {
  const isOver = (lubyRound & -lubyRound) === luby;
  lubyRound += i32(isOver);
  luby = isOver ? 1 : 2 * luby;
}

export function noteRestart(): void {
  runLength = 0;
  if (isStable) advanceLuby();
  if (conflicts < phaseEnd) return;
  isStable = !isStable;
  phaseLength *= PHASE_GROWTH;
  phaseEnd = conflicts + phaseLength;
}

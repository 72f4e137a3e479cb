// The cheapest way for AALpy or FSMlib to reach a goal on one model. bench/learning.js has the protocol.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const DRIVER = fileURLToPath(new URL("aalpy_driver.py", import.meta.url));

/** The usual winners come first, since the best cost so far cuts the later runs short. */
const AALPY_LEARNERS = ["KV", "L#", "L#-ADS", "L*"];
const RANDOM_ORACLES = [
  ...[10, 3, 1, 30].map((length) => `random-wp:${length}`),
  ...[10, 30].map((length) => `random-walk:${length}`),
];
const FSMLIB_LEARNERS = ["H", "S", "SPY"];

/** Of an even number of values, the higher of the middle two. */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** A table whose initial state is 0, as a Mealy machine in FSMlib's format. */
export function fsmText({ rows }) {
  const outputs = [...new Set(rows.flat().map(({ output }) => output))];
  const section = (entry) => rows.map((row, state) => `${state}\t${row.map(entry).join("\t")}\n`).join("");
  const head = `2 1\n${rows.length} ${rows[0].length} ${outputs.length}\n${rows.length}\n`;
  return head + section(({ output }) => outputs.indexOf(output)) + section(({ to }) => to);
}

/** A peer gives its settings for a goal. Each has a command for every seed, or one if it takes no seed. */
export const aalpy = (python, checkout, seeds) => (goal) => {
  const [oracles, runs] = goal === "proved" ? [["wp"], [0]] : [RANDOM_ORACLES, seeds];
  return AALPY_LEARNERS.flatMap((learner) =>
    oracles.map((oracle) => ({
      learner,
      name: `${learner} ${oracle}`,
      commands: runs.map((seed) => [python, DRIVER, checkout, oracle, seed, learner]),
    })),
  );
};

export const fsmlib = (program) => () =>
  FSMLIB_LEARNERS.map((learner) => ({ learner, name: learner, commands: [[program, learner]] }));

/** A run without the right model costs Infinity. It is `unfinished` if it ran out of time or crashed. */
function run([program, ...args], seconds) {
  const options = { encoding: "utf8", timeout: 1000 * seconds };
  const { stdout, stderr, status, signal, error } = spawnSync(program, args.map(String), options);
  if (error?.code === "ETIMEDOUT") return { cost: Infinity, unfinished: `over ${seconds} s` };
  if (error) throw error;
  if (signal || /^MemoryError/m.test(stderr)) return { cost: Infinity, unfinished: signal ?? "out of memory" };
  const [, cost, verdict] = stdout.match(/^(\d+) (right|wrong)$/m) ?? [];
  if (status !== 0 || !verdict) throw new Error(`${program} ${args.join(" ")} gave no result: ${stderr || stdout}`);
  return { cost: verdict === "right" ? Number(cost) : Infinity };
}

/**
 * The least median cost of a peer's settings, and the name of that setting. `unfinished` maps each learner that did
 * not finish some run to the reason. If that was its first run, it gets no other.
 */
export function cheapest(peer, file, goal, seconds) {
  let best = { cost: Infinity };
  const [finished, unfinished] = [new Set(), new Map()];
  for (const { learner, name, commands } of peer(goal)) {
    const costs = commands.map(() => 0);
    for (const [at, command] of commands.entries()) {
      const givenUp = unfinished.has(learner) && !finished.has(learner);
      // The runs still to come count as free, so this median is a lower bound.
      if (givenUp || median(costs) >= best.cost) {
        costs.fill(Infinity, at);
        break;
      }
      const result = run([...command, file, goal, best.cost], seconds);
      costs[at] = result.cost;
      if (result.unfinished) unfinished.set(learner, result.unfinished);
      else finished.add(learner);
    }
    if (median(costs) < best.cost) best = { cost: median(costs), name };
  }
  return { ...best, unfinished };
}

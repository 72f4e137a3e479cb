import type { Backend } from "../../src/logic/backend.js";
import { lastResortSeconds, Program } from "../programs/program.js";
import { qdimacsBackend } from "../programs/qdimacs-backend.js";

/** From this version on, DepQBF prints values only without its Nenofex oracle. Earlier ones refuse that flag. */
const FIRST_WITH_NENOFEX = 6.02;

/** The DepQBF program (Lonsing and Biere). */
export function depqbf(path: string | undefined): Backend {
  const program = new Program("depqbf", path);
  return qdimacsBackend(program, async (budget) => {
    const { version } = await program.probe();
    const oracles = Number.parseFloat(version ?? "") >= FIRST_WITH_NENOFEX ? ["--no-dynamic-nenofex"] : [];
    return ["--qdo", ...oracles, `--max-secs=${lastResortSeconds(budget)}`];
  });
}

// The iterative SAT method: solve, model-check the machine, forbid its counterexamples, and go on with the same solver.
// No right machine has a run that violates a formula, so forbidding one loses none, and an unsatisfiable formula
// refutes the size. Each round rules out the machine that it found, so the loop ends. The method is from Ulyantsev,
// Buzhinsky and Shalyto, "Exact Finite-State Machine Identification from Scenarios and Temporal Properties". The
// monitors, which forbid all finite violations and most looping ones from the start, go beyond that paper.
import { encodeFsm, FSM_ENCODING, type RefinementProof } from "../../encodings/identification/index.js";
import { machineClauses } from "../../encodings/identification/machine-formula.js";
import type { Violation } from "../../encodings/identification/negative-tree.js";
import type { Budget } from "../../logic/budget.js";
import type { Solver } from "../../logic/solver.js";
import type { FsmInstance } from "../../model/instances.js";
import type { Fsm } from "../../model/machines/fsm.js";
import { toChunks } from "../../model/proofs/proof.js";
import type { Run } from "../problem.js";
import { MachineMerging } from "./merging.js";
import { type Attempt, firstPass, requireRoom, trySizes } from "./sizes.js";
import { violationsOf } from "./violations.js";

const FREE_STATES_THAT_ARE_HARD = 3;
const MAX_NODES_TO_KEEP_APART = 700;

export async function identifyBySat(instance: FsmInstance, run: Run<Fsm>, solver: Solver): Promise<void> {
  const monitors = run.tuning.ltlEncoding !== "COUNTEREXAMPLES";
  // What violates a formula does so at every size.
  const collected: Violation[] = [];

  const attempt: Attempt = async (task, states, numbering) => {
    requireRoom(machineClauses(task, states), `The formula for ${states} states`, task.budget, run);
    const isHard = typeof numbering.order !== "string" && states >= numbering.order.length + FREE_STATES_THAT_ARE_HARD;
    const apart = isHard && task.tree.length <= MAX_NODES_TO_KEEP_APART;
    const fixed = { ...numbering, apart, monitors, cycles: monitors };
    const { machine, forbidden } = encodeFsm(task, states, { ...fixed, counterexamples: collected });
    solver.usage.encoding = FSM_ENCODING.name;
    const session = solver.openSat(machine.cnf, { budget: task.budget, prove: run.prove });
    try {
      for (;;) {
        const answer = await session.solve();
        if (!answer.satisfiable) {
          const { refutation } = answer;
          const shape = { ...fixed, counterexamples: [...collected] };
          const proof =
            refutation &&
            ((rest: Budget): RefinementProof => ({
              kind: "refinement",
              encoding: FSM_ENCODING,
              ...shape,
              data: toChunks(refutation(rest)),
            }));
          return { proof };
        }
        const fsm = machine.decode(answer.model);
        const violations = [...violationsOf(task, fsm)];
        if (violations.length === 0) return { fsm };
        for (const violation of violations) {
          forbidden.forbid(violation);
          collected.push(violation);
        }
      }
    } finally {
      session.close();
    }
  };
  const task = firstPass(instance, run);
  if (!task) return;
  if (run.isAutomatic && !run.isRival) new MachineMerging(task, run).offerFirstMachines();
  await trySizes(task, run, { by: solver.name, attempt, startsAtClique: run.isAutomatic });
}

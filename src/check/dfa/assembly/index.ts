// The check of a search tree on suffix tables, in AssemblyScript, by the rules and the argument of ../search-tree.ts.
// Every thread checks the top of the tree. Each subtree below that is a job, which one thread checks and the others
// skip. All threads number the jobs alike and each ticket is drawn once, so no job is left out. The frames and tables
// are the same code as the search's.
import {
  decide,
  enterWorkspace,
  FRAME,
  firstFrame,
  isPending,
  layOutFirstFrame,
  rowOf,
  spare,
  stateCountOf,
  tabulate,
  targetOf,
  workspaceBytes,
} from "../../../encodings/dfa/assembly/frames";
import { heightOf, intersect, writeOpposite } from "../../../encodings/dfa/assembly/tables";
import { nextTicket, spend } from "../../../wasm/assembly/host";

export { workspaceBytes };

// As in search-tree.ts. Under a bound of at most 64, each number of a proof is one byte.
const END_OF_CASES: usize = 0;
const NEW_STATE: usize = 1;
const SAME_AS: usize = 2;
/** No step and no case has this number. */
const PAST_THE_END: usize = 255;

/** A job is a subtree of at most this many bytes. */
const JOB_BYTES: usize = 1 << 13;
const EFFORT_OF_STEP: usize = 300;

let position: usize;
let end: usize;
let bound: usize;
let jobs: usize;
let ticket: usize;

function read(): usize {
  return position < end ? load<u8>(position++) : PAST_THE_END;
}

/** Where the step at the position ends, or 0 if it is too long for a job. */
function endOfJob(): usize {
  const last = min(end, position + JOB_BYTES);
  let depth: usize = 1;
  for (let at = position + 1; at < last; ) {
    const isCase = usize(load<u8>(at) !== END_OF_CASES);
    at += 1 + isCase;
    depth += 2 * isCase - 1;
    if (depth === 0) return at;
  }
  return 0;
}

/** Checks a step unless it is another thread's job. */
function checkShare(frame: usize): bool {
  const jobEnd = endOfJob();
  if (jobEnd === 0) return checkStep(frame, false);
  if (jobs++ !== ticket) {
    position = jobEnd;
    return true;
  }
  if (!checkStep(frame, true)) return false;
  ticket = nextTicket();
  return true;
}

function checkStep(frame: usize, inJob: bool): bool {
  spend(EFFORT_OF_STEP);
  const count = stateCountOf(frame);
  const transition = read();
  if (transition >= 2 * count || !isPending(frame, transition)) return false;
  let unlisted = u64(-1) >> (64 - count);
  let lacksNewState = count < bound;
  for (let code = read(); code !== END_OF_CASES; code = read()) {
    const state = code === NEW_STATE ? count : code - SAME_AS;
    if (code === NEW_STATE ? count >= bound : state >= count) return false;
    if (code === NEW_STATE) lacksNewState = false;
    else unlisted &= ~(u64(1) << state);
    if (!decide(frame, transition, state)) return false;
    if (!(inJob ? checkStep(frame + FRAME, true) : checkShare(frame + FRAME))) return false;
  }
  return !lacksNewState && allClash(frame, transition, unlisted);
}

/** A word with opposite labels is the usual reason for a clash, and is much quicker to find than by trying. */
function allClash(frame: usize, transition: usize, states: u64): bool {
  const table = targetOf(frame, transition);
  tabulate(frame, heightOf(table));
  const bytes = inline.always(writeOpposite(spare, table));
  for (let left = states; left !== 0; left &= left - 1) {
    const state = usize(ctz(left));
    if (!inline.always(intersect(spare, rowOf(state), bytes)) && decide(frame, transition, state)) return false;
  }
  return true;
}

/** Returns 1 if this thread's part of the proof has a fault, else 0. */
export function countFaults(
  thread: usize,
  workspaces: usize,
  workspaceCount: usize,
  sample: usize,
  maxStates: usize,
  proof: usize,
  length: usize,
): i32 {
  if (thread >= workspaceCount) return 0;
  enterWorkspace(load<usize>(workspaces + 4 * thread), sample);
  layOutFirstFrame(sample);
  position = proof;
  end = proof + length;
  bound = maxStates;
  jobs = 0;
  ticket = nextTicket();
  return i32(!checkShare(firstFrame) || position !== end);
}

// The merge search of ../../merging/merge-search.ts on suffix tables, in AssemblyScript. It runs in lanes, which can
// pause. Every lane walks the top of the search tree; each subtree below that is a job, and is searched by the lane
// that comes to it first. The branching is deterministic, so all lanes meet the same jobs in the same order, and one
// atomic counter gives each job to exactly one of them. A bound is therefore refuted once every lane is exhausted.
import {
  decide,
  enterWorkspace,
  FRAME,
  firstFrame,
  labelOf,
  layOutFirstFrame,
  MAX_STATES,
  stateCountOf,
  targetOf,
  workspaceBytes,
} from "../../../encodings/dfa/assembly/frames";
import { nextTicket, spend } from "../../../wasm/assembly/host";
import { chooseTransition, listCases, NONE, prepareBranching } from "./branching";

// As in search-tree.ts and table-search.ts.
const END_OF_CASES: usize = 0;
const NEW_STATE: usize = 1;
const SAME_AS: usize = 2;
const JOB_BORDER: usize = 255;
const RUNNING = 0;
const EXHAUSTED = 1;
const FOUND = 2;

/** A job starts at this many merges among steps of several cases. */
const MERGES_ABOVE_JOB: u8 = 3;
const EFFORT_OF_STEP: usize = 500;

// A lane: its status, the bytes that it wrote in this turn, its frame (0 at first), and the number of jobs it has
// passed.
const WRITTEN: usize = 4;
const CURRENT: usize = 8;
const JOBS: usize = 12;
const RANKING: usize = 64;
const WORKSPACE: usize = 1024;

// What the search keeps in a frame, as bytes.
const SPLIT: usize = 8;
const MERGES: usize = 9;
const IS_JOB: usize = 10;
const IS_FORK: usize = 11;
const CASES_LEFT: usize = 12;
const CASES: usize = 16;

let output: usize;

function write(byte: usize): void {
  store<u8>(output++, byte);
}

export function laneBytes(height: i32): usize {
  return WORKSPACE + workspaceBytes(height);
}

/** False when no transition is pending, so that the frame is a DFA. */
function openStep(frame: usize, bound: usize): bool {
  const room = bound - stateCountOf(frame);
  const transition = chooseTransition(frame, room);
  if (transition === NONE) return false;
  const count = listCases(frame, transition, room, frame + CASES);
  store<u8>(frame + SPLIT, transition);
  store<u8>(frame + CASES_LEFT, count);
  store<bool>(frame + IS_FORK, count > 1);
  write(transition);
  return true;
}

/** `claimed` counts the jobs that some lane has taken. */
function claimJob(lane: usize, claimed: usize): bool {
  const job = load<u32>(lane + JOBS);
  store<u32>(lane + JOBS, job + 1);
  return atomic.cmpxchg<u32>(claimed, job, job + 1) === job;
}

/** Tries the frame's next case, and tells whether this lane is to go on in the frame after it. */
function enterCase(lane: usize, frame: usize, claimed: usize): bool {
  const left = load<u8>(frame + CASES_LEFT) - 1;
  store<u8>(frame + CASES_LEFT, left);
  const state = usize(load<u8>(frame + CASES + left));
  if (!decide(frame, load<u8>(frame + SPLIT), state)) return false;
  const isMerge = state < stateCountOf(frame);
  write(isMerge ? SAME_AS + state : NEW_STATE);
  const counts = isMerge && load<bool>(frame + IS_FORK);
  const merges = load<u8>(frame + MERGES) + u8(counts);
  const isJob = counts && merges === MERGES_ABOVE_JOB;
  store<u8>(frame + FRAME + MERGES, merges);
  store<bool>(frame + FRAME + IS_JOB, isJob);
  if (!isJob) return true;
  write(JOB_BORDER);
  if (claimJob(lane, claimed)) return true;
  write(JOB_BORDER);
  return false;
}

function advanceLane(lane: usize, sample: usize, bound: usize, claimed: usize, outputEnd: usize): i32 {
  let frame = load<usize>(lane + CURRENT);
  let status = RUNNING;
  if (frame === 0) {
    frame = firstFrame;
    layOutFirstFrame(sample);
    store<u8>(frame + MERGES, 0);
    if (!openStep(frame, bound)) status = FOUND;
  }
  while (status === RUNNING && output + 4 <= outputEnd) {
    if (load<u8>(frame + CASES_LEFT) === 0) {
      write(END_OF_CASES);
      if (frame === firstFrame) return EXHAUSTED;
      if (load<bool>(frame + IS_JOB)) write(JOB_BORDER);
      frame -= FRAME;
    } else if (enterCase(lane, frame, claimed)) {
      spend(EFFORT_OF_STEP);
      frame += FRAME;
      if (!openStep(frame, bound)) status = FOUND;
    }
  }
  store<usize>(lane + CURRENT, frame);
  return status;
}

/** Each lane goes on until it has filled the `turnBytes` before it with its part of the proof. */
export function advanceLanes(
  _thread: usize,
  lanes: usize,
  laneCount: usize,
  turnBytes: usize,
  sample: usize,
  bound: usize,
  claimed: usize,
  rejectedSurprise: i32,
  acceptedSurprise: i32,
): void {
  for (let ticket = nextTicket(); ticket < laneCount; ticket = nextTicket()) {
    const lane = load<usize>(lanes + 4 * ticket);
    output = lane - turnBytes;
    enterWorkspace(lane + WORKSPACE, sample);
    prepareBranching(lane + RANKING, rejectedSurprise, acceptedSurprise);
    if (load<i32>(lane) === RUNNING) store<i32>(lane, advanceLane(lane, sample, bound, claimed, lane));
    store<usize>(lane + WRITTEN, output - (lane - turnBytes));
  }
}

/** Writes two targets and a verdict for each state of the DFA that a lane found, and returns the number of states. */
export function writeDfa(lane: usize, to: usize): usize {
  const frame = load<usize>(lane + CURRENT);
  const count = stateCountOf(frame);
  for (let transition: usize = 0; transition < 2 * count; transition++) {
    const target = targetOf(frame, transition);
    store<u8>(to + transition, target < MAX_STATES ? target : 0);
  }
  for (let state: usize = 0; state < count; state++) store<u8>(to + 2 * count + state, labelOf(frame, state) >> 1);
  return count;
}

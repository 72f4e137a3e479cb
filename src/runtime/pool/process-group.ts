// A worker leads a process group, which holds every program that it starts.

import { rmSync, writeFileSync } from "node:fs";
import { getPriority, setPriority } from "node:os";
import { HAS_PROC, HAS_PROCESS_GROUPS, killProcess, processIds, statusBytes, statusOf } from "../../logic/processes.js";

/** Linux's PF_FORKNOEXEC. Between fork and exec, a child shows its parent's memory as its own. */
const NOT_YET_EXECUTED = 0x40;

const NICENESS = 5;

export function lowerPriority(leader: number): void {
  try {
    setPriority(leader, getPriority() + NICENESS);
    // Outside a container, Linux first shares the cores among these groups, and a worker has one of its own.
    writeFileSync(`/proc/${leader}/autogroup`, `${NICENESS}`, { flag: "r+" });
  } catch {
    // It works at any priority.
  }
}

export function killGroup(leader: number): void {
  killProcess(HAS_PROCESS_GROUPS ? -leader : leader);
}

export function removeFolder(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3, retryDelay: 10 });
  } catch {
    // A file that cannot be removed must not keep a process from ending.
  }
}

/** Ends this worker, with its programs and files, when no pool is left to do it. */
export function abandon(folder: string): void {
  for (const pid of runningPrograms()) killProcess(pid);
  removeFolder(folder);
  killGroup(process.pid);
}

/** Processes seen in other groups, which need no second look while they live. */
let strangers = new Set<number>();

/** The other processes of this worker's group. Only Linux tells; elsewhere the list is empty. */
export function runningPrograms(): number[] {
  const programs: number[] = [];
  const known = strangers;
  strangers = new Set();
  for (const pid of processIds()) {
    if (pid === process.pid) continue;
    const status = known.has(pid) ? undefined : statusOf(pid);
    if (status?.group !== process.pid) strangers.add(pid);
    else if (!(status.flags & NOT_YET_EXECUTED)) programs.push(pid);
  }
  return programs;
}

/** The most that this process has ever held. Linux's getrusage would count the parent's size at the fork too. */
export function ownPeakBytes(): number {
  return HAS_PROC ? statusBytes(process.pid, "VmHWM") : 1024 * process.resourceUsage().maxRSS;
}

export function groupResidentBytes(): number {
  let bytes = process.memoryUsage.rss();
  for (const pid of runningPrograms()) bytes += statusBytes(pid, "VmRSS");
  return bytes;
}

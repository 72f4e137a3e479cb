// A program together with its descendants, since it may be a wrapper script. Without /proc only the program itself is
// known, and its memory is not.
import { killProcess, readProcessFile, statusBytes } from "../../src/logic/processes.js";

function family(pid: number): number[] {
  const children = readProcessFile(pid, `task/${pid}/children`).match(/\d+/g) ?? [];
  return [pid, ...children.flatMap((child) => family(Number(child)))];
}

export function residentBytes(pid: number): number {
  return family(pid).reduce((bytes, member) => bytes + statusBytes(member, "VmRSS"), 0);
}

export function killTree(pid: number): void {
  for (const member of family(pid)) killProcess(member);
}

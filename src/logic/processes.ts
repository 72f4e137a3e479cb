// Other processes. Only Linux has /proc; elsewhere nothing is known of them.
import { existsSync, readdirSync, readFileSync } from "node:fs";

export const HAS_PROCESS_GROUPS = process.platform !== "win32";
export const HAS_PROC = existsSync("/proc/self/stat");

/** A file under /proc or /sys. Empty where there is none. */
export function readKernelFile(path: string): string {
  try {
    return readFileSync(path, "latin1");
  } catch {
    return "";
  }
}

/** Empty once the process has ended. */
export function readProcessFile(pid: number, name: string): string {
  return readKernelFile(`/proc/${pid}/${name}`);
}

/** VmRSS is the resident size now, and VmHWM the greatest that it has been. */
export function statusBytes(pid: number, field: "VmRSS" | "VmHWM"): number {
  return 1024 * Number(new RegExp(`^${field}:\\s*(\\d+)`, "m").exec(readProcessFile(pid, "status"))?.[1] ?? 0);
}

export function killProcess(pid: number): void {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It has ended already.
  }
}

export function processIds(): number[] {
  return HAS_PROC ? readdirSync("/proc").map(Number).filter(Boolean) : [];
}

export function statusOf(pid: number): { state: string; group: number; flags: number } {
  const stat = readProcessFile(pid, "stat");
  const [state, , group, , , , flags] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  return { state, group: Number(group), flags: Number(flags) };
}

/** Returns whether the group had a process to send it to. */
export function signalGroup(leader: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return HAS_PROCESS_GROUPS && process.kill(-leader, signal);
  } catch {
    return false;
  }
}

/** A process that has ended does not count, though in a container nothing may ever reap it. */
export function groupIsRunning(leader: number): boolean {
  if (!signalGroup(leader, 0)) return false;
  return (
    !HAS_PROC ||
    processIds()
      .map(statusOf)
      .some(({ state, group }) => group === leader && state !== "Z")
  );
}

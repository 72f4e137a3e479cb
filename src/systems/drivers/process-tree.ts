// Ends a program with all that it has started. Where there are process groups, the program leads one.
import { spawn, spawnSync } from "node:child_process";
import type { Socket } from "node:net";
import { groupIsRunning, HAS_PROCESS_GROUPS, signalGroup } from "../../logic/processes.js";
import { now, sleep } from "../../logic/real-time.js";

const POLL_MS = 10;

/** Each line names the group that runs now, or is empty. The input ends when we do, in whatever way. */
const WATCHDOG = 'while read -r line; do group=$line; done; [ -z "$group" ] || kill -s KILL -- "-$group"';

const running = new Set<number>();

function killTree(leader: number): void {
  if (HAS_PROCESS_GROUPS) signalGroup(leader, "SIGKILL");
  else spawnSync("taskkill", ["/pid", `${leader}`, "/t", "/f"], { stdio: "ignore" });
}

function killAll(): void {
  for (const leader of running) killTree(leader);
}

/** Gives the watchdog's input. */
function startWatchdog(): Socket | undefined {
  if (!HAS_PROCESS_GROUPS) return undefined;
  const child = spawn(WATCHDOG, { shell: true, detached: true, stdio: ["pipe", "ignore", "ignore"] });
  // Without a shell the program cannot start either, and that is what gets reported.
  child.on("error", () => {}).unref();
  return (child.stdin as Socket).on("error", () => {}).unref();
}

/**
 * Sees to it that the programs of one system, which run one after another, do not outlive this process. An exit kills
 * them at once. A signal runs none of our code, and a library must not catch it, so a shell keeps watch as well.
 */
export class Supervisor {
  private readonly watchdog = startWatchdog();

  watch(leader: number): void {
    if (!process.listeners("exit").includes(killAll)) process.on("exit", killAll);
    running.add(leader);
    this.watchdog?.write(`${leader}\n`);
  }

  /** The shell that leads the group ends at once, so it is the whole group that gets time. */
  async terminate(leader: number, graceMs: number): Promise<void> {
    signalGroup(leader, "SIGTERM");
    const deadline = now() + graceMs;
    while (groupIsRunning(leader) && now() < deadline) await sleep(POLL_MS);
    killTree(leader);
    running.delete(leader);
    this.watchdog?.write("\n");
  }

  close(): void {
    this.watchdog?.end();
  }
}

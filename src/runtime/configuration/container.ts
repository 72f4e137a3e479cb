// The memory and cores that this process may use. In a container, its control group allows less than the machine has.
import { availableParallelism, totalmem } from "node:os";
import { posix } from "node:path";
import { readKernelFile as read } from "../../logic/processes.js";

export interface Resources {
  memoryMb: number;
  cores: number;
  /** Whether a control group sets the memory. Passing it then gets the whole container killed. */
  confined: boolean;
  /** Whether one allows fewer cores than the process can see. */
  throttled: boolean;
}

/**
 * This process's group under a controller, and those above it, whose limits hold too. Version 2 names no controller.
 */
function groupFolders(root: string, controller: string): string[] {
  const memberships = read(`${root}/proc/self/cgroup`).matchAll(/^\d+:([^:]*):(\/.*)$/gm);
  const path = [...memberships].find(([, controllers]) => controllers.split(",").includes(controller))?.[2];
  if (path === undefined) return [];
  const steps = path.split("/");
  return steps.map((_, depth) => posix.join(root, "/sys/fs/cgroup", controller, ...steps.slice(0, depth + 1)));
}

/** "max", -1 and a missing file mean no limit. */
function least(limits: number[]): number {
  return Math.min(...limits.filter((limit) => limit > 0));
}

/** `root` stands before /proc and /sys. */
export function availableResources(root = ""): Resources {
  const unified = groupFolders(root, "");
  const bytes = least([
    ...unified.map((folder) => Number(read(`${folder}/memory.max`))),
    ...groupFolders(root, "memory").map((folder) => Number(read(`${folder}/memory.limit_in_bytes`))),
  ]);
  const quotas = [
    ...unified.map((folder) => read(`${folder}/cpu.max`).split(" ")),
    ...groupFolders(root, "cpu").map((folder) =>
      ["quota", "period"].map((name) => read(`${folder}/cpu.cfs_${name}_us`)),
    ),
  ];
  const cores = least(quotas.map(([quota, period]) => Number(quota) / Number(period)));
  return {
    memoryMb: Math.floor(Math.min(bytes, totalmem()) / 2 ** 20),
    cores: Math.min(Math.ceil(cores), availableParallelism()),
    confined: bytes < totalmem(),
    throttled: Math.ceil(cores) < availableParallelism(),
  };
}

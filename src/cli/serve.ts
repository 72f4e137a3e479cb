// The commands that run until they are told to stop. They load the server late, so that no other command waits for it.
import type { Command } from "commander";
import type { Running } from "../api/application.js";
import { badInput } from "../model/errors.js";
import {
  type Configuration,
  loadConfiguration,
  SERVER_DEFAULTS,
  userDataFolder,
} from "../runtime/configuration/index.js";
import { integer } from "./flags/common.js";
import { addCommand, GROUPS } from "./help.js";
import { reportFailure } from "./io/exit.js";
import { printLines } from "./io/terminal.js";

const STOP_SIGNALS = ["SIGTERM", "SIGINT"] as const;
const NO_PORT = -1;
/** Users' automata pass through the scratch folder, which may be the system's. */
const OWNER_ONLY = 0o077;

/** Open connections would keep a failed process alive. */
function fail(error: unknown): never {
  process.exit(reportFailure(error));
}

/** The first signal drains. Then the usual handlers are back, which end the process at once. */
function drainOnSignal({ drain }: Running): void {
  const usual = STOP_SIGNALS.map((signal) => ({ signal, listeners: process.listeners(signal) }));
  function stop(): void {
    for (const { signal, listeners } of usual) {
      for (const listener of listeners) process.on(signal, listener);
      process.off(signal, stop);
    }
    drain().then(() => process.exit(0), fail);
  }
  for (const { signal, listeners } of usual) {
    process.on(signal, stop);
    for (const listener of listeners) process.off(signal, listener);
  }
}

async function serve(flags: Partial<Configuration>, command: Command): Promise<void> {
  process.umask(OWNER_ONLY);
  const configuration = await loadConfiguration(SERVER_DEFAULTS, command.optsWithGlobals().config, flags, "server");
  if (configuration.databaseUrl === null) configuration.data ??= userDataFolder();
  // Otherwise graphql-js spends a sixth of its time on checks for developers.
  process.env.NODE_ENV ??= "production";
  const { startServer } = await import("../api/server.js");
  const running = await startServer(configuration).catch(fail);
  drainOnSignal(running);
  printLines([`Certomata is serving ${running.url}`, `The workbench is at ${running.url?.replace(/graphql$/, "")}`]);
}

async function work(flags: Partial<Configuration>, command: Command): Promise<void> {
  process.umask(OWNER_ONLY);
  const defaults = { ...SERVER_DEFAULTS, port: NO_PORT };
  const configuration = await loadConfiguration(defaults, command.optsWithGlobals().config, flags, "worker");
  if (configuration.databaseUrl === null)
    throw badInput(
      "a worker needs the PostgreSQL database of its cluster: set --database-url or CERTOMATA_DATABASE_URL",
    );
  if (configuration.jobWorkers === 0) throw badInput("must be at least 1 for a worker", { field: "jobWorkers" });
  const { startWorker } = await import("../api/application.js");
  const running = await startWorker(configuration, configuration.port !== NO_PORT).catch(fail);
  drainOnSignal(running);
  printLines([`Certomata is running jobs${running.url ? `; its probes and metrics are at ${running.url}` : ""}`]);
}

function withServiceFlags(command: Command): Command {
  return command
    .option("--host <address>", `the address to listen on (default: ${SERVER_DEFAULTS.host})`)
    .option("--database-url <url>", "the PostgreSQL database of a cluster")
    .option("--job-workers <n>", `how many jobs run here at once (default: ${SERVER_DEFAULTS.jobWorkers})`, integer)
    .option("--allow-unauthenticated", "listen beyond loopback without a token")
    .option("--log-level <level>", `debug, info, warn, error or silent (default: ${SERVER_DEFAULTS.logLevel})`);
}

export function addServiceCommands(program: Command): void {
  withServiceFlags(
    addCommand(program, {
      name: "serve",
      group: GROUPS.service,
      description: "serve the GraphQL API and the workbench, and run jobs",
      example: "--port 4000",
    }),
  )
    .option("--port <n>", `the port; 0 takes a free one (default: ${SERVER_DEFAULTS.port})`, integer)
    .option("--data <folder>", "the folder for the store and scratch files (default: ~/.local/share/certomata)")
    .action(serve);
  withServiceFlags(
    addCommand(program, {
      name: "worker",
      group: GROUPS.service,
      description: "run the jobs of a PostgreSQL cluster, without the API",
      example: "--database-url postgres://localhost/certomata",
    }),
  )
    .option("--port <n>", "a port for /healthz, /readyz and /metrics (default: none)", integer)
    .option("--data <folder>", "the folder for scratch files (default: the system's temporary folder)")
    .action(work);
}

// One validated configuration: the defaults, then a JSON file, then the environment, then flags.
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import type { Programs } from "../../../adapters/index.js";
import { badInput, quote } from "../../model/errors.js";
import { schemaViolation } from "../../model/json-schema.js";
import { SEARCH } from "../../model/solving.js";
import { availableResources } from "./container.js";
import { type Role, sizedFor } from "./sizing.js";

export interface Configuration {
  host: string;
  port: number;
  /** The folder for the service's own files; null for the system's temporary folder. */
  data: string | null;
  programs: Programs;
  timeLimitSeconds: number | null;
  memoryLimitMb: number;
  maxRequestMb: number;
  maxResponseMb: number;
  maxRequestValues: number;
  maxRequestSeconds: number | null;
  inlineCertificateMb: number;
  warmWorkers: number;
  maxWorkers: number;
  maxQueued: number;
  idleWorkerSeconds: number;
  maxTimeLimitSeconds: number | null;
  maxMemoryLimitMb: number | null;
  maxThreads: number | null;
  /** PostgreSQL; null for SQLite in the data folder. */
  databaseUrl: string | null;
  databaseTimeoutSeconds: number;
  retentionDays: number | null;
  maxDownloadsMb: number;
  jobWorkers: number;
  maxQueuedJobs: number;
  maxJobAttempts: number;
  jobTimeLimitSeconds: number | null;
  jobLeaseSeconds: number;
  drainSeconds: number;
  tokens: string[];
  allowUnauthenticated: boolean;
  allowedOrigins: string[];
  allowedHosts: string[];
  maxQueryDepth: number;
  maxQueryFields: number;
  maxQueryTokens: number;
  maxAliases: number;
  maxSolvesPerRequest: number;
  maxSubscriptions: number;
  maxIdleSockets: number;
  maxRequestsPerSecond: number | null;
  logLevel: "debug" | "info" | "warn" | "error" | "silent";
}

const RESOURCES = availableResources();

export const SERVER_DEFAULTS: Configuration = {
  host: "127.0.0.1",
  port: 4000,
  data: null,
  programs: {},
  timeLimitSeconds: 60,
  maxRequestMb: 64,
  maxResponseMb: 256,
  maxRequestValues: 20_000_000,
  maxRequestSeconds: 300,
  inlineCertificateMb: 32,
  maxQueued: 256,
  idleWorkerSeconds: 30,
  maxTimeLimitSeconds: null,
  maxMemoryLimitMb: null,
  databaseUrl: null,
  databaseTimeoutSeconds: 30,
  retentionDays: null,
  maxDownloadsMb: 4096,
  maxQueuedJobs: 10_000,
  maxJobAttempts: 3,
  jobTimeLimitSeconds: 86_400,
  jobLeaseSeconds: 30,
  drainSeconds: 25,
  tokens: [],
  allowUnauthenticated: false,
  allowedOrigins: [],
  allowedHosts: [],
  maxQueryDepth: 20,
  maxQueryFields: 2000,
  maxQueryTokens: 200_000,
  maxAliases: 200,
  maxSolvesPerRequest: 100,
  maxSubscriptions: 1000,
  maxIdleSockets: 1000,
  maxRequestsPerSecond: 10_000,
  logLevel: "info",
  ...sizedFor(RESOURCES, "server"),
};

/** For the command line and the library, whose callers wait as long as they like and may fan out freely. */
export const LOCAL_DEFAULTS: Configuration = {
  ...SERVER_DEFAULTS,
  timeLimitSeconds: null,
  maxQueued: Infinity,
  ...sizedFor(RESOURCES, "library"),
};

/** Only the adapters know which names are taken, so the schema cannot check this. */
async function requireFittingNames(value: unknown, placeOf: (field: string) => string): Promise<void> {
  for (const [name, entry] of Object.entries((value as Partial<Configuration> | null)?.programs ?? {})) {
    const { inProcess, programs } = (await import("../../../adapters/index.js")).BUILT_IN;
    const field = placeOf(`programs.${name}`);
    if (["auto", SEARCH, ...inProcess].includes(name) || (programs.includes(name) && entry instanceof Object)) {
      throw badInput(`the name ${quote(name)} is taken by a built-in backend: register the program under another`, {
        field,
      });
    }
    if (typeof entry === "string" && !programs.includes(name)) {
      throw badInput(`must be an object with a format: a path alone is enough only for ${programs.join(", ")}`, {
        field,
      });
    }
  }
}

async function validated(value: unknown, placeOf: (field: string) => string): Promise<Partial<Configuration>> {
  await requireFittingNames(value, placeOf);
  const violation = schemaViolation("configuration", value);
  if (violation) throw badInput(violation.cause, { field: placeOf(violation.field) });
  return value as Partial<Configuration>;
}

async function readConfigurationFile(file: string): Promise<Partial<Configuration>> {
  const { decodeText } = await import("../../formats/common/text.js");
  let content: unknown;
  try {
    content = JSON.parse(decodeText(readFileSync(file)));
  } catch (error) {
    // The parser quotes the text around a fault, which may be a secret.
    const cause = (error as Error).message.replace(/, (\.\.\.)?".* is not valid JSON$/s, " in JSON");
    throw badInput(`cannot read the configuration: ${cause}`, { field: file });
  }
  const settings = await validated(content, (field) => (field ? `${file}, ${field}` : file));
  const besideFile = (path: string): string => resolve(dirname(file), path);
  const located = (path: string): string => (basename(path) === path ? path : besideFile(path));
  const programs = Object.entries(settings.programs ?? {}).map(([name, entry]) => {
    return [name, typeof entry === "string" ? located(entry) : { ...entry, path: entry.path && located(entry.path) }];
  });
  return {
    ...settings,
    data: settings.data ? besideFile(settings.data) : null,
    programs: Object.fromEntries(programs),
  };
}

/** The field `tokens[1]` as its setting, with the words joined by `separator`, and the rest. */
function spelled(field: string, separator: string): string {
  return field.replace(/^\w+/, (setting) => setting.replace(/(?=[A-Z])/g, separator).toLowerCase());
}

function variableName(field: string): string {
  return `CERTOMATA_${spelled(field, "_").replace(/^\w+/, (name) => name.toUpperCase())}`;
}

/** A text that does not fit its setting stays a text, for the schema to refuse. */
function variableValue(setting: keyof Configuration, text: string): unknown {
  if (Array.isArray(SERVER_DEFAULTS[setting])) return text.split(",").map((item) => item.trim());
  if (["host", "data", "databaseUrl"].includes(setting)) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function readEnvironment(): Record<string, unknown> {
  const settings = (Object.keys(SERVER_DEFAULTS) as (keyof Configuration)[]).flatMap((setting) => {
    const text = process.env[variableName(setting)];
    // Kubernetes sets CERTOMATA_PORT to such a URL in every pod beside a service named certomata.
    const isServiceLink = setting === "port" && text?.startsWith("tcp://");
    return text && !isServiceLink ? [[setting, variableValue(setting, text)]] : [];
  });
  return Object.fromEntries(settings);
}

/** Where a server keeps its store unless told otherwise, by the XDG Base Directory Specification. */
export function userDataFolder(): string {
  const base = process.env.XDG_DATA_HOME;
  return join(base && isAbsolute(base) ? base : join(homedir(), ".local", "share"), "certomata");
}

export async function loadConfiguration(
  defaults: Configuration,
  file: string | undefined = process.env.CERTOMATA_CONFIG,
  flags: Partial<Configuration> = {},
  role: Role = "library",
): Promise<Configuration> {
  const environment = readEnvironment();
  const given = {
    ...(file ? await readConfigurationFile(file) : {}),
    ...(Object.keys(environment).length > 0 ? await validated(environment, variableName) : {}),
    ...(Object.keys(flags).length > 0 ? await validated(flags, (field) => `--${spelled(field, "-")}`) : {}),
  };
  // A response has room for two inlined certificates.
  const inlineCertificateMb =
    given.inlineCertificateMb ?? Math.min(defaults.inlineCertificateMb, (given.maxResponseMb ?? Infinity) / 2);
  const maxResponseMb = Math.max(defaults.maxResponseMb, 2 * inlineCertificateMb);
  return { ...defaults, inlineCertificateMb, maxResponseMb, ...given, ...sizedFor(RESOURCES, role, given) };
}

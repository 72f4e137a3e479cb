// What `serve` and `worker` share: the store, the engine, the jobs, the port, and their orderly end.
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import cors from "cors";
import express, { type Express, type RequestHandler } from "express";
import { openJobs } from "../jobs/index.js";
import { badInput } from "../model/errors.js";
import type { Configuration } from "../runtime/configuration/index.js";
import { fullDisk } from "../runtime/disk.js";
import { openStore } from "../store/index.js";
import { Access, requireSafeAddress } from "./access.js";
import { IdleSockets, WebSocketOnlyRequest } from "./connections.js";
import { describeFailure, refusalWhileDraining } from "./errors.js";
import { refuseFailedRequest, refuseUnknownRoute } from "./http.js";
import { performAnySize } from "./large/handover.js";
import { openLog } from "./log.js";
import { countSolve, MeteredEngine, metricsText, registry } from "./metrics.js";
import type { Service } from "./service.js";
import { observe, type Traffic } from "./traffic.js";

/** Longer than clients and load balancers keep an idle connection, so that none sends on one that we are closing. */
const KEEP_ALIVE_MS = 620_000;
const READY_MS = 2000;

export interface RunningService extends Service {
  traffic: Traffic;
}

export interface Running {
  /** Null when no port is open. */
  url: string | null;
  drain(): Promise<void>;
}

export async function openService(
  configuration: Configuration,
  sockets = new IdleSockets(configuration.maxIdleSockets),
): Promise<RunningService> {
  // V8 lets garbage grow to three times what is alive, which after a large request is more than a container has.
  setFlagsFromString("--heap-growing-percent=30");
  const log = openLog(configuration, process.stderr);
  // graphql-js can drop a promise of a request that has failed. That must not end the requests of others.
  process.on("unhandledRejection", (err) => log.error({ err }, "a failure was left unhandled"));
  const engine = new MeteredEngine(configuration, countSolve, { yielding: true });
  const [store] = await Promise.all([openStore(configuration, log), engine.warm()]);
  const jobs = await openJobs({ store, engine, configuration, log, perform: performAnySize });
  return { configuration, log, engine, store, jobs, traffic: { inFlight: 0, draining: false, sockets } };
}

/** Requests and jobs share `drainSeconds`. */
export async function drainService({
  configuration,
  log,
  engine,
  store,
  jobs,
  traffic,
}: RunningService): Promise<void> {
  traffic.draining = true;
  store.hurry.abort();
  log.info({ requests: traffic.inFlight }, "draining");
  const deadline = performance.now() + 1000 * configuration.drainSeconds;
  while (traffic.inFlight > 0 && performance.now() < deadline) await sleep(20);
  await jobs.drain(Math.max(0, deadline - performance.now()) / 1000);
  await engine.close();
  await store.close();
  log.info("stopped");
}

async function whyUnready({ engine, store, jobs }: Service): Promise<string | undefined> {
  // A server that is not ready gets no downloads that would evict the old ones.
  if (store.dialect === "sqlite" && (await engine.diskIsFull())) await store.makeRoom();
  if (await engine.diskIsFull()) return fullDisk("the store and the scratch files").message;
  const answer = Promise.all([jobs.ping(), store.ping()]).then(
    () => undefined,
    (error) => describeFailure(error).message,
  );
  return Promise.race([answer, sleep(READY_MS, "the store does not answer", { ref: false })]);
}

interface Routes {
  /** These need no token. */
  open?: RequestHandler[];
  guarded?: RequestHandler[];
}

/** The probes and /metrics, and the given routes. */
export function createApplication(
  service: RunningService,
  access: Access,
  { open = [], guarded = [] }: Routes = {},
): Express {
  const { configuration, log, engine, jobs, traffic } = service;
  const application = express()
    .disable("x-powered-by")
    .disable("etag")
    .use(observe(traffic, log))
    .get("/healthz", (_, response) => response.json({ status: "ok" }))
    .get("/readyz", async (_, response) => {
      const cause = traffic.draining ? undefined : await whyUnready(service);
      if (traffic.draining) response.status(503).json({ status: "draining" });
      else if (cause) response.status(503).json({ status: "unavailable", cause });
      else response.json({ status: "ok" });
    })
    .use((request, _, next) => {
      access.requireOwnSite(request);
      next();
    });
  const origin = configuration.allowedOrigins;
  if (origin.length > 0)
    application.use(cors({ origin, exposedHeaders: ["x-request-id", "retry-after"], maxAge: 600 }));
  for (const handler of open) application.use(handler);
  // Whatever comes after this needs a token.
  return application
    .use(async (request, response, next) => {
      response.locals.client = await access.identify(request);
      await access.countRequest(response.locals.client);
      next();
    })
    .get("/metrics", async (_, response) => response.type(registry.contentType).send(await metricsText(engine, jobs)))
    .use((_request, _response, next) => next(traffic.draining ? refusalWhileDraining() : undefined))
    .use(...guarded, refuseUnknownRoute)
    .use(refuseFailedRequest);
}

/** The port opens first, so that a process that cannot have it takes no job. Until `serve`, it answers 503. */
export async function listen(
  configuration: Configuration,
): Promise<{ server: Server; sockets: IdleSockets; url: string; serve(application: Express): void }> {
  await requireSafeAddress(configuration);
  const { host, port } = configuration;
  const options = { keepAliveTimeout: KEEP_ALIVE_MS, IncomingMessage: WebSocketOnlyRequest };
  const sockets = new IdleSockets(configuration.maxIdleSockets);
  const server = createServer(options, (_, response) => response.writeHead(503).end()) as Server;
  server.on("connection", (socket) => sockets.add(socket));
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    throw badInput(`cannot serve on ${host}, port ${port} (${(error as Error).message}); see --host and --port`);
  }
  const url = `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
  return {
    server,
    sockets,
    url,
    serve: (application) => server.removeAllListeners("request").on("request", application),
  };
}

export async function startWorker(configuration: Configuration, listens: boolean): Promise<Running> {
  const listener = listens ? await listen(configuration) : undefined;
  const service = await openService(configuration, listener?.sockets);
  listener?.serve(createApplication(service, new Access(configuration)));
  return { url: listener?.url ?? null, drain: () => drainService(service) };
}

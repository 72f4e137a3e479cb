// Does large work in a worker process. For that time the process is a small server of its own, as one of a cluster is:
// it opens the store, and has one worker for its tasks.
import { readFileSync, writeFileSync } from "node:fs";
import type { GraphQLSchema } from "graphql";
import { MessageType } from "graphql-ws";
import { jobsWithoutQueue } from "../../jobs/index.js";
import { perform, type Work } from "../../jobs/work.js";
import { badInput } from "../../model/errors.js";
import { fullDisk, meansFullDisk } from "../../runtime/disk.js";
import { openStore } from "../../store/index.js";
import { type AnswerHead, type HttpExecutor, startHttpExecutor } from "../apollo.js";
import { Context } from "../context.js";
import { openLog } from "../log.js";
import { MeteredEngine } from "../metrics.js";
import { createSchema } from "../schema.js";
import type { Service } from "../service.js";
import { answerOperation, describeErrors, prepareOperation, readMessage } from "../sockets/operations.js";
import type { News, Order, Request, SocketHead } from "./orders.js";

type Tell = (news: News) => void;

let schema: GraphQLSchema | undefined;
let executeHttp: HttpExecutor | undefined;

// graphql-js can drop a promise of a request that has failed.
process.on("unhandledRejection", () => {});

async function openService({ configuration, logFields = {} }: Order, tell: Tell): Promise<Service> {
  const log = openLog(configuration, { write: (line) => tell({ kind: "log", line }) }).child(logFields);
  // Without a data folder, its scratch files go with this worker's own.
  const alone = { ...configuration, data: null, maxWorkers: 1, warmWorkers: 0 };
  const store = await openStore({ ...configuration, joins: true }, log);
  const engine = new MeteredEngine(alone, (record) => tell({ kind: "solve", record }));
  engine.startWorker();
  const settings = { store, engine, configuration: alone, log, perform };
  return { ...settings, jobs: jobsWithoutQueue(settings, (jobIds) => tell({ kind: "submitted", jobIds })) };
}

/** The `next` or `error` message for a `subscribe` message. */
async function answerMessage(
  text: string,
  event: unknown,
  context: Context,
  tell: Tell,
): Promise<[SocketHead, string]> {
  const message = readMessage(text, context.meter);
  if (message.type !== MessageType.Subscribe) throw badInput("only an operation may be so long");
  const { id, payload } = message;
  tell({ kind: "operation", id });
  schema ??= createSchema();
  const operation = prepareOperation(schema, payload, context.engine.configuration);
  if ("errors" in operation) {
    const errors = describeErrors(operation.errors, context.log);
    return [{ isError: true }, JSON.stringify({ id, type: MessageType.Error, payload: errors })];
  }
  if (operation.kind === "subscription" && event === undefined) throw badInput("a subscription may not be so long");
  const result = await answerOperation(operation, event, context);
  return [{ isError: false }, JSON.stringify({ id, type: MessageType.Next, payload: result })];
}

async function answer(
  request: Request,
  service: Service,
  ended: AbortSignal,
  tell: Tell,
): Promise<[AnswerHead | SocketHead, string]> {
  const { body, rootValues } = request;
  const text = "text" in body ? body.text : readFileSync(body.file, "utf8");
  const context = new Context(service, { isInServer: false, ended, rootValues });
  if (request.kind === "socket") return answerMessage(text, request.event, context, tell);
  schema ??= createSchema();
  executeHttp ??= await startHttpExecutor(schema, service.log);
  const { json, ...head } = await executeHttp(request.head, text, context);
  return [head, json];
}

function performJob(work: Work, service: Service, signal: AbortSignal, tell: Tell): Promise<string> {
  const { engine, store } = service;
  return perform(
    work,
    // Only an attempt waits for a store that is away.
    { engine, store, signal: work.cancelledAfter === undefined ? signal : undefined },
    {
      onProgress: (bounds) => tell({ kind: "progress", bounds }),
      onCheckpoint: (checkpoint) => tell({ kind: "checkpoint", checkpoint }),
    },
  );
}

export default async function carryOut(order: Order, tell: Tell): Promise<unknown> {
  const service = await openService(order, tell);
  const ended = new AbortController();
  try {
    if (order.kind === "job") return await performJob(order.work, service, ended.signal, tell);
    const [head, json] = await answer(order, service, ended.signal, tell);
    writeFileSync(order.answerFile, json, { mode: 0o600 });
    return head;
  } catch (error) {
    throw meansFullDisk(error) ? fullDisk("a long answer in the scratch folder") : error;
  } finally {
    ended.abort();
    await Promise.all([service.engine.close(), service.store.close()]);
  }
}

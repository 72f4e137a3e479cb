// The hooks of graphql-ws: who may connect, which operations may run, and where their results come from.
import {
  createSourceEventStream,
  type ExecutionArgs,
  type ExecutionResult,
  type GraphQLError,
  type GraphQLSchema,
  locatedError,
} from "graphql";
import { CloseCode, makeServer, type Server, type SubscribePayload } from "graphql-ws";
import type { Access } from "../access.js";
import { Refusal } from "../errors.js";
import { requests } from "../metrics.js";
import type { SocketConnection } from "./connection.js";
import type { OpenOperation } from "./open-operation.js";
import { describeErrors, type Operation, prepareOperation } from "./operations.js";

/** What graphql-ws hands back to `execute` and `subscribe`, as the context. */
interface Admitted {
  open: OpenOperation;
  operation: Operation;
}

async function results({ contextValue }: ExecutionArgs): Promise<AsyncIterable<ExecutionResult> | ExecutionResult> {
  const { open, operation } = contextValue as Admitted;
  if (operation.kind !== "subscription") return open.results(operation, [undefined]);
  const events = await createSourceEventStream({ ...operation.args, contextValue: open.context() });
  if (Symbol.asyncIterator in events) return open.results(operation, events);
  return { errors: describeErrors(events.errors ?? [], open.log) } as object;
}

export function protocolServer(schema: GraphQLSchema, access: Access): Server<SocketConnection> {
  async function admit(
    connection: SocketConnection,
    id: string,
    payload: SubscribePayload,
  ): Promise<ExecutionArgs | readonly GraphQLError[]> {
    const open = await connection.requestOf(id, payload);
    const operation = prepareOperation(schema, payload, connection.configuration);
    if ("errors" in operation) return operation.errors;
    connection.admit(open, operation.kind);
    return { ...operation.args, contextValue: { open, operation } satisfies Admitted };
  }

  return makeServer<Record<string, unknown>, SocketConnection>({
    async onConnect({ extra, connectionParams }) {
      try {
        extra.client = await access.identify(
          extra.request,
          connectionParams?.authorization ?? connectionParams?.Authorization,
        );
        return true;
      } catch (error) {
        requests.inc({ route: "websocket", status: error instanceof Refusal ? error.status : 401 });
        extra.socket.close(CloseCode.Forbidden, "UNAUTHENTICATED");
        return false;
      }
    },
    onSubscribe: ({ extra }, id, payload) =>
      admit(extra, id, payload).catch((error) => [locatedError(error, undefined)]),
    execute: results,
    subscribe: results,
    // The results have been formatted already.
    onNext: (_context, _id, _payload, _args, result) => result,
    onError: ({ extra }, _id, _payload, errors) => describeErrors(errors, extra.log),
  });
}

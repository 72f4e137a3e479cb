// The hooks of graphql-ws: who may connect, which operations may run, and what their errors say.
import {
  type ExecutionArgs,
  GraphQLError,
  type GraphQLFormattedError,
  type GraphQLSchema,
  getOperationAST,
  locatedError,
  validate,
} from "graphql";
import { CloseCode, makeServer, type Server, type SubscribePayload } from "graphql-ws";
import type { Logger } from "pino";
import type { Access } from "../access.js";
import type { Context } from "../context.js";
import { describeFailure, formatError, logFailure, Refusal, refusalWhileDraining } from "../errors.js";
import { requests } from "../metrics.js";
import { MOST_VARIABLE_ERRORS, parseWithinLimits } from "../query-limits.js";
import type { Service } from "../service.js";
import type { Connection } from "./connection.js";

function described(errors: readonly GraphQLError[], log: Logger): GraphQLFormattedError[] {
  for (const error of errors) logFailure(log, error);
  return errors.map((error) => formatError(error.toJSON(), error));
}

export function protocolServer(
  schema: GraphQLSchema,
  { configuration, traffic }: Service,
  access: Access,
): Server<Connection> {
  async function admit(
    connection: Connection,
    id: string,
    payload: SubscribePayload,
  ): Promise<ExecutionArgs | readonly GraphQLError[]> {
    const { log, client = "" } = connection;
    if (traffic.draining) throw refusalWhileDraining();
    await access.countRequest(client);
    const query = await connection.contextOf(id, payload)?.intake.load(payload.query);
    const contextValue = connection.contextOf(id, payload);
    if (!contextValue || query === undefined) return [new GraphQLError("the operation was ended before it began")];
    const { operationName, variables: variableValues } = payload;
    const document = parseWithinLimits(query, configuration);
    const errors = validate(schema, document);
    if (errors.length > 0) return errors;
    const operation = getOperationAST(document, operationName)?.operation;
    connection.admit(id, operation !== "subscription");
    requests.inc({ route: "websocket", status: 200 });
    log.info({ route: "websocket", operation, client }, "request");
    const options = { maxCoercionErrors: MOST_VARIABLE_ERRORS };
    return { schema, document, operationName, variableValues, contextValue, options };
  }

  return makeServer<Record<string, unknown>, Connection>({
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
    onNext({ extra }, _id, _payload, { contextValue }, { data, errors }) {
      const { refusal } = (contextValue as Context).budget;
      if (refusal) return { data: null, errors: [describeFailure(refusal)] };
      return errors && { data, errors: described(errors, extra.log) };
    },
    onError: ({ extra }, _id, _payload, errors) => described(errors, extra.log),
  });
}

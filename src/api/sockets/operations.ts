// What an operation over a WebSocket goes through, in the server and in a worker alike.
import {
  type ExecutionArgs,
  execute,
  type FormattedExecutionResult,
  type GraphQLError,
  type GraphQLFormattedError,
  type GraphQLSchema,
  getOperationAST,
  locatedError,
  type OperationTypeNode,
  validate,
} from "graphql";
import { type Message, parseMessage, type SubscribePayload } from "graphql-ws";
import type { Logger } from "pino";
import { badInput } from "../../model/errors.js";
import type { Configuration } from "../../runtime/configuration/index.js";
import type { Context } from "../context.js";
import { describeFailure, formatError, logFailure } from "../errors.js";
import type { Meter } from "../large/meter.js";
import { MAX_VARIABLE_ERRORS, parseWithinLimits } from "../query-limits.js";

export interface Operation {
  args: ExecutionArgs;
  kind: OperationTypeNode | undefined;
}

export function readMessage(text: string, meter: Meter): Message {
  let message: Message;
  try {
    message = parseMessage(text);
  } catch {
    throw badInput("this is no message of graphql-ws");
  }
  meter.requireBody(message);
  return message;
}

export function describeErrors(errors: readonly GraphQLError[], log: Logger): GraphQLFormattedError[] {
  for (const error of errors) logFailure(log, error);
  return errors.map((error) => formatError(error.toJSON(), error));
}

export function prepareOperation(
  schema: GraphQLSchema,
  { query, operationName, variables }: SubscribePayload,
  configuration: Configuration,
): Operation | { errors: readonly GraphQLError[] } {
  try {
    const document = parseWithinLimits(query, configuration);
    const errors = validate(schema, document);
    if (errors.length > 0) return { errors };
    const options = { maxCoercionErrors: MAX_VARIABLE_ERRORS };
    return {
      args: { schema, document, operationName, variableValues: variables, options },
      kind: getOperationAST(document, operationName)?.operation,
    };
  } catch (error) {
    return { errors: [locatedError(error, undefined)] };
  }
}

/** The result of a query or a mutation, or of one `event` of a subscription. */
export async function answerOperation(
  { args }: Operation,
  event: unknown,
  context: Context,
): Promise<FormattedExecutionResult> {
  const { data, errors } = await execute({ ...args, rootValue: event, contextValue: context });
  const { refusal } = context.meter;
  if (refusal) return { data: null, errors: [describeFailure(refusal)] };
  return errors ? { data, errors: describeErrors(errors, context.log) } : { data };
}

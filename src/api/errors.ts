// What a client learns of an error: its code, its place and a message, but no stack trace or path of the server.
import { type ApolloServerErrorCode, unwrapResolverError } from "@apollo/server/errors";
import { GraphQLError, type GraphQLFormattedError } from "graphql";
import type { Logger } from "pino";
import { CertomataError, type ErrorCode } from "../model/errors.js";

export type ApiErrorCode = ErrorCode | Exclude<`${ApolloServerErrorCode}`, "PERSISTED_QUERY_NOT_FOUND"> | "FORBIDDEN";

const LONGEST_MESSAGE = 1000;
const FAULTS = ["INTERNAL_SERVER_ERROR", "STORE_UNAVAILABLE", "BACKEND_FAILED"];

/** GraphQL's own messages repeat the offending value, which may be a whole file. */
function shortened(message: string): string {
  const half = LONGEST_MESSAGE / 2;
  return message.length > LONGEST_MESSAGE ? `${message.slice(0, half)} … ${message.slice(-half)}` : message;
}

/** A request that the server turns away before it runs. */
export class Refusal extends GraphQLError {
  constructor(
    readonly status: number,
    code: ApiErrorCode,
    message: string,
  ) {
    super(message, { extensions: { code } });
  }
}

export function unreadableBody(status: number, cause: string): Refusal {
  return new Refusal(status, "BAD_REQUEST", `unreadable JSON body: ${cause}`);
}

export function refusalWhileDraining(): Refusal {
  return new Refusal(503, "BUSY", "the server is shutting down");
}

/** The operator's log gets what the client must not see. */
export function logFailure(log: Logger, error: unknown): void {
  const err = unwrapResolverError(error);
  const isFault = err instanceof CertomataError ? FAULTS.includes(err.code) : !(err instanceof GraphQLError);
  if (isFault) log.error({ err }, "a request failed");
}

export function describeFailure(error: unknown): GraphQLFormattedError {
  if (error instanceof CertomataError)
    return { message: error.message, extensions: { code: error.code, ...error.place } };
  return { message: "an internal error ended the request", extensions: { code: "INTERNAL_SERVER_ERROR" } };
}

export function formatError(formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  const cause = unwrapResolverError(error);
  if (cause instanceof GraphQLError) return { ...formatted, message: shortened(formatted.message) };
  return { ...formatted, ...describeFailure(cause) };
}

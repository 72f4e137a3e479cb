// Answers one HTTP request to /graphql, from its JSON to that of its response.
import { ApolloServer, type ApolloServerPlugin, HeaderMap } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { GraphQLError, type GraphQLSchema } from "graphql";
import type { Logger } from "pino";
import type { Context } from "./context.js";
import { describeFailure, formatError, logFailure, Refusal, unreadableBody } from "./errors.js";
import { isLong, MAX_VARIABLE_ERRORS, parseWithinLimits } from "./query-limits.js";

export interface RequestHead {
  method: string;
  headers: [name: string, value: string][];
  /** The query string of the URL. */
  search: string;
}

export interface AnswerHead {
  status: number;
  headers: [name: string, value: string][];
}

/** Throws TooLarge, or a CertomataError, for a body that the context's meter does not admit. */
export type HttpExecutor = (
  head: RequestHead,
  body: string,
  context: Context,
) => Promise<AnswerHead & { json: string }>;

const JSON_TYPE = "application/json; charset=utf-8";

const GUARDS: ApolloServerPlugin<Context> = {
  requestDidStart: async () => ({
    async didResolveOperation({ operation }): Promise<void> {
      if (operation?.operation !== "subscription") return;
      const message =
        "a subscription needs a WebSocket to /graphql, with the protocol graphql-transport-ws; over HTTP, poll the query `job`";
      throw new GraphQLError(message, { extensions: { code: "BAD_REQUEST", http: { status: 400 } } });
    },
    async didEncounterErrors({ errors, contextValue }): Promise<void> {
      for (const error of errors) logFailure(contextValue.log, error);
    },
    async willSendResponse({ response, contextValue: { meter } }): Promise<void> {
      if (meter.refusal)
        response.body = { kind: "single", singleResult: { data: null, errors: [describeFailure(meter.refusal)] } };
    },
  }),
};

async function startApollo(
  schema: GraphQLSchema,
  log: Logger,
  forLongQueries: boolean,
): Promise<ApolloServer<Context>> {
  const apollo = new ApolloServer<Context>({
    schema,
    logger: log,
    csrfPrevention: true,
    formatError,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    persistedQueries: false,
    // A long query is neither kept nor given locations.
    ...(forLongQueries && { documentStore: null, parseOptions: { noLocation: true } }),
    executionOptions: { maxCoercionErrors: MAX_VARIABLE_ERRORS },
    stopOnTerminationSignals: false,
    plugins: [
      GUARDS,
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  return apollo;
}

function parseBody(text: string): { query?: unknown } {
  let body: unknown;
  try {
    body = JSON.parse(text || "{}");
  } catch (error) {
    throw unreadableBody(400, (error as Error).message);
  }
  if (typeof body !== "object" || body === null) throw unreadableBody(400, "it must be an object");
  return body;
}

function requireSmallQuery(query: string, { engine }: Context): void {
  try {
    parseWithinLimits(query, engine.configuration);
  } catch (error) {
    // Apollo reports bad syntax.
    if (error instanceof Refusal) throw error;
  }
}

export async function startHttpExecutor(schema: GraphQLSchema, log: Logger): Promise<HttpExecutor> {
  const usual = await startApollo(schema, log, false);
  const forLongQueries = await startApollo(schema, log, true);
  const execute: HttpExecutor = async ({ method, headers, search }, text, context) => {
    const body = parseBody(text);
    context.meter.requireBody(body);
    const given = method === "GET" ? new URLSearchParams(search).get("query") : body.query;
    const query = typeof given === "string" ? given : "";
    requireSmallQuery(query, context);
    const answer = await (isLong(query) ? forLongQueries : usual).executeHTTPGraphQLRequest({
      httpGraphQLRequest: { method, headers: new HeaderMap(headers), search, body },
      context: async () => context,
    });
    if (answer.body.kind !== "complete") throw new Error("the schema has no incremental delivery");
    return { status: answer.status ?? 200, headers: [...answer.headers], json: answer.body.string };
  };
  return (head, text, context) =>
    execute(head, text, context).catch((error) => {
      if (!(error instanceof Refusal)) throw error;
      return {
        status: error.status,
        headers: [["content-type", JSON_TYPE]],
        json: JSON.stringify({ errors: [error] }),
      };
    });
}

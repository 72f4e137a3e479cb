import { ApolloServer, type ApolloServerPlugin } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { expressMiddleware } from "@as-integrations/express5";
import { type RequestHandler, Router } from "express";
import { GraphQLError, type GraphQLSchema } from "graphql";
import type { Configuration } from "../runtime/configuration/index.js";
import { Access } from "./access.js";
import { Context } from "./context.js";
import { downloads } from "./downloads.js";
import { describeFailure, formatError, logFailure } from "./errors.js";
import { limitQuery, openRequest } from "./http.js";
import { pages } from "./pages.js";
import { isLong, MOST_VARIABLE_ERRORS } from "./query-limits.js";
import { createSchema } from "./schema.js";
import { createApplication, drainService, listen, openService, type Running, type Service } from "./service.js";
import { serveSockets } from "./sockets/index.js";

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
    async willSendResponse({ response, contextValue: { budget } }): Promise<void> {
      if (budget.refusal)
        response.body = { kind: "single", singleResult: { data: null, errors: [describeFailure(budget.refusal)] } };
    },
  }),
};

async function apolloHandler(
  schema: GraphQLSchema,
  service: Service,
  forLongQueries: boolean,
): Promise<RequestHandler> {
  const apollo = new ApolloServer<Context>({
    schema,
    logger: service.log,
    csrfPrevention: true,
    formatError,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    persistedQueries: false,
    // A long query is neither kept nor given locations.
    ...(forLongQueries && { documentStore: null, parseOptions: { noLocation: true } }),
    executionOptions: { maxCoercionErrors: MOST_VARIABLE_ERRORS },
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
  // The first request would otherwise pay for compiling the way through GraphQL.
  await apollo.executeOperation({ query: "{ __typename }" }, { contextValue: new Context(service, service.log) });
  return expressMiddleware(apollo, {
    context: async ({ res }) => res.locals.context,
  });
}

async function graphqlHandler(schema: GraphQLSchema, service: Service): Promise<RequestHandler> {
  const [usual, forLong] = [await apolloHandler(schema, service, false), await apolloHandler(schema, service, true)];
  return (request, response, next) =>
    (typeof request.body.query === "string" && isLong(request.body.query) ? forLong : usual)(request, response, next);
}

/** Resolves, with the URL of the GraphQL endpoint, once the workers are warm and requests are served. */
export async function startServer(configuration: Configuration): Promise<Running> {
  const { server, sockets, url, serve } = await listen(configuration);
  const schema = createSchema();
  const service = await openService(configuration, sockets);
  await service.store.makeRoom();
  const access = new Access(configuration);
  const graphql = await graphqlHandler(schema, service);
  const api = Router().all("/graphql", openRequest(service), limitQuery(configuration), graphql);
  const closeSockets = serveSockets(server, schema, service, access);
  serve(createApplication(service, access, { open: [pages()], guarded: [api, downloads(service.store)] }));
  return { url: `${url}/graphql`, drain: () => drainService(service).finally(closeSockets) };
}

import { Router } from "express";
import type { Configuration } from "../runtime/configuration/index.js";
import { Access } from "./access.js";
import { startHttpExecutor } from "./apollo.js";
import { createApplication, drainService, listen, openService, type Running } from "./application.js";
import { downloads } from "./downloads.js";
import { graphqlRoute, warmUp } from "./graphql-route.js";
import { pages } from "./pages.js";
import { createSchema } from "./schema.js";
import { serveSockets } from "./sockets/index.js";

/** Resolves, with the URL of the GraphQL endpoint, once the workers are warm and requests are served. */
export async function startServer(configuration: Configuration): Promise<Running> {
  const { server, sockets, url, serve } = await listen(configuration);
  const schema = createSchema();
  const service = await openService(configuration, sockets);
  await service.store.makeRoom();
  const access = new Access(configuration);
  const execute = await startHttpExecutor(schema, service.log);
  await warmUp(service, execute);
  const api = Router().all("/graphql", graphqlRoute(service, execute));
  const closeSockets = serveSockets(server, schema, service, access);
  serve(createApplication(service, access, { open: [pages()], guarded: [api, downloads(service.store)] }));
  return { url: `${url}/graphql`, drain: () => drainService(service).finally(closeSockets) };
}

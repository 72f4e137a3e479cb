import { createClient } from "graphql-ws";
import WebSocket from "ws";

/** A WebSocket client of a service. */
export function connectSocket(service) {
  const client = createClient({ url: service.url.replace("http", "ws"), webSocketImpl: WebSocket, retryAttempts: 0 });

  /** The value of the operation's one field in each result. It throws the first error, with its extensions. */
  async function all(query, variables) {
    const values = [];
    for await (const { data, errors } of client.iterate({ query, variables })) {
      if (errors) throw Object.assign(new Error(errors[0].message), errors[0].extensions);
      values.push(Object.values(data)[0]);
    }
    return values;
  }

  return { all, ask: async (query, variables) => (await all(query, variables))[0], close: () => client.dispose() };
}

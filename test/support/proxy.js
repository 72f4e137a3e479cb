// A loopback proxy before PostgreSQL that fails at a chosen statement. Use:
//
//   proxy.failAt(2, "stall");   // the third statement from now on
//   proxy.heal();               // delivers what was held back; returns whether the fault came to pass
//
// "stall" holds the statement back, "mute" delivers it and holds back its answer, "cut" closes the connection in its
// place, and "late cut" closes it in place of its answer.
import { once } from "node:events";
import { connect, createServer } from "node:net";

export const FAULTS = ["stall", "mute", "cut", "late cut"];
/** How a simple query begins, and a prepared one. */
const STATEMENTS = Buffer.from("QP");

export async function startProxy(databaseUrl) {
  const url = new URL(databaseUrl);
  const { port } = url;
  const sockets = new Set();
  const held = [];
  let plan;
  let frozen = false;

  const server = createServer({ allowHalfOpen: true, noDelay: true }, (client) => {
    const database = connect({ port, host: "127.0.0.1", noDelay: true });
    let fault;
    let answered = true;
    const cut = () => [client, database].map((socket) => socket.destroy());
    const pass = (isHeld, action) => (isHeld || frozen ? held.push(action) : action());
    client.on("data", (bytes) => {
      if (answered && STATEMENTS.includes(bytes[0]) && plan && plan.steps-- === 0) {
        fault = plan.fault;
        held.push(() => {
          fault = undefined;
        });
      }
      answered = false;
      if (fault === "cut") cut();
      else pass(fault === "stall", () => database.write(bytes));
    });
    database.on("data", (bytes) => {
      answered = true;
      if (fault === "late cut") cut();
      else pass(fault === "mute", () => client.write(bytes));
    });
    for (const event of ["end", "close"]) client.on(event, () => pass(fault === "stall", () => database.end()));
    database.on("close", () => pass(false, () => client.destroy()));
    for (const socket of [client, database]) sockets.add(socket.on("error", () => {}));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  url.port = server.address().port;
  return {
    url: url.href,
    failAt(steps, fault) {
      plan = { steps, fault };
    },
    freeze() {
      frozen = true;
    },
    heal() {
      const happened = plan?.steps < 0;
      [plan, frozen] = [undefined, false];
      for (const action of held.splice(0)) action();
      return happened;
    },
    close() {
      for (const socket of sockets) socket.destroy();
      server.close();
    },
  };
}

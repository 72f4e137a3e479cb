// What the server and a worker say to each other about large work.
import type { Checkpoint } from "../../jobs/checkpoint.js";
import type { Work } from "../../jobs/work.js";
import type { Bounds } from "../../model/solving.js";
import type { Configuration } from "../../runtime/configuration/index.js";
import type { RequestHead } from "../apollo.js";
import type { SolveRecord } from "../metrics.js";
import type { RootValues } from "./meter.js";

/** The JSON of a request: at hand if it is short, and else in the scratch folder. */
export type Body = { text: string } | { file: string };

export type Request = {
  body: Body;
  /** What the server resolved before the request turned out large. */
  rootValues?: RootValues;
} & (
  | { kind: "http"; head: RequestHead }
  // The body is a message of graphql-ws. For a subscription, one event is answered.
  | { kind: "socket"; event?: unknown }
);

export type Order = { configuration: Configuration; logFields?: object } & (
  | (Request & { answerFile: string })
  | { kind: "job"; work: Work }
);

/** What a worker tells the server while it works. */
export type News =
  | { kind: "log"; line: string }
  | { kind: "solve"; record: SolveRecord }
  | { kind: "submitted"; jobIds: string[] }
  | { kind: "operation"; id: string }
  | { kind: "progress"; bounds: Bounds }
  | { kind: "checkpoint"; checkpoint: Checkpoint };

/** Of the message that a worker has written. An operation that ends in an `error` message gets no `complete`. */
export interface SocketHead {
  isError: boolean;
}

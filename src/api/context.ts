import { setMaxListeners } from "node:events";
import { GraphQLError } from "graphql";
import type { Logger } from "pino";
import type { Access } from "../jobs/access.js";
import type { Jobs } from "../jobs/index.js";
import type { Engine } from "../runtime/engine.js";
import type { Size } from "../runtime/pool/size.js";
import { Turns } from "../runtime/pool/turns.js";
import type { Store } from "../store/index.js";
import { Meter, type MeterSettings } from "./large/meter.js";
import type { Service } from "./service.js";

/** One for all requests, since making an error records a stack. */
export const HUNG_UP = new GraphQLError("the client hung up");

/** What every resolver gets: the service, and one request's share of it. */
export class Context implements Access {
  readonly engine: Engine;
  readonly store: Store;
  readonly jobs: Jobs;
  readonly log: Logger;
  /** Aborts when the request ends, or its meter stops it. */
  readonly signal: AbortSignal;
  readonly meter: Meter;
  readonly turns: Turns;
  readonly admit: ((size: Size) => void) | undefined;

  constructor({ configuration, engine, store, jobs, log }: Service, settings: MeterSettings) {
    this.engine = engine;
    this.store = store;
    this.jobs = jobs;
    this.log = log;
    this.meter = new Meter(configuration, settings);
    this.signal = this.meter.signal;
    // Each field of the query listens.
    setMaxListeners(0, this.signal);
    this.turns = new Turns(configuration);
    this.admit = settings.isInServer ? (size): void => this.meter.admit(size) : undefined;
  }
}

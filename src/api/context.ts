import { setMaxListeners } from "node:events";
import { GraphQLError } from "graphql";
import type { Logger } from "pino";
import type { Jobs } from "../jobs/index.js";
import type { Engine, Scope } from "../runtime/engine.js";
import { Spool } from "../runtime/pool/spool.js";
import { Turns } from "../runtime/pool/turns.js";
import type { Store } from "../store/index.js";
import { adviceFor } from "./budget/advice.js";
import { Intake } from "./budget/intake.js";
import { Outflow } from "./budget/outflow.js";
import { RequestBudget } from "./budget/request-budget.js";
import type { Service } from "./service.js";

/** One for all requests, since making an error records a stack. */
const HUNG_UP = new GraphQLError("the client hung up");

/** What every resolver gets: the service, and one request's share of it. */
export class Context implements Scope {
  readonly engine: Engine;
  readonly store: Store;
  readonly jobs: Jobs;
  /** Aborts when the client hangs up, or the request goes over its budget. */
  readonly signal: AbortSignal;
  readonly spool: Spool;
  readonly intake = new Intake(this);
  readonly outflow = new Outflow();
  budget!: RequestBudget;
  turns!: Turns;
  private readonly request = new AbortController();

  constructor(
    private readonly service: Service,
    readonly log: Logger,
  ) {
    ({ engine: this.engine, store: this.store, jobs: this.jobs } = service);
    this.signal = this.request.signal;
    // Each field of the query listens.
    setMaxListeners(0, this.signal);
    this.spool = new Spool(
      () => this.engine.scratch.newPath(),
      (size, source) => this.budget.reserve(source ?? "loaded", size, adviceFor),
    );
    this.renew();
  }

  /** Each event of a subscription has a budget of its own. */
  renew(): void {
    const { configuration, room } = this.service;
    this.budget?.release();
    this.outflow.clear();
    this.spool.clear();
    this.budget = new RequestBudget(configuration, room, this.request);
    this.turns = new Turns(configuration);
  }

  reserveUpload(bytes: number): Promise<void> {
    return this.store.downloads.reserveUpload(bytes, this.signal);
  }

  /** Ends all work for the request. What is being sent can still be read. */
  abort(): void {
    this.request.abort(HUNG_UP);
  }

  /** Also frees what it holds. */
  close(): void {
    this.abort();
    this.budget.release();
    this.outflow.clear();
    this.spool.close();
  }
}

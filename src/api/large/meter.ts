// Counts what one request takes. It stops a request that goes over the operator's limits, and one that has become too
// large for the server's own process.
import { GraphQLError } from "graphql";
import { type CertomataError, limitExceeded } from "../../model/errors.js";
import type { Configuration } from "../../runtime/configuration/index.js";
import { MB } from "../../runtime/pool/protocol.js";
import { exceeds, MAX_IN_SERVER, measure, type Size, TooLarge } from "../../runtime/pool/size.js";
import { adviceFor } from "./advice.js";

/** A request of this size stays in the server, whatever the others hold. */
const ALWAYS_ADMITTED: Size = { values: 20_000, bytes: MB };
/** A text counts when it is loaded, and again in the response. */
const MAX_IN_ALL: Size = { ...MAX_IN_SERVER, bytes: 2 * MAX_IN_SERVER.bytes };
const AS_TEXT = "send automata, samples and traces as `text` in a variable, or save them and pass their `id`";
/** What the fields that are still running fail with. Nobody sees it. */
const STOPPED = new GraphQLError("the request was stopped");

/** By all open requests of this process together. */
const admittedInAll: Size = { values: 0, bytes: 0 };

/** The values of the top-level fields that have been resolved, by their keys in the response. */
export type RootValues = Map<string, unknown>;

export interface MeterSettings {
  isInServer: boolean;
  /** Aborts when the request has ended. */
  ended: AbortSignal;
  rootValues?: RootValues;
}

function add(total: Size, { values, bytes }: Size, sign = 1): Size {
  total.values += sign * values;
  total.bytes += sign * bytes;
  return total;
}

export function requestTooLarge(limit: string): CertomataError {
  return limitExceeded(`the request is larger than the limit of ${limit}: ${AS_TEXT}`);
}

export class Meter {
  /** Once it is set, the request has failed as a whole. */
  refusal: CertomataError | undefined;
  /** Once it is set, the request has to begin again in a worker. */
  isTooLarge = false;
  readonly rootValues: RootValues;
  private readonly controller = new AbortController();
  private readonly isInServer: boolean;
  private readonly admitted: Size = { values: 0, bytes: 0 };
  private readonly response: Size = { values: 0, bytes: 0 };

  constructor(
    private readonly configuration: Configuration,
    { isInServer, ended, rootValues = new Map() }: MeterSettings,
  ) {
    this.isInServer = isInServer;
    this.rootValues = rootValues;
    if (ended.aborted) this.stop(ended.reason);
    else ended.addEventListener("abort", () => this.stop(ended.reason), { signal: this.signal });
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  /** Throws for the parsed body of a request that is over the limit. */
  requireBody(body: unknown): void {
    const { maxRequestValues } = this.configuration;
    const size = measure(body);
    if (size.values > maxRequestValues) throw requestTooLarge(`${maxRequestValues} values (maxRequestValues)`);
    this.admit(size);
  }

  /** For all that the request brings into this process, or works through. Throws TooLarge. */
  admit(size: Size): void {
    if (!this.isInServer) return;
    this.signal.throwIfAborted();
    add(this.admitted, size);
    add(admittedInAll, size);
    if (exceeds(admittedInAll, MAX_IN_ALL) && exceeds(this.admitted, ALWAYS_ADMITTED)) throw new TooLarge();
  }

  /** For a part of the response. `type` is the one whose field gives it. */
  show(size: Size, type: string): void {
    const { maxRequestValues, maxResponseMb } = this.configuration;
    const { values, bytes } = add(this.response, size);
    if (values > maxRequestValues) this.refuse(`${maxRequestValues} values (maxRequestValues)`, type);
    if (bytes > maxResponseMb * MB) this.refuse(`${maxResponseMb} MB (maxResponseMb)`, type);
    this.admit(size);
  }

  /** Takes what a field has thrown, and gives what GraphQL should get in its place. */
  failed(error: unknown): unknown {
    if (!(error instanceof TooLarge)) return error;
    this.isTooLarge ||= !this.signal.aborted;
    this.stop(STOPPED);
    return STOPPED;
  }

  private refuse(limit: string, type: string): never {
    this.refusal ??= limitExceeded(`the answer is larger than the limit of ${limit}: ${adviceFor(type)}`);
    this.stop(this.refusal);
    throw this.refusal;
  }

  private stop(reason: unknown): void {
    if (this.signal.aborted) return;
    add(admittedInAll, this.admitted, -1);
    this.controller.abort(reason);
  }
}

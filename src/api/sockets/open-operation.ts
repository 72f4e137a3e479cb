// One operation of a WebSocket, from its message to its end.
import type { ExecutionResult } from "graphql";
import type { Logger } from "pino";
import type { Content } from "../../store/content.js";
import { Context, HUNG_UP } from "../context.js";
import { describeFailure, logFailure } from "../errors.js";
import { Handover } from "../large/handover.js";
import type { Service } from "../service.js";
import { answerOperation, type Operation } from "./operations.js";

export class OpenOperation {
  readonly log: Logger;
  private readonly controller = new AbortController();
  readonly ended: AbortSignal = this.controller.signal;

  /** `text` is its message, unless that is long. `send` sends a message that a worker has written. */
  constructor(
    private readonly service: Service,
    private readonly text: string,
    private readonly send: (message: Content) => Promise<void>,
  ) {
    this.log = service.log;
  }

  context(ended: AbortSignal = this.ended): Context {
    return new Context(this.service, { isInServer: true, ended });
  }

  end(): void {
    this.controller.abort(HUNG_UP);
  }

  /** One for each event. It sends a large one itself, so that graphql-ws never sees it. */
  async *results(operation: Operation, events: AsyncIterable<unknown> | unknown[]): AsyncGenerator<ExecutionResult> {
    for await (const event of events) {
      const answered = new AbortController();
      this.ended.addEventListener("abort", () => answered.abort(HUNG_UP), { signal: answered.signal });
      if (this.ended.aborted) return;
      try {
        const result = await this.answer(operation, event, answered.signal);
        if (result) yield result as ExecutionResult;
      } finally {
        answered.abort(HUNG_UP);
      }
    }
  }

  private async answer(operation: Operation, event: unknown, ended: AbortSignal): Promise<object | undefined> {
    const context = this.context(ended);
    const result = await answerOperation(operation, event, context);
    const { isTooLarge, rootValues } = context.meter;
    if (!isTooLarge) return result;
    try {
      const request = { kind: "socket", body: { text: this.text }, event, rootValues } as const;
      await this.send((await new Handover(this.service, ended).answer(request)).content);
      return undefined;
    } catch (error) {
      logFailure(this.log, error);
      return { data: null, errors: [describeFailure(error)] };
    }
  }
}

// A live system, as all that talks to one sees it. A driver makes one, and a layer takes one and gives one.

/** Null where the system gives none. */
export type Output = string | null;

/** Whether an output is one that the caller would not doubt. Layers pass it on, and drivers ignore it. */
export type Expectation = (output: Output) => boolean;

/** One call at a time. `reset` and `step` fail with a SystemError. */
export interface System {
  /**
   * Gives what the initial state shows; a caller that looks at it says what it expects. A system that cannot be reset
   * lacks it.
   */
  readonly reset?: (isExpected?: Expectation) => Promise<Output>;
  readonly step: (input: string, isExpected?: Expectation) => Promise<Output>;
  /** It may come while a call is still open. */
  readonly close: () => Promise<void>;
}

/** A system as a user of the library writes it. Each function may return a promise. */
export interface SystemUnderTest {
  /** Brings the system to its initial state. For a Moore machine or a DFA it may return what that state shows. */
  reset?(): unknown;
  /** Sends an input, and returns the output; nothing, if there is none. */
  step(input: string): unknown;
  /** Called once, however the run ends. */
  close?(): unknown;
}

/** The system hung, died or broke its protocol. */
export class SystemError extends Error {}

/** A reply came when it was not due, so the outputs cannot be trusted until the next reset. */
export class OutOfStep extends SystemError {}

/** The same system, with `around` in charge of each reset and each step. */
export function intercepted(
  { reset, step, close }: System,
  around: (call: () => Promise<Output>) => Promise<Output>,
): System {
  return {
    reset: reset && ((isExpected): Promise<Output> => around(() => reset(isExpected))),
    step: (input, isExpected) => around(() => step(input, isExpected)),
    close,
  };
}

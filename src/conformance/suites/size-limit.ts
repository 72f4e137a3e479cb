// The limit on the steps of a test suite: the product's own, or a user's budget.
import { MAX_SUITE_STEPS } from "../../model/conformance/shapes.js";
import { CertomataError } from "../../model/errors.js";

/** A method lists words before it drops those that begin another, so it may list so many times more than it keeps. */
const LISTED_PER_KEPT = 8;

export class SuiteTooLarge extends CertomataError {
  constructor(message: string) {
    super("LIMIT_EXCEEDED", message);
  }
}

/** Undefined if it is too large. */
export function ifItFits<Value>(make: () => Value): Value | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof SuiteTooLarge) return undefined;
    throw error;
  }
}

export class SizeLimit {
  constructor(
    private readonly advice: string,
    readonly steps: number = MAX_SUITE_STEPS,
  ) {}

  atMost(steps: number): SizeLimit {
    return new SizeLimit(this.advice, Math.min(steps, this.steps));
  }

  require(steps: number): void {
    if (steps > this.steps) this.refuse(steps, this.steps);
  }

  requireListable(steps: number, slack = LISTED_PER_KEPT): void {
    if (steps > Math.min(MAX_SUITE_STEPS, slack * this.steps)) this.refuse(steps, this.steps);
  }

  private refuse(steps: number, most: number): never {
    throw new SuiteTooLarge(`the suite would have ${steps} steps or more, where the limit is ${most}; ${this.advice}`);
  }
}

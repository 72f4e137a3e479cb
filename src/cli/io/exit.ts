import type { CertomataError, ErrorCode } from "../../model/errors.js";
import type { Status } from "../../model/results.js";
import { printable } from "./terminal.js";

export const EXIT = { found: 0, none: 1, badInput: 2, unknown: 3, failure: 4, contradiction: 5 } as const;

export const EXIT_OF_STATUS: Record<Status, number> = {
  OPTIMAL: EXIT.found,
  FEASIBLE: EXIT.found,
  INFEASIBLE: EXIT.none,
  UNKNOWN: EXIT.unknown,
};

const EXIT_OF_ERROR: Record<ErrorCode, number> = {
  BAD_USER_INPUT: EXIT.badInput,
  UNSUPPORTED: EXIT.badInput,
  BACKEND_UNAVAILABLE: EXIT.badInput,
  LIMIT_EXCEEDED: EXIT.unknown,
  BACKEND_FAILED: EXIT.failure,
  NOT_FOUND: EXIT.badInput,
  UNAUTHENTICATED: EXIT.failure,
  STORE_UNAVAILABLE: EXIT.failure,
  BUSY: EXIT.failure,
  INTERNAL_SERVER_ERROR: EXIT.failure,
};

/** The server loads beside the command's bundle, with its own copy of the class. */
function isCertomataError(error: unknown): error is CertomataError {
  return error instanceof Error && error.name === "CertomataError";
}

/** Prints the error, and returns its exit code. */
export function reportFailure(error: unknown): number {
  const isMeant = isCertomataError(error);
  const details = isMeant ? error.cause : (error as Error).stack;
  const lines = [`certomata: ${(error as Error).message}`, ...(details ? String(details).split("\n") : [])];
  process.stderr.write(`${lines.map(printable).join("\n")}\n`);
  return isMeant ? EXIT_OF_ERROR[error.code] : EXIT.failure;
}

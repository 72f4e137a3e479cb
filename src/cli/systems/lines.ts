// What a program and an HTTP service have in common as systems under test.
import type { SystemUnderTest } from "../../model/conformance/shapes.js";

export const MOST_LINE_LENGTH = 1 << 20;
/** Tells a service which of the parallel copies a request is for. */
export const SESSION_HEADER = "certomata-session";

export interface LineProtocol {
  readonly resetLine?: string;
  /** Whether the answer to a reset, and the first line of a program, is what the initial state shows. */
  readonly showsInitialOutput: boolean;
}

export type LineSystem = Required<SystemUnderTest>;

/** .NET and PowerShell put one before what they write. */
export function withoutByteOrderMark(text: string): string {
  return text.replace(/^\uFEFF/, "");
}

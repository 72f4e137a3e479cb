// What the drivers that exchange text have in common.
import { quote } from "../../model/errors.js";
import { SystemError } from "../system.js";

export const MAX_LINE_LENGTH = 1 << 20;

export interface LineProtocol {
  /** Resets the system, which answers it as it does an input. */
  readonly resetLine: string | null;
  /** Whether the answer to a reset, and the first line of a program, is what the initial state shows. */
  readonly initialOutput: boolean;
}

export function requireNoReset(input: string, { resetLine }: LineProtocol): void {
  if (input === resetLine) throw new SystemError(`the input ${quote(input)} is also the reset line`);
}

export function hasLineBreak(text: string): boolean {
  return /[\r\n]/.test(text);
}

/** .NET and PowerShell put one before what they write. */
export function withoutByteOrderMark(text: string): string {
  return text.replace(/^\uFEFF/, "");
}

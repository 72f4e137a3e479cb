// What the API and the command line need of an export, without loading any encoding.

import type { Choice } from "../../catalogue/parts/choices.js";
import type { Formula, FormulaFormat } from "../../model/routes.js";
import type { ExportedFormula } from "./formula.js";

export const FORMULA_FORMAT: Choice<FormulaFormat> = {
  name: "FormulaFormat",
  description: "A file format for formulas.",
  values: {
    DIMACS: "Clauses, for a SAT solver.",
    QDIMACS: "Clauses under a prefix of quantifiers, for a QBF solver.",
    AIGER: "A circuit with one output and no latches, in binary AIGER.",
    SMT_LIB: "An SMT-LIB 2 script that ends with (check-sat).",
  },
};

/** A text is one string, and a string has a greatest length. */
export const MAX_MB_AS_TEXT = 256;
export const MAX_MB_AS_FILE = 1024;

function encodingOf(format: FormulaFormat): BufferEncoding {
  return format === "AIGER" ? "base64" : "latin1";
}

export function asText({ bytes, ...rest }: ExportedFormula): Formula {
  const content = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return { text: content.toString(encodingOf(rest.format)), ...rest };
}

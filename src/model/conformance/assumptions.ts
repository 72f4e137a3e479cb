// What the promise of a complete suite may rest on, beside a deterministic system with few enough states.

/** Each goes on from "complete, if". */
export const ASSUMPTIONS = {
  moore: "what a system shows counts as part of its state",
  initialOutput: "what it shows before any input is judged too",
  wayBack: "the inputs between the tests really take the system back to its start",
  inputClasses: "inputs that act alike in the model do so in the system",
} as const;

export function provided(assumptions: readonly string[] = []): string {
  return assumptions.length > 0 ? `, if ${assumptions.join(", and if ")}` : "";
}

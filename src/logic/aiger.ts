// Binary AIGER (Biere), for a circuit without latches and with one output.
import { ByteWriter } from "./bytes.js";
import type { Circuit, Signal } from "./circuit.js";

/** The file in pieces. `inputs` are all the circuit's inputs, in the order that the file gives them. */
export function writeAiger(circuit: Circuit, inputs: readonly Signal[], output: Signal): Uint8Array[] {
  const numbers = new Int32Array(circuit.nodeCount);
  const literal = (signal: Signal): number => 2 * numbers[signal >> 1] + (signal & 1);
  let count = 0;
  for (const input of inputs) numbers[input >> 1] = ++count;
  const gates = new ByteWriter();
  for (let node = 1; node <= output >> 1; node++) {
    if (!circuit.isGate(node)) continue;
    numbers[node] = ++count;
    const left = literal(circuit.left[node]);
    const right = literal(circuit.right[node]);
    gates.write(2 * count - Math.max(left, right));
    gates.write(Math.abs(left - right));
  }
  const header = `aig ${count} ${inputs.length} 0 1 ${count - inputs.length}\n${literal(output)}\n`;
  return [new TextEncoder().encode(header), gates.bytes];
}

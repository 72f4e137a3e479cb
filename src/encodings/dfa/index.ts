// The encodings of minimal DFAs by name: one for each acceptor and each way to order the states.
import type { Dfa, DfaInstance } from "../../model/instances.js";
import { buildAcceptor } from "../../model/samples/acceptor.js";
import type { AcceptorKind } from "../../model/solving.js";
import type { Encoded, SatEncoding } from "../encoding.js";
import { encodeAcceptor } from "./acceptor.js";
import { encodeWithErrors } from "./errors.js";
import type { EncodingOptions, OrderOptions } from "./options.js";

const ACCEPTOR_NAMES: Record<AcceptorKind, string> = { PREFIX_TREE: "tree", THREE_DFA: "3dfa", DOUBLE_DFA: "ddfa" };

const PAIRWISE_ORDERS: readonly OrderOptions[] = [
  { symmetryBreaking: "NONE", treeConstraints: "NONE" },
  ...(["BFS", "TIGHT_BFS"] as const).flatMap((symmetryBreaking) =>
    (["NONE", "SHAPE", "RANGE", "DISTANCE", "ALL"] as const).map((treeConstraints) => ({
      symmetryBreaking,
      treeConstraints,
    })),
  ),
];

/** Every sound choice. */
export const ORDERS: readonly OrderOptions[] = [
  ...PAIRWISE_ORDERS,
  ...PAIRWISE_ORDERS.map((order) => ({ ...order, atMostOne: "LADDER" as const })),
];

/**
 * The name of an encoding: its stem, then the options other than NONE and PAIRWISE, as in `dfa-3dfa-tight-bfs-shape`.
 */
export function encodingName(stem: string, { symmetryBreaking, treeConstraints, atMostOne }: OrderOptions): string {
  const options = [symmetryBreaking, treeConstraints, atMostOne === "LADDER" ? atMostOne : "NONE"].filter(
    (option) => option !== "NONE",
  );
  return [stem, ...options].join("-").toLowerCase().replaceAll("_", "-");
}

export function dfaEncoding(options: EncodingOptions): SatEncoding<DfaInstance, Dfa> {
  return {
    name: encodingName(`dfa-${ACCEPTOR_NAMES[options.acceptor]}`, options),
    version: 1,
    encode: ({ sample }, bound, budget): Encoded<Dfa> =>
      encodeAcceptor(buildAcceptor(sample, options.acceptor, budget), bound, options, budget),
  };
}

export function encodingWithErrors(options: OrderOptions): SatEncoding<DfaInstance, Dfa> {
  return {
    name: encodingName("dfa-errors", options),
    version: 1,
    encode: ({ sample, errors }, bound, budget): Encoded<Dfa> =>
      encodeWithErrors(
        sample,
        errors ?? { cost: new Int32Array(sample.labels.length).fill(1), allowed: 0 },
        bound,
        options,
        budget,
      ),
  };
}

export const ENCODINGS_WITH_ERRORS = ORDERS.map(encodingWithErrors);

export const DFA_ENCODINGS = (Object.keys(ACCEPTOR_NAMES) as AcceptorKind[]).flatMap((acceptor) =>
  ORDERS.map((order) => dfaEncoding({ acceptor, ...order })),
);

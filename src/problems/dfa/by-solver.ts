// Minimal DFAs by SAT or SMT: a solver is asked for one size after another, from below, so the first DFA is minimal.
// The formulas are in src/encodings/dfa. Their merged acceptors follow Dell'Erba, Li and Schewe, "DFAMiner: Mining
// Minimal Separating DFAs from Labelled Samples", and their tight symmetry breaking follows Zakirzyanov et al.,
// "Efficient Symmetry Breaking for SAT-Based Minimum DFA Inference".
import { dfaEncoding, encodingWithErrors } from "../../encodings/dfa/index.js";
import { type EncodingOptions, encodingOptions } from "../../encodings/dfa/options.js";
import { encodeAcceptorSmt } from "../../encodings/dfa/smt.js";
import type { SatEncoding } from "../../encodings/encoding.js";
import type { Cnf } from "../../logic/cnf.js";
import type { SmtFormula } from "../../logic/smt.js";
import type { Solver } from "../../logic/solver.js";
import { CertomataError } from "../../model/errors.js";
import type { Dfa, DfaInstance } from "../../model/instances.js";
import { type Acceptor, buildAcceptor } from "../../model/samples/acceptor.js";
import { treeOfSample } from "../../model/samples/prefix-tree.js";
import type { Tuning } from "../../model/solving.js";
import { ascendBySat, ascendBySmt } from "../ascend.js";
import { Folding } from "../merging/folding.js";
import { heaviestFirst, learn } from "../merging/learners.js";
import type { Question, Run } from "../problem.js";

/** A larger sample is not unfolded into its prefix tree, as that is what a merged acceptor is chosen to avoid. */
const MAX_SYMBOLS_TO_FOLD = 1 << 20;

/** The size of some DFA. It is no answer, and only exposes a solver that would say no for ever. */
function attainableSize(instance: DfaInstance, acceptor: Acceptor, { budget, findings }: Run<Dfa>): number {
  const known = findings.known.best?.value;
  const withSink = acceptor.size + 1;
  if (known || instance.sample.symbols.length > MAX_SYMBOLS_TO_FOLD) return known ?? withSink;
  return learn(new Folding(treeOfSample(instance), budget), heaviestFirst, instance.maximum)?.labels.length ?? withSink;
}

/** Each word of a merged acceptor would need a node of its own to be mislabelled, so errors take the prefix tree. */
function optionsFor({ errors }: DfaInstance, tuning: Tuning): EncodingOptions {
  if (!errors) return encodingOptions(tuning);
  if ((tuning.acceptor ?? "PREFIX_TREE") !== "PREFIX_TREE")
    throw new CertomataError("UNSUPPORTED", "with maxErrors, the acceptor must be PREFIX_TREE");
  return encodingOptions({ ...tuning, acceptor: "PREFIX_TREE" });
}

function encodingFor(instance: DfaInstance, tuning: Tuning): SatEncoding<DfaInstance, Dfa> {
  return (instance.errors ? encodingWithErrors : dfaEncoding)(optionsFor(instance, tuning));
}

function requireNoErrors({ errors }: DfaInstance): void {
  if (errors) throw new CertomataError("UNSUPPORTED", "SMT does not take maxErrors; SEARCH and SAT do");
}

export async function dfaBySat(instance: DfaInstance, run: Run<Dfa>, solver: Solver): Promise<void> {
  const { findings, budget, tuning } = run;
  const acceptor = buildAcceptor(instance.sample, optionsFor(instance, tuning).acceptor, budget);
  findings.known.acceptorSize = acceptor.size;
  await ascendBySat(instance, encodingFor(instance, tuning), run, solver, attainableSize(instance, acceptor, run));
}

export async function dfaBySmt(instance: DfaInstance, run: Run<Dfa>, solver: Solver): Promise<void> {
  const { findings, budget, tuning } = run;
  requireNoErrors(instance);
  const options = encodingOptions(tuning);
  const acceptor = buildAcceptor(instance.sample, options.acceptor, budget);
  findings.known.acceptorSize = acceptor.size;
  const attainable = attainableSize(instance, acceptor, run);
  await ascendBySmt((bound) => encodeAcceptorSmt(acceptor, bound, options, budget), run, solver, attainable);
}

export function dfaSatFormula(instance: DfaInstance, { bound, tuning, budget }: Question): Cnf {
  return encodingFor(instance, tuning).encode(instance, bound, budget).cnf;
}

export function dfaSmtFormula(instance: DfaInstance, { bound, tuning, budget }: Question): SmtFormula {
  requireNoErrors(instance);
  const options = encodingOptions(tuning);
  return encodeAcceptorSmt(buildAcceptor(instance.sample, options.acceptor, budget), bound, options, budget).formula;
}

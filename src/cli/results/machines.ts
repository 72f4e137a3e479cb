// Identified machines, for a person to read: their transitions, what the data leaves open, and the noise.
import { counted } from "../../model/counted.js";
import type { Doubt, FsmResult, IdentifiedFsm, NoisyStep, UnsettledTransition } from "../../model/results.js";
import { alignColumns, showName } from "../io/terminal.js";

const MARKS: Record<Doubt, string> = {
  OTHERS_DIFFER: "<- others differ",
  NOT_TAKEN: "<- never taken",
  UNDECIDED: "?",
};

const MAX_COLUMN_WIDTH = 60;
const NOT_THE_SYSTEM = "A smallest machine need not be the system. If you can run that, use certomata learn-system.";

function keyOf({ from, input }: { from: string; input: string }): string {
  return `${from} ${input}`;
}

export function machineTable(
  machine: Pick<IdentifiedFsm, "automaton">,
  unsettled: readonly UnsettledTransition[] = [],
): string[] {
  const marks = new Map(unsettled.map((transition) => [keyOf(transition), MARKS[transition.reason]]));
  return alignColumns(
    machine.automaton.transitions.map(({ from, input, output, to }) => [
      from,
      input,
      `/ ${output?.includes("\n") ? JSON.stringify(output) : (output ?? "")}`,
      `-> ${to}`,
      marks.get(keyOf({ from, input })) ?? "",
    ]),
    MAX_COLUMN_WIDTH,
  );
}

function doubtLines({ automaton }: IdentifiedFsm, unsettled: readonly UnsettledTransition[]): string[] {
  const [differing, untaken, undecided] = (["OTHERS_DIFFER", "NOT_TAKEN", "UNDECIDED"] as const).map(
    (doubt) => unsettled.filter(({ reason }) => reason === doubt).length,
  );
  const pairs = automaton.states.length * automaton.inputs.length;
  const untried = pairs - automaton.transitions.length + untaken;
  const rivals = [
    ...(differing > 0
      ? [`Other machines of this size fit too, and differ in ${counted(differing, "transition")}.`]
      : []),
    ...(undecided > 0
      ? [
          `? A short search did not tell whether other machines of this size differ here (${counted(undecided, "transition")}).`,
        ]
      : []),
  ];
  const alone = `No other machine of this size fits${untried > 0 ? ", except where the data says nothing" : ""}.`;
  return [
    ...(rivals.length > 0 ? rivals : [alone]),
    ...(untried > 0 ? [`The data never tries ${untried} of the ${pairs} pairs of a state and an input.`] : []),
    NOT_THE_SYSTEM,
  ];
}

function showActions(actions: readonly string[]): string {
  return actions.map(showName).join(", ") || "no output";
}

function noiseLines(noise: readonly NoisyStep[]): string[] {
  const lines = noise.map(({ trace, traceName, step, event, givenActions, actions }) => {
    const where = traceName === null ? `scenario ${trace}` : `trace ${showName(traceName)}`;
    return `  ${where}, step ${step}: ${showName(event)} gave ${showActions(givenActions)}, not ${showActions(actions)}`;
  });
  return [`It takes ${counted(noise.length, "step")} for noise${noise.length > 0 ? ":" : "."}`, ...lines];
}

export function machineLines({ machine, otherMachines = [], unsettled, noise }: FsmResult): string[] {
  if (!machine) return [];
  const titled = (lines: string[], number: number): string[] =>
    otherMachines.length > 0 ? [`Machine ${number} of ${otherMachines.length + 1}`, ...lines] : lines;
  return [
    ...titled(machineTable(machine, unsettled), 1),
    ...otherMachines.flatMap((other, at) => titled(machineTable(other), at + 2)),
    ...(noise ? noiseLines(noise) : []),
    ...(unsettled ? doubtLines(machine, unsettled) : []),
  ];
}

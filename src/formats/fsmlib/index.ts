// Three lines of sizes, then tables with a row for each state: its own output, the outputs of its transitions, and
// their targets. The machine's type says which of the first two there are. State 0 is initial.
import { type Automaton, NO_OUTPUT, requireTableWithinLimits } from "../../model/automata/automaton.js";
import { AutomatonBuilder } from "../../model/automata/automaton-builder.js";
import { badInput } from "../../model/errors.js";
import { Scanner } from "../common/scanner.js";
import type { Warnings } from "../common/warnings.js";
import { beginsWith, type Format } from "../format.js";

const DFSM = 1;
const MEALY = 2;
const MOORE = 3;
const DFA = 4;
/** A missing output or target is -1, or that as an unsigned number. */
const NONE = /^(-1|-|4294967295|18446744073709551615)$/;

interface Row {
  /** Null where there is none. */
  cells: (number | null)[];
  line: number;
}

function readRows(scanner: Scanner, count: number, width: number, what: string): Map<number, Row> {
  const rows = new Map<number, Row>();
  while (rows.size < count) {
    const state = scanner.nextWholeNumber(`a state, to begin a row of ${what}`);
    const { line } = scanner;
    if (rows.has(state)) throw badInput(`the state ${state} has a second row of ${what}`, { line });
    const cells: Row["cells"] = [];
    while (scanner.nextOnLine())
      cells.push(NONE.test(scanner.token()) ? null : scanner.wholeNumber(`one of the ${what}`));
    if (cells.length !== width)
      throw badInput(`expected the state and ${width} ${what}, but found ${cells.length}`, { line });
    rows.set(state, { cells, line });
  }
  return rows;
}

function readFsmlib(text: string, warnings: Warnings): Automaton {
  const scanner = new Scanner(text);
  const type = scanner.nextWholeNumber("the type of the machine");
  if (![DFSM, MEALY, MOORE, DFA].includes(type)) throw scanner.unexpected("a type from 1 to 4");
  const meanings = [
    "whether it is reduced",
    "the number of states",
    "of inputs",
    "of outputs",
    "the bound on the states",
  ];
  const [, states, inputs] = meanings.map((meaning) => scanner.nextWholeNumber(meaning));
  requireTableWithinLimits(states, inputs);
  const shown = type === MEALY ? undefined : readRows(scanner, states, 1, "state outputs");
  const given = type === MEALY || type === DFSM ? readRows(scanner, states, inputs, "outputs") : undefined;
  const targets = readRows(scanner, states, inputs, "next states");
  if (scanner.next()) warnings.add("end", "the text after the machine is ignored", { line: scanner.line });

  const builder = new AutomatonBuilder();
  for (const state of targets.keys()) builder.state(`${state}`, {});
  for (let input = 0; input < inputs; input++) builder.input(`${input}`, {});
  const known = (state: number, line: number): number => {
    const index = builder.states.find(`${state}`);
    if (index === undefined) throw badInput(`the state ${state} has no row of next states`, { line });
    return index;
  };
  for (const [state, { line }] of given ?? []) known(state, line);
  for (const [state, { cells, line }] of shown ?? []) {
    const index = known(state, line);
    const output = cells[0];
    if (type === DFA && output !== null && output > 1)
      throw badInput("the output of a DFA's state must be 0 or 1", { line });
    if (type === DFA && output === 1) builder.acceptingStates.add(index);
    if (type !== DFA && output !== null) builder.stateOutputs.set(index, `${output}`);
  }
  for (const [state, { cells, line }] of targets) {
    for (const [input, target] of cells.entries()) {
      if (target === null) continue;
      const output = given ? builder.output(given.get(state)?.cells[input]?.toString()) : NO_OUTPUT;
      builder.connect(known(state, line), input, output, known(target, line));
    }
  }
  if (targets.has(0)) builder.initialStates.add(known(0, 1));
  return builder.build();
}

export const format: Format = {
  // A TABLE that begins so would have 0 or 1 states, and so no target above 0.
  recognise: beginsWith(/^[1-4][ \t]+[01][ \t]*[\r\n]\s*[1-9]\d*[ \t]+\d+[ \t]+\d+[ \t]*[\r\n]\s*\d+[ \t]*[\r\n]/),
  automaton: { read: readFsmlib },
};

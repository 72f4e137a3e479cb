// Seeks letters for the environment that make every answer of a machine fail, as in Filiot, Jin and Raskin, "An
// Antichain Algorithm for LTL Realizability". A run of the claims' automaton is accepted if it completes rounds for
// ever, where a round fulfils each "until" in turn. So the environment wins if it keeps all runs to a bounded number of
// rounds, and if it can win at all, some bound will do. For a given bound that is a safety game, whose positions hold
// the most rounds of a run in each node.
import type { Strategy } from "../../encodings/identification/index.js";
import type { Residual, Residuals } from "../../encodings/identification/residuals.js";
import type { Emptiness } from "../../model/ltl/emptiness.js";
import { type Limits, type Move, NO_OBLIGATIONS } from "../../model/ltl/tableau.js";

interface ClaimRun {
  readonly claim: number;
  /** The bit of the "until" that its round is waiting for. */
  readonly awaited: bigint;
  readonly rounds: number;
}

interface Option extends Pick<Move, "needs" | "forbids"> {
  readonly run: ClaimRun;
}

interface Position {
  readonly runs: readonly ClaimRun[];
  /** How many letters have been tried. The last is the present choice, and `reaction` follows it. */
  tried: number;
  reaction?: Reaction;
  isLost: boolean;
  readonly sources: Position[];
}

/** Where the machine's actions lead. */
type Reaction = Position | readonly [action: number, ifAbsent: Reaction, ifPresent: Reaction];

function afterMove({ awaited, rounds }: ClaimRun, { to, postponed }: Move): ClaimRun {
  const waiting = postponed & -awaited;
  return { claim: to, awaited: waiting & -waiting || 1n, rounds: rounds + Number(waiting === 0n) };
}

class Game {
  private readonly positions = new Map<string, Position>();
  private readonly open: Position[] = [];
  private readonly satisfiable: Emptiness;

  constructor(
    private readonly residuals: Residuals,
    private readonly letters: readonly number[],
    private readonly maxRounds: number,
    private readonly limits: Limits,
  ) {
    this.satisfiable = residuals.satisfiability(letters);
  }

  /** A position counts as won until all its letters have failed. */
  solve(claims: readonly number[]): Strategy | undefined {
    const start = this.positionOf(claims.map((claim) => ({ claim, awaited: 1n, rounds: 0 })));
    this.open.push(start);
    for (let position = this.open.pop(); position && !start.isLost; position = this.open.pop()) {
      if (position.isLost || (position.reaction && !leavesOf(position.reaction).some(({ isLost }) => isLost))) continue;
      position.reaction = undefined;
      while (!position.reaction && position.tried < this.letters.length)
        position.reaction = this.react(this.optionsOf(position, this.letters[position.tried++]));
      position.isLost = !position.reaction;
      for (const source of position.isLost ? position.sources : []) this.open.push(source);
      for (const next of position.reaction ? leavesOf(position.reaction) : []) {
        if (next.sources.push(position) === 1) this.open.push(next);
      }
    }
    return start.isLost ? undefined : this.written(start);
  }

  private optionsOf({ runs }: Position, letter: number): Option[] {
    return runs.flatMap((run) =>
      this.residuals.claims
        .movesOf(run.claim, letter)
        .filter(({ to }) => this.satisfiable.acceptsFrom(to))
        .map((move) => ({ needs: move.needs, forbids: move.forbids, run: afterMove(run, move) })),
    );
  }

  /** Undefined if some actions lead to a position that is lost. */
  private react(options: readonly Option[]): Reaction | undefined {
    this.limits.check();
    const undecided = options.find(({ needs, forbids }) => needs.length + forbids.length > 0);
    if (!undecided) {
      const position = this.positionOf(options.map(({ run }) => run));
      return position.isLost ? undefined : position;
    }
    const action = undecided.needs[0] ?? undecided.forbids[0];
    const others = (actions: readonly number[]): number[] => actions.filter((each) => each !== action);
    const without = (excluded: "needs" | "forbids"): Option[] =>
      options
        .filter((option) => !option[excluded].includes(action))
        .map(({ needs, forbids, run }) => ({ needs: others(needs), forbids: others(forbids), run }));
    const ifAbsent = this.react(without("needs"));
    const ifPresent = ifAbsent && this.react(without("forbids"));
    if (!ifAbsent || !ifPresent) return undefined;
    return ifAbsent === ifPresent ? ifAbsent : [action, ifAbsent, ifPresent];
  }

  private positionOf(all: readonly ClaimRun[]): Position {
    const furthest = new Map<string, ClaimRun>();
    for (const run of all.toSorted((one, other) => one.rounds - other.rounds))
      furthest.set(`${run.claim} ${run.awaited}`, run);
    const key = `${Array.from(furthest, ([node, { rounds }]) => `${node} ${rounds}`).sort()}`;
    const runs = [...furthest.values()];
    const isLost = runs.some(({ claim, rounds }) => claim === NO_OBLIGATIONS || rounds > this.maxRounds);
    const position = this.positions.get(key) ?? { runs, tried: 0, isLost, sources: [] };
    this.positions.set(key, position);
    return position;
  }

  private written(start: Position): Strategy {
    const places = new Map<Reaction, number>([[start, 0]]);
    const placeOf = (reaction: Reaction): number => places.get(reaction) ?? places.set(reaction, places.size).size - 1;
    const strategy: number[][] = [];
    for (const each of places.keys()) {
      if ("runs" in each) strategy.push([this.letters[each.tried - 1], placeOf(each.reaction as Reaction)]);
      else strategy.push([each[0], placeOf(each[1]), placeOf(each[2])]);
    }
    return strategy;
  }
}

function leavesOf(reaction: Reaction): Position[] {
  return "runs" in reaction ? [reaction] : [...leavesOf(reaction[1]), ...leavesOf(reaction[2])];
}

export function findCounterStrategy(
  residuals: Residuals,
  { claims, letters }: Residual,
  maxRounds: number,
  limits: Limits,
): Strategy | undefined {
  return new Game(residuals, letters, maxRounds, limits).solve(claims);
}

// One step of a statechart, run to completion as in the algorithm of the W3C's "State Chart XML", for a chart without
// parallel regions. The innermost state with an enabled transition wins. Taking it leaves states up to the nearest that
// holds both its ends, and enters states from there down. Then come transitions without an event, and raised events.
import { badInput, type Place, quote } from "../../model/errors.js";
import { type Action, type Chart, type ChartState, type ChartTransition, doneEvent } from "./chart.js";

const MAX_MICROSTEPS = 1000;

/** Where the machine comes to rest, and what it did on the way. */
export interface Rest {
  readonly state: ChartState;
  readonly outputs: readonly string[];
}

interface Enabled {
  readonly source: ChartState;
  readonly transition: ChartTransition;
}

export type Guards = (guard: string, place: Place) => boolean;

/** A final state at the top ends the machine. */
function halts({ isFinal, parent }: ChartState): boolean {
  return isFinal && !parent?.parent;
}

export function enabledIn(chart: Chart, state: ChartState, event: string | undefined, holds: Guards): Enabled[] {
  const takes = ({ events }: ChartTransition): boolean =>
    event === undefined ? events.length === 0 : events.some((own) => own === event || chart.matches?.(own, event));
  for (const source of halts(state) ? [] : state.lineage()) {
    const candidates = source.transitions.filter(takes);
    if (chart.interpreter) {
      const transition = candidates.find(({ guard, place }) => guard === undefined || holds(guard, place));
      if (transition) return [{ source, transition }];
      continue;
    }
    const guarded = candidates.filter(({ guard, place }) => guard !== undefined && holds(guard, place));
    const taken = guarded.length > 0 ? guarded : candidates.filter(({ guard }) => guard === undefined);
    if (taken.length > 0) return taken.map((transition) => ({ source, transition }));
  }
  return [];
}

class Macrostep {
  readonly outputs: string[] = [];
  private readonly raised: string[] = [];
  private readonly sent: string[] = [];

  constructor(public state: ChartState) {}

  act(actions: readonly Action[]): void {
    for (const action of actions) {
      if (typeof action === "string") this.outputs.push(action);
      else (action.afterOthers ? this.sent : this.raised).push(action.raises);
    }
  }

  /** From within `domain` down to the target, and on to its initial states. */
  enter(domain: ChartState | undefined, target: ChartState): void {
    const lineage = target.lineage();
    for (const state of lineage.slice(0, domain && lineage.indexOf(domain)).reverse()) this.act(state.entry);
    this.state = target;
    if (target.isFinal && target.parent?.parent && target !== domain) this.raised.push(doneEvent(target.parent));
    if (target.children.length === 0) return;
    this.act(target.initial[0].actions);
    this.enter(target, target.initial[0].target);
  }

  take({ source, transition: { target, actions, staysInside } }: Enabled): void {
    if (!target) {
      this.act(actions);
      return;
    }
    const stays = staysInside && (target === source || target.isWithin(source));
    const domain = stays ? source : source.parent?.lineage().find((ancestor) => target.isWithin(ancestor));
    const lineage = this.state.lineage();
    for (const state of lineage.slice(0, domain && lineage.indexOf(domain))) this.act(state.exit);
    this.act(actions);
    this.enter(domain, target);
  }

  settle(chart: Chart, holds: Guards): Rest {
    for (let steps = 0; ; steps++) {
      let [next] = enabledIn(chart, this.state, undefined, holds);
      while (!next && this.raised.length + this.sent.length > 0) {
        [next] = enabledIn(chart, this.state, this.raised.shift() ?? this.sent.shift(), holds);
      }
      if (!next) return this;
      if (steps === MAX_MICROSTEPS) {
        const cause = `from the state ${quote(this.state.name)} the machine can go on for ever without an input`;
        throw badInput(`${cause}; data that would end the loop is not tracked`, next.transition.place);
      }
      this.take(next);
    }
  }
}

export function restsAtStart(chart: Chart, holds: Guards): Rest[] {
  const { root } = chart;
  return root.initial.map(({ target, actions }) => {
    const run = new Macrostep(root);
    run.act([...root.entry, ...actions]);
    run.enter(root, target);
    return run.settle(chart, holds);
  });
}

export function restsAfter(chart: Chart, state: ChartState, event: string, holds: Guards): Rest[] {
  return enabledIn(chart, state, event, holds).map((enabled) => {
    const run = new Macrostep(state);
    run.take(enabled);
    return run.settle(chart, holds);
  });
}

// What a drawn diagram means. Arrows through a choice become one guarded transition for each way through it.
import { badInput, quote } from "../../model/errors.js";
import { requireWithinLimit } from "../../model/size-limits.js";
import { realGuard } from "../common/guards.js";
import type { Warnings } from "../common/warnings.js";
import { type Chart, ChartState, doneEvent } from "./chart.js";
import { type Arrow, type Diagram, type DiagramNode, TERMINAL } from "./diagram.js";
import { readTriggers, type Trigger } from "./label.js";

const STATE_ACTION = /^(entry|exit|do)\s*\/(.*)$/is;
const STATE_OUTPUT = /^output\s*=(.*)$/is;

/** From an arrow's end on to a state. */
interface Branch {
  readonly guards: readonly string[];
  readonly actions: readonly string[];
  readonly end: DiagramNode;
}

class ChartMaker {
  readonly root = new ChartState("", { line: 1 });
  private readonly states = new Map<DiagramNode, ChartState>();
  private readonly arrowsFrom = new Map<DiagramNode, Arrow[]>();
  /** The boxes within which an arrow leads to an end. */
  private readonly ending = new Set<DiagramNode | undefined>();
  private branchCount = 0;

  /** `decode` resolves the escapes of a label, once it is split. */
  constructor(
    private readonly diagram: Diagram,
    private readonly decode: (text: string) => string,
    private readonly warnings: Warnings,
  ) {
    const { nodes, arrows } = diagram;
    for (const arrow of arrows)
      if (!this.arrowsFrom.get(arrow.from)?.push(arrow)) this.arrowsFrom.set(arrow.from, [arrow]);
    for (const { to } of arrows) if (to.kind === "end") this.ending.add(to.box);
    for (const node of nodes.values()) if (node.kind === "state") this.describe(node);
    for (const arrow of arrows) {
      if (arrow.from.kind === "start") this.addInitial(arrow);
      else if (arrow.from.kind !== "choice") this.addArrow(arrow);
    }
  }

  private stateOf(node: DiagramNode | undefined, within: readonly DiagramNode[] = []): ChartState {
    if (!node) return this.root;
    const known = this.states.get(node);
    if (known) return known;
    if (within.includes(node)) throw badInput(`the state ${quote(node.id)} lies within itself`, node.place);
    const state = new ChartState(node.name, node.place, this.stateOf(node.box, [...within, node]));
    state.isFinal = node.kind === "end";
    state.accepts = state.isFinal && !node.box;
    this.states.set(node, state);
    return state;
  }

  private describe(node: DiagramNode): void {
    const state = this.stateOf(node);
    for (const { lines, place } of node.descriptions) {
      for (const line of lines) {
        const [, when, action] = STATE_ACTION.exec(line) ?? [];
        const [, output] = STATE_OUTPUT.exec(line) ?? [];
        const [trigger] = readTriggers([line]);
        if (output !== undefined) {
          state.output = this.decode(output.trim());
        } else if (when) {
          state[/exit/i.test(when) ? "exit" : "entry"].push(this.decode(action.trim()));
          if (/do/i.test(when))
            this.warnings.add("do", `the activity ${quote(line)} is read as an entry action`, place);
        } else if (trigger.action && trigger.events.length > 0 && /\s\/|\/\s/.test(line)) {
          this.warnings.add("internal", `${quote(line)} is read as a transition that stays in the state`, place);
          state.transitions.push({ ...this.decoded(trigger), place });
        } else {
          this.warnings.add(
            "description",
            `the description ${quote(line)} of the state ${quote(node.name)} is ignored`,
            place,
          );
        }
      }
    }
  }

  private decoded({ events, guard, action }: Trigger): { events: string[]; guard?: string; actions: string[] } {
    const actions = action === undefined ? [] : [this.decode(action)];
    return { events: events.map(this.decode), guard: realGuard(guard && this.decode(guard)), actions };
  }

  private branchesFrom(node: DiagramNode, passed: readonly DiagramNode[] = []): Branch[] {
    requireWithinLimit("inputs", ++this.branchCount - this.diagram.arrows.length, node.place);
    if (node.kind === "start") throw badInput(`an arrow leads to the start ${quote(node.name)}`, node.place);
    if (node.kind !== "choice") return [{ guards: [], actions: [], end: node }];
    const arrows = this.arrowsFrom.get(node) ?? [];
    if (passed.includes(node) || arrows.length === 0)
      throw badInput(`the choice ${quote(node.id)} does not always lead to a state`, node.place);
    const unlabelled = arrows.filter(({ lines }) => lines.length === 0).length;
    return arrows.flatMap(({ to, lines }) => {
      const [, condition, action] = /^(.*?)(?:(?:^|\s)\/\s(.*))?$/s.exec(lines.join(" ")) ?? [];
      const written = realGuard(this.decode(condition.trim().replace(/^\[(.*)\]$/s, "$1")));
      const guard = lines.length === 0 && unlabelled > 1 ? `to ${to.name}` : written;
      const actions = action ? [this.decode(action.trim())] : [];
      return this.branchesFrom(to, [...passed, node]).map((rest) => ({
        guards: [...(guard === undefined ? [] : [guard]), ...rest.guards],
        actions: [...actions, ...rest.actions],
        end: rest.end,
      }));
    });
  }

  private addInitial({ from, to, lines, place }: Arrow): void {
    const box = this.stateOf(from.box);
    const [trigger] = readTriggers(lines);
    if (trigger.events.length > 0 || trigger.guard) {
      this.warnings.add(
        "start label",
        `the label ${quote(lines.join(" "))} of an arrow to an initial state is no input`,
        place,
      );
    }
    if (to.kind === "choice")
      this.warnings.add("start choice", `each state after the choice ${quote(to.id)} is initial`, place);
    for (const { end, actions } of this.branchesFrom(to)) {
      const target = this.stateOf(end);
      if (!target.isWithin(box))
        throw badInput(`the initial state ${quote(end.name)} lies outside ${quote(box.name)}`, place);
      if (box.initial.every((known) => known.target !== target))
        box.initial.push({ target, actions: [...this.decoded(trigger).actions, ...actions] });
    }
  }

  /** The event of an arrow that names none. */
  private implicitEvent({ from, to, place }: Arrow): string {
    const isOnly = this.arrowsFrom.get(from)?.filter(({ lines }) => lines.length === 0).length === 1;
    if (this.ending.has(from) && isOnly && to.kind !== "choice") return doneEvent(this.stateOf(from));
    const event = `to ${to.name}`;
    const arrow = `the arrow from ${quote(from.name)} to ${quote(to.name)}`;
    this.warnings.add(
      "unlabelled",
      `${arrow} has no event in its label, so it is read as the input ${quote(event)}`,
      place,
    );
    return event;
  }

  private addArrow(arrow: Arrow): void {
    const { from, to, lines, place } = arrow;
    const source = this.stateOf(from);
    const endsAll = to.kind === "end" && !to.box && to.name === TERMINAL;
    if (endsAll && lines.length === 0 && !this.ending.has(from)) {
      source.accepts = true;
      return;
    }
    const triggers = readTriggers(lines);
    if (triggers.flatMap(({ events }) => events).length > 1) {
      this.warnings.add("several", `the label ${quote(lines.join(" "))} is read as several transitions`, place);
    }
    for (const { events: named, guard, actions } of triggers.map((trigger) => this.decoded(trigger))) {
      // A guard alone is all that names the input.
      const alone = named.length === 0 && guard !== undefined;
      if (alone)
        this.warnings.add("guard alone", `the guard ${quote(guard)} has no event, so it is read as an input`, place);
      const events = named.length > 0 ? named : [alone ? `[${guard}]` : this.implicitEvent(arrow)];
      for (const branch of this.branchesFrom(to)) {
        const guards = [...(guard === undefined || alone ? [] : [guard]), ...branch.guards];
        const target = this.stateOf(branch.end);
        source.transitions.push({
          events,
          guard: guards.join(", ") || undefined,
          target,
          actions: [...actions, ...branch.actions],
          place,
        });
      }
    }
  }
}

export function chartOf(diagram: Diagram, decode: (text: string) => string, warnings: Warnings): Chart {
  diagram.requireClosed();
  return { root: new ChartMaker(diagram, decode, warnings).root };
}

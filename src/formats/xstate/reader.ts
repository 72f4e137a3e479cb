// The configuration of an XState machine. Where its versions differ, this follows version 5.
import type { Automaton } from "../../model/automata/automaton.js";
import { badInput, type Place, quote } from "../../model/errors.js";
import type { Warnings } from "../common/warnings.js";
import { isRecord, parseDocument, requireDistinctKeys, subfield } from "../json/document.js";
import { type Action, ChartState, doneEvent, unsupported } from "../statechart/chart.js";
import { flatten } from "../statechart/flatten.js";
import { actionOf, type Fields, keysOf, listOf, nameOf, recordOf } from "./values.js";

export const ACCEPTING_TAG = "accepting";

const READ =
  /^(id|key|type|initial|states|on|always|after|onDone|invoke|entry|exit|onEntry|onExit|tags|meta|history|parallel)$/;
/** They say nothing of what the machine does. */
const REMARKS =
  /^(\$schema|description|version|order|schemas?|types|tsTypes|predictableActionArguments|preserveActionOrder|strict)$/;
const TRANSITION_FIELDS =
  /^(target|actions|guard|cond|in|reenter|internal|event|description|meta|id|source|eventType)$/;

function matches(descriptor: string, event: string): boolean {
  return descriptor === "*" || (descriptor.endsWith(".*") && `${event}.`.startsWith(descriptor.slice(0, -1)));
}

/** Exact names come first, and then the wildcards from the longest. */
function precedence(descriptor: string): number {
  return descriptor === "*" || descriptor.endsWith(".*") ? descriptor.length : Number.MAX_SAFE_INTEGER;
}

function isEmpty(value: unknown): boolean {
  return value === null || (typeof value === "object" && Object.keys(value).length === 0);
}

class XstateReader {
  readonly root: ChartState;
  private readonly nodes = new Map<ChartState, { config: Fields; children: Map<string, ChartState> }>();
  private readonly byId = new Map<string, ChartState>();

  constructor(
    config: Fields,
    field: string,
    private readonly warnings: Warnings,
  ) {
    this.root = this.addState(config, "", field);
    for (const [state, node] of this.nodes) this.fill(state, node.config);
  }

  private addState(config: Fields, name: string, field: string, parent?: ChartState): ChartState {
    const place = { field: field || undefined };
    const what = parent ? `state ${quote(name)}` : "machine";
    if (config.type === "parallel" || config.parallel === true) throw unsupported(`the parallel ${what}`, place);
    if (config.type === "history" || config.history) throw unsupported(`the history ${what}`, place);
    const state = new ChartState(name, place, parent);
    const children = new Map<string, ChartState>();
    this.nodes.set(state, { config, children });
    if (typeof config.id === "string" || !parent) this.byId.set(String(config.id ?? config.key ?? "(machine)"), state);
    for (const [key, child] of Object.entries(recordOf(config.states, { field: subfield(field, "states") }))) {
      const at = subfield(field, `states.${key}`);
      children.set(key, this.addState(recordOf(child, { field: at }), parent ? `${name}.${key}` : key, at, state));
    }
    return state;
  }

  private resolve(source: ChartState, target: unknown, place: Place): ChartState {
    if (typeof target !== "string") throw badInput("expected the name of a state", place);
    let from = source.parent ?? source;
    let keys = keysOf(target.replace(/^[#.]/, ""));
    if (target.startsWith(".")) from = source;
    if (target.startsWith("#")) {
      const length = keys.findLastIndex((_, last) => this.byId.has(keys.slice(0, last + 1).join("."))) + 1;
      const identified = this.byId.get(keys.slice(0, length).join("."));
      if (!identified) throw badInput(`no state has the id of ${quote(target)}`, place);
      from = identified;
      keys = keys.slice(length);
    }
    return keys.reduce((state, key) => {
      const child = this.nodes.get(state)?.children.get(key);
      if (!child) throw badInput(`there is no state ${quote(target)}`, place);
      return child;
    }, from);
  }

  private actions(value: unknown, place: Place): Action[] {
    const actions = listOf(value).map((action) => actionOf(action, place));
    const builtIn = actions.find((action) => typeof action === "string" && action.startsWith("xstate."));
    if (builtIn)
      this.warnings.add("built in", `the action ${quote(`${builtIn}`)} is not run, but kept as an output`, place);
    return actions;
  }

  private addTransitions(source: ChartState, event: string, value: unknown, path: string): void {
    const place = { field: subfield(source.place.field ?? "", path) };
    // An event without a transition is forbidden: the state takes it, and nothing happens.
    for (const given of value === null ? [{}] : listOf(value)) {
      const config = typeof given === "string" ? { target: given } : recordOf(given, place);
      const unknown = Object.keys(config).find((key) => !TRANSITION_FIELDS.test(key));
      if (unknown) throw badInput(`a transition has the unknown field ${quote(unknown)}`, place);
      const [named, second] = listOf(config.target).filter((target) => target !== "");
      if (second !== undefined) throw unsupported("a transition into several parallel states", place);
      const guards = [
        ...listOf(config.guard ?? config.cond).map((guard) => nameOf(guard, place)),
        ...listOf(config.in).map((state) => `in ${JSON.stringify(state)}`),
      ];
      source.transitions.push({
        events: event === "" ? [] : [event],
        guard: guards.join(" && ") || undefined,
        target: named === undefined ? undefined : this.resolve(source, named, place),
        actions: this.actions(config.actions, place),
        staysInside: config.reenter !== true && config.internal !== false,
        place,
      });
    }
  }

  private addEvents(state: ChartState, { on, always, after, onDone, invoke }: Fields): void {
    const at = (path: string): Place => ({ field: subfield(state.place.field ?? "", path) });
    const handlers = Array.isArray(on)
      ? on.map((transition): [string, unknown] => [String(recordOf(transition, at("on")).event ?? ""), transition])
      : Object.entries(recordOf(on, at("on")));
    for (const [event, value] of handlers.sort(([one], [other]) => precedence(other) - precedence(one))) {
      if (precedence(event) === event.length) {
        this.warnings.add(
          "wildcard",
          `the input ${quote(event)} stands for every such event that is not named`,
          at("on"),
        );
      }
      this.addTransitions(state, event, value, `on.${event}`);
    }
    if (always) this.addTransitions(state, "", always, "always");
    if (onDone) this.addTransitions(state, doneEvent(state), onDone, "onDone");
    // Two timers of one length, in a state and in its parent, are different events.
    const isShadowing = (delay: string): boolean =>
      state.parent?.lineage().some((outer) => Object.hasOwn(Object(this.nodes.get(outer)?.config.after), delay)) ??
      false;
    for (const [delay, value] of Object.entries(recordOf(after, at("after")))) {
      const event = `after ${delay}${isShadowing(delay) ? ` in ${state.name}` : ""}`;
      this.warnings.add("timer", `the timer is not run: its end is the input ${quote(event)}`, at(`after.${delay}`));
      this.addTransitions(state, event, value, `after.${delay}`);
    }
    for (const [index, actor] of listOf(invoke).entries()) this.addInvocation(state, actor, index, at("invoke"));
  }

  private addInvocation(state: ChartState, actor: unknown, index: number, place: Place): void {
    const config = isRecord(actor) ? actor : { src: actor };
    const source = isRecord(config.src) ? config.src.type : config.src;
    const name = [source, config.id].find((text) => typeof text === "string") ?? `${state.name}[${index}]`;
    this.warnings.add(
      "invoke",
      `the actor ${quote(`${name}`)} is not run: how it ends is an input, such as ${quote(`${name} done`)}`,
      place,
    );
    for (const outcome of ["Done", "Error", "Snapshot"]) {
      const handler = config[`on${outcome}`];
      if (handler) this.addTransitions(state, `${name} ${outcome.toLowerCase()}`, handler, `invoke.on${outcome}`);
    }
  }

  private fill(state: ChartState, config: Fields): void {
    const { place } = state;
    for (const [key, value] of Object.entries(config)) {
      if (READ.test(key) || REMARKS.test(key) || isEmpty(value)) continue;
      const doubt = key === "context" ? "the data in context is not tracked" : `the field ${quote(key)} is ignored`;
      this.warnings.add(key, doubt, place);
    }
    state.isFinal = config.type === "final";
    state.accepts = (state.isFinal && !state.parent?.parent) || listOf(config.tags).includes(ACCEPTING_TAG);
    if (isRecord(config.meta) && typeof config.meta.output === "string") state.output = config.meta.output;
    state.entry.push(...this.actions(config.entry ?? config.onEntry, place));
    state.exit.push(...this.actions(config.exit ?? config.onExit, place));
    const { target, actions } = isRecord(config.initial) ? config.initial : { target: config.initial, actions: [] };
    for (const name of listOf(target)) {
      const first =
        this.nodes.get(state)?.children.get(`${name}`) ?? this.resolve(state, `${name}`.replace(/^(?!#)/, "."), place);
      if (!first.isWithin(state)) throw badInput(`the initial state ${quote(first.name)} lies outside`, place);
      state.initial.push({ target: first, actions: this.actions(actions, place) });
    }
    this.addEvents(state, config);
  }
}

export function readXstate(text: string, warnings: Warnings): Automaton {
  const { value, field } = parseDocument(text);
  requireDistinctKeys(text);
  const { root } = new XstateReader(recordOf(value, { line: 1 }), field, warnings);
  return flatten({ root, interpreter: "XState", matches }, warnings);
}

// The automaton of the form, with the answer's word or run on it.
import { type ReactElement, useMemo, useState } from "react";
import { MAX_TRANSITIONS } from "../../client/operations.js";
import type { Model } from "../../client/types.js";
import { runOf, type Trail } from "../../model/path.js";
import { Walker } from "../../model/steps.js";
import { type Draft, fieldNamed, namesIn, observesOutputs } from "../../questions.js";
import type { Source } from "./convert.js";
import { ModelView } from "./model-view.js";
import { StateChoice } from "./state-choice.js";
import { Blocks, Stepper, type Walk } from "./stepper.js";

interface AutomatonProps {
  model: Model;
  source: Source;
  draft: Draft;
  trail?: Trail;
}

export function GivenAutomaton({ model, source, draft: { kind, values }, trail }: AutomatonProps): ReactElement {
  const isExperiment = fieldNamed(kind, "fromStates") !== undefined;
  const observes = observesOutputs(kind);
  const fromStates = values?.fromStates;
  const starts = useMemo(() => {
    const known = new Set(model.states);
    const named = namesIn(fromStates ?? "").filter((state) => known.has(state));
    if (isExperiment) return named.length > 0 ? named : model.states;
    return model.initialStates.length > 0 ? model.initialStates : model.states.slice(0, 1);
  }, [model, isExperiment, fromStates]);
  const obstacle =
    (model.transitions.length > MAX_TRANSITIONS && "It is too large to step through here.") ||
    ((model.dontCareInputs || (observes && model.dontCareOutputs)) &&
      "A machine with don't cares cannot be stepped through here.");
  const walker = useMemo(
    () => (obstacle ? undefined : new Walker(model, observes, starts)),
    [model, obstacle, observes, starts],
  );

  const [moved, setMoved] = useState<Walk & { trail?: Trail }>();
  const untouched = useMemo(() => ({ word: trail && "word" in trail ? trail.word : [], at: 0 }), [trail]);
  const walk = moved && moved.trail === trail ? moved : untouched;
  const position = useMemo(() => walker?.after(walk.word, walk.at), [walker, walk]);
  const possible = useMemo(() => {
    const states = new Set(
      position?.blocks?.flatMap((block) => block.states.map((state) => model.states[state] ?? "")),
    );
    return states.size < model.states.length ? states : undefined;
  }, [position, model]);

  const [picked, setPicked] = useState<string>();
  const start =
    [picked, model.initialStates[0]].find((state) => state !== undefined && starts.includes(state)) ?? starts[0] ?? "";
  const path = useMemo(
    () => (trail && "steps" in trail && walk.word.length === 0 ? trail.steps : runOf(model, start, walk.word)),
    [model, trail, start, walk.word],
  );
  const title = walk.word === untouched.word ? trail?.title : "Your inputs";
  return (
    <ModelView model={model} source={source} maxTransitions={MAX_TRANSITIONS} path={path} possible={possible}>
      <div className="stepper">
        {path.length > 0 && (
          <div className="row path">
            <span>
              <span className="key taken" /> {title}
            </span>
            {starts.length > 1 && (
              <StateChoice label="from the state" name="start" states={starts} value={start} onChange={setPicked} />
            )}
          </div>
        )}
        {obstacle && <p className="quiet">{obstacle}</p>}
        {position && <Stepper walk={walk} inputs={model.inputs} onChange={(next) => setMoved({ ...next, trail })} />}
        {position && <Blocks {...position} states={model.states} />}
      </div>
    </ModelView>
  );
}

import { type ReactElement, useState } from "react";

const MAX_LISTED = 1000;

interface StateChoiceProps {
  label: string;
  name: string;
  states: string[];
  value?: string;
  /** What it is called to choose no state, where that is allowed. */
  none?: string;
  onChange(state?: string): void;
}

/** A list, or for very many states a field for the name. */
export function StateChoice({ label, name, states, value, none, onChange }: StateChoiceProps): ReactElement {
  const [typed, setTyped] = useState<string>();
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: it holds one of two
    <label className="choice">
      {label}
      {states.length > MAX_LISTED ? (
        <input
          name={name}
          size={8}
          placeholder={none}
          value={typed ?? value ?? ""}
          onBlur={() => setTyped(undefined)}
          onChange={({ target }) => {
            setTyped(target.value);
            onChange(states.includes(target.value) ? target.value : undefined);
          }}
        />
      ) : (
        <select name={name} value={value ?? ""} onChange={({ target }) => onChange(target.value || undefined)}>
          {none && <option value="">{none}</option>}
          {states.map((state) => (
            <option key={state} value={state}>
              {state}
            </option>
          ))}
        </select>
      )}
    </label>
  );
}

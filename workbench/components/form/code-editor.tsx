// CodeMirror as a React control. It lives in a shadow root, where it can make its styles without the inline style
// sheets that the page's policy forbids.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { Annotation, Compartment, type Text } from "@codemirror/state";
import { EditorView, highlightActiveLine, keymap, lineNumbers, placeholder } from "@codemirror/view";
import {
  type ForwardedRef,
  forwardRef,
  type ReactElement,
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
} from "react";
import type { Fault } from "../../faults.js";

const FROM_OUTSIDE = Annotation.define<boolean>();

const WORDING = new Compartment();

const THEME = EditorView.theme({
  "&": { minHeight: "inherit", maxHeight: "inherit", color: "var(--ink)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { flexGrow: 1, font: "var(--code)", overflow: "auto" },
  ".cm-content": { caretColor: "var(--ink)" },
  ".cm-gutters, .cm-panels, .cm-tooltip": {
    color: "var(--quiet)",
    background: "var(--ground)",
    borderColor: "var(--line)",
  },
  ".cm-gutter-lint": { width: "1.1em" },
  ".cm-activeLine": { background: "transparent" },
  "&.cm-focused .cm-activeLine": { background: "color-mix(in srgb, var(--accent) 10%, transparent)" },
  ".cm-placeholder": { color: "var(--quiet)", whiteSpace: "normal", maxWidth: "36ch" },
  ".cm-textfield, .cm-button": { color: "var(--ink)", background: "var(--paper)" },
});

export interface CodeEditorHandle {
  goTo(fault: Fault): void;
}

interface CodeEditorProps {
  name: string;
  label: string;
  hint: string;
  value: string;
  faults: Fault[];
  onChange(value: string): void;
}

/** From the fault's column to the end of its word, or else its whole line. */
function rangeOf(text: Text, { line = 1, column }: Fault): { from: number; to: number } {
  const { from, to, text: content } = text.line(Math.min(line, text.lines));
  if (!column || column > content.length) return { from, to };
  return {
    from: from + column - 1,
    to: from + column - 1 + (/^.\w*/u.exec(content.slice(column - 1))?.[0].length ?? 0),
  };
}

function Editor(
  { name, label, hint, value, faults, onChange }: CodeEditorProps,
  handle: ForwardedRef<CodeEditorHandle>,
): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>();
  /** The editor makes all line ends alike, so its text cannot be compared with `value`. */
  const known = useRef({ value, onChange });
  known.current.onChange = onChange;

  useLayoutEffect(() => {
    const root = host.current?.shadowRoot ?? host.current?.attachShadow({ mode: "open", delegatesFocus: true });
    const editor = new EditorView({
      root,
      parent: root,
      doc: known.current.value,
      extensions: [
        [lineNumbers(), lintGutter(), highlightActiveLine(), history(), search({ top: true }), THEME],
        keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap, ...searchKeymap]),
        WORDING.of([]),
        // The page opens dropped files.
        EditorView.domEventHandlers({ drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length) }),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (!docChanged || transactions.some((each) => each.annotation(FROM_OUTSIDE))) return;
          known.current.value = `${state.doc}`;
          known.current.onChange(known.current.value);
        }),
      ],
    });
    view.current = editor;
    return (): void => editor.destroy();
  }, []);

  useLayoutEffect(() => {
    view.current?.dispatch({
      effects: WORDING.reconfigure([placeholder(hint), EditorView.contentAttributes.of({ "aria-label": label })]),
    });
  }, [label, hint]);

  useLayoutEffect(() => {
    if (value === known.current.value) return;
    known.current.value = value;
    const changes = { from: 0, to: view.current?.state.doc.length, insert: value };
    view.current?.dispatch({
      changes,
      selection: { anchor: 0 },
      scrollIntoView: false,
      annotations: FROM_OUTSIDE.of(true),
    });
    view.current?.scrollDOM.scrollTo(0, 0);
  }, [value]);

  const placed = JSON.stringify(faults.filter(({ line }) => line));
  useEffect(() => {
    const editor = view.current;
    if (!editor) return;
    const marks = JSON.parse(placed).map(
      (fault: Fault): Diagnostic => ({
        ...rangeOf(editor.state.doc, fault),
        severity: fault.severity,
        message: fault.message,
      }),
    );
    editor.dispatch(setDiagnostics(editor.state, marks));
  }, [placed]);

  useImperativeHandle(handle, () => ({
    goTo(fault): void {
      if (!view.current) return;
      const { from } = rangeOf(view.current.state.doc, fault);
      view.current.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: "center" }) });
      view.current.focus();
    },
  }));

  return <div ref={host} className="editor" data-field={name} />;
}

export const CodeEditor = forwardRef(Editor);

import { history, historyKeymap, insertNewline, standardKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Decoration, EditorView, keymap, MatchDecorator, placeholder, ViewPlugin } from "@codemirror/view";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Failure } from "../request/failures.js";

interface EditorProps {
  readonly id: string;
  readonly text: string;
  readonly hint: string;
  readonly failure?: Failure;
  readonly onEdit: (text: string) => void;
}

const commentMatcher = new MatchDecorator({
  regexp: /(?<=^|\s)#.*/g,
  decoration: Decoration.mark({ class: "comment" }),
});
const comments = ViewPlugin.define(
  (view) => ({
    marks: commentMatcher.createDeco(view),
    update(update) {
      this.marks = commentMatcher.updateDeco(update, this.marks);
    },
  }),
  { decorations: ({ marks }) => marks },
);

/** Tab is bound to nothing, so it leaves the editor. A new line is not indented, since a space can change nothing. */
const KEYS = keymap.of([{ key: "Enter", run: insertNewline }, ...standardKeymap, ...historyKeymap]);

/** The elements `ID-label` and `ID-error` name and describe it. */
export function Editor({ id, text, hint, failure, onEdit }: EditorProps): JSX.Element {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView | undefined>(undefined);
  const latest = useRef({ text, onEdit });
  latest.current = { text, onEdit };

  useLayoutEffect(() => {
    view.current = new EditorView({
      parent: parent.current as HTMLElement,
      doc: text,
      extensions: [
        KEYS,
        history(),
        bracketMatching(),
        placeholder(hint),
        comments,
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ id, "aria-labelledby": `${id}-label`, "aria-describedby": `${id}-error` }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged && state.doc.toString() !== latest.current.text) latest.current.onEdit(state.doc.toString());
        }),
      ],
    });
    return () => view.current?.destroy();
  }, []);

  useLayoutEffect(() => {
    const { state, dispatch } = view.current as EditorView;
    if (state.doc.toString() !== text) dispatch({ changes: { from: 0, to: state.doc.length, insert: text } });
  }, [text]);

  useLayoutEffect(() => {
    const { state, dispatch, contentDOM } = view.current as EditorView;
    const range = failure?.place?.range;
    contentDOM.setAttribute("aria-invalid", String(failure !== undefined));
    dispatch(setDiagnostics(state, range ? [{ ...range, severity: "error", message: failure.detail }] : []));
    if (range) dispatch({ selection: { anchor: range.from }, scrollIntoView: true });
  }, [failure]);

  return <div ref={parent} class="editor" />;
}

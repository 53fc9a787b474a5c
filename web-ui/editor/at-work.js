// The mark on the constraint at work in an XCSP3 text.

import { ensureSyntaxTree } from "@codemirror/language";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

/** How far the text is parsed beyond an element's start, and for how long, in search of its end. */
const LOOKAHEAD = 20_000;
const PARSING_MILLISECONDS = 20;

const MARK = Decoration.mark({ class: "at-work" });
/** @type {import("@codemirror/state").StateEffectType<import("@codemirror/view").DecorationSet>} */
const setMark = StateEffect.define();

/** An edit takes the mark away, since the search that it belongs to is about to be replaced. */
export const atWork = StateField.define({
  create: () => Decoration.none,
  update: (marks, { effects, docChanged }) =>
    effects.find((effect) => effect.is(setMark))?.value ?? (docChanged ? Decoration.none : marks),
  provide: (field) => EditorView.decorations.from(field),
});

/**
 * @param {import("@codemirror/state").EditorState} state
 * @param {number} start
 */
function endOfElement(state, start) {
  const tree = ensureSyntaxTree(state, Math.min(start + LOOKAHEAD, state.doc.length), PARSING_MILLISECONDS);
  for (let node = tree?.resolveInner(start, 1) ?? null; node; node = node.parent) {
    if (node.name === "Element" && node.from === start) return node.to;
  }
  return state.doc.lineAt(start).to;
}

/**
 * @param {EditorView} view
 * @param {number | undefined} start Where the element starts. Without it, nothing is marked.
 */
export function markElement(view, start) {
  const end = start === undefined ? 0 : endOfElement(view.state, start);
  if (start === undefined || end <= start) return view.dispatch({ effects: setMark.of(Decoration.none) });
  /** @type {StateEffect<unknown>[]} */
  const effects = [setMark.of(Decoration.set(MARK.range(start, end)))];
  // The text stays still under someone who is typing.
  if (!view.hasFocus) effects.push(EditorView.scrollIntoView(start, { yMargin: 60, xMargin: 120 }));
  view.dispatch({ effects });
}

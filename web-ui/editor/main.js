// The editor, on CodeMirror. Its colours are in www/styles/editor.css.

import { autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { python, pythonLanguage } from "@codemirror/lang-python";
import { xml, xmlLanguage } from "@codemirror/lang-xml";
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { tagHighlighter, tags } from "@lezer/highlight";
import { atWork, markElement } from "./at-work.js";
import { completePycsp3, completeXcsp3 } from "./completion.js";
import { reference } from "./reference.js";

const LANGUAGES = {
  xcsp3: [xml(), xmlLanguage.data.of({ autocomplete: completeXcsp3 }), indentUnit.of("  "), atWork],
  pycsp3: [python(), pythonLanguage.data.of({ autocomplete: completePycsp3 }), indentUnit.of("    "), closeBrackets()],
};

const HIGHLIGHTER = tagHighlighter([
  { tag: [tags.keyword, tags.tagName, tags.bool, tags.null], class: "code-keyword" },
  { tag: [tags.string, tags.attributeValue], class: "code-string" },
  { tag: [tags.number, tags.attributeName], class: "code-number" },
  { tag: tags.function(tags.variableName), class: "code-call" },
  { tag: [tags.comment, tags.angleBracket], class: "code-quiet" },
]);

/** @param {EditorOptions} options */
function extensions({ language, label, readOnly, onChange }) {
  return [
    LANGUAGES[language],
    lintGutter(),
    lineNumbers(),
    highlightActiveLineGutter(),
    highlightSpecialChars(),
    syntaxHighlighting(HIGHLIGHTER),
    bracketMatching(),
    indentOnInput(),
    history(),
    autocompletion({ icons: false }),
    keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...searchKeymap, ...historyKeymap, indentWithTab]),
    EditorState.readOnly.of(readOnly),
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    // The page opens a dropped file, so the editor must not paste it too.
    EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) && openInPage(event) }),
    EditorView.updateListener.of((update) => {
      if (update.docChanged) onChange(update.state.doc.toString());
    }),
  ];
}

/**
 * CodeMirror prevents the default of each event that it handles, and the page leaves such a drop alone.
 * @param {DragEvent} event
 */
function openInPage({ dataTransfer }) {
  window.dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
  return true;
}

/**
 * The nearest position that the text has, which may have changed since the place was found.
 * @param {EditorState} state
 * @param {number} line
 * @param {number} column
 */
function positionOf({ doc }, line, column) {
  const { from, text } = doc.line(Math.min(line, doc.lines));
  if (column === 0) return from + text.length - text.trimStart().length;
  return from + [...text].slice(0, column - 1).join("").length;
}

/**
 * The word at the place, or without a column the line.
 * @param {EditorState} state
 * @param {number} line
 * @param {number} column
 */
function rangeOf(state, line, column) {
  const from = positionOf(state, line, column);
  const rest = state.sliceDoc(from, state.doc.lineAt(from).to);
  return { from, to: from + (column === 0 ? rest : (rest.match(/^(<?\w+|.)/u)?.[0] ?? "")).length };
}

/** @type {typeof pickdom_editor} */
function createEditor(parent, options) {
  /** @param {string} doc */
  const stateWith = (doc) => EditorState.create({ doc, extensions: extensions(options) });
  const view = new EditorView({ parent, state: stateWith("") });
  if (!options.readOnly) parent.append(reference(view, options.language));
  return {
    setText: (text) => view.setState(stateWith(text)),
    markFault(line, column, message, isWarning) {
      /** @type {import("@codemirror/lint").Diagnostic[]} */
      const faults = [];
      if (line > 0)
        faults.push({ ...rangeOf(view.state, line, column), message, severity: isWarning ? "warning" : "error" });
      view.dispatch(setDiagnostics(view.state, faults));
    },
    markAtWork: (line, column) => markElement(view, line > 0 ? positionOf(view.state, line, column) : undefined),
    goTo(line, column) {
      const { from, to } = rangeOf(view.state, line, column);
      view.dispatch({
        selection: { anchor: to, head: from },
        effects: EditorView.scrollIntoView(from, { y: "center" }),
      });
      view.focus();
    },
    focus: () => view.focus(),
    destroy() {
      view.destroy();
      parent.replaceChildren();
    },
  };
}

Object.assign(globalThis, { pickdom_editor: createEditor });
pickdom.keepOffline("editor/");

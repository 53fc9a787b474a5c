// The short reference, folded away under the text. A click on a form types it at the cursor.

import { insertSnippet } from "./completion.js";
import { entries, OPERATORS, PYTHON_NOTES, withoutFields } from "./forms.js";

const KEYS = {
  "Ctrl+Space": "complete",
  Tab: "the snippet's next field, or indent",
  "Esc, then Tab": "leave the editor",
  "Ctrl+F": "find and replace",
};

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {...(Node | string)} children
 */
function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** @param {Record<string, string>} meanings */
function glossary(meanings) {
  const rows = Object.entries(meanings).map(([form, meaning]) =>
    element("div", element("dt", element("code", form)), element("dd", meaning)),
  );
  return element("dl", ...rows);
}

/**
 * @param {import("@codemirror/view").EditorView} view
 * @param {Language} language
 */
export function reference(view, language) {
  const forms = entries(language).map(({ meaning, snippet }) => {
    const button = element("button", element("code", withoutFields(snippet)), element("span", meaning));
    button.addEventListener("click", () => {
      const { from, to } = view.state.selection.main;
      insertSnippet(view, snippet, from, to);
      view.focus();
    });
    return button;
  });
  const notes = glossary(language === "xcsp3" ? OPERATORS : PYTHON_NOTES);
  const body = element("div", ...forms, notes, glossary(KEYS));
  const details = element("details", element("summary", "Reference"), body);
  details.className = "editor-reference";
  return details;
}

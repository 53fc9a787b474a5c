// Completion: the forms of forms.js as snippets, and in XCSP3's expressions the operators and the variables.

import { completeFromList, ifNotIn, snippet } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import { entries, OPERATORS, PYTHON_NOTES } from "./forms.js";

/** @import { Completion, CompletionContext } from "@codemirror/autocomplete" */
/** @import { EditorState } from "@codemirror/state" */
/** @import { EditorView } from "@codemirror/view" */

/** @type {Record<string, string | undefined>} */
const SECTION_OF_PARENT = {
  variables: "variables",
  constraints: "constraints",
  block: "constraints",
  group: "constraints",
  objectives: "objectives",
};

/**
 * Replaces the range with a snippet, whose fields Tab then visits in order.
 * @param {EditorView} view
 * @param {string} marked With its fields between « and ».
 * @param {number} from
 * @param {number} to
 */
export function insertSnippet(view, marked, from, to) {
  let count = 0;
  const template = marked.replace(/«(.*?)»/g, (_, text) => `#{${++count}:${text}}`);
  snippet(`${template}#{${count + 1}}`)(view, null, from, to);
}

/**
 * @param {string} label
 * @param {string} detail
 * @param {string} marked
 * @returns {Completion}
 */
function offer(label, detail, marked) {
  return {
    label,
    detail,
    boost: 1,
    apply(view, _completion, from, to) {
      const hasBracket = marked.startsWith("<") && view.state.sliceDoc(from - 1, from) === "<";
      insertSnippet(view, marked, hasBracket ? from - 1 : from, to);
    },
  };
}

/**
 * Offers `add(a,b)` with a field for each operand.
 * @param {[string, string]} entry
 */
function offerCall([call, meaning]) {
  return offer(call.split("(")[0], meaning, call.replace(/(?<=[(,])[^(),]+(?=[,)])/g, "«$&»"));
}

/**
 * The name of the innermost element whose start tag is complete before this position.
 * @param {EditorState} state
 * @param {number} position
 */
function parentName(state, position) {
  /** @type {ReturnType<typeof syntaxTree>["topNode"] | null} */
  let node = syntaxTree(state).resolveInner(position, 1);
  for (; node; node = node.parent) {
    if (node.name === "Comment" || node.name === "AttributeValue") return undefined;
    const tag = node.name === "Element" ? node.getChild("OpenTag") : null;
    const name = tag?.getChild("TagName");
    if (tag && name && tag.to <= position) return state.sliceDoc(name.from, name.to);
  }
  return undefined;
}

/** @param {CompletionContext} context */
export function completeXcsp3(context) {
  const typed = context.matchBefore(/<?\/?\w*/);
  if (!typed || typed.text.includes("/") || (!typed.text && !context.explicit)) return null;
  const parent = parentName(context.state, typed.from);
  if (!parent) return null;
  const isTag = typed.text.startsWith("<");
  const from = typed.from + Number(isTag);
  const section = SECTION_OF_PARENT[parent];
  if (section) {
    const forms = entries("xcsp3").filter((entry) => entry.section === section);
    return { from, options: forms.map((form) => offer(form.name, form.meaning, form.snippet)), validFor: /^\w*$/ };
  }
  if (isTag || /^\d/.test(typed.text)) return null;
  const declarations = context.state.doc.toString().matchAll(/<(?:var|array)\s[^>]*?\bid=["']([^"']+)/g);
  const variables = Array.from(declarations, ([, label]) => ({ label, detail: "variable", boost: 2 }));
  const operators = ["intension", "function", "minimize", "maximize"].includes(parent) ? Object.entries(OPERATORS) : [];
  return { from, options: [...variables, ...operators.map(offerCall)], validFor: /^\w*$/ };
}

export const completePycsp3 = ifNotIn(
  ["Comment", "String", "FormatString", "PropertyName"],
  completeFromList([
    // After `x = `, a declaration needs no name.
    ...entries("pycsp3").map((form) => offer(form.name, form.meaning, form.snippet.replace(/^«\w» = /, ""))),
    ...Object.entries(PYTHON_NOTES)
      .filter(([form]) => /^\w/.test(form))
      .map(offerCall),
  ]),
);

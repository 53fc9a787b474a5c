// The options of the search, and their flags.

/**
 * @typedef {object} Flag
 * @property {string} name
 * @property {string} help
 * @property {string} [placeholder] for its argument, if it takes one
 * @property {string | boolean} [value] what it stands for, if it takes none
 */

/**
 * @typedef {object} Setting
 * @property {string} name in the options of `solve`
 * @property {string} key in the JSON that the wasm reads
 * @property {"choice" | "switch" | "number"} kind
 * @property {Flag[]} flags
 */

/** @type {Setting[]} */
// biome-ignore format: the rows are generated
export const SETTINGS = [
  // Begin settings, written from solver-core/src/options/ by cli/tests/it/derived.rs.
  { name: "heuristic", key: "heuristic", kind: "choice", flags: [
    {"help":"Which variable to branch on: lex, dom, wdeg, wdeg-dom, cacd, chs, frba, pick0, pick1, pick2, pick3, impact, activity, counting, belief, vsids, vsids-dom or auto [default: auto]","name":"heuristic","placeholder":"NAME"},
  ] },
  { name: "value", key: "value", kind: "choice", flags: [
    {"help":"Which value to try first: min, max, random, bivs or belief [default: min]","name":"value","placeholder":"ORDER"},
  ] },
  { name: "restarts", key: "restarts", kind: "choice", flags: [
    {"help":"When to restart: geometric, luby or none [default: geometric]","name":"restarts","placeholder":"POLICY"},
  ] },
  { name: "learning", key: "learning", kind: "switch", flags: [
    {"help":"Whether a clause is learned from each conflict: on or off [default: on under auto, vsids and vsids-dom]","name":"learning","placeholder":"on|off"},
  ] },
  { name: "presolve", key: "presolve", kind: "switch", flags: [
    {"help":"Whether the model is simplified and strengthened before search: on or off [default: on under auto]","name":"presolve","placeholder":"on|off"},
  ] },
  { name: "nogoods", key: "nogoods", kind: "switch", flags: [
    {"help":"Record no nogoods at restarts","name":"no-nogoods","value":false},
  ] },
  { name: "lastConflict", key: "last_conflict", kind: "number", flags: [
    {"help":"How many variables of recent conflicts come before the heuristic's choice [default: 2]","name":"last-conflict","placeholder":"K"},
  ] },
  { name: "solutionSaving", key: "solution_saving", kind: "switch", flags: [
    {"help":"Do not try the values of the best solution first","name":"no-solution-saving","value":false},
  ] },
  { name: "propagation", key: "propagation", kind: "choice", flags: [
    {"help":"What the propagation queue holds: variable or constraint [default: variable]","name":"propagation","placeholder":"KIND"},
  ] },
  { name: "seed", key: "seed", kind: "number", flags: [
    {"help":"Break ties at random, from this seed","name":"seed","placeholder":"N"},
  ] },
  { name: "enumeration", key: "enumeration", kind: "choice", flags: [
    {"help":"Print every solution","name":"all","value":"all"},
    {"help":"Count the solutions, and print one","name":"count","value":"count"},
  ] },
  { name: "nodeLimit", key: "node_limit", kind: "number", flags: [
    {"help":"Stop after this many decisions. Unlike a time limit, it gives the same result on any machine","name":"node-limit","placeholder":"N"},
  ] },
  // End settings.
];

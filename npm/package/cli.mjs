#!/usr/bin/env node
// `pickdom solve`, from the solver as the browser runs it.

import { existsSync, openSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { parseArgs } from "node:util";
import { drained, giveUpAfter, print } from "./output.js";
import { drive, PickdomError } from "./search.js";

const USAGE = `Usage: pickdom solve FILE [OPTIONS]

Solves an XCSP3 instance, plain or packed with lzma, xz or gzip. FILE may be - for standard input.

  --heuristic NAME       lex, dom, wdeg, wdeg-dom, cacd, chs, frba, pick0 to pick3, impact, activity,
                         counting or auto (default)
  --value ORDER          min (default), max, random or bivs
  --restarts POLICY      geometric (default), luby or none
  --propagation KIND     variable (default) or constraint
  --last-conflict K      default 2
  --no-nogoods           record no nogoods at restarts
  --no-solution-saving   do not try the values of the best solution first
  --seed N               break ties at random
  --time-limit SECONDS   print the best answer so far this long after starting
  --node-limit N         stop after this many decisions
  --all | --count        print every solution, or count them and print one
  --json                 print one JSON object instead of the competition's lines
  --trace FILE           write every event of the search as JSON lines

Example: pickdom solve queens.xml --heuristic pick3 --count
`;

/** For how many seconds the reader may take nothing before the output is given up. */
const PATIENCE_AFTER_SIGNAL = 0.5;
const PATIENCE_AFTER_LIMIT = 2;

const text = /** @type {const} */ ({ type: "string" });
const flag = /** @type {const} */ ({ type: "boolean" });
const FLAGS = /** @type {const} */ ({
  heuristic: text,
  value: text,
  restarts: text,
  propagation: text,
  "last-conflict": text,
  seed: text,
  "time-limit": text,
  "node-limit": text,
  trace: text,
  "no-nogoods": flag,
  "no-solution-saving": flag,
  all: flag,
  count: flag,
  json: flag,
  help: { ...flag, short: "h" },
  version: { ...flag, short: "V" },
});

/** @param {string} message */
const badUsage = (message) => new PickdomError({ kind: "usage", message });

function readArguments() {
  try {
    return parseArgs({ options: FLAGS, allowPositionals: true });
  } catch (error) {
    throw badUsage(/** @type {Error} */ (error).message);
  }
}

/** @param {ReturnType<typeof readArguments>["values"]} values */
function optionsOf(values) {
  /** @param {"last-conflict" | "seed" | "node-limit"} name */
  const whole = (name) => {
    const digits = values[name];
    if (digits !== undefined && !/^\d+$/.test(digits)) throw badUsage(`--${name} takes a whole number`);
    return digits === undefined ? undefined : BigInt(digits);
  };
  if (values.all && values.count) throw badUsage("--all and --count exclude each other");
  const { heuristic, value, restarts, propagation } = values;
  return /** @type {import("./index.js").Options} */ ({
    heuristic,
    value,
    restarts,
    propagation,
    lastConflict: whole("last-conflict"),
    seed: whole("seed"),
    nodeLimit: whole("node-limit"),
    timeLimit: Number(values["time-limit"] ?? Infinity),
    nogoods: !values["no-nogoods"],
    solutionSaving: !values["no-solution-saving"],
    enumeration: values.all ? "all" : values.count ? "count" : "first",
  });
}

/**
 * @param {string} path
 * @param {string} instance
 */
function traceWriter(path, instance) {
  if (existsSync(path) && existsSync(instance) && realpathSync(path) === realpathSync(instance)) {
    throw badUsage("the trace would overwrite the instance");
  }
  const descriptor = openSync(path, "w");
  return (/** @type {string} */ lines) => writeFileSync(descriptor, lines);
}

async function main() {
  const { values, positionals } = readArguments();
  if (values.help) return print(USAGE);
  if (values.version)
    return print(`pickdom ${JSON.parse(readFileSync(new URL("package.json", import.meta.url), "utf8")).version}\n`);
  const [command, file] = positionals;
  if (command !== "solve" || file === undefined || positionals.length > 2)
    throw badUsage("expected: pickdom solve FILE (see --help)");
  const options = optionsOf(values);
  const bytes = file === "-" ? await buffer(process.stdin) : readFileSync(file);
  let signalled = false;
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.on(signal, () => {
      signalled = true;
    });
  }
  const json = values.json ?? false;
  const seconds = () => performance.now() / 1000;
  // A list of solutions is cut short by the limit anyway, but a single answer would be lost.
  const cutOff = values.all && !json ? (options.timeLimit ?? Infinity) : Infinity;
  giveUpAfter(() => {
    if (signalled) return PATIENCE_AFTER_SIGNAL;
    return seconds() >= cutOff ? PATIENCE_AFTER_LIMIT : Infinity;
  });
  const trace = values.trace === undefined ? undefined : traceWriter(values.trace, file);
  try {
    await drive(bytes, options, {
      json,
      trace,
      print,
      drained,
      seconds,
      isStopped: () => signalled,
    });
  } catch (error) {
    if (!(error instanceof PickdomError) || error.kind === "usage") throw error;
    if (error.kind === "unsupported" && !json) print("s UNSUPPORTED\n");
    throw new Error(`${file === "-" ? "standard input" : file}: ${error.message}`, { cause: error });
  }
}

main().catch((error) => {
  process.stderr.write(`pickdom: ${error.message}\n`);
  process.exitCode = error.kind === "usage" ? 2 : 1;
});

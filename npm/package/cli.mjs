#!/usr/bin/env node
// `pickdom solve`, from the solver as the browser runs it.

import { existsSync, openSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { buffer } from "node:stream/consumers";
import { parseArgs } from "node:util";
import { setFlagsFromString } from "node:v8";
import { gunzipSync } from "node:zlib";
import { drained, giveUpAfter, print } from "./output.js";
import packedWasm from "./pkg/packed.js";
import { initSync } from "./pkg/solver.js";
import { drive, optionsAsJson, PickdomError } from "./search.js";
import { SETTINGS } from "./settings.js";

/** @typedef {import("./settings.js").Setting} Setting */
/** @typedef {ReturnType<typeof readArguments>["values"]} Given */

/** @type {import("./settings.js").Flag[]} */
const FLAGS = [
  ...SETTINGS.flatMap((setting) => setting.flags),
  { name: "time-limit", placeholder: "SECONDS", help: "Print the best answer so far this long after starting" },
  { name: "threads", placeholder: "N|all", help: "Search with this many workers, or one for each core [default: 1]" },
  { name: "json", help: "Print one JSON object instead of the competition's lines" },
  { name: "trace", placeholder: "FILE", help: "Write every event of the search to this file, as JSON lines" },
  { name: "reasons", help: "In the trace, give the facts that force each removal and conflict" },
];

const USAGE = `Usage: pickdom solve FILE [OPTIONS]

Solves an XCSP3 instance, plain or packed with lzma, xz or gzip. FILE may be - for standard input.

${FLAGS.map(({ name, placeholder = "", help }) => `  --${`${name} ${placeholder}`.padEnd(21)}${help}`).join("\n")}

Example: pickdom solve queens.xml --heuristic pick3 --count
`;

/** For how many seconds the reader may take nothing before the output is given up. */
const PATIENCE_AFTER_SIGNAL = 0.5;
const PATIENCE_AFTER_LIMIT = 2;

const MOST_THREADS = 1024;

/** @param {string} message */
const badUsage = (message) => new PickdomError({ kind: "usage", message });

function readArguments() {
  /** @type {Record<string, {type: "string" | "boolean", short?: string}>} */
  const options = { help: { type: "boolean", short: "h" }, version: { type: "boolean", short: "V" } };
  for (const { name, placeholder } of FLAGS) options[name] = { type: placeholder ? "string" : "boolean" };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    throw badUsage(/** @type {Error} */ (error).message);
  }
}

/**
 * @param {Setting} setting
 * @param {Given} values
 */
function givenValue(setting, values) {
  const [flag, rival] = setting.flags.filter(({ name }) => values[name] !== undefined);
  if (!flag) return undefined;
  if (rival) throw badUsage(`--${flag.name} and --${rival.name} exclude each other`);
  if (!flag.placeholder) return flag.value;
  const text = String(values[flag.name]);
  if (setting.kind === "number") {
    if (!/^\d+$/.test(text)) throw badUsage(`--${flag.name} takes a whole number`);
    return BigInt(text);
  }
  if (setting.kind === "switch") {
    if (text !== "on" && text !== "off") throw badUsage(`--${flag.name} takes on or off`);
    return text === "on";
  }
  return text;
}

/**
 * @param {Given} values
 * @returns {import("./index.js").Options}
 */
function optionsOf(values) {
  if (values.reasons && values.trace === undefined) throw badUsage("--reasons needs --trace FILE");
  /** @type {Record<string, unknown>} */
  const options = { timeLimit: Number(values["time-limit"] ?? Infinity), reasons: values.reasons };
  for (const setting of SETTINGS) options[setting.name] = givenValue(setting, values);
  return options;
}

/** @param {Given} values */
function threadsOf({ threads = "1", trace }) {
  const count = threads === "all" ? availableParallelism() : Number(/^\d+$/.exec(String(threads))?.[0]);
  if (!(count >= 1 && count <= MOST_THREADS))
    throw badUsage(`--threads takes a number from 1 to ${MOST_THREADS}, or all`);
  if (count > 1 && trace !== undefined) throw badUsage("a trace follows one search: use --threads 1 with --trace");
  return count;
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

/** Node takes longer to load its web streams than many a search takes. */
function compileWasm() {
  // Older versions of V8 optimise a function much sooner than today's browsers do, and so spend tenths of a second
  // on code that only reads the file.
  if (Number.parseInt(process.versions.v8, 10) < 12) setFlagsFromString("--wasm-tiering-budget=13000000");
  // A search calls few of the functions, and need not wait for the others to be validated.
  setFlagsFromString("--wasm-lazy-validation");
  const module = new WebAssembly.Module(gunzipSync(Buffer.from(packedWasm, "base64")));
  initSync({ module });
  return module;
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
  const threads = threadsOf(values);
  const bytes = file === "-" ? await buffer(process.stdin) : readFileSync(file);
  let signalled = false;
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.on(signal, () => {
      signalled = true;
    });
  }
  const json = values.json === true;
  const seconds = () => performance.now() / 1000;
  // A list of solutions is cut short by the limit anyway, but a single answer would be lost.
  const cutOff = values.all && !json ? (options.timeLimit ?? Infinity) : Infinity;
  giveUpAfter(() => {
    if (signalled) return PATIENCE_AFTER_SIGNAL;
    return seconds() >= cutOff ? PATIENCE_AFTER_LIMIT : Infinity;
  });
  const trace = typeof values.trace === "string" ? traceWriter(values.trace, file) : undefined;
  const module = compileWasm();
  try {
    if (threads > 1) {
      /** @param {string} text */
      const comment = (text) => (json ? process.stderr.write(`pickdom: ${text}\n`) : print(`c ${text}\n`));
      const isOver = () => signalled || seconds() >= (options.timeLimit ?? Infinity);
      // One thread need not wait for Node to load its workers.
      const { driveTeam } = await import("./team.js");
      const task = { module, bytes, options: optionsAsJson(options) };
      if (await driveTeam(task, threads, { json, seconds, isOver, print, comment })) return;
      comment("going on with 1 worker: enumeration cannot be shared");
    }
    await drive(bytes, options, {
      load: async () => {},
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

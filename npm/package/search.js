// Loads the wasm and drives one search in slices, giving way to the event loop between them.

import packedWasm from "./pkg/packed.js";
import init, { Search } from "./pkg/solver.js";
import { SETTINGS } from "./settings.js";

/** @typedef {import("./index.js").Options} Options */

const BUDGET = 50_000;
const SLICE_MILLISECONDS = 16;

const DRIVER_OPTIONS = ["timeLimit", "signal", "onProgress", "onSolution", "onEvent", "reasons"];

export class PickdomError extends Error {
  /** @param {{kind: string, message: string, line?: number | null, column?: number | null}} report */
  constructor({ kind, message, line = null, column = null }) {
    super(message);
    this.name = "PickdomError";
    this.kind = kind;
    this.line = line;
    this.column = column;
  }
}

/** @type {Promise<unknown> | undefined} */
let loading;

/** The wasm comes gzipped and in base64, inside a module, so that it goes wherever a bundler puts this code. */
async function load() {
  const characters = atob(packedWasm);
  const packed = new Uint8Array(characters.length);
  for (let at = 0; at < packed.length; at++) packed[at] = characters.charCodeAt(at);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  await init({ module_or_path: await new Response(unpacked).arrayBuffer() });
}

/** @param {Options} options */
export function optionsAsJson(options) {
  const fields = [];
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || DRIVER_OPTIONS.includes(name)) continue;
    const setting = SETTINGS.find((setting) => setting.name === name);
    if (!setting) throw new PickdomError({ kind: "usage", message: `unknown option ${name}` });
    fields.push(`"${setting.key}":${typeof value === "bigint" ? value : JSON.stringify(value)}`);
  }
  if (!((options.timeLimit ?? 0) >= 0))
    throw new PickdomError({ kind: "usage", message: "the time limit is a number of seconds" });
  return `{${fields.join(",")}}`;
}

/**
 * @template T
 * @param {() => T} call
 */
export function intoWasm(call) {
  try {
    return call();
  } catch (thrown) {
    if (typeof thrown === "string") throw new PickdomError(JSON.parse(thrown));
    throw new PickdomError({ kind: "internal", message: `the solver ran out of memory or failed: ${thrown}` });
  }
}

/** Unlike a timer, this is not delayed in a background tab. */
function giveWay() {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") {
      setImmediate(resolve);
      return;
    }
    const channel = new MessageChannel();
    channel.port1.onmessage = resolve;
    channel.port2.postMessage(null);
  });
}

/**
 * @typedef {object} Driver
 * @property {boolean} json whether the answer is one JSON object
 * @property {() => number} seconds the time spent so far
 * @property {() => boolean} isStopped
 * @property {(text: string) => void} print receives the output as it comes
 * @property {() => Promise<void>} [load] makes the wasm ready, in place of the way that works everywhere
 * @property {() => Promise<void>} [drained] holds the search back until the output has been taken
 * @property {(lines: string) => void} [trace]
 * @property {(search: Search) => void} [onSolution]
 * @property {(search: Search) => void} [onSlice]
 */

/**
 * @param {Uint8Array} bytes
 * @param {Options} options
 * @param {Driver} driver
 */
export async function drive(bytes, options, driver) {
  const optionsJson = optionsAsJson(options);
  const isTraced = driver.trace !== undefined;
  const { reasons = false } = options;
  if (typeof reasons !== "boolean") throw new PickdomError({ kind: "usage", message: "reasons is true or false" });
  if (reasons && !isTraced) throw new PickdomError({ kind: "usage", message: "reasons needs onEvent" });
  loading ??= (driver.load ?? load)().catch((error) => {
    loading = undefined;
    throw error;
  });
  await loading;
  const search = intoWasm(() => new Search(bytes, optionsJson, driver.json, isTraced, reasons));
  const isOver = () => driver.isStopped() || driver.seconds() >= (options.timeLimit ?? Infinity);
  try {
    let progress = "paused";
    while (progress !== "finished" && !isOver()) {
      const sliceEnd = performance.now() + SLICE_MILLISECONDS;
      do {
        progress = intoWasm(() => search.run(BUDGET));
        const text = search.record(driver.seconds());
        if (text) driver.print(text);
        driver.trace?.(search.events());
        if (progress === "solution") driver.onSolution?.(search);
      } while (progress !== "finished" && performance.now() < sliceEnd && !driver.isStopped());
      driver.onSlice?.(search);
      await driver.drained?.();
      await giveWay();
    }
    driver.print(search.closing(driver.seconds()));
  } finally {
    try {
      search.free();
    } catch {
      // After a trap the search is still borrowed, and the first error is the one to report.
    }
  }
}

// The package's interface; index.d.ts describes it.

import { drive, PickdomError } from "./search.js";

export { PickdomError };

/** @param {string | ArrayBuffer | ArrayBufferView | Blob} input */
async function bytesOf(input) {
  // The byte-order mark overrides whatever encoding the text's prolog declares.
  if (typeof input === "string") return new TextEncoder().encode(input.startsWith("\uFEFF") ? input : `\uFEFF${input}`);
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  if (input instanceof Blob) return new Uint8Array(await input.arrayBuffer());
  throw new PickdomError({ kind: "usage", message: "the input is XCSP3 as a string, bytes or a Blob" });
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
/** No variable or field has this name. */
const BIG = "#";

/**
 * As `JSON.parse`, but an integer that a number would round becomes a bigint.
 * @param {string} json
 */
function parse(json) {
  if (!/\d{16}/.test(json)) return JSON.parse(json);
  const marked = json.replace(STRING_OR_NUMBER, (token) =>
    /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `{"${BIG}":"${token}"}` : token,
  );
  return JSON.parse(marked, (_, value) => (value?.[BIG] ? BigInt(value[BIG]) : value));
}

/**
 * @param {string | ArrayBuffer | ArrayBufferView | Blob} input
 * @param {import("./index.js").Options} [options]
 * @returns {Promise<import("./index.js").Result>}
 */
export async function solve(input, options = {}) {
  const { signal, onProgress, onSolution, onEvent } = options;
  signal?.throwIfAborted();
  const start = performance.now();
  const seconds = () => (performance.now() - start) / 1000;
  let answer = "";
  await drive(await bytesOf(input), options, {
    json: true,
    seconds,
    isStopped: () => signal?.aborted ?? false,
    print: (text) => {
      answer += text;
    },
    trace:
      onEvent &&
      ((lines) => {
        for (const line of lines.split("\n")) if (line) onEvent(parse(line));
      }),
    onSolution: (search) => onSolution?.(parse(search.solution()), parse(search.cost())),
    onSlice: (search) =>
      onProgress?.({
        statistics: parse(search.statistics()),
        cost: parse(search.cost()),
        bound: parse(search.bound()) ?? undefined,
        seconds: seconds(),
      }),
  });
  signal?.throwIfAborted();
  return parse(answer);
}

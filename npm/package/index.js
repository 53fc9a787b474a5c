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
        for (const line of lines.split("\n")) if (line) onEvent(JSON.parse(line));
      }),
    onSolution: (search) => onSolution?.(JSON.parse(search.solution()), search.cost() ?? null),
    onSlice: (search) =>
      onProgress?.({ statistics: JSON.parse(search.statistics()), cost: search.cost() ?? null, seconds: seconds() }),
  });
  signal?.throwIfAborted();
  return JSON.parse(answer);
}

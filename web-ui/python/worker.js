// The worker inside a sandbox (see sandbox.js). It either makes a snapshot of a fresh Python, or starts from one and runs
// a single model. The page puts the solver's bindings in front of this script.

import { loadPyodide } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";

const MOST_OUTPUT_CHARACTERS = 100_000;
const MOST_MEMORY_BYTES = 2 ** 31;
const WASM_PAGE_BYTES = 65_536;
const PACKAGES = "/packages";

/**
 * Pyodide can only fetch its files, and here nothing can be fetched.
 * @param {PythonFiles} files
 */
function serve(files) {
  globalThis.fetch = async (address) => {
    if (address.toString() === "files:/pyodide.asm.wasm") {
      return new Response(files.interpreter, { headers: { "Content-Type": "application/wasm" } });
    }
    if (address.toString() === "files:/python_stdlib.zip") return new Response(files.library);
    throw new TypeError("a model cannot reach the network");
  };
}

/** A refused allocation is a MemoryError at the model's line, where a full machine would end the tab. */
function limitMemory() {
  const { grow } = WebAssembly.Memory.prototype;
  /** @param {number} pages */
  WebAssembly.Memory.prototype.grow = function (pages) {
    if (this.buffer.byteLength + pages * WASM_PAGE_BYTES > MOST_MEMORY_BYTES) throw new RangeError("out of memory");
    return grow.call(this, pages);
  };
}

/** @param {{_makeSnapshot: true} | {_loadSnapshot: Promise<ArrayBuffer>}} snapshotOptions */
function startPython(snapshotOptions) {
  // Pyodide refuses a classic worker, which it knows by this function. An opaque origin can start no other kind.
  Object.assign(globalThis, { importScripts: undefined });
  const options = { indexURL: "files:/", lockFileContents: PYODIDE_LOCK, createPyodideModule, stdin: () => null };
  return loadPyodide({ ...options, ...snapshotOptions });
}

/** @param {PythonFiles} files */
async function makeSnapshot(files) {
  const python = await startPython({ _makeSnapshot: true });
  python.FS.writeFile("/packages.zip", new Uint8Array(await files.packages.arrayBuffer()));
  python.runPython(`
import sys, zipfile
with zipfile.ZipFile("/packages.zip") as archive:
    archive.extractall("${PACKAGES}")
sys.path.insert(0, "${PACKAGES}")
import pickdom_page.snapshot
pickdom_page.snapshot.prepare()
`);
  return /** @type {Uint8Array<ArrayBuffer>} */ (python.makeMemorySnapshot());
}

/**
 * Takes what Python prints, and posts it until there has been too much.
 * @param {(news: News) => void} post
 */
function outputWriter(post) {
  const decoder = new TextDecoder();
  let room = MOST_OUTPUT_CHARACTERS;
  /** @param {Uint8Array} bytes */
  function write(bytes) {
    if (room >= 0) {
      const text = decoder.decode(bytes, { stream: true });
      const isCut = text.length > room;
      post({ output: isCut ? `${text.slice(0, room)}\n… The rest is left out.` : text });
      room -= text.length;
    }
    return bytes.length;
  }
  // A terminal gets each line at once.
  return { write, isatty: true };
}

/**
 * Gets ready, and gives the function that runs the model.
 * @param {PythonFiles} files
 * @param {Blob} snapshot
 * @param {(news: News) => void} post
 */
async function resume(files, snapshot, post) {
  const python = await startPython({ _loadSnapshot: snapshot.arrayBuffer() });
  python.pyimport("pickdom_page.snapshot").resume();
  const writer = outputWriter(post);
  python.setStdout(writer);
  python.setStderr(writer);
  python.runPython("import sys; sys.stdout.reconfigure(line_buffering=True)");
  const solver = await files.solver.arrayBuffer();
  const page = {
    /** @param {string} instance */
    compiled: (instance) => post({ instance }),
    /** @param {string} fault */
    finish: (fault) => post({ done: true, fault: JSON.parse(fault) }),
    /**
     * @param {string} instance
     * @param {number} solutions
     * @param {number} seconds
     */
    solve(instance, solutions, seconds) {
      // Only the first call does anything.
      worker_bindings.initSync({ module: solver });
      return worker_bindings.solve_for_script(instance, solutions, seconds);
    },
  };
  /** @param {string} script */
  return (script) => python.pyimport("pickdom_page.runner").run(script, page);
}

/** @param {MessageEvent<{files: PythonFiles, snapshot?: Blob}>} event */
async function start({ data: { files, snapshot }, ports: [port] }) {
  /** @param {News} news */
  const post = (news) => port.postMessage(news);
  try {
    serve(files);
    limitMemory();
    if (!snapshot) return post({ snapshot: await makeSnapshot(files) });
    const run = await resume(files, snapshot, post);
    const { data: script } = await new Promise((resolve) => {
      port.onmessage = resolve;
    });
    run(script);
  } catch (error) {
    post({ crash: String(error instanceof Error ? error.message : error) });
  }
}

self.addEventListener("message", start, { once: true });

// The page's side of Python: it fetches the files once, and gives each run a sandbox with an interpreter of its own.

import { Sandbox } from "./sandbox.js";

/** A model may print or compile in a loop, so the page hears of it only this often. */
const REPORT_MILLISECONDS = 100;
// biome-ignore lint/suspicious/noControlCharactersInRegex: A terminal's colours begin with the escape character.
const COLOURS = /\u001b\[[\d;]*m/g;

/** @typedef {{script: Blob, files: PythonFiles, snapshot: Blob}} Installation */

/** @type {Promise<Installation> | undefined} */
let installing;
/**
 * Started ahead of the next run.
 * @type {Sandbox | undefined}
 */
let spare;
/** @type {Stage} */
let loadingStage = { loading: 0 };

/** @param {number} expectedBytes */
async function download(expectedBytes) {
  let received = 0;
  /** @param {string} name */
  async function counted(name) {
    const counter = new TransformStream({
      transform(chunk, output) {
        received += chunk.length;
        loadingStage = { loading: Math.min(received / expectedBytes, 1) };
        output.enqueue(chunk);
      },
    });
    return new Response((await pickdom.fetchFile(`python/${name}`)).body?.pipeThrough(counter)).blob();
  }
  /** @param {string} name */
  const ofSolver = async (name) => (await pickdom.fetchFile(`pkg/${name}`)).blob();
  const [worker, interpreter, library, packages, bindings, solver] = await Promise.all([
    ...["worker.js", "pyodide.asm.wasm", "python_stdlib.zip", "packages.zip"].map(counted),
    ...["worker.js", "worker_bg.wasm"].map(ofSolver),
  ]);
  const script = new Blob([bindings, "\n", worker], { type: "text/javascript" });
  return { script, files: { interpreter, library, packages, solver } };
}

/**
 * No model has run in the sandbox that makes the snapshot, so no run can leave anything in it for the next.
 * @param {number} expectedBytes
 * @returns {Promise<Installation>}
 */
async function install(expectedBytes) {
  loadingStage = { loading: 0 };
  const { script, files } = await download(expectedBytes);
  pickdom.keepOffline("python/");
  loadingStage = "starting";
  const sandbox = new Sandbox(script, { files });
  /** @type {News} */
  const { snapshot, crash } = await new Promise((resolve) => sandbox.listen(resolve));
  sandbox.destroy();
  if (!snapshot) throw new Error(crash);
  return { script, files, snapshot: new Blob([snapshot]) };
}

/** @param {Installation} installation */
function newSandbox({ script, files, snapshot }) {
  return new Sandbox(script, { files, snapshot });
}

/**
 * @param {unknown} message
 * @param {unknown} [line]
 * @param {unknown} [column]
 * @returns {Fault}
 */
function fault(message, line, column) {
  /** @param {unknown} number */
  const position = (number) => Number(number) >>> 0;
  return {
    message: String(message).slice(0, 2000).replace(COLOURS, ""),
    line: position(line),
    column: position(column),
  };
}

/** @type {PythonRunner["run"]} */
function run(script, expectedBytes, onReport) {
  /** @type {Sandbox | undefined} */
  let sandbox;
  let isOver = false;
  /** @type {Omit<RunReport, "stage">} */
  let unreported = { output: "" };

  /** @param {Stage} stage */
  function report(stage) {
    onReport({ ...unreported, stage, output: unreported.output.replace(COLOURS, "") });
    unreported = { output: "" };
  }
  const clock = setInterval(() => report(sandbox ? "running" : loadingStage), REPORT_MILLISECONDS);

  function stop() {
    if (isOver) return;
    isOver = true;
    clearInterval(clock);
    if (!sandbox) return;
    sandbox.destroy();
    installing?.then((installation) => {
      spare ??= newSandbox(installation);
    });
  }

  /** @param {Fault} [cause] */
  function finish(cause) {
    if (isOver) return;
    stop();
    unreported.fault = cause;
    report("done");
  }

  /** @param {News} news */
  function hear(news) {
    if (typeof news.output === "string") unreported.output += news.output;
    if (typeof news.instance === "string") unreported.instance = news.instance;
    if (news.crash) finish(fault(`Python crashed: ${news.crash}`));
    if (news.done) finish(news.fault ? fault(news.fault.message, news.fault.line, news.fault.column) : undefined);
  }

  installing ??= install(expectedBytes);
  installing.then(
    (installation) => {
      if (isOver) return;
      sandbox = spare ?? newSandbox(installation);
      spare = undefined;
      sandbox.listen(hear);
      sandbox.send(script);
    },
    ({ message }) => {
      installing = undefined;
      finish(fault(`Python could not be loaded: ${message}`));
    },
  );
  return stop;
}

Object.assign(globalThis, { pickdom_python: { run } });

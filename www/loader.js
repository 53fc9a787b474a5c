// Starts the page: checks the browser, loads the wasm programs, and defines `globalThis.pickdom`, through which the
// page gets its files and workers. Nothing after this file knows whether it runs from a site or from the single file.

(() => {
  /**
   * What `cargo xtask dist` adds to the document, as JSON.
   * @typedef {object} Release
   * @property {string} [id] The site's: it changes whenever any file does.
   * @property {Record<string, string>} [names] The site's: each file's published name, which holds a hash of its content.
   * @property {number} [wasmBytes] The site's: a host that compresses does not tell the true length.
   * @property {Record<string, string>} [files] The single file's: each file gzipped, in base64.
   */
  /** @type {Release} */
  const release = JSON.parse(document.getElementById("release")?.textContent ?? "{}");
  const loading = /** @type {HTMLElement} */ (document.getElementById("loading"));
  const progress = /** @type {HTMLProgressElement} */ (loading.querySelector("progress"));

  const OUTDATED = "pickdom has been updated. Please reload the page.";
  const EXTRA_TITLES = { editor: "CodeMirror", python: "Python" };
  /** Copies of the page on one origin share its storage and its locks, so each puts its own path in their names. */
  const place = location.pathname.replace(/\/index\.html$/, "/");

  /** The smallest module that uses SIMD: one function with a local of type v128. */
  const SIMD_PROBE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 6, 1, 4, 1, 1, 123, 11];

  function missingFeature() {
    if (typeof WebAssembly !== "object") return "WebAssembly";
    if (!WebAssembly.validate(new Uint8Array(SIMD_PROBE))) return "WebAssembly SIMD";
    if (typeof Worker !== "function") return "Web Workers";
    if (release.files && typeof DecompressionStream !== "function") return "DecompressionStream";
    return null;
  }

  /** @param {string} path */
  async function open(path) {
    if (release.files) {
      if (!Object.hasOwn(release.files, path)) throw new Error(`${path} is not part of this file`);
      const packed = Uint8Array.from(atob(release.files[path]), (character) => character.charCodeAt(0));
      return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip")));
    }
    const response = await fetch(release.names?.[path] ?? path);
    // Some hosts answer with the document for a file that they lack.
    const isDocument = response.headers.get("Content-Type")?.startsWith("text/html");
    if (response.ok && !isDocument) return response;
    if (await isOutdated()) throw new Error(OUTDATED);
    throw new Error(`the server answered ${response.ok ? "with a web page" : response.status} for ${path}`);
  }

  /** Whether the host now has another release than this tab. */
  async function isOutdated() {
    if (!release.id) return false;
    try {
      const response = await fetch("index.html", { cache: "no-store" });
      const latest = new DOMParser().parseFromString(await response.text(), "text/html").getElementById("release");
      return latest !== null && !latest.textContent?.includes(release.id);
    } catch {
      return false;
    }
  }

  /** @param {string} path */
  async function fetchText(path) {
    return (await open(path)).text();
  }

  /**
   * Compiles while the bytes arrive, whatever media type the host gives them.
   * @param {string} path
   */
  async function compile(path) {
    const counter = new TransformStream({
      transform(chunk, output) {
        if (release.wasmBytes) progress.value = Math.max(progress.position, 0) + chunk.length / release.wasmBytes;
        output.enqueue(chunk);
      },
    });
    const bytes = (await open(path)).body?.pipeThrough(counter);
    return WebAssembly.compileStreaming(new Response(bytes, { headers: { "Content-Type": "application/wasm" } }));
  }

  /** @param {string[]} paths */
  async function scriptAddress(...paths) {
    return URL.createObjectURL(new Blob(await Promise.all(paths.map(fetchText)), { type: "text/javascript" }));
  }

  /** @param {string} path */
  async function runScript(path) {
    const script = Object.assign(document.createElement("script"), { src: await scriptAddress(path) });
    await new Promise((resolve, reject) => {
      script.onload = resolve;
      script.onerror = () => reject(new Error("the browser refused to run its script"));
      document.head.append(script);
    });
  }

  /** @type {Map<string, Promise<void>>} */
  const scriptsRun = new Map();

  /**
   * One that fails is tried again at the next call.
   * @param {string} path
   */
  function runScriptOnce(path) {
    const running = scriptsRun.get(path) ?? runScript(path);
    scriptsRun.set(path, running);
    running.catch(() => scriptsRun.delete(path));
    return running;
  }

  /** @type {Record<string, {bytes: number, missing?: string}> | undefined} */
  let extras;

  /**
   * Runs the script of a part that is loaded only when needed, and gives the size of its files.
   * @param {"editor" | "python"} name
   */
  async function loadExtra(name) {
    /** @param {Error} error */
    const fail = ({ message }) => Promise.reject(new Error(`Cannot load ${EXTRA_TITLES[name]}: ${message}`));
    extras ??= JSON.parse(await fetchText("extras.json").catch(fail));
    const { bytes = 0, missing } = extras?.[name] ?? {};
    if (missing) throw new Error(missing);
    await runScriptOnce(`${name}/main.js`).catch(fail);
    return bytes;
  }

  /**
   * @param {HTMLElement} parent
   * @param {EditorOptions} options
   */
  async function openEditor(parent, options) {
    try {
      await loadExtra("editor");
    } catch (error) {
      await runScriptOnce("plain-editor.js");
      return pickdom_plain_editor(parent, options, /** @type {Error} */ (error).message);
    }
    return pickdom_editor(parent, options);
  }

  /**
   * Runs a PyCSP3 model. The function returned stops it, and no report follows.
   * @param {string} script
   * @param {(report: RunReport) => void} onReport
   */
  function runPython(script, onReport) {
    let isStopped = false;
    let stop = () => {};
    loadExtra("python").then(
      (bytes) => {
        if (!isStopped) stop = pickdom_python.run(script, bytes, onReport);
      },
      ({ message }) => {
        if (!isStopped) onReport({ stage: "done", output: "", fault: { message, line: 0, column: 0 } });
      },
    );
    return () => {
      isStopped = true;
      stop();
    };
  }

  /**
   * On a first visit, the files may have come before the service worker was there to see them.
   * @param {string} folder
   */
  async function keepOffline(folder) {
    try {
      if (release.id) (await navigator.serviceWorker.ready).active?.postMessage(folder);
    } catch {
      // There is no service worker here.
    }
  }

  /**
   * Queues for a lock that one tab of this copy holds at a time, and returns a function that takes it out of turn.
   * Where the browser gives no locks, as on plain HTTP, every tab is told that it holds it.
   * @param {string} name
   * @param {(isHeld: boolean) => void} onChange
   */
  function requestLock(name, onChange) {
    let waiting = new AbortController();
    function wait() {
      onChange(false);
      waiting = new AbortController();
      request({ signal: waiting.signal });
    }
    /** @param {LockOptions} options */
    async function request(options) {
      let wasHeld = false;
      try {
        // So that `onChange` is never called before `requestLock` has returned.
        await Promise.resolve();
        await navigator.locks.request(`pickdom ${name} ${place}`, options, (lock) => {
          if (!lock) return wait();
          wasHeld = true;
          onChange(true);
          return new Promise(() => {});
        });
      } catch {
        if (wasHeld) wait();
        else if (!options.signal?.aborted) onChange(true);
      }
    }
    request({ ifAvailable: true });
    return () => {
      waiting.abort();
      request({ steal: true });
    };
  }

  async function start() {
    // Everything that a worker needs is kept, so one can start offline, or after the site has changed.
    const [pageModule, workerModule, workerScript] = await Promise.all([
      compile("pkg/page_bg.wasm"),
      compile("pkg/worker_bg.wasm"),
      scriptAddress("pkg/worker.js", "worker.js"),
      runScript("pkg/page.js"),
    ]);
    function spawnWorker() {
      const worker = new Worker(workerScript, { name: "solver" });
      worker.postMessage(workerModule);
      return worker;
    }
    Object.assign(globalThis, {
      pickdom: { spawnWorker, fetchText, fetchFile: open, requestLock, place, openEditor, runPython, keepOffline },
    });
    await page_bindings({ module_or_path: pageModule });
    loading.remove();
  }

  async function keepForOfflineUse() {
    try {
      await navigator.serviceWorker.register("service-worker.js");
    } catch {
      // Plain HTTP, private windows and sandboxed frames have no service workers. The page works all the same.
    }
  }

  /** @param {string} message */
  function fail(message) {
    const alert = document.createElement("p");
    alert.setAttribute("role", "alert");
    alert.textContent = message;
    progress.replaceWith(alert);
  }

  const missing = missingFeature();
  if (missing) {
    fail(
      `pickdom needs ${missing}, which this browser lacks or has turned off. ` +
        "Please use a current Firefox, Chrome, Edge or Safari.",
    );
  } else if (location.protocol === "file:" && !release.files) {
    fail("This copy of pickdom needs a web server. To run it straight from a disk, open pickdom.html instead.");
  } else {
    start().then(
      () => (release.id ? keepForOfflineUse() : undefined),
      ({ message }) =>
        fail(
          message === OUTDATED ? message : `pickdom could not start: ${message}. Please reload the page to try again.`,
        ),
    );
  }
})();

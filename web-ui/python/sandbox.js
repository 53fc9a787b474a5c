// A worker behind the browser's own walls. Its frame has an opaque origin, so it has no storage and no access to the
// page. The frame's content security policy, which the worker inherits, allows no request of any kind. A model runs only
// in the worker, so it cannot navigate the frame either.

const POLICY = "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob:";

const FRAME = `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<script>
  addEventListener("message", ({ source, data, ports: [workerPort, framePort] }) => {
    if (source !== parent) return;
    const worker = new Worker(URL.createObjectURL(data.script));
    worker.onerror = (event) => framePort.postMessage({ crash: event.message ?? "its worker did not start" });
    worker.postMessage(data.setup, [workerPort]);
  });
</script>`;

export class Sandbox {
  #frame = document.createElement("iframe");
  #toWorker = new MessageChannel();
  #toFrame = new MessageChannel();

  /**
   * @param {Blob} script What the worker runs.
   * @param {unknown} setup The worker's first message, which comes with its port.
   */
  constructor(script, setup) {
    this.#frame.sandbox.add("allow-scripts");
    this.#frame.hidden = true;
    this.#frame.srcdoc = FRAME;
    const ports = [this.#toWorker.port2, this.#toFrame.port2];
    this.#frame.addEventListener("load", () => this.#frame.contentWindow?.postMessage({ script, setup }, "*", ports), {
      once: true,
    });
    document.body.append(this.#frame);
  }

  /**
   * Messages wait until this is called. A model can forge them.
   * @param {(news: News) => void} onNews
   */
  listen(onNews) {
    for (const { port1 } of [this.#toWorker, this.#toFrame]) port1.onmessage = ({ data }) => onNews(data ?? {});
  }

  /** @param {string} message */
  send(message) {
    this.#toWorker.port1.postMessage(message);
  }

  /** The worker ends with its frame, even in the middle of a loop. */
  destroy() {
    for (const { port1 } of [this.#toWorker, this.#toFrame]) port1.close();
    this.#frame.remove();
  }
}

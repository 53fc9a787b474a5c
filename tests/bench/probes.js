// Functions that run inside the page, so that no round trip to the browser is timed.

/** Milliseconds from a click, or from setting a slider, until the worker is idle and the page has drawn. */
export async function timeAction(element, value) {
  const transport = document.querySelector(".transport");
  const start = performance.now();
  const idle = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (transport.dataset.busy === "false") resolve(observer.disconnect());
    });
    observer.observe(transport, { attributeFilter: ["data-busy"] });
  });
  if (value === undefined) element.click();
  else Object.assign(element, { value }).dispatchEvent(new InputEvent("input", { bubbles: true }));
  await idle;
  await new Promise(requestAnimationFrame);
  return performance.now() - start;
}

export function watchLongTasks() {
  globalThis.longestTask = 0;
  new PerformanceObserver((list) => {
    globalThis.longestTask = Math.max(globalThis.longestTask, ...list.getEntries().map((task) => task.duration));
  }).observe({ type: "longtask" });
}

/** Zooms in and out again while dragging, with one of each in every frame. */
export async function framesPerSecond(canvas) {
  const frames = 180;
  const { left, top, width, height } = canvas.getBoundingClientRect();
  const at = (frame) => ({
    bubbles: true,
    clientX: left + width / 2 + 80 * Math.sin(frame / 9),
    clientY: top + height / 2,
  });
  canvas.dispatchEvent(new PointerEvent("pointerdown", at(0)));
  const start = performance.now();
  for (let frame = 0; frame < frames; frame++) {
    canvas.dispatchEvent(new WheelEvent("wheel", { ...at(frame), deltaY: frame < frames / 2 ? -20 : 20 }));
    canvas.dispatchEvent(new PointerEvent("pointermove", at(frame)));
    await new Promise(requestAnimationFrame);
  }
  canvas.dispatchEvent(new PointerEvent("pointerup", at(0)));
  return (1000 * frames) / (performance.now() - start);
}

/** Seconds for the page's own worker program to do the same search with no observer and no slices. */
export function timeUnwatched({ bytes, nodeLimit }) {
  const worker = globalThis.pickdom.spawnWorker();
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => {
      if (data === "Ready") {
        worker.postMessage({ Read: new Uint8Array(bytes) });
        worker.postMessage({ TimeUnwatched: { heuristic: "pick3", node_limit: nodeLimit } });
        return;
      }
      worker.terminate();
      if (data.Timed?.Ok === undefined) reject(new Error(JSON.stringify(data)));
      else resolve(data.Timed.Ok);
    };
  });
}

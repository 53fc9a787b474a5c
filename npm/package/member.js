// One worker of `--threads`. It never gives way to its event loop: the main thread ends it.

import { once } from "node:events";
import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { initSync, Member } from "./pkg/solver.js";

const BUDGET = 50_000;
const MILLISECONDS_BETWEEN_REPORTS = 8;

const port = /** @type {import("node:worker_threads").MessagePort} */ (parentPort);
/** @type {import("./team.js").Task & import("./team.js").Seat} */
const { module, bytes, options, number, count } = workerData;

/** @param {import("./team.js").Report} report */
const tell = (report) => port.postMessage(report);

/**
 * @param {Member} member
 * @param {import("./team.js").Letter} letter
 */
function open(member, letter) {
  if (typeof letter === "string") member.hear(letter);
  else member.join(letter.number, letter.count);
}

async function search() {
  const { memory } = initSync({ module });
  const member = new Member(bytes, options, number, count);
  if (number === 0) {
    tell({ compiledBytes: memory.buffer.byteLength });
    open(member, (await once(port, "message"))[0]);
  }
  let isFinished = false;
  while (!isFinished) {
    for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) open(member, next.message);
    const due = performance.now() + MILLISECONDS_BETWEEN_REPORTS;
    try {
      do isFinished = member.run(BUDGET);
      while (!isFinished && performance.now() < due);
    } catch (thrown) {
      // After a refusal, unlike a trap, the solutions before it can still be read.
      if (typeof thrown === "string") tell({ statistics: member.statistics(), news: member.news(), isFinished });
      throw thrown;
    }
    tell({ statistics: member.statistics(), news: member.news(), isFinished });
  }
}

try {
  await search();
} catch (thrown) {
  if (typeof thrown !== "string") throw thrown;
  tell({ refusal: thrown });
}

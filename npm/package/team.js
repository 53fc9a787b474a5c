// `--threads` under Node. The main thread passes the workers' news on, and keeps the answer.

import { freemem, totalmem } from "node:os";
import { Worker } from "node:worker_threads";
import { Team } from "./pkg/solver.js";
import { intoWasm, PickdomError } from "./search.js";

/**
 * @typedef {{module: WebAssembly.Module, bytes: Uint8Array, options: string}} Task
 * @typedef {{number: number, count: number}} Seat
 * @typedef {string | Seat} Letter another worker's news, or a new seat
 * @typedef {{statistics: string, news: string | undefined, isFinished: boolean}} Slice
 * @typedef {Slice | {compiledBytes: number} | {refusal: string}} Report
 */

/**
 * @typedef {object} Driver
 * @property {boolean} json
 * @property {() => number} seconds
 * @property {() => boolean} isOver
 * @property {(text: string) => void} print
 * @property {(text: string) => void} comment
 */

const POLL_MILLISECONDS = 20;
/** What a thread's own heap, and its clauses and journal in a long search, may come to. */
const GROWTH_BYTES = 128 << 20;

/** The bytes that the machine and the cgroup have left. macOS counts its caches as used. */
function room() {
  const ofMachine = process.platform === "darwin" ? totalmem() / 2 : freemem();
  return Math.min(ofMachine, (process.constrainedMemory() || Infinity) - process.memoryUsage.rss());
}

class Coordinator {
  /** @type {Map<number, Worker>} The workers that are still searching. */
  members = new Map();
  /** @type {Error | undefined} */
  failure;
  /** @type {Team | undefined} */
  team;

  /**
   * @param {Task} task
   * @param {number} wanted
   * @param {Driver} driver
   */
  constructor(task, wanted, driver) {
    this.task = task;
    this.wanted = wanted;
    this.driver = driver;
  }

  /** @param {Seat} seat */
  spawn(seat) {
    const worker = new Worker(new URL("member.js", import.meta.url), { workerData: { ...this.task, ...seat } });
    this.members.set(seat.number, worker);
    worker.on("message", (report) => this.hear(seat.number, report));
    worker.on("error", (error) => this.lose(seat.number, error));
  }

  /**
   * @param {number} number
   * @param {Report} report
   */
  hear(number, report) {
    if (!this.team) return;
    if ("refusal" in report) {
      this.failure = new PickdomError(JSON.parse(report.refusal));
    } else if ("compiledBytes" in report) {
      this.startOthers(report.compiledBytes);
    } else {
      for (const [other, worker] of this.members) if (report.news && other !== number) worker.postMessage(report.news);
      this.driver.print(this.team.record(number, report.statistics, report.news, this.driver.seconds()));
      if (report.isFinished) this.members.delete(number);
    }
  }

  /** @param {number} compiledBytes */
  startOthers(compiledBytes) {
    const further = Math.floor((room() - GROWTH_BYTES) / (compiledBytes + this.task.bytes.length + GROWTH_BYTES));
    const count = Math.max(1, Math.min(this.wanted, 1 + further));
    this.members.get(0)?.postMessage({ number: 0, count });
    for (let number = 1; number < count; number++) this.spawn({ number, count });
    if (count < this.wanted) this.goOnWithFewer("memory is too short for more");
  }

  /**
   * @param {number} number
   * @param {unknown} cause
   */
  lose(number, cause) {
    if (!this.team || !this.members.delete(number)) return;
    if (this.members.size > 0) this.goOnWithFewer(`one has stopped on an internal fault (${cause})`);
    else
      this.failure = new PickdomError({
        kind: "internal",
        message: `the solver ran out of memory or failed: ${cause}`,
      });
  }

  /**
   * Those who are left take the first roles, which between them cover every part of the search.
   * @param {string} cause
   */
  goOnWithFewer(cause) {
    const count = this.members.size;
    for (const [number, worker] of [...this.members.values()].entries()) worker.postMessage({ number, count });
    this.driver.comment(`going on with ${count} worker${count === 1 ? "" : "s"}: ${cause.replaceAll("\n", " ")}`);
  }

  end() {
    this.team?.free();
    this.team = undefined;
    for (const worker of this.members.values()) worker.terminate();
  }
}

/**
 * Resolves to false, with nothing printed, if the search cannot be shared.
 * @param {Task} task
 * @param {number} threads
 * @param {Driver} driver
 */
export async function driveTeam(task, threads, driver) {
  const coordinator = new Coordinator(task, threads, driver);
  try {
    // The first worker reads the file while this thread does.
    coordinator.spawn({ number: 0, count: threads });
    const team = intoWasm(() => new Team(task.bytes, task.options, driver.json));
    coordinator.team = team;
    if (!team.canShare) return false;
    while (coordinator.members.size > 0 && !coordinator.failure && !team.isSettled() && !driver.isOver()) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    }
    const failure = team.isSettled() ? undefined : coordinator.failure;
    if (!failure || team.hasSolution()) driver.print(team.closing(driver.seconds()));
    if (failure) throw failure;
    return true;
  } finally {
    coordinator.end();
  }
}

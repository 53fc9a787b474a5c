// The command's standard output, which a reader may take slowly or not at all.

/** Small enough that a slow reader can be told from one that has stopped. */
const PIECE_BYTES = 4096;
const POLL_SECONDS = 0.05;

let pending = "";
/** @type {Promise<void> | undefined} */
let writing;
let stalledSeconds = 0;

async function writePending() {
  while (pending) {
    const bytes = Buffer.from(pending);
    pending = "";
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      await new Promise((resolve) => process.stdout.write(bytes.subarray(at, at + PIECE_BYTES), resolve));
      stalledSeconds = 0;
    }
  }
  writing = undefined;
}

/** @param {string} text */
export function print(text) {
  pending += text;
  if (pending) writing ??= writePending();
}

/** Resolves when the reader has taken all that was printed. */
export async function drained() {
  await writing;
}

/**
 * Ends the process if the reader takes nothing for too long.
 * @param {() => number} patience how many seconds are too long, as of now
 */
export function giveUpAfter(patience) {
  const poll = () => {
    // Polls are counted, not the clock: time that the solver spends in one call is not the reader's fault.
    stalledSeconds = writing && patience() < Infinity ? stalledSeconds + POLL_SECONDS : 0;
    if (stalledSeconds < patience()) return;
    process.stderr.write("pickdom: stopped with the output cut short, because nothing was reading it\n");
    process.exit(1);
  };
  setInterval(poll, POLL_SECONDS * 1000).unref();
}

process.stdout.on("error", (error) => process.exit(error.code === "EPIPE" ? 0 : 1));

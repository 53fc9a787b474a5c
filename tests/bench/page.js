// Measures the page on large trees, and what its live view costs the search. It prints Markdown.
//
//   node tests/bench/page.js [--site dist/site] [--nodes 1000000,10000000] [--rounds 7] [FILE:NODE_LIMIT ...]
//
// The large trees are those of 15 pigeons in 14 holes. Each FILE adds a row to the table of the live view's cost.

import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import { findChromium } from "../support/browsers.js";
import { Explore } from "../support/explore.js";
import { host } from "../support/host.js";
import { golomb, pigeons } from "../support/models.js";
import { framesPerSecond, timeAction, timeUnwatched, watchLongTasks } from "./probes.js";

const { values: settings, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    site: { type: "string", default: "dist/site" },
    nodes: { type: "string", default: "1000000,10000000" },
    rounds: { type: "string", default: "7" },
  },
});
const sizes = settings.nodes.split(",").map(Number);

const { address, stop } = await host(settings.site);
const browser = await chromium.launch({ executablePath: findChromium() });

async function withInstance(content, nodeLimit, measure) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  const options = { Heuristic: "pick3", "Node limit": nodeLimit };
  const figures = await measure(await Explore.with(page, content, options, address));
  await page.close();
  return figures;
}

const click = (explore, name) => explore.button(name).evaluate(timeAction);
const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);

function printHead(...titles) {
  console.log();
  printRow(...titles);
  printRow(...titles.map(() => "---"));
}

async function measureTree(explore) {
  const { page, canvas } = explore;
  await page.evaluate(watchLongTasks);
  const pauses = [];
  for (let round = 0; round < 3; round++) {
    await explore.button("Solve").click();
    await page.waitForTimeout(200);
    if (await explore.button("Pause").isVisible()) pauses.push(await click(explore, "Pause"));
  }
  await click(explore, "Solve");
  const nodes = await explore.statistic("Decisions");
  const bytes = ((await explore.statistic("Recording")) * 1e6) / nodes;
  const openings = [];
  for (let visit = 1; visit <= 20; visit++) {
    const node = Math.floor(nodes * ((visit * 0.618034) % 1));
    openings.push(await page.getByRole("slider", { name: "Timeline" }).evaluate(timeAction, node));
  }
  const rates = [];
  for (const view of ["Overview", "Tree"]) {
    await explore.press(view);
    rates.push(await canvas.evaluate(framesPerSecond));
  }
  for (const key of ["r", "u", "z"]) await explore.key(key);
  rates.push(await canvas.evaluate(framesPerSecond));
  const longest = await page.evaluate(() => globalThis.longestTask);
  const figures = [bytes, ...rates, Math.max(...openings), Math.max(...pauses)].map(Math.round);
  printRow(nodes.toLocaleString("en"), ...figures, longest ? Math.round(longest) : "under 50");
}

async function measureLiveView(name, content, nodeLimit) {
  const [watched, unwatched] = [[], []];
  const job = { bytes: [...Buffer.from(content)], nodeLimit };
  for (let round = 0; round < Number(settings.rounds); round++) {
    await withInstance(content, nodeLimit, async (explore) => {
      unwatched.push(await explore.page.evaluate(timeUnwatched, job));
      watched.push((await click(explore, "Solve")) / 1000);
    });
  }
  // Noise only ever adds time, so the quickest round of each is the truest.
  const [alone, live] = [Math.min(...unwatched), Math.min(...watched)];
  printRow(name, alone.toFixed(2), live.toFixed(2), `${(100 * (live / alone - 1)).toFixed(1)}%`);
}

const rates = ["Overview", "Tree", "Unfolded tree"].map((view) => `${view}, frames/s`);
printHead("Nodes", "Bytes a node", ...rates, "Slowest node opened, ms", "Slowest Pause, ms", "Longest task, ms");
for (const size of sizes) await withInstance(pigeons(14), size, measureTree);

printHead("Instance", "Unobserved, s", "Solve in the page, s", "Cost of the live view");
await measureLiveView("15 pigeons", pigeons(14), 5_000_000);
await measureLiveView("Golomb ruler, 12 marks", golomb(12), 300_000);
for (const file of files) {
  const [, path, nodeLimit] = file.match(/^(.*):(\d+)$/);
  await measureLiveView(basename(path), await readFile(path), Number(nodeLimit));
}

await browser.close();
stop();

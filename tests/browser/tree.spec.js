import { expect, test } from "@playwright/test";
import { Explore } from "../support/explore.js";
import { golomb, pigeons, queens } from "../support/models.js";

const PLAIN = { Heuristic: "lex", Restarts: "none", "Last conflict, k": 0 };

/** Four queens by hand: q[0] = 0 fails, and after q[0] ≠ 0 comes q[0] = 1, a solution. */
async function fourQueens(page) {
  const explore = await Explore.with(page, queens(4), PLAIN);
  await explore.press("Solve");
  return explore;
}

async function exportedTree(explore) {
  await explore.toggleMenu("More");
  const { text } = await explore.download("Export the tree as SVG");
  return explore.page.evaluate((markup) => {
    const svg = new DOMParser().parseFromString(markup, "image/svg+xml");
    if (svg.querySelector("parsererror")) throw new Error("The SVG is malformed.");
    const texts = [...svg.querySelectorAll("text")].map((label) => label.textContent);
    const triangles = [...svg.querySelectorAll("polygon")].filter(({ points }) => points.length === 3).length;
    return { title: svg.querySelector("title").textContent, texts, triangles };
  }, text);
}

test("the keys move as in Gist", async ({ page }) => {
  const explore = await fourQueens(page);
  for (const [key, node] of [
    ["r", "Node 0: Run 1 · lex"],
    ["ArrowDown", "Node 1: q[0] = 0 · conflict"],
    ["ArrowRight", "Node 2: q[0] ≠ 0"],
    ["ArrowLeft", "Node 1"],
    ["n", "Node 3: q[0] = 1 · solution"],
    ["ArrowUp", "Node 2"],
  ]) {
    await explore.key(key);
    expect(await explore.canvas.getAttribute("aria-label")).toContain(node);
  }
});

test("a node is named under the pointer, and opens on a click", async ({ page }) => {
  const explore = await fourQueens(page);
  await explore.picture();
  const { x, y, width } = await explore.canvas.boundingBox();
  const tip = explore.tree.locator(".tree-tip");
  let across = 0;
  while (across < width && !(await tip.textContent()).startsWith("Node 0")) {
    across += 10;
    await page.mouse.move(x + across, y + 44);
  }
  await page.mouse.click(x + across, y + 44);
  await expect(explore.place).toContainText("node 0 ");
});

test("panning and zooming move the picture, and Fit brings it back", async ({ page }) => {
  const explore = await fourQueens(page);
  const start = await explore.picture();
  await explore.canvas.dragTo(explore.canvas, { targetPosition: { x: 40, y: 200 } });
  const panned = await explore.picture();
  await page.mouse.wheel(0, -200);
  await expect.poll(() => explore.picture()).not.toBe(panned);
  expect(panned).not.toBe(start);
  await explore.press("Fit");
  expect(await explore.picture()).toBe(start);
  expect(await explore.node()).toBe(3);
});

test("the SVG has the labelled edges, and a file's name stays text", async ({ page }) => {
  const explore = await Explore.with(page, queens(3), PLAIN);
  await explore.open(queens(4), "a&<b>.xml");
  await explore.press("Solve");
  expect(await exportedTree(explore)).toEqual({
    title: "Search tree of a&<b>",
    texts: ["Run 1 · lex", "q[0] = 0", "q[0] ≠ 0", "q[0] = 1", "q[0] ≠ 1"],
    triangles: 0,
  });
  await explore.key("l");
  expect((await exportedTree(explore)).texts).toEqual(["Run 1 · lex"]);
});

test("subtrees fold and unfold", async ({ page }) => {
  const explore = await Explore.with(page, pigeons(3), PLAIN);
  await explore.press("Solve");
  await explore.key("r");
  for (const [key, triangles] of [
    ["f", 2],
    ["u", 0],
    ["h", 1],
    ["h", 0],
  ]) {
    await explore.key(key);
    expect((await exportedTree(explore)).triangles).toBe(triangles);
  }
});

test("each restart is a tree of its own, and the tree's counts are the statistics", async ({ page }) => {
  const explore = await Explore.with(page, golomb(7));
  await explore.press("Solve");
  const runs = (await exportedTree(explore)).texts.filter((text) => text.startsWith("Run "));
  expect(runs.length).toBeGreaterThan(1);
  expect(runs.length).toBe((await explore.statistic("Restarts")) + 1);
  const counts = (await explore.tree.locator(".tree-caption .key").allTextContents()).map((text) =>
    Number(text.replace(/\D/g, "")),
  );
  const names = ["Decisions", "Conflicts", "Solutions", "Restarts"];
  for (const [at, name] of names.entries()) expect(counts[at], name).toBe(await explore.statistic(name));
});

test("the heat map names a variable and a node, and a click goes there", async ({ page }) => {
  const explore = await Explore.with(page, pigeons(6), { Heuristic: "pick3" });
  await explore.press("Solve");
  await explore.press("Heat map");
  await explore.picture();
  await explore.canvas.click({ position: { x: 200, y: 15 } });
  await explore.idle();
  await expect(explore.tree.locator(".tree-tip")).toContainText(
    `p[0] at node ${(await explore.node()).toLocaleString("en")}:`,
  );
});

test("at the memory cap recording stops and solving goes on", async ({ page }) => {
  const explore = await Explore.with(page, golomb(7), { "Nodes to record": 50 });
  await explore.press("Solve");
  await expect(explore.result).toHaveText("Optimum 25");
  await expect(explore.tree).toContainText("Recording has stopped");
  expect(await explore.node()).toBe(49);
  expect(await explore.statistic("Decisions")).toBeGreaterThan(50);
});

test("the trace is exported as JSON lines", async ({ page }) => {
  const explore = await fourQueens(page);
  await explore.toggleMenu("More");
  const { name, text } = await explore.download("Export the trace as JSON lines");
  const events = text.trim().split("\n").map(JSON.parse);
  expect(name).toBe("model.trace.jsonl");
  expect(events[0]).toMatchObject({ event: "start", version: 1 });
  const decisions = events.filter(({ event }) => event === "decision").map(({ op, value }) => `${op} ${value}`);
  expect(decisions).toEqual(["eq 0", "ne 0", "eq 1"]);
  expect(events.at(-1).event).toBe("solution");
});

test("Explore fits a 1366 by 768 projector", async ({ page }) => {
  const explore = await Explore.with(page, golomb(7));
  await explore.press("Solve");
  for (const panel of [explore.tree, explore.queue, explore.scores]) await expect(panel).toBeInViewport({ ratio: 1 });
});

import { gzipSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { Explore } from "../support/explore.js";
import { golomb, model, path, pigeons, queens } from "../support/models.js";

test("a compressed optimisation instance moves every panel and ends at its optimum", async ({ page }) => {
  const explore = await Explore.with(page, queens(4));
  await explore.open(gzipSync(golomb(6)), "Ruler.xml.gz");
  await expect(page.getByLabel("Heuristic", { exact: true })).toHaveValue("auto");
  await expect(explore.scores).toContainText("auto gave run 1 to");
  const panels = async () => [
    await explore.picture(),
    await explore.queue.innerText(),
    await explore.scores.innerText(),
  ];
  const before = await panels();
  await explore.press("Solve");
  await expect(explore.result).toHaveText("Optimum 17");
  for (const [at, panel] of (await panels()).entries()) expect(panel).not.toBe(before[at]);

  await explore.showTab("Answer");
  await expect(page.getByRole("img", { name: /^Bound over time: .* to 17 / })).toBeVisible();
  const marks = await page.getByRole("table", { name: "x", exact: true }).getByRole("cell").allTextContents();
  expect([marks.length, marks[0], marks[5]]).toEqual([6, "0", "17"]);
  const { name, text } = await explore.download("Download XCSP3");
  expect(name).toBe("Ruler.solution.xml");
  expect(text).toMatch(/<instantiation[^>]*type="optimum"[^>]*cost="17"/);
  expect(text).toContain(marks.join(" "));
});

test("a dropped file is solved, with its symbols in a grid", async ({ page }) => {
  const explore = await Explore.with(page, queens(4));
  const text = model(
    '<array id="c" size="[2][2]" type="symbolic">red blue</array>',
    "<allDifferent><matrix>c[][]</matrix></allDifferent>",
  );
  const dataTransfer = await page.evaluateHandle((content) => {
    const data = new DataTransfer();
    data.items.add(new File([content], "<b>colours.xml"));
    return data;
  }, text);
  await explore.tree.dispatchEvent("drop", { dataTransfer });
  await explore.button("Solve").click();
  await expect(explore.result).toHaveText("Satisfiable");
  await expect(page.locator(".instance-title")).toContainText("<b>colours.xml · 4 variables");
  await explore.showTab("Answer");
  await expect(page.locator(".value-grid tbody tr")).toHaveText(["0redblue", "1bluered"]);
});

test("a bad file gets its line and cause, and the page carries on", async ({ page }) => {
  const explore = await Explore.with(page, model('<var id="x">0 1</var>', "<intension>eq(x,ghost)</intension>"));
  await expect(page.getByRole("alert")).toContainText(/line 4.*ghost/);
  await explore.open(pigeons(3), "good.xml");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await explore.press("Solve");
  await expect(explore.result).toHaveText("Unsatisfiable");
});

test("the options reach the search", async ({ page }) => {
  const explore = await Explore.with(page, queens(6), { Heuristic: "lex", Restarts: "none", "Last conflict, k": 0 });
  await explore.showTab("Answer");
  const solve = async (options) => {
    await explore.choose(options);
    await explore.press("Solve");
    return (await page.locator(".value-grid td").allTextContents()).join("");
  };
  expect(await solve({})).toBe("135024");
  expect(await solve({ "First value": "max" })).toBe("420531");
  await solve({ "Solutions wanted": "count" });
  await expect(explore.result).toHaveText("Satisfiable, 4 solutions");
  await solve({ "Node limit": 2 });
  await expect(explore.result).toHaveText("Unknown at the node limit");

  await explore.open(pigeons(6), "pigeons.xml");
  await solve({
    "Node limit": 900,
    Restarts: "luby",
    Heuristic: "pick3",
    "Solution saving": false,
    "Seed for ties": 3,
  });
  expect(await explore.statistic("Nogoods")).toBeGreaterThan(0);
  await solve({ "Nogoods at restarts": false });
  expect(await explore.statistic("Restarts")).toBeGreaterThan(0);
  expect(await explore.statistic("Nogoods")).toBe(0);
});

test("pick/dom with a queue of constraints is refused, with the reason", async ({ page }) => {
  await Explore.with(page, queens(4), { Heuristic: "pick3", Propagation: "constraint" });
  await expect(page.getByRole("alert")).toContainText("use variable propagation or another heuristic");
  await expect(page.getByLabel("Propagation", { exact: true })).toHaveValue("variable");
});

test("Pause keeps the search for Solve, and Stop lets it start afresh", async ({ page }) => {
  const explore = await Explore.with(page, pigeons(14), { Heuristic: "pick3" });
  const runPast = async (decisions) => {
    await explore.button("Solve").click();
    await expect.poll(() => explore.statistic("Decisions")).toBeGreaterThan(decisions);
  };
  await runPast(5000);
  await explore.press("Pause");
  const paused = await explore.statistic("Decisions");
  await explore.press("Step back");
  expect(await explore.statistic("Decisions")).toBe(paused);
  await runPast(paused);
  await explore.press("Stop");
  await expect(explore.result).toHaveText("Stopped with no answer");
  await expect(explore.button("Play")).toBeVisible();
});

for (const [death, message] of [
  ["panic", "The solver crashed"],
  ["RuntimeError: unreachable", "The solver ran out of memory"],
  ["RuntimeError: Unreachable code should not be executed", "The solver ran out of memory"],
]) {
  test(`after a ${death} in the worker the file and the solution are kept`, async ({ page }) => {
    const explore = new Explore(page);
    await page.addInitScript(() => {
      globalThis.Worker = class extends Worker {
        constructor(...parts) {
          super(...parts);
          globalThis.latestWorker = this;
        }
      };
    });
    await page.goto("./");
    await explore.open(golomb(5));
    await explore.press("Solve");
    await page.evaluate((how) => {
      if (how === "panic") globalThis.latestWorker.postMessage("no such request");
      else globalThis.latestWorker.dispatchEvent(new ErrorEvent("error", { message: how }));
    }, death);
    await expect(page.getByRole("alert")).toContainText(message);
    await explore.showTab("Answer");
    expect((await explore.download("Download XCSP3")).text).toContain('cost="11"');
    await explore.press("Solve");
    await expect(page.getByRole("alert")).toHaveCount(0);
    await expect(explore.result).toHaveText("Optimum 11");
  });
}

test("the panels show an excerpt of 100,000 variables", async ({ page }) => {
  test.slow();
  const explore = await Explore.with(page, path(100_000));
  await expect(explore.queue).toContainText("and 99,970 more");
  await expect(explore.scores).toContainText("and 99,960 more");
  await explore.press("Step forward");
  await expect(explore.queue).toContainText("x[0] Δ 0");
  await explore.button("Solve").click();
  await expect(explore.result).toHaveText("Satisfiable", { timeout: 120_000 });
  await explore.onAnswer(() => expect(page.getByRole("img", { name: "The array x, of 100,000 cells" })).toBeVisible());
  await explore.scrubTo(50_000);
  await expect(explore.canvas).toHaveAccessibleName(/^Node 50,000: x\[\d+\] = /);
});

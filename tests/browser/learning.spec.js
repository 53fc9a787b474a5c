import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { PICKDOM, test } from "../support/command.js";
import { Explore } from "../support/explore.js";
import { golomb, pigeons } from "../support/models.js";

/** Steps on until the sentence matches. */
async function stepTo(explore, pattern) {
  for (let steps = 0; steps < 150 && !pattern.test(await explore.sentence.textContent()); steps++) {
    await explore.press("Step forward");
  }
  await expect(explore.sentence).toHaveText(pattern);
}

test("a conflict is followed by a learned clause and a backjump, which a link opens again", async ({ page }) => {
  const explore = await Explore.at(page, "example=pigeons&learning=true&by=decision");
  await stepTo(explore, /^Learned the clause .* ∨ .* and jumped back to depth \d/);
  await expect(explore.canvas).toHaveAttribute("aria-label", /after a backjump over \d+ decision/);
  await expect(explore.tree.locator(".key-backjump")).toHaveText(/^\d+ backjump/);
  const [sentence, node] = [await explore.sentence.textContent(), await explore.node()];
  await explore.press("Share");
  const link = page.url();
  await explore.press("Solve");
  await expect(explore.result).toContainText("Unsatisfiable");
  await explore.scrubTo(node);
  await explore.press("Step back");
  await expect(explore.sentence).toHaveText(sentence);

  await page.goto("about:blank");
  await page.goto(link);
  await expect(explore.sentence).toHaveText(sentence);

  await page.goto("about:blank");
  await Explore.at(page, `example=pigeons&learning=true&at=${node}.2`);
  await expect(explore.sentence).toContainText(/The learned clause .* removed/);
  await expect(explore.queue).toContainText("a learned clause");
});

test("a conflict is resolved to its UIP, its clause is listed, and the graph exports", async ({ page }) => {
  const explore = await Explore.at(page, "example=pizza&learning=true");
  const view = page.getByRole("region", { name: "Learning" });
  await explore.press("Learning");
  await explore.press("Go to the next conflict");
  await expect(view).toContainText("Nogood: ham = 1 ∧ feta = 1");
  for (let stage = 2; stage <= 5; stage++) {
    await explore.press("Next stage");
    await expect(view).toContainText(`Stage ${stage} of 7`);
  }
  await expect(view).toContainText("dill = 1 alone stands for level 3");
  await explore.press("Last stage");
  await expect(view).toContainText("Search undoes 2 decisions and jumps back to level 1");
  const { text } = await explore.download("Export SVG");
  expect(text).toContain("Clause: dill = 0 ∨ garlic = 0");
  expect(text).not.toContain("var(");
  await explore.press("Show it in the tree");
  await expect(explore.canvas).toHaveAttribute("aria-label", /dill = 0, after a backjump over 2 decisions/);

  await explore.press("Step forward");
  await explore.press("Learning");
  await explore.press("Clauses");
  await expect(view.getByRole("row").last()).toHaveText("dill = 0 ∨ garlic = 0conflict 11");
  await explore.press("conflict 1");
  await expect(explore.sentence).toContainText("Conflict:");
  await explore.choose({ "Clause learning": "off", Restarts: "none" });
  await expect(explore.button("Learning")).toHaveCount(0);
  await expect(explore.canvas).toBeVisible();
});

test("a split is told, scored and drawn, and the SVG has the backjumps", async ({ page }) => {
  const explore = await Explore.with(page, golomb(9), { Heuristic: "vsids", "Step by": "decision" });
  await stepTo(explore, /^Decided .* [≤≥] \d+/);
  await expect(explore.scores).toContainText("VSIDS: activity of its best open literal");
  await expect(explore.scores).toContainText("is chosen");
  const [split] = (await explore.sentence.textContent()).match(/[≤≥] \d+/);
  await explore.toggleMenu("More");
  const { text } = await explore.download("Export the tree as SVG");
  expect(text).toContain(split);
  const red = await page.evaluate(() => getComputedStyle(document.body).getPropertyValue("--failure").trim());
  expect(text).toContain(`stroke="${red}"`);
});

test("VSIDS is refused without learning", async ({ page }) => {
  const explore = await Explore.with(page, pigeons(5), { Heuristic: "vsids" });
  await explore.choose({ "Clause learning": "off" });
  await expect(page.getByRole("alert")).toContainText("turn learning on or use another heuristic");
  await explore.press("Solve");
  await expect(explore.result).toContainText("Unsatisfiable");
  expect(await explore.statistic("Learned clauses")).toBeGreaterThan(0);
});

test("a heuristic races with and without learning", async ({ page }) => {
  const explore = await Explore.with(page, pigeons(5));
  await page.getByRole("tab", { name: "Compare" }).click();
  await page.getByLabel("Remove configuration 1").click();
  await page.getByText("More settings").first().click();
  const set = (setting, label) => page.getByLabel(`${setting} of configuration 1`).selectOption({ label });
  await set("Heuristic", "VSIDS");
  await set("Learning", "off");
  await expect(page.getByRole("alert")).toContainText("turn learning on or use another heuristic");
  await set("Heuristic", "pick/dom 3");
  await set("Learning", "on");
  await explore.button("Start race").click();
  const rows = page.getByRole("table", { name: "Race results" }).getByRole("rowheader");
  await expect(rows).toHaveText(["pick/dom 3 (learning)", "pick/dom 3"]);
  const parting = page.getByRole("region", { name: "Where did they part?" });
  await expect(parting).toContainText(/learns a clause and jumps back.*backtracks to/);
  await parting
    .getByRole("button", { name: /Explore/ })
    .first()
    .click();
  await expect(explore.sentence).toContainText("Learned");
});

test("a stored study shows the runs of the auto of 0.1, and resumes with the present one", async ({ page, folder }) => {
  folder.write("Ruler.xml", golomb(5));
  folder.run(PICKDOM, ..."compare Ruler.xml --heuristics dom,auto --node-limit 500 --out o".split(" "));
  const records = (text) => text.trim().split("\n").map(JSON.parse);
  const made = records(readFileSync(folder.file("o/results.jsonl"), "utf8"));
  const plan = readFileSync("tests/formats/study-v1.json", "utf8").replace("pick3", "auto");
  const explore = await Explore.at(page, "");
  await page.evaluate(
    async ([plan, made, text]) => {
      const opening = indexedDB.open("pickdom-compare", 1);
      opening.onupgradeneeded = () => {
        const store = opening.result.createObjectStore("study");
        store.put(plan, "plan");
        store.put(new TextEncoder().encode(text), `file/${made[0].digest}/Ruler.xml`);
        for (const run of made) store.put(JSON.stringify({ ...run, solver: "0.1.0" }), `run/${run.options.heuristic}`);
      };
      await new Promise((resolve) => opening.addEventListener("success", resolve));
    },
    [plan, made, golomb(5)],
  );
  await page.getByRole("tab", { name: "Compare" }).click();
  const exported = async () =>
    records((await explore.download("Export JSON lines")).text).map((run) => `${run.options.heuristic} ${run.solver}`);
  expect(await exported()).toEqual(["dom 0.1.0", "auto 0.1.0"]);
  await explore.button("Resume study").click();
  await expect(page.getByRole("region", { name: "Study", exact: true })).toContainText("2 of 2 runs done");
  await expect(page.locator("main")).toContainText("auto (version 0.1)");
  expect(await exported()).toEqual(["dom 0.1.0", `auto ${made[0].solver}`, "auto 0.1.0"]);
});

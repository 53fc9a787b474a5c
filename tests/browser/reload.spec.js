// The open file, its options and its best solution outlast the tab.

import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { Explore } from "../support/explore.js";
import { golomb, queens } from "../support/models.js";

const SAMPLE = JSON.parse(readFileSync("tests/formats/work-v1.json", "utf8"));

/** Adds entries, given as in the sample, to what is stored. Returns the stored solutions. */
function shelf(page, entries = {}) {
  return page.evaluate(async (added) => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const opening = indexedDB.open("pickdom-work /", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("work");
    const transaction = (await done(opening)).transaction("work", "readwrite");
    const store = transaction.objectStore("work");
    for (const [key, value] of Object.entries(added)) {
      if (key.startsWith("file/")) store.put(new TextEncoder().encode(value), key);
      else store.put(key.startsWith("work/") ? JSON.stringify(value) : value, key);
    }
    const solutions = store.getAll(IDBKeyRange.bound("solution/", "solution0"));
    await new Promise((resolve) => transaction.addEventListener("complete", resolve));
    return solutions.result.join("\n");
  }, entries);
}

test("a reload keeps the file, its options and its best solution, and so does a link", async ({ page }) => {
  const explore = await Explore.with(page, golomb(6), { Heuristic: "dom", "Time limit, s": 90 });
  const [title, notices] = [page.locator(".instance-title"), page.locator(".run-notices")];
  await explore.press("Solve");
  await expect.poll(() => shelf(page)).toContain('cost="17"');
  // Neither a worse search nor a bad file displaces it.
  await explore.choose({ Heuristic: "lex", "Node limit": 6 });
  await explore.press("Solve");
  await expect(explore.result).toHaveText("Satisfiable, best so far 20");
  await explore.choose({ "Node limit": 5000 });
  await explore.open("<instance", "bad.xml");

  await page.goto("about:blank");
  await page.goto("./#v=1&example=map");
  await expect(title).toContainText("Colouring South America");
  await explore.toggleMenu("Examples");
  await expect(explore.button("Forget model.xml")).toBeVisible();

  await page.goto("./");
  await expect(title).toContainText("model.xml");
  await expect(explore.result).toHaveText("Satisfiable, best so far 17");
  await expect(notices).toContainText("Solve goes on from it");
  await expect(page.getByLabel("Heuristic", { exact: true })).toHaveValue("lex");
  await expect(page.getByLabel("Time limit, s")).toHaveValue("90");
  await explore.showTab("Answer");
  await expect(page.getByRole("table", { name: "x", exact: true }).getByRole("cell").last()).toHaveText("17");
  await explore.press("Solve");
  await expect(explore.result).toHaveText("Optimum 17");
  expect(await explore.statistic("Solutions")).toBe(1);

  await explore.toggleMenu("Examples");
  await explore.button("Forget model.xml").click();
  await expect.poll(() => shelf(page)).toBe("");
});

test("the stored sample opens, and a stored solution that is wrong is never shown", async ({ page }) => {
  const explore = new Explore(page);
  await page.goto("./examples/index.json");
  await shelf(page, SAMPLE);
  await page.goto("./");
  await expect(explore.result).toHaveText("Satisfiable, best so far 9");
  await expect(page.getByLabel("First value")).toHaveValue("max");
  await explore.press("Start afresh");
  await expect(explore.result).toHaveText("No answer yet");

  const key = Object.keys(SAMPLE).find((name) => name.startsWith("solution/"));
  await shelf(page, { [key]: SAMPLE[key].replace("2 5 9", "5 2 9") });
  await page.reload();
  await expect(page.getByRole("alert")).toContainText(/stored solution fails its check.*ordered/);
  await expect(page.locator(".instance-title")).toContainText("Rising.xml");
  await expect(explore.result).toHaveText("No answer yet");
  await expect.poll(() => shelf(page)).toBe("");
});

test("storage that is refused or full is reported, and solving goes on", async ({ page }) => {
  await page.addInitScript(() => {
    const open = IDBFactory.prototype.open;
    IDBFactory.prototype.open = function (...parts) {
      if (!globalThis.isAllowed) throw new DOMException("no storage here", "SecurityError");
      return open.apply(this, parts);
    };
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("the quota is exceeded", "QuotaExceededError");
    };
  });
  const explore = await Explore.with(page, queens(4));
  const notices = page.locator(".run-notices");
  await expect(notices).toContainText("storage is refused or full (no storage here)");
  await page.evaluate(() => {
    globalThis.isAllowed = true;
  });
  await explore.press("Solve");
  await expect(notices).toContainText("(the quota is exceeded)");
  await expect(explore.result).toHaveText("Satisfiable");
});

import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "@playwright/test";
import { Explore } from "../support/explore.js";
import { model } from "../support/models.js";

const served = (path) => readFileSync(`www/${path}`, "utf8");

test("every example opens under its heuristic with its hint, and is solved", async ({ page }) => {
  const explore = await Explore.at(page, "");
  for (const { title, watch, heuristic = "pick3" } of JSON.parse(served("examples/index.json"))) {
    await explore.toggleMenu("Examples");
    await page.getByRole("button", { name: title }).click();
    await expect(explore.sentence).toContainText(watch);
    await expect(page.getByLabel("Heuristic", { exact: true })).toHaveValue(heuristic);
    await explore.press("Solve");
    await expect(explore.result).toHaveText(/^(Satisfiable|Unsatisfiable|Optimum \d+)$/);
  }
});

test("a lesson drives the solver, and marks each prediction", async ({ page }) => {
  const { title, pages } = JSON.parse(served("lessons/arc-consistency.json"));
  const explore = await Explore.at(page, "");
  await page.getByRole("tab", { name: "Lessons" }).click();
  await explore.press(`Start ${title}`);
  const lesson = page.getByRole("region", { name: "Lesson" });
  await explore.press("{2..5}");
  await expect(lesson).toContainText("Not quite.");
  await expect(explore.button("x: 1 2 3 4")).toBeVisible();
  for (const { question } of pages.slice(1)) {
    await explore.press("Next");
    await explore.press(question.answer);
    await expect(lesson).toContainText("Right.");
  }
  await expect(explore.sentence).toContainText("Fixpoint");
  await explore.button("Finish").click();
  await expect(page.getByRole("tab", { name: "Lessons" })).toHaveAttribute("aria-selected", "true");
});

test("a lecturer's own lesson opens, and a faulty one says where", async ({ page }) => {
  const explore = await Explore.at(page, "");
  await page.getByRole("tab", { name: "Lessons" }).click();
  const open = (text) =>
    page
      .getByLabel("Open a lesson")
      .setInputFiles({ name: "a.json", mimeType: "text/plain", buffer: Buffer.from(text) });
  await open('{"version": 1,\n"titel": ""}');
  await expect(page.getByRole("alert")).toContainText(/unknown field `titel`.*line 2/);
  await open(readFileSync("tests/formats/lesson-v1.json"));
  await expect(explore.button("n: 3 4")).toBeVisible();
});

test("the keyboard steps, solves and opens the help", async ({ page }) => {
  const explore = await Explore.at(page, "example=chain");
  for (const key of [".", ".", ","]) await page.keyboard.press(key);
  await expect(explore.sentence).toContainText("Picked x.");
  await explore.button("x: 1 2 3 4").press("Enter");
  await explore.button("5, removed").press("Enter");
  await expect(explore.inspector).toContainText("x < y removed 5 from x");
  await page.keyboard.press("Escape");
  await expect(explore.button("x: 1 2 3 4")).toBeFocused();
  await page.keyboard.press("s");
  await expect(explore.result).toHaveText("Satisfiable");
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Help" })).toContainText("Hide, hide failed, unhide");
});

test("the display follows the system until it is chosen, and the choice is kept", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark", reducedMotion: "reduce" });
  const explore = await Explore.at(page, "");
  const look = () => page.evaluate(() => ({ ...document.documentElement.dataset }));
  expect(await look()).toEqual({ theme: "dark", text: "usual", motion: "reduced" });
  await explore.toggleMenu("Display");
  await page.getByLabel("Theme").selectOption("light");
  await page.getByLabel("Larger text").check();
  await page.reload();
  await expect.poll(look).toEqual({ theme: "light", text: "large", motion: "reduced" });
});

test("names and notes are only ever text", async ({ page }) => {
  const note = "&lt;img src=x&gt;";
  const explore = await Explore.at(page, "");
  await explore.open(model(`<array id="x" size="[2]" note="${note}">0 1</array>`, ""), "<img src=y>.xml");
  await expect(explore.domains).toContainText("<img src=x>");
  await explore.press("Share");
  await page.reload();
  await expect(page.locator(".instance-title")).toContainText("<img src=y>.xml");
  await expect(page.locator("img")).toHaveCount(0);
});

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    const findings = async () => {
      const { violations } = await new AxeBuilder({ page }).analyze();
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      return serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    };
    const explore = await Explore.at(page, "example=knapsack");
    await explore.press("Solve");
    await explore.value("take[0]", 1).click();
    await explore.press("Edit");
    await expect(page.getByLabel("Instance text")).toBeFocused();
    expect(await findings()).toEqual([]);
    await page.getByRole("tab", { name: "Compare" }).click();
    await explore.button("Start race").click();
    await expect(page.getByRole("region", { name: "Where did they part?" })).toContainText("They ");
    expect(await findings()).toEqual([]);
    await page.getByRole("tab", { name: "Lessons" }).click();
    await expect(explore.button("Start Optimisation")).toBeVisible();
    expect(await findings()).toEqual([]);
  });
}

test("nothing overflows a phone's width", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await Explore.at(page, "example=sudoku");
  for (const name of ["Explore", "Compare", "Lessons"]) {
    await page.getByRole("tab", { name }).click();
    expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(390);
  }
});

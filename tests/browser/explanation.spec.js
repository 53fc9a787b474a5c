import { expect, test } from "@playwright/test";
import { Explore } from "../support/explore.js";
import { model, path } from "../support/models.js";

test("the page opens on an example, one click from moving", async ({ page }) => {
  const explore = await Explore.at(page, "");
  await expect(explore.sentence).toContainText("The search starts at the root");
  await explore.press("Step forward");
  await expect(explore.sentence).toContainText("Picked q[0]");
  await expect(explore.domains.locator(".board .domain")).toHaveCount(8);
  expect(await page.locator("main").evaluate((main) => main.scrollHeight - main.clientHeight)).toBe(0);
});

test("a step is told in ordinary notation, and lights up the network", async ({ page }) => {
  const explore = await Explore.at(page, "example=chain");
  await explore.press("Step forward", 2);
  await expect(explore.sentence).toContainText("Picked y. y + 2 ≤ z removed 4 and 5 from y, and 1, 2 and 3 from z");
  await expect(explore.button("z: 4 5")).toBeVisible();
  await explore.press("Network");
  await expect(explore.domains.locator(".network-constraint.is-active text")).toHaveText("y + 2 ≤ z");
  await expect(explore.domains.locator(".network-variable.is-active title")).toHaveText("y ∈ {2, 3}");
});

test("a removed value is traced back to its decision", async ({ page }) => {
  const explore = await Explore.at(page, "example=queens&heuristic=lex&at=3.999");
  await explore.value("q[3]", 6).click();
  const links = explore.inspector.getByRole("listitem");
  await expect(links.first()).toContainText("removed 6 from q[3], at the pick of q[7]");
  await expect(links.last()).toContainText("It all began with the decision q[2] = 4");
  await links.last().getByRole("button").click();
  await expect(explore.sentence).toContainText("Decided q[2] = 4");
  await expect(links.last()).toHaveAttribute("aria-current", "step");
  await explore.button("Close").click();
  await expect(explore.inspector).toBeHidden();
});

test("a conflict shows who is blamed early, midway and late", async ({ page }) => {
  const explore = await Explore.at(page, "example=four-friends&by=conflict");
  await explore.press("Step forward");
  const blame = page.getByRole("group", { name: "Who is blamed" });
  await expect(blame).toContainText("The decision b = 1 began this propagation");
  await expect(blame.getByRole("row")).toHaveText(["(b, 2)60 × 2 ÷ 3 = 40", "(c, 1)60 × 1 ÷ 3 = 20"]);
  await expect(blame).toContainText("c ≠ d failed last");
});

test("the page says when last conflict overrides the heuristic", async ({ page }) => {
  const explore = await Explore.at(page, "example=queens&at=5.0");
  await expect(explore.sentence).toContainText("last conflict overrides pick/dom 3");
});

test("the student decides, and learns what the heuristic would have done", async ({ page }) => {
  const explore = await Explore.at(page, "example=queens&at=0.999");
  await explore.value("q[3]", 4).click();
  await explore.press("Decide q[3] = 4");
  await expect(explore.sentence).toHaveText(/You decided q\[3\] = 4\..*would have chosen q\[0\] = 0 instead/);
  await explore.press("Solve");
  await expect(explore.button("q[3]: 4")).toBeVisible();
  await explore.press("Undo my decisions");
  await expect(explore.sentence).toContainText("The search starts");
});

test("domains follow the shape of the model, whatever the file's name", async ({ page }) => {
  const sudoku = await (await page.request.get("examples/sudoku.xml")).text();
  const explore = await Explore.with(page, sudoku);
  await expect(explore.domains.locator(".pencilled .domain")).toHaveCount(81);
  await expect(explore.domains.locator(".box-left.box-top")).toHaveCount(9);
  await explore.open(model('<var id="t">0..1000000000</var>', "<intension>ne(t,5)</intension>"), "wide.xml");
  await explore.press("Step forward");
  await expect(explore.button("t: 0..4 6..1000000000")).toBeVisible();
});

test("with 100,000 variables, any of them can be found", async ({ page }) => {
  const explore = await Explore.with(page, path(100_000));
  await page.getByLabel("Find a variable").fill("x[76543]");
  await page.getByLabel("Find a variable").press("Enter");
  await expect(explore.button("x[76543]: 0 1 2")).toBeAttached();
  expect(await explore.domains.locator(".domain").count()).toBeLessThan(500);
});

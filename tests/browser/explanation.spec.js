import { expect, test } from "@playwright/test";
import { Explore } from "../support/explore.js";
import { model, path } from "../support/models.js";

test("the page opens on an example, one click from moving", async ({ page }) => {
  const explore = await Explore.at(page, "");
  await expect(explore.sentence).toContainText("at the root, filtering removed nothing");
  await explore.press("Step forward");
  await expect(explore.sentence).toContainText("Decided q[0] = 0");
  await expect(explore.domains.locator(".went-now")).toHaveCount(7);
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

test("x loses 4 because y lost 5, and E loses 9 because of S", async ({ page }) => {
  const explore = await Explore.at(page, "example=chain&at=0.999");
  const premises = explore.inspector.getByRole("listitem");
  const lit = explore.domains.locator(".is-premise");
  await explore.value("x", 4).click();
  await expect(explore.inspector).toContainText("With x = 4, it needs y to be at least 5, but y is at most 4.");
  await expect(premises).toHaveText([/^y ≤ 4 because y \+ 2 ≤ z removed 5 from y/]);
  await expect(lit).toHaveAttribute("title", "y");
  await expect(lit.locator(".is-cited")).toHaveAttribute("data-value", "5");
  await explore.press("y ≤ 4");
  await expect(premises.last()).toHaveText("z ∈ {1..5}, as declared.");
  await expect(lit).toHaveCount(0);

  await page.goto("about:blank");
  await Explore.at(page, "example=money&at=0.999");
  await explore.value("E", 9).click();
  await expect(explore.inspector).toContainText("S takes 9, so E cannot take 9.");
  await expect(premises).toHaveText([/^S = 9 because /]);
  await expect(lit).toHaveAttribute("title", "S");
  await expect(page.getByRole("region", { name: "Constraint" })).toContainText("E cannot be 9: S takes 9.");
  await explore.press("Close");
  await expect(explore.canvas).toBeVisible();
});

test("a conflict shows its empty domain, and its premises open back to a decision", async ({ page }) => {
  const explore = await Explore.at(page, "example=four-friends&at=2.999");
  await expect(explore.sentence).toContainText("c ≠ d leaves no value for d");
  await expect(explore.button("d: no value")).toBeVisible();
  await expect(explore.value("d", 2)).toHaveClass(/went-now/);
  await expect(explore.domains.locator(".is-premise[title=c]")).toBeVisible();
  await explore.press("Why?");
  await explore.press("c = 2");
  const decision = explore.inspector.getByRole("listitem").filter({ hasText: /^b = 1 because the search decided it/ });
  await decision.getByRole("button", { name: "Go there" }).click();
  await expect(explore.sentence).toContainText("Decided b = 1");
  await expect(decision.getByRole("button")).toHaveAttribute("aria-current", "step");
  await explore.button("Close").click();
  await expect(explore.inspector).toBeHidden();
});

test("an auxiliary goes by its meaning, and no name is cut", async ({ page }) => {
  const explore = await Explore.at(page, "example=job-shop&heuristic=wdeg&at=0.999");
  const names = explore.scores.getByRole("rowheader");
  await expect(names.filter({ hasText: "s[0][0] + 28 ≤ s[1][0]" })).toHaveCount(1);
  expect(await names.evaluateAll((all) => all.filter((name) => name.scrollWidth > name.clientWidth))).toEqual([]);
  await expect(explore.scores).not.toContainText("÷");
  await explore.domains.locator('[title="s[0][0] + 28 ≤ s[1][0]"] [data-value="0"]').click();
  await explore.press("Decide s[1][0] + 5 ≤ s[0][0]");
  await expect(explore.sentence).toContainText("You decided s[1][0] + 5 ≤ s[0][0].");
  await expect(explore.canvas).toHaveAttribute("aria-label", /^Node 1: s\[1\]\[0\] \+ 5 ≤ s\[0\]\[0\]/);
  await expect(explore.queue).toContainText("s[0][0] + 28 ≤ s[1][0]");
  await expect(page.locator(".explore")).not.toContainText("_aux");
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

test("the page says when auto places a value of a permutation", async ({ page }) => {
  // 5 has two places, and every variable has more values than that.
  const variables = '<array id="x" size="[4]">0..4</array><var id="y">0..5</var><var id="z">2..5</var>';
  const explore = await Explore.with(page, model(variables, "<allDifferent>x[] y z</allDifferent>"));
  await explore.press("Solve");
  await explore.press("Go to the start");
  await explore.choose({ "Step by": "decision" });
  await explore.press("Step forward");
  await expect(explore.sentence).toContainText("Decided z = 5, to place a value of a permutation.");
  await expect(explore.scores).toContainText("Placing a value of a permutation overrides the scores: z is chosen");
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

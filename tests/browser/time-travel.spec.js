import { expect, test } from "@playwright/test";
import { Explore } from "../support/explore.js";
import { golomb, model, pigeons, queens } from "../support/models.js";

const CHAIN = model(
  '<var id="a">1..3</var><var id="b">1..4</var><var id="c">1..4</var>',
  "<intension>lt(a,b)</intension><intension>lt(b,c)</intension>",
);

for (const grain of ["filter", "pick", "decision", "conflict", "restart", "solution"]) {
  test(`stepping back then forward by ${grain} gives an identical state`, async ({ page }) => {
    const instance = grain === "restart" ? pigeons(7) : golomb(7);
    const explore = await Explore.with(page, instance, { Heuristic: "pick3", "Step by": grain });
    await explore.press("Step forward", 3);
    const state = await explore.state();
    await explore.press("Step back", 2);
    expect((await explore.state()).text).not.toBe(state.text);
    await explore.press("Step forward", 2);
    expect(await explore.state()).toEqual(state);
  });
}

test("the queue shows the pick, its Δ, what waits and the list L", async ({ page }) => {
  const explore = await Explore.with(page, CHAIN, { Heuristic: "pick3" });
  const [now, waiting, list] = [0, 1, 2].map((row) => explore.queue.locator("dd").nth(row).locator(".chip"));
  await expect(waiting).toHaveText(["a", "b", "c"]);
  await explore.press("Step forward");
  // a < b takes 1 from b.
  await expect(now).toHaveText(["a Δ 1"]);
  await expect(waiting).toHaveText(["b", "c"]);
  await explore.press("Step forward");
  // b < c takes 4 from b, and 1 and 2 from c.
  await expect(now).toHaveText(["b Δ 3"]);
  await expect(list).toHaveText(["(a, 1)"]);
});

test("under constraint propagation the queue holds constraints", async ({ page }) => {
  const explore = await Explore.with(page, CHAIN, { Heuristic: "dom", Propagation: "constraint" });
  const [now, waiting] = [0, 1].map((row) => explore.queue.locator("dd").nth(row));
  await expect(waiting.locator(".chip")).toHaveText(["a < b", "b < c"]);
  await explore.press("Step forward");
  await expect(now).toHaveText("a < b removes 1 value");
  await expect(explore.queue).not.toContainText("List L");
});

test("the scores explain ties, gains and last conflict", async ({ page }) => {
  const explore = await Explore.with(page, queens(6), { Heuristic: "pick3", "Step by": "decision" });
  await explore.press("Step forward");
  await expect(explore.scores).toContainText("q[0] is chosen, as the first of 6 tied variables.");
  await expect(explore.scores.getByRole("row").first()).toHaveText(/q\[0\]0÷ 6= 0chosen/);
  await explore.choose({ "Step by": "conflict" });
  await explore.press("Step forward");
  await expect(explore.scores.locator(".score-gain span").first()).toHaveText(/^\+\d/);
  await explore.choose({ "Step by": "decision" });
  await expect(async () => {
    await explore.press("Step forward");
    expect(await explore.scores.innerText()).toContain("Last conflict overrides the scores");
  }).toPass({ intervals: [0] });
});

test("Play goes to the end by itself", async ({ page }) => {
  const explore = await Explore.with(page, CHAIN);
  await page.getByRole("slider", { name: "Speed" }).fill("6");
  await explore.button("Play").click();
  await expect(explore.result).toHaveText("Satisfiable");
  await expect(explore.button("Play")).toBeVisible();
});

test("breakpoints stop at a change, a conflict, a solution and a restart", async ({ page }) => {
  const explore = await Explore.with(page, CHAIN, { Heuristic: "pick3" });
  await explore.toggleMenu("Run to");
  await page.getByLabel("A change of").fill("c");
  await explore.press("Run");
  await expect(explore.queue.locator(".current")).toHaveText("b Δ 3");
  await explore.toggleMenu("Run to");
  await explore.open(golomb(8), "ruler.xml");
  for (const [stop, node] of [
    ["solution", /· solution\./],
    ["conflict", /· conflict\./],
    ["restart", /: Run 2 /],
  ]) {
    await explore.toggleMenu("Run to");
    await explore.press(`The next ${stop}`);
    await expect(explore.canvas).toHaveAccessibleName(node);
  }
});

test("after a long run any node opens as it did on the way there", async ({ page }) => {
  const explore = await Explore.with(page, pigeons(12), { Heuristic: "pick3", "Node limit": 40_000 });
  await explore.press("Solve");
  await explore.press("Overview");
  const box = await explore.canvas.boundingBox();
  await explore.canvas.click({ position: { x: box.width / 2, y: box.height - 30 } });
  await explore.idle();
  const node = await explore.node();
  expect(node).toBeGreaterThan(10_000);
  expect(node).toBeLessThan(30_000);
  const panels = async () => [await explore.queue.innerText(), await explore.scores.innerText()];
  const [clicked, place] = [await panels(), await explore.place.textContent()];

  await explore.choose({ "Node limit": 50_000 });
  await explore.press("Solve");
  await explore.scrubTo(node);
  expect(await panels()).toEqual(clicked);

  await explore.canvas.press("Enter");
  await expect(explore.button("Pause")).toBeVisible();
  await page.getByRole("slider", { name: "Speed" }).fill("6");
  await expect(explore.button("Play")).toBeVisible();
  await expect(explore.place).toHaveText(place);
});

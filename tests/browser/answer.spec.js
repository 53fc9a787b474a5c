// The Answer tab: pictures, stepping through solutions, exports and limits.

import { expect, test } from "@playwright/test";
import { Explore } from "../support/explore.js";
import { golomb, model, pigeons, queens } from "../support/models.js";

const NOTE = "&lt;script&gt;alert(1)&lt;/script&gt; &amp; co";

// It has one solution, and its names hint at nothing.
const EVERY_PICTURE = model(
  `<array id="a" size="[2]" note="=1+1">0..9</array><array id="b" size="[4]">0..3</array>
   <array id="c" size="[3]">0 1</array><array id="d" size="[2][2]">0..9</array>`,
  `<instantiation><list>a[] b[] c[] d[][]</list><values>0 3  2 1 3 0  0 1 1  0 0 4 0</values></instantiation>
   <noOverlap note="${NOTE}"><origins>a[]</origins><lengths>3 7</lengths></noOverlap>
   <cumulative><origins>a[]</origins><lengths>5 7</lengths><heights>2 3</heights><condition>(le,6)</condition></cumulative>
   <noOverlap><origins>(d[0][0],d[0][1])(d[1][0],d[1][1])</origins><lengths>(4,3)(2,2)</lengths></noOverlap>
   <circuit>b[]</circuit>
   <binPacking><list>c[]</list><sizes>6 3 4</sizes><condition>(le,8)</condition></binPacking>
   <knapsack><list>c[]</list><weights>5 2 7</weights><condition>(le,10)</condition>
     <profits>1 1 1</profits><condition>(ge,2)</condition></knapsack>`,
);

async function onAnswer(page, content, options) {
  const explore = await Explore.with(page, content, options);
  await explore.showTab("Answer");
  return explore;
}

test("each picture follows from the constraints, names what is under the pointer, and is exported", async ({
  page,
}) => {
  const explore = await onAnswer(page, EVERY_PICTURE);
  await explore.press("Solve");
  await expect(explore.result).toHaveText("Satisfiable");
  for (const [name, summary, position, hint, texts] of [
    ["Route", "A tour of 3 nodes: 0 → 2 → 3", { x: 45, y: 42 }, "node 0 b[0] = 2", ["not visited"]],
    ["Packing", "2 rectangles within 6 by 3", { x: 100, y: 200 }, "at d[0][0] = 0, d[0][1] = 0", ["d[1][0]"]],
    ["Schedule", "3 tasks on 2 resources, ending at 10", { x: 700, y: 45 }, "a[1] = 3 from 3 to 10", ["a[0]", "≤ 6"]],
    ["Schedule", /./, { x: 470, y: 150 }, "load 5 of 6 from 3 to 5", []],
    [
      "Bins",
      "bin 0 holds 6 of 8, bin 1 holds 7 of 8, knapsack 1 holds 9 of 10",
      { x: 600, y: 85 },
      "c[2] = 1 size 4",
      ["7 of 8"],
    ],
  ]) {
    const region = page.getByRole("region", { name });
    await expect(region.getByRole("img")).toHaveAccessibleName(summary);
    await region.locator("canvas").scrollIntoViewIfNeeded();
    await expect(async () => {
      await region.locator("canvas").hover({ position });
      await expect(region.getByRole("tooltip")).toContainText(hint, { timeout: 500 });
    }).toPass({ timeout: 10_000 });
    const file = await explore.download("SVG", region);
    expect(file.name).toBe(`model.${name.toLowerCase()}.svg`);
    const written = await page.evaluate((text) => {
      const svg = new DOMParser().parseFromString(text, "image/svg+xml");
      return [...svg.querySelectorAll("text")].map((element) => element.textContent);
    }, file.text);
    expect(written).toEqual(expect.arrayContaining(texts));
  }
  await expect(page.getByRole("region", { name: "Schedule" })).toContainText("<script>alert(1)</script> & co");
  const table = page.getByRole("table", { name: "d", exact: true });
  await expect(table.getByRole("rowheader")).toHaveText(["0", "1"]);
  await expect(table.getByRole("cell").nth(2)).toHaveAttribute("title", "d[1][0] = 4");
  await explore.toggleMenu("Export");
  expect((await explore.download("This solution as CSV")).text).toContain(`"a[1]",3,"'=1+1"`);

  await explore.open(queens(4), "Schedule.xml");
  await explore.press("Solve");
  await expect(page.getByRole("table", { name: "q" })).toBeVisible();
  await expect(page.getByRole("region", { name: /Schedule|Route|Packing|Bins/ })).toHaveCount(0);
});

test("stepping through the solutions moves the cursor, and the cursor chooses the solution", async ({ page }) => {
  const explore = await onAnswer(page, queens(5), { Heuristic: "lex", "Solutions wanted": "all" });
  const [title, cells] = [page.locator(".stepper-title"), page.locator(".value-grid td")];
  await explore.press("Solve");
  await expect(title).toHaveText("Solution 10 of 10 found");
  await page.getByRole("slider", { name: "Solution number" }).fill("3");
  await explore.press("Previous solution");
  await expect(title).toHaveText("Solution 2 of 10 found");
  await expect(cells).toHaveText([..."03142"]);
  await expect(page.locator(".value-grid .changed")).toHaveText([..."3142"]);
  await expect(cells.nth(1)).toHaveAttribute("title", "q[1] = 3 (was 2)");

  await explore.showTab("Explore");
  await explore.choose({ "Step by": "solution" });
  await explore.press("Step back");
  await explore.showTab("Answer");
  await expect(title).toHaveText("Solution 1 of 10 found");
  await expect(cells).toHaveText([..."02413"]);

  await explore.toggleMenu("Export");
  const { solutions } = JSON.parse((await explore.download("All 10 solutions as JSON")).text);
  expect(new Set(solutions.map(({ solution }) => solution.q.join(""))).size).toBe(10);
});

test("a limit says that it has ended the run, and the run goes on when it is raised", async ({ page }) => {
  const explore = await onAnswer(page, golomb(6), { Heuristic: "pick3" });
  const notices = page.locator(".run-notices");
  await explore.press("Solve");
  const decisions = await explore.statistic("Decisions");

  await explore.choose({ "Node limit": 12 });
  await explore.press("Solve");
  await expect(explore.result).toHaveText(/^Satisfiable, best so far \d+$/);
  await expect(notices).toContainText("The node limit of 12 has ended the run.");
  const [best, bound, gap] = (await page.locator(".bound-figures dd").allTextContents()).map(Number.parseFloat);
  expect([bound <= 17, gap]).toEqual([true, best - bound]);
  await expect(page.locator(".verdict")).toContainText(`gap ${gap} (`);
  await explore.choose({ "Node limit": 13 });
  expect(await explore.statistic("Decisions")).toBe(12);
  await explore.press("Solve");
  await page.getByLabel("Raise it to").fill("");
  await explore.press("Go on");
  await expect(explore.result).toHaveText("Optimum 17");
  await expect(notices).toBeEmpty();
  expect(await explore.statistic("Decisions")).toBe(decisions);

  await explore.open(pigeons(16), "pigeons.xml");
  await explore.choose({ "Time limit, s": 1, Presolve: "off" });
  await explore.press("Solve");
  await expect(explore.result).toHaveText("Unknown at the time limit");
  await expect(notices).toContainText("The time limit of 1 s has ended the run.");
  const atLimit = await explore.statistic("Decisions");
  await page.getByLabel("Raise it to").fill("1000");
  await explore.button("Go on").click();
  await expect(explore.result).toHaveText("Searching…");
  await explore.press("Pause");
  expect(await explore.statistic("Decisions")).toBeGreaterThanOrEqual(atLimit);
  await expect(notices).toBeEmpty();
});

import { expect, test } from "@playwright/test";
import { Explore } from "../support/explore.js";
import { model } from "../support/models.js";

const NOTE = "<b>first</b> & last";

// The group is on line 5, and x[2] ≤ x[0] on line 10.
const CYCLE = model(
  `<array id="x" size="[4]">0..9</array>`,
  `<allDifferent> x[] </allDifferent>
  <group note="in order"><intension> lt(%0,%1) </intension>
    <args> x[0] x[1] </args>
    <args> x[1] x[2] </args>
    <args> x[2] x[3] </args>
  </group>
  <intension note="&lt;b>first&lt;/b> &amp; last"> le(x[2],x[0]) </intension>
`,
);

/** Quick to refute, but without its first constraint a market split problem, which takes hours. */
function hardToShrink() {
  let seed = 1;
  const next = () => {
    seed = (seed * 48271) % 2147483647;
    return 1 + (seed % 99);
  };
  const sums = Array.from({ length: 7 }, () => {
    const coeffs = Array.from({ length: 60 }, next);
    const half = Math.floor(coeffs.reduce((a, b) => a + b) / 2);
    return `<sum><list>b[]</list><coeffs>${coeffs.join(" ")}</coeffs><condition>(eq,${half})</condition></sum>`;
  });
  const zeros = "<instantiation><list>b[0..49]</list><values>0x50</values></instantiation>";
  return model(`<array id="b" size="[60]">0 1</array>`, `${zeros}<and>${sums.join("")}</and>`);
}

test("conflicting constraints are found, shown in the file and explored", async ({ page }) => {
  const explore = await Explore.with(page, CYCLE);
  const region = page.getByRole("region", { name: "Conflicting constraints" });
  const rows = region.locator("tbody tr");
  const solve = async (content, name) => {
    await explore.showTab("Explore");
    await explore.open(content, name);
    await explore.press("Solve");
    await explore.showTab("Answer");
    await expect(region).toBeHidden();
  };
  await solve(CYCLE, "cycle.xml");
  await explore.button("Explain").click();
  await expect(region).toContainText("3 of the file's 5 constraints allow no solution. None of them can be dropped.");
  await expect(rows).toHaveText(["6x[0] < x[1] in order", "7x[1] < x[2] in order", `10x[2] ≤ x[0] ${NOTE}`]);
  const saved = await explore.download("Save as XCSP3");
  expect(saved.name).toBe("cycle-conflict.xml");
  expect(saved.text).toContain("le(x[2],x[0])");

  await explore.button("Open in Explore").click();
  await expect(page.locator(".instance-title")).toContainText("cycle-conflict.xml · 3 variables · 3 constraints");
  await explore.press("Solve");
  await expect(explore.result).toHaveText("Unsatisfiable");
  await explore.button("Back to the whole file").click();
  await expect(page.locator(".instance-title")).toContainText("cycle.xml · 4 variables · 5 constraints");
  await region.getByRole("button", { name: "line 7" }).click();
  await expect(page.locator(".cm-activeLineGutter", { hasText: /\d/ })).toHaveText("7");
  await explore.button("Close editor").click();

  await solve(hardToShrink(), "hard.xml");
  await explore.button("Explain").click();
  await expect(region).toContainText("Shrinking…");
  await region.getByRole("button", { name: "Stop" }).click();
  await expect(region).toContainText("This set may not be minimal");
  await expect(rows.first()).toContainText("not known");
  await region.getByRole("button", { name: "Go on" }).click();
  await expect(region).toContainText("Shrinking…");

  const objective = "<objectives><minimize> x[3] </minimize></objectives></instance>";
  await solve(CYCLE.replace("le(x[2]", "ge(x[2]").replace("</instance>", objective), "chain.xml");
  await explore.button("Why is nothing better?").click();
  await expect(region).toContainText("allow no solution in which the objective is below 3");
  for (const [question, answer] of [
    ["x[2] = 9", "1 of the file's 5 constraints allows no solution in which x[2] = 9."],
    ["x[0] = 5, x[3] > 8", "There is a solution in which x[0] = 5 and x[3] > 8"],
    ["y = 1", 'the instance has no variable "y"'],
  ]) {
    await page.getByLabel("What it should have").fill(question);
    await explore.button("Why not?").click();
    await expect(region).toContainText(answer);
  }

  // A reload brings back the user's own file and its solution.
  await explore.button("Why is nothing better?").click();
  await explore.button("Open in Explore").click();
  await expect(page.locator(".instance-title")).toContainText("chain-conflict.xml ·");
  await page.reload();
  await expect(page.locator(".instance-title")).toContainText("chain.xml · 4 variables");
  await expect(explore.result).toContainText("3");
});

test("the profile is sorted by any column, and unfolds a group", async ({ page }) => {
  const explore = await Explore.with(page, CYCLE.replace("le(x[2]", "ge(x[2]"), { Heuristic: "dom" });
  await explore.showTab("Answer");
  await explore.button("Measure").click();
  const region = page.getByRole("region", { name: "Why is it slow?" });
  await expect(region).toContainText("The whole search");
  const table = region.getByRole("table", { name: "Effort by constraint" });
  const lines = table.locator("tbody td:first-child");
  await table.getByRole("button", { name: "Values removed" }).click();
  await expect(lines.first()).toHaveText("5");
  await table.getByRole("button", { name: "Line", exact: true }).click();
  await expect(lines).toHaveText(["4", "5", "10"]);
  await table.getByRole("button", { name: "3 like" }).click();
  await expect(lines).toHaveText(["4", "5", "6", "7", "8", "10"]);
  await expect(lines.last().locator("..")).toContainText(NOTE);
  await expect(region.getByRole("table", { name: "Decisions by array" })).toContainText(/x\[\]\d+100.0%/);
  await expect(region).toContainText("It is off under these options.");
});

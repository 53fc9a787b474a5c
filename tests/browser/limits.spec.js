import { expect, test } from "@playwright/test";
import { Explore } from "../support/explore.js";
import { model, queens } from "../support/models.js";

const NESTING_LIMIT = 500;

// Each wraps # in one call.
const SHAPES = `neg(#) abs(#) sqr(#) not(#) add(#,y) sub(y,#) mul(#,y) div(#,y) mod(#,y) pow(#,y) min(#,y) max(y,#)
  dist(#,y) lt(#,y) le(#,y) ge(#,y) gt(y,#) eq(#,y) ne(#,y) and(#,y) or(y,#) xor(#,y) iff(#,y) imp(y,#) if(#,y,z)
  if(y,#,z) in(#,set(y,z)) notin(#,set(1,y))`.split(/\s+/);

function nested(shape) {
  const [before, after] = shape.split("#");
  return `${before.repeat(NESTING_LIMIT - 2)}x${after.repeat(NESTING_LIMIT - 2)}`;
}

test("every operator, nested to the limit, is stepped through and solved @slow", async ({ page }) => {
  const explore = await Explore.with(page, queens(4));
  // Wide domains keep the expression from becoming a table.
  const variables = ["x", "y", "z"].map((name) => `<var id="${name}">0..100000</var>`).join("");
  for (const [at, shape] of SHAPES.entries()) {
    const constraints = `<intension>le(max(x,y,z),2)</intension><intension>le(${nested(shape)},2)</intension>`;
    await explore.open(model(variables, constraints), `nested-${at}.xml`);
    await explore.press("Step forward", 2);
    await explore.press("Solve");
    await expect(explore.result, shape).toHaveText("Satisfiable");
  }
});

test("values beyond 2^53 are shown exactly", async ({ page }) => {
  const explore = await Explore.with(
    page,
    model(
      '<array id="t" size="[2]">1..1152921504606846976</array>',
      "<intension>gt(t[0],615000000000000000)</intension><intension>eq(t[1],add(t[0],2))</intension>",
      "<minimize>t[1]</minimize>",
    ),
  );
  await explore.press("Solve");
  await expect(explore.result).toHaveText(/^Optimum 615,?000,?000,?000,?000,?003$/);
  await explore.showTab("Answer");
  const cells = page.getByRole("table", { name: "t", exact: true }).getByRole("cell");
  await expect(cells).toHaveText(["615000000000000001", "615000000000000003"]);
});

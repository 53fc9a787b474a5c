// The Constraint view: each picture on an example worked out on paper, and the ways to it.

import { expect, test } from "@playwright/test";
import { Explore } from "../support/explore.js";

class Inside {
  constructor(explore) {
    this.explore = explore;
    this.region = explore.page.getByRole("region", { name: "Constraint", exact: true });
    this.caption = this.region.locator(".inside-caption");
    this.constraint = this.region.getByLabel("Constraint to show");
  }

  static async at(page, link) {
    const inside = new Inside(await Explore.at(page, link));
    await inside.explore.press("Constraint");
    return inside;
  }

  async idle() {
    await this.explore.idle();
    await expect(this.region.locator(".inside")).toHaveAttribute("aria-busy", "false");
  }

  /** The words of the exported figure that are drawn in a colour of the theme. */
  async wordsIn(...tokens) {
    const { text } = await this.explore.download("Export as SVG");
    return this.explore.page.evaluate(
      ([text, tokens]) => {
        const words = [...new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("text")];
        const style = getComputedStyle(document.documentElement);
        return tokens.map((token) =>
          words
            .filter((word) => word.getAttribute("fill") === style.getPropertyValue(token).trim())
            .map((word) => word.textContent)
            .join(" "),
        );
      },
      [text, tokens],
    );
  }

  /** Whether the canvas has a pixel in a colour of the theme. */
  shows(token) {
    return this.region.locator("canvas").evaluate((canvas, token) => {
      const colour = Number.parseInt(getComputedStyle(canvas).getPropertyValue(token).trim().slice(1), 16);
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      for (let at = 0; at < data.length; at += 4) {
        if (((data[at] << 16) | (data[at + 1] << 8) | data[at + 2]) === colour) return true;
      }
      return false;
    }, token);
  }
}

// A link, the caption there, and the words drawn as the cause and as what goes. A "v" is the legend's.
const PICTURES = [
  ["talks&at=0.9", "c cannot be 2: a and b need both 1 and 2 between them.", "a b 1 2", "c"],
  ["workshop&at=0.6", "from 2 to 5, when cut must use 2 of the 3 units, and it needs 2.", "cut", "weld"],
  ["one-machine&at=0.11", "it does not fit with a and b in the window from 0 to 7", "a b", "c"],
  ["bicycle&at=0.8", "The last went when brake lost disc.", "disc fat fat disc v", "frame trail trail trail v"],
  ["chain&at=0.8", "x cannot be 3 or 4: their supports in y were 4 and 5", "4 5", "3 4 v"],
  ["nonogram&at=1.2", "every path with that value needs x[0] = 1, which is gone.", "x[0] 1 v", "x[2] 0 1 0 v"],
  ["money&at=0.3", "so 1000·S is at least 8082.", "", "1000·S 1000"],
  ["tour&at=1.3", "no entry that next[0] can still point to can be 4 or 5.", "2 4 v", ""],
];

test("each picture marks the cause, on the screen and in its SVG", async ({ page }) => {
  const inside = await Inside.at(page, "example=chain");
  for (const [link, caption, cause, removed] of PICTURES) {
    await page.goto(`./#v=1&example=${link}`);
    await expect(inside.caption).toContainText(caption);
    await inside.idle();
    expect.soft(await inside.wordsIn("--accent", "--failure"), link).toEqual([cause, removed]);
    expect(await inside.shows("--failure"), link).toBe(true);
  }
  await page.goto("./#v=1&example=tour&at=1.99");
  await inside.explore.value("next[1]", 0).click();
  await expect(inside.caption).toContainText("that would close the subtour 0 → 1 → 0, which leaves out node 2.");
  expect(await inside.wordsIn("--accent")).toEqual(["0 1"]);
});

// Variables, constraints, the caption, and the words drawn as the cause.
const MODELS = [
  [
    { a: "1 2", b: "1 2", c: "1 2", d: "2..4" },
    "<cardinality><list>a b c d</list><values>1 2</values><occurs>0..2 0..1</occurs></cardinality>",
    "d cannot be 2: a, b, c and d would have only 1 and 2, which may be taken 3 times in all.",
    "a b c 1 2",
  ],
  [
    { x: "0 1", y: "0", u: "0..5", v: "0 1" },
    "<noOverlap><origins>(x,y)(u,v)</origins><lengths>(3,2)(2,2)</lengths></noOverlap>",
    "u cannot be 0, 1 or 2: the boxes at (u, v) and (x, y)",
    "(x, y)",
  ],
  [
    { a: "0 1", b: "0..2" },
    `<intension>eq(b,0)</intension>
    <mdd><list>a b</list><transitions>(r,0,p)(r,1,q)(p,0,t)(q,1,t)(q,2,t)</transitions></mdd>`,
    "a cannot be 1: every path with that value needs b = 1 or b = 2",
    "b 1 2 v",
  ],
  [
    { m: "0..5", a: "0..5", b: "0..5" },
    "<intension>le(m,3)</intension><maximum><list>a b</list><condition>(eq,m)</condition></maximum>",
    "Reason: m ≤ 3. There is no picture for this",
    "m 4 5 v",
  ],
];

test("so do the pictures that no example has, and the plain one", async ({ page }) => {
  const inside = await Inside.at(page, "example=chain");
  await inside.explore.choose({ Heuristic: "dom" });
  for (const [domains, constraints, caption, cause] of MODELS) {
    const variables = Object.entries(domains).map(([name, values]) => `<var id="${name}">${values}</var>`);
    await inside.explore.open(
      `<instance format="XCSP3" type="CSP"><variables>${variables.join("")}</variables>
      <constraints>${constraints}</constraints></instance>`,
      `${cause}.xml`,
    );
    for (let step = 0; step < 8 && !(await inside.caption.textContent()).includes(caption); step++) {
      await inside.explore.press("Step forward");
      await inside.idle();
    }
    await expect(inside.caption).toContainText(caption);
    expect(await inside.wordsIn("--accent")).toEqual([cause]);
  }
});

test("the view follows the cursor, a chooser, a removed value and the network", async ({ page }) => {
  const inside = await Inside.at(page, "example=talks&at=0.7");
  const { explore, caption } = inside;
  await expect(caption).toHaveText("A largest matching gives values to 6 of the 6 terms.");
  await explore.press("Step forward");
  await expect(caption).toContainText("c cannot be 2");
  await inside.region.getByLabel("Removal to explain").selectOption({ label: "f loses 4, 5" });
  await expect(caption).toContainText("c, d and e need all of 3, 4 and 5 between them. Reason: c ≠ 2.");

  await page.goto("./#v=1&example=chain&at=0.99");
  await expect(inside.constraint).toContainText("x < y");
  await explore.value("x", 4).click();
  await expect(caption).toContainText("x cannot be 4: its only support, y = 5, is gone.");
  await expect(caption).toContainText("This is the earlier step at which it went.");
  await inside.constraint.selectOption({ label: "y + 2 ≤ z" });
  await expect(inside.region.getByRole("img")).toHaveAccessibleName("A picture of y + 2 ≤ z");

  await explore.press("Tree");
  await expect(explore.canvas).toBeVisible();
  await explore.press("Network");
  await explore.domains.locator("[data-propagator] text", { hasText: "x < y" }).click();
  await expect(inside.region.getByRole("img")).toHaveAccessibleName("A picture of x < y");
});

test("a lesson chooses the view for as long as it lasts", async ({ page }) => {
  const explore = await Explore.at(page);
  await page.getByRole("tab", { name: "Lessons" }).click();
  await explore.press("Start Scheduling");
  await explore.press("{5, 6}");
  await expect(new Inside(explore).caption).toContainText("weld cannot be in {0..4}");
  await explore.press("Leave");
  await expect(explore.tree).toBeVisible();
});

// Takes the manual's screenshots from dist/site. `cargo xtask screenshots` runs it.

import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { findChromium } from "./support/browsers.js";
import { Explore } from "./support/explore.js";
import { host } from "./support/host.js";

const { address, stop } = await host("dist/site");
const browser = await chromium.launch({ executablePath: findChromium() });

async function take(name, link, prepare, height = 768) {
  const page = await browser.newPage({ baseURL: address, viewport: { width: 1366, height }, reducedMotion: "reduce" });
  const explore = await Explore.at(page, link);
  await prepare(explore, page);
  await page.mouse.move(0, 0);
  await page.waitForTimeout(500);
  await page.screenshot({ path: `docs/images/${name}.png` });
  await page.close();
}

await take(
  "answer",
  "",
  async (explore, page) => {
    await explore.open(readFileSync("README.md", "utf8").match(/```python\n([^`]*)```/)[1], "open-shop.py");
    await page.getByText("12 variables").waitFor({ timeout: 60_000 });
    await explore.press("Solve");
    await page.getByRole("tab", { name: "Answer" }).click();
    await explore.result.getByText("Optimum").waitFor();
  },
  560,
);
await take("explore", "example=queens&at=12.0", (explore) => explore.press("Step forward"));
await take("lesson", "", async (explore, page) => {
  await page.getByRole("tab", { name: "Lessons" }).click();
  for (const name of ["Start Learning from conflicts", "Next", "40"]) await explore.press(name);
});
await take(
  "compare",
  "example=golomb",
  async (explore, page) => {
    await page.getByRole("tab", { name: "Compare" }).click();
    await explore.button("Start race").click();
    await page.getByText("They part at").waitFor();
  },
  1500,
);

await browser.close();
stop();

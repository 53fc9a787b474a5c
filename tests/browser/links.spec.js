import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { test } from "../support/command.js";
import { Explore } from "../support/explore.js";
import { host } from "../support/host.js";
import { golomb } from "../support/models.js";

const sample = (name) => JSON.parse(readFileSync(`tests/formats/${name}`, "utf8"));

test("a link shows the same step in a fresh browser", async ({ page, browser }) => {
  const explore = await Explore.with(page, golomb(5), { Heuristic: "cacd", "Seed for ties": 7, "Step by": "decision" });
  await explore.value("x[2]", 5).click();
  await explore.press("Finish this propagation");
  await explore.value("x[2]", 5).click();
  await explore.press("Decide x[2] = 5");
  await explore.press("Step forward", 4);
  await explore.choose({ "Step by": "filter" });
  await explore.press("Step forward", 3);
  await explore.press("Share");
  const fresh = await browser.newPage({ viewport: page.viewportSize(), serviceWorkers: "block" });
  await fresh.goto(page.url());
  const other = new Explore(fresh);
  await expect(other.place).toHaveText(await explore.place.textContent());
  await other.idle();
  expect((await other.state()).text).toEqual((await explore.state()).text);
  await expect(other.button("x[2]: 5")).toBeVisible();
  await fresh.close();
});

test("in a frame from another origin, Share shows the link to copy", async ({ page, baseURL, folder }) => {
  folder.write("index.html", `<iframe src="${baseURL}#v=1&example=knapsack" width="1100" height="640"></iframe>`);
  const { address, stop } = await host(folder.path);
  await page.goto(address);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator(".instance-title")).toContainText("5 variables");
  await frame.getByRole("button", { name: "Share" }).click();
  const field = frame.getByLabel("Copy this link");
  await expect(field).toBeFocused();
  expect(await field.inputValue()).toContain(`${baseURL}#v=1&example=knapsack`);
  await expect(frame.getByText("address bar")).toHaveCount(0);
  await frame.getByRole("button", { name: "Close", exact: true }).click();
  await expect(field).toHaveCount(0);
  stop();
});

for (const { fragment, title, sentence } of sample("links-v1.json")) {
  test(`a link of version 1 to ${title} opens`, async ({ page }) => {
    await page.goto(`./#${fragment}`);
    await expect(page.locator(".instance-title")).toContainText(title);
    await expect(new Explore(page).sentence).toHaveText(sentence);
  });
}

test("a saved edit and appearance of version 1 open", async ({ page }) => {
  await page.addInitScript((items) => {
    for (const [key, item] of Object.entries(items)) localStorage.setItem(key, JSON.stringify(item));
  }, sample("storage-v1.json"));
  const explore = await Explore.at(page, "");
  await expect(explore.button("v[2]: 1 2 3")).toBeVisible();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
});

test("a damaged link, a later version and a file too large for a link are each explained", async ({ page }) => {
  await page.goto("./#v=1&file=AAA");
  await expect(page.getByRole("alert")).toContainText("perhaps the link was cut short");
  await page.goto("./#v=2");
  await expect(page.getByRole("alert")).toContainText("version 2");
  const explore = new Explore(page);
  await explore.open(`<!-- ${randomBytes(40_000).toString("hex")} -->${golomb(3)}`);
  await explore.press("Share");
  await expect(page.getByRole("alert")).toContainText("too large for a link");
});

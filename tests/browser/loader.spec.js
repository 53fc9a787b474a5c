import { expect, test } from "@playwright/test";

test("shows progress until the page runs", async ({ page }) => {
  let release;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  await page.route("**/worker_bg*.wasm", (route) => held.then(() => route.continue()));
  await page.goto("./");
  const progress = page.getByRole("progressbar", { name: "Loading the solver" });
  await expect(progress).toBeVisible();
  release();
  await expect(page.getByRole("tab", { name: "Compare" })).toBeVisible();
  await expect(progress).toHaveCount(0);
});

for (const [global, name] of [
  ["WebAssembly", "WebAssembly"],
  ["Worker", "Web Workers"],
]) {
  test(`says so when the browser has no ${name}`, async ({ page }) => {
    await page.addInitScript((key) => delete globalThis[key], global);
    await page.goto("./");
    await expect(page.getByRole("alert")).toContainText(`pickdom needs ${name},`);
  });
}

test("names a file that the host lacks", async ({ page }) => {
  await page.route("**/page_bg*.wasm", (route) => route.fulfill({ status: 404 }));
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("404 for pkg/page_bg.wasm");
});

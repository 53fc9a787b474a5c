// What tabs, and copies of the site on one origin, share and keep apart.

import { cpSync, readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { test } from "../support/command.js";
import { Explore } from "../support/explore.js";
import { host } from "../support/host.js";
import { golomb, pigeons, queens } from "../support/models.js";
import { SITE } from "../support/site.js";

const study = (page) => page.getByRole("region", { name: "Study", exact: true });
const button = (page, name) => page.getByRole("button", { name, exact: true });

async function openCompare(page, address) {
  await page.goto(address);
  await page.getByRole("tab", { name: "Compare" }).click();
}

async function addFile(page, file) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Add files").click()]);
  await chooser.setFiles(file);
}

async function discard(page) {
  page.once("dialog", (dialog) => dialog.accept());
  await button(page, "Discard study").click();
  await expect(button(page, "Run the built-in study")).toBeVisible();
}

async function publishTwice(folder) {
  for (const place of ["a", "b"]) cpSync(SITE, folder.file(place), { recursive: true });
  const { address, stop } = await host(folder.path);
  return { a: `${address}a/`, b: `${address}b/`, stop };
}

test("one tab at a time runs the study", async ({ page, context, folder }) => {
  await openCompare(page, "./");
  await page.getByLabel("Budget", { exact: true }).fill("1000000000");
  await addFile(page, folder.write("Pigeons.xml", pigeons(16)));
  await expect(study(page)).toContainText("Running on");
  const other = await context.newPage();
  await openCompare(other, "./index.html");
  await expect(study(other)).toContainText("open in another tab");
  // Explore has a worker of its own.
  await expect.poll(() => other.workers().length).toBe(1);

  await button(other, "Move the study here").click();
  await expect(study(other)).toContainText("Running on");
  await expect(study(page)).toContainText("open in another tab");
  await expect.poll(() => page.workers().length).toBe(1);

  await other.close();
  await expect(study(page)).toContainText("Running on");
});

test("two copies keep their own studies", async ({ page, context, folder }) => {
  const { a, b, stop } = await publishTwice(folder);
  await openCompare(page, a);
  await addFile(page, folder.write("Queens.xml", queens(5)));
  await expect(study(page)).toContainText("3 of 3 runs done");
  const other = await context.newPage();
  await openCompare(other, b);
  await addFile(other, folder.write("Ruler.xml", golomb(4)));
  await expect(study(other)).toContainText("3 of 3 runs done");
  await discard(other);
  await openCompare(page, `${a}index.html`);
  await expect(study(page)).toContainText("3 of 3 runs done");
  await expect(study(page)).toContainText("Queens");
  stop();
});

test("two copies each start from what version 0.1.0 stored, and then part", async ({ page, folder }) => {
  const { a, b, stop } = await publishTwice(folder);
  const sample = (name) => readFileSync(`tests/formats/${name}`, "utf8");
  await page.goto(`${a}examples/index.json`);
  await page.evaluate(
    async ([items, plan, text]) => {
      for (const [key, item] of Object.entries(JSON.parse(items))) localStorage.setItem(key, JSON.stringify(item));
      const opening = indexedDB.open("pickdom-compare", 1);
      opening.onupgradeneeded = () => {
        const store = opening.result.createObjectStore("study");
        store.put(plan, "plan");
        store.put(new TextEncoder().encode(text), "file/0/Ruler.xml");
      };
      await new Promise((resolve) => opening.addEventListener("success", resolve));
    },
    [sample("storage-v1.json"), sample("study-v1.json"), golomb(5)],
  );
  const explore = new Explore(page);
  const expectState = async (theme, instance) => {
    await expect(page.locator("html")).toHaveAttribute("data-theme", theme);
    await expect(page.locator(".instance-title")).toContainText(instance);
    await page.getByRole("tab", { name: "Compare" }).click();
  };

  await page.goto(a);
  await expectState("dark", "Mine (edited)");
  await expect(study(page)).toContainText("Ruler");
  await discard(page);
  await explore.toggleMenu("Display");
  await page.getByLabel("Theme").selectOption({ label: "light" });
  await explore.open(golomb(3));
  // Storing takes a moment, after which the file is listed.
  await explore.toggleMenu("Examples");
  await expect(explore.button("Forget model.xml")).toBeVisible();

  await page.goto(b);
  await expectState("dark", "Mine (edited)");
  await expect(study(page)).toContainText("Ruler");

  await page.goto(a);
  await expectState("light", "model.xml");
  await expect(button(page, "Run the built-in study")).toBeVisible();
  stop();
});

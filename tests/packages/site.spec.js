import { cpSync, readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { test } from "../support/command.js";
import { Editor } from "../support/editor.js";
import { Explore } from "../support/explore.js";
import { host } from "../support/host.js";
import { golomb } from "../support/models.js";

const PLACE = "a course/week 2/";

async function publish(folder) {
  cpSync("dist/site", folder.file(PLACE), { recursive: true });
  const { address, stop } = await host(folder.path);
  return { address, site: new URL(PLACE, address).href, stop };
}

async function solve(page, address) {
  const explore = await Explore.with(page, golomb(6), {}, address);
  await explore.press("Solve");
  await expect(explore.result).toHaveText("Optimum 17");
}

test("under a sub-path it solves within 2 MB gzipped, and asks nobody else", async ({ page, context, folder }) => {
  const { site, stop } = await publish(folder);
  const asked = [];
  context.on("request", (request) => request.serviceWorker() || asked.push(request.url()));
  await solve(page, site);
  const fetched = asked.filter((address) => !/^(blob|data):/.test(address));
  expect(fetched.filter((address) => !address.startsWith(site))).toEqual([]);
  const files = new Set(fetched.map((address) => address.slice(site.length) || "index.html"));
  expect([...files].join()).toMatch(/pkg\/worker_bg\.\w+\.wasm/);
  const bytes = [...files].reduce((sum, file) => sum + gzipSync(readFileSync(`dist/site/${file}`)).length, 0);
  expect(bytes).toBeLessThan(2_000_000);
  stop();
});

test("it picks up a new release, and works offline after a visit", async ({ page, folder }) => {
  const { site, stop } = await publish(folder);
  const releases = () => page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").at(-1)));
  await page.goto(site);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const [first] = await releases();
  for (const name of ["index.html", "service-worker.js"]) {
    const text = readFileSync(folder.file(PLACE + name), "utf8");
    folder.write(PLACE + name, text.replaceAll(first, "second").replace("<title>", "<title>new "));
  }
  await page.reload();
  await expect(page).toHaveTitle("new pickdom");
  await expect.poll(releases).toEqual(["second"]);
  stop();
  await solve(page, site);
  await expect(page).toHaveTitle("new pickdom");
  await page.getByRole("tab", { name: "Lessons" }).click();
  await expect(page.getByRole("button", { name: "Start Optimisation" })).toBeVisible();
});

test("a course page embeds one example", async ({ page, folder }) => {
  const { address, site, stop } = await publish(folder);
  folder.write("index.html", `<iframe src="${site}#v=1&example=knapsack&embed=1" width="1100" height="640"></iframe>`);
  await page.goto(address);
  const frame = page.frameLocator("iframe");
  await frame.getByRole("button", { name: "Solve", exact: true }).click();
  await expect(frame.getByRole("status", { name: "Result" })).toHaveText("Optimum 19");
  await expect(frame.getByRole("tab")).toHaveCount(0);
  stop();
});

test("the single file runs from a disk, with its examples", async ({ page, folder }) => {
  const address = pathToFileURL(folder.write("pickdom.html", readFileSync("dist/pickdom.html"))).href;
  const asked = [];
  page.on("request", (request) => request.url().startsWith("blob:") || asked.push(request.url()));
  await solve(page, address);
  await page.locator("summary", { hasText: "Examples" }).click();
  await page.getByRole("button", { name: "A small knapsack" }).click();
  await expect(page.locator(".instance-title")).toContainText("5 variables");
  await new Editor(new Explore(page)).open({ "model.py": "from pycsp3 import *" });
  await expect(page.locator(".cm-editor")).toBeVisible();
  await expect(page.getByRole("alert")).toContainText("This single file leaves Python out");
  expect(asked).toEqual([address]);
});

test("the editor and Python come only when needed, and then work offline, also in a new release @slow", async ({
  page,
  folder,
}) => {
  const { site, stop } = await publish(folder);
  const kept = () =>
    page.evaluate(async () => {
      const requests = await (await caches.open((await caches.keys()).at(-1))).keys();
      return requests
        .map(({ url }) => url.match(/\/(editor|python)\//)?.[1])
        .filter(Boolean)
        .sort();
    });
  await page.goto(site);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  expect(await kept()).toEqual([]);
  const editor = new Editor(new Explore(page));
  await editor.open({ "knapsack.py": readFileSync("www/examples/knapsack.py") });
  await expect.poll(kept).toEqual(["editor", ...Array(5).fill("python")]);

  const [first] = await page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").at(-1)));
  for (const name of ["index.html", "service-worker.js"]) {
    folder.write(PLACE + name, readFileSync(folder.file(PLACE + name), "utf8").replaceAll(first, "second"));
  }
  await page.reload();
  await expect.poll(() => page.evaluate(() => caches.keys())).toEqual([`pickdom ${site} second`]);
  stop();
  await page.reload();
  await editor.replace(editor.python, `${readFileSync("www/examples/knapsack.py")}\nsolve()\nprint(bound())`);
  await editor.expectRun("Compiled.");
  await expect(editor.output).toHaveText("19");
  await expect(page.locator(".cm-editor")).toBeVisible();
  expect(readdirSync("dist/site/licences")).toEqual(["editor.txt", "pycsp3.txt", "pyodide.txt", "python.txt"]);
});

// One release of the site taking the place of another, on hosts of both kinds.

import { cpSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { expect } from "@playwright/test";
import { test } from "../support/command.js";
import { Explore } from "../support/explore.js";
import { host } from "../support/host.js";

const read = (path) => readFileSync(path, "utf8");
const RELEASE = () => JSON.parse(read("dist/site/index.html").match(/id="release"[^>]*>(.*?)<\/script>/)[1]);
const cacheNames = (page) => page.evaluate(async () => (await caches.keys()).sort());

async function visit(page, address) {
  await page.goto(address);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
}

async function expectToSolve(page) {
  const explore = new Explore(page);
  await expect(explore.sentence).not.toBeEmpty();
  await explore.press("Solve");
  await expect(explore.result).toHaveText("Satisfiable");
}

/** Turns a copy of the site into a release called "second", in which one file has changed. */
function update(folder, path, place = "") {
  const { id, names } = RELEASE();
  const renamed = names[path].replace(/\.\w{16}\./, ".changed.");
  renameSync(folder.file(place + names[path]), folder.file(place + renamed));
  for (const name of ["index.html", "service-worker.js"]) {
    const text = read(folder.file(place + name));
    folder.write(place + name, text.replaceAll(id, "second").replaceAll(names[path], renamed));
  }
}

test("programs have hashed names only, and examples and lessons keep their plain ones too", () => {
  for (const name of readdirSync("dist/site/pkg")) expect(name).toMatch(/\.[0-9a-f]{16}\.(js|wasm)$/);
  for (const folder of ["examples", "lessons", "study"]) {
    for (const name of readdirSync(`www/${folder}`)) {
      expect(read(`dist/site/${folder}/${name}`)).toBe(read(`www/${folder}/${name}`));
    }
  }
});

test("on a host that redirects index.html, both addresses work, online and offline", async ({ page, folder }) => {
  cpSync("dist/site", folder.path, { recursive: true });
  const { address, stop } = await host(folder.path, { likeCloudflare: true });
  await visit(page, address);
  await page.goto(`${address}index.html`);
  await expect(page).toHaveURL(address);
  await expectToSolve(page);
  stop();
  for (const path of ["index.html", ""]) {
    await page.goto(address + path);
    await expectToSolve(page);
  }
});

test("a new release takes over from the service worker of version 0.1.0", async ({ page, folder }) => {
  const script = read("tests/formats/service-worker-v1.txt");
  folder.write("service-worker.js", `const RELEASE = { id: "first", addresses: [] };\n${script}`);
  folder.write("index.html", '<script>navigator.serviceWorker.register("service-worker.js")</script>');
  const { address, stop } = await host(folder.path, { likeCloudflare: true });
  await visit(page, address);
  cpSync("dist/site", folder.path, { recursive: true });
  await page.reload();
  await expectToSolve(page);
  await expect.poll(() => cacheNames(page)).toEqual([`pickdom ${address} ${RELEASE().id}`]);
  stop();
  await page.reload();
  await expectToSolve(page);
});

test("updating one copy of the site leaves the cache of another", async ({ page, folder }) => {
  for (const place of ["", "next/"]) cpSync("dist/site", folder.file(place), { recursive: true });
  const { address, stop } = await host(folder.path);
  for (const place of ["next/", ""]) await visit(page, address + place);
  update(folder, "lessons/index.txt");
  await page.reload();
  await expect
    .poll(() => cacheNames(page))
    .toEqual([`pickdom ${address} second`, `pickdom ${address}next/ ${RELEASE().id}`]);
  stop();
  await page.goto(`${address}next/`);
  await expectToSolve(page);
});

test.describe("with no service worker", () => {
  test.use({ serviceWorkers: "block" });

  for (const likeCloudflare of [false, true]) {
    const answer = likeCloudflare ? "the document" : "404";
    test(`an old tab is told to reload, where a missing file gives ${answer}`, async ({ page, folder }) => {
      cpSync("dist/site", folder.path, { recursive: true });
      const { address, stop } = await host(folder.path, { likeCloudflare });
      await page.goto(address);
      await expectToSolve(page);
      update(folder, "examples/knapsack.xml");
      const explore = new Explore(page);
      const chooseKnapsack = async () => {
        await explore.toggleMenu("Examples");
        await page.getByRole("button", { name: "A small knapsack" }).click();
      };
      await chooseKnapsack();
      await expect(page.getByRole("alert")).toContainText("pickdom has been updated. Please reload the page");
      await page.reload();
      await chooseKnapsack();
      await expect(page.locator(".instance-title")).toContainText("5 variables");
      stop();
    });
  }

  test("a document whose loader has gone says so", async ({ page, folder }) => {
    cpSync("dist/site", folder.path, { recursive: true });
    rmSync(folder.file(RELEASE().names["loader.js"]));
    const { address, stop } = await host(folder.path);
    await page.goto(address);
    await expect(page.getByRole("alert")).toContainText("Please reload the page");
    stop();
  });
});

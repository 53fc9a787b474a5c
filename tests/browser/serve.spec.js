// `cargo xtask serve`, which also serves every other test of the page.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { Agent, get } from "node:http";
import { expect, test } from "@playwright/test";
import { SITE, XTASK } from "../support/site.js";

async function withFreshServer(use) {
  const server = spawn(XTASK, ["serve", "--folder", SITE, "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  try {
    const [line] = await once(server.stdout, "data");
    await use(String(line).match(/http:\S+/)[0]);
  } finally {
    server.kill();
  }
}

async function status(address, options) {
  const [response] = await once(get(address, options), "response");
  await once(response.resume(), "end");
  return response.statusCode;
}

test("the page loads on twenty fresh starts in a row @slow", async ({ page }) => {
  test.slow();
  for (let start = 0; start < 20; start++) {
    await withFreshServer(async (address) => {
      await page.goto(address);
      await expect(page.locator(".instance-title")).toContainText("variables");
    });
  }
});

test("no connection waits behind those that are kept alive", async () => {
  await withFreshServer(async (address) => {
    const agents = Array.from({ length: 40 }, () => new Agent({ keepAlive: true }));
    expect(await Promise.all(agents.map((agent) => status(address, { agent })))).toEqual(Array(40).fill(200));
  });
});

test("addresses stay inside the site", async ({ baseURL }) => {
  expect(await status(baseURL, { path: "/examples/queens.xml" })).toBe(200);
  for (const path of ["/missing.js", "/../../Cargo.toml", "/examples/%2e%2e/%2e%2e/%2e%2e/Cargo.toml"]) {
    expect(await status(baseURL, { path }), path).toBe(404);
  }
});

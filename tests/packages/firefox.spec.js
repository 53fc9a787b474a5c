// Playwright drives only its own build of Firefox. Puppeteer drives the usual one.

import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { findFirefox } from "../support/browsers.js";
import { test } from "../support/command.js";
import { golomb } from "../support/models.js";

test("Firefox uploads, solves, steps back and runs Python", async ({ folder, baseURL }) => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: findFirefox() });
  try {
    const page = await browser.newPage();
    await page.setViewport({ width: 1366, height: 768 });
    await page.goto(baseURL);
    const text = (selector) => page.$eval(selector, (element) => element.textContent);
    await (await page.waitForSelector("input[type=file]")).uploadFile(folder.write("ruler.xml", golomb(6)));
    await expect.poll(() => text(".instance-title")).toContain("ruler.xml · 21 variables");
    await page.click(".instance-controls .primary");
    await expect.poll(() => text("[aria-label=Result]")).toBe("Optimum 17");
    await expect.poll(() => text(".narration")).toContain("The search ends here");
    await page.click("[aria-label='Step back']");
    await expect.poll(() => text(".narration")).toContain("Picked");

    const model = `${readFileSync("www/examples/knapsack.py")}import js\nsolve()\nprint(js.origin, bound())\n`;
    await (await page.$("input[type=file]")).uploadFile(folder.write("model.py", model));
    await page.waitForSelector(".model-output", { timeout: 60_000 });
    await expect.poll(() => text(".model-output")).toBe("null 19\n");
  } finally {
    await browser.close();
  }
});

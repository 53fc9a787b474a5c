// The Explore tab, as a user handles it.

import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";

export class Explore {
  constructor(page) {
    this.page = page;
    this.result = page.getByRole("status", { name: "Result" });
    this.tree = page.getByRole("region", { name: "Search tree" });
    this.queue = page.getByRole("region", { name: "Propagation queue" });
    this.scores = page.getByRole("region", { name: "Heuristic scores" });
    this.domains = page.getByRole("region", { name: "Domains" });
    this.inspector = page.getByRole("group", { name: "Inspector" });
    this.sentence = page.locator(".narration p");
    this.canvas = this.tree.locator("canvas");
    this.place = page.locator(".timeline-place");
  }

  /** Opens the page and a file, and sets options by their labels. */
  static async with(page, content, options = {}, address = "./") {
    const explore = new Explore(page);
    await page.goto(address);
    await explore.open(content);
    await explore.choose(options);
    return explore;
  }

  /** Opens the page at a link, given without its version. */
  static async at(page, link) {
    const explore = new Explore(page);
    await page.goto(link ? `./#v=1&${link}` : "./");
    await expect(explore.sentence).not.toBeEmpty();
    await explore.idle();
    return explore;
  }

  value(name, value) {
    return this.domains.locator(`[title="${name}"] [data-value="${value}"]`);
  }

  async open(content, name = "model.xml") {
    const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) };
    await this.page.getByLabel("Open file").setInputFiles(file);
    await expect(this.page.locator(".instance-title")).toContainText(name);
    await this.idle();
  }

  async idle(timeout) {
    await expect(this.page.locator(".transport")).toHaveAttribute("data-busy", "false", { timeout });
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  async press(name, times = 1) {
    for (let done = 0; done < times; done++) await this.button(name).click();
    await this.idle();
  }

  async toggleMenu(name) {
    await this.page.locator("summary", { hasText: name }).click();
  }

  async choose(options) {
    for (const [label, value] of Object.entries(options)) {
      const field = this.page.getByLabel(label, { exact: true });
      const isInMenu = !(await field.isVisible());
      if (isInMenu) await this.toggleMenu("Options");
      if (typeof value === "string") await field.selectOption(value);
      else if (typeof value === "boolean") await field.setChecked(value);
      else await field.fill(String(value)).then(() => field.press("Enter"));
      if (isInMenu) await this.toggleMenu("Options");
      await this.idle();
    }
  }

  async key(key) {
    await this.canvas.press(key);
    await this.idle();
  }

  async scrubTo(node) {
    await this.page.getByRole("slider", { name: "Timeline" }).fill(String(node));
    await expect.poll(() => this.node()).toBe(node);
    await this.idle();
  }

  async node() {
    return toNumber((await this.place.textContent()).match(/node ([\d,]+)/)[1]);
  }

  async showTab(name) {
    await this.page.getByRole("tab", { name }).click();
  }

  /** Looks at the Answer tab, and comes back. */
  async onAnswer(look) {
    const shown = await this.page.getByRole("tab", { selected: true }).textContent();
    await this.showTab("Answer");
    const seen = await look();
    await this.showTab(shown);
    return seen;
  }

  async statistic(name) {
    const figure = this.page.locator(".statistics div", { hasText: name }).locator("dd");
    return toNumber(await this.onAnswer(() => figure.textContent()));
  }

  /** The tree's pixels, once nothing moves. */
  async picture() {
    const next = () =>
      this.canvas.evaluate(async (canvas) => {
        for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
        return canvas.toDataURL();
      });
    for (let before, now = await next(); ; [before, now] = [now, await next()]) if (before === now) return now;
  }

  async state() {
    return { text: await this.page.locator(".explore").innerText(), picture: await this.picture() };
  }

  async download(name, within = this.page) {
    const button = within.getByRole("button", { name, exact: true });
    const [download] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
    return { name: download.suggestedFilename(), text: await readFile(await download.path(), "utf8") };
  }
}

const toNumber = (text) => Number.parseFloat(text.replaceAll(",", ""));

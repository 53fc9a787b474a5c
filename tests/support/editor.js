// The editor, as a user handles it.

import { expect } from "@playwright/test";

export class Editor {
  constructor(explore) {
    this.explore = explore;
    this.page = explore.page;
    this.region = this.page.getByRole("region", { name: "Editor" });
    this.xcsp3 = this.page.getByLabel("Instance text");
    this.python = this.page.getByLabel("Model text");
    this.output = this.page.getByRole("log", { name: "Output" });
    this.progress = this.page.locator(".model-run p");
    this.marked = this.page.locator(".cm-lintRange");
  }

  /** Chooses several files at once, given as names and contents. */
  async open(files) {
    const chosen = Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: "application/octet-stream",
      buffer: Buffer.from(content),
    }));
    await this.page.getByLabel("Open file").setInputFiles(chosen);
  }

  /** Replaces the whole text, as a paste does. */
  async replace(area, text) {
    await area.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  /** CodeMirror draws only the lines in view, so the text is taken from a download. */
  async text() {
    await expect(
      this.region.getByRole("textbox", { name: /text$/ }).or(this.region.locator(".notice")).first(),
    ).toBeVisible();
    return (await this.explore.download("Download")).text;
  }

  /** The first run starts Python, which takes long on a busy machine. */
  async expectRun(outcome) {
    await expect(this.progress).toHaveText(outcome, { timeout: 60_000 });
  }
}

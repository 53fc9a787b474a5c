import { expect, test } from "@playwright/test";
import { Explore } from "../support/explore.js";
import { golomb } from "../support/models.js";

test("helpers join a long search of the user's file, pause with it, and may crash", async ({ page }) => {
  // The last worker to start can be made to fail.
  await page.addInitScript(() => {
    globalThis.Worker = class extends Worker {
      constructor(...details) {
        super(...details);
        globalThis.lastWorker = this;
      }
    };
  });
  const explore = await Explore.with(page, golomb(20), { "Cores for your own file": "3" });
  const lines = page.getByRole("list", { name: "Workers" }).getByRole("listitem");
  await explore.press("Step forward", 2);
  expect(page.workers()).toHaveLength(1);

  await explore.button("Solve").click();
  await expect(lines).toHaveText([/classical.*watched/, /learning.*[1-9][\d,]* nodes.*searching/, /LNS.*searching/], {
    timeout: 30_000,
  });
  await expect(lines.filter({ hasNotText: "watched", hasText: "found" }).first()).toBeVisible({ timeout: 30_000 });

  // A message that it cannot read makes a worker panic.
  await page.evaluate(() => globalThis.lastWorker.postMessage("damaged"));
  await expect(lines).toHaveText([/all searches.*watched/, /searching/, /crashed/]);
  await expect.poll(() => page.workers().length).toBe(2);
  const numbers = (text) => [...text.matchAll(/(?:found|best so far) (\d+)/g)].map((match) => Number(match[1]));
  const best = Math.min(...numbers((await lines.allInnerTexts()).join("\n")));
  await expect.poll(async () => numbers(await explore.result.innerText())[0]).toBeLessThanOrEqual(best);
  await expect(page.getByRole("alert")).toHaveCount(0);

  await page.getByRole("tab", { name: "Explore" }).click();
  await explore.press("Pause");
  await expect(lines.nth(1)).toContainText("paused");
  const last = await explore.node();
  await explore.scrubTo(last - 1);
  const sentence = await explore.sentence.innerText();
  await explore.scrubTo(1);
  await explore.scrubTo(last - 1);
  await expect(explore.sentence).toHaveText(sentence);

  await explore.button("Share").click();
  await expect(page.locator(".share")).toContainText("before other cores joined");
  const linked = Number(page.url().match(/at=(\d+)/)[1]);
  expect(linked).toBeLessThan(last - 1);

  await explore.press("Stop");
  await expect(lines.nth(1)).toContainText("ended");
  await expect.poll(() => page.workers().length).toBe(1);

  // A search alone comes to the linked step in the same state.
  await explore.scrubTo(linked);
  const before = await explore.sentence.innerText();
  await page.reload();
  await expect.poll(() => explore.node(), { timeout: 30_000 }).toBe(linked);
  await explore.idle();
  await expect(explore.sentence).toHaveText(before);
});

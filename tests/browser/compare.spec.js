import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { PICKDOM, test } from "../support/command.js";
import { Explore } from "../support/explore.js";
import { golomb, model, pigeons, queens } from "../support/models.js";

const records = (text) => text.trim().split("\n").map(JSON.parse);
/** What must be the same wherever a run is made. */
const essence = ({ instance, options, status, nodes, conflicts, restarts, bounds }) =>
  JSON.stringify([
    instance,
    options,
    status,
    nodes,
    conflicts,
    restarts,
    bounds?.map(({ cost, nodes }) => [cost, nodes]),
  ]);

async function openCompare(page, content, budget) {
  const explore = await Explore.with(page, content);
  await page.getByRole("tab", { name: "Compare" }).click();
  await page.getByLabel("Budget", { exact: true }).fill(String(budget));
  return explore;
}

async function give(explore, button, files) {
  const [chooser] = await Promise.all([explore.page.waitForEvent("filechooser"), explore.button(button).click()]);
  await chooser.setFiles(files);
}

test("a race under a node budget gives the numbers of the command", async ({ page, folder }) => {
  const explore = await openCompare(page, golomb(9), 3000);
  await page.getByLabel("Seeds").selectOption("3");
  await explore.button("Start race").click();
  await expect(page.getByRole("region", { name: "Where did they part?" })).toContainText("They part");
  await expect(page.getByRole("table", { name: "Race results" }).getByRole("rowheader")).toHaveCount(3);
  folder.write("model.xml", golomb(9));
  folder.run(
    PICKDOM,
    ..."compare model.xml --heuristics cacd,frba,pick3 --node-limit 3000 --seeds 3 --out o".split(" "),
  );
  const native = records(readFileSync(folder.file("o/results.jsonl"), "utf8"));
  expect(native.map(({ nodes }) => nodes)).toEqual(Array(9).fill(3000));
  const raced = records((await explore.download("Save race")).text);
  expect(raced.map(essence).sort()).toEqual(native.map(essence).sort());
});

test("two runs part where they do on paper, and either opens there in Explore", async ({ page }) => {
  // Both start with a = 0, which leaves b in 1..4 and c in 1..2. Then lex takes b, and dom takes c.
  const variables = '<var id="a">0 1</var><var id="b">0..4</var><var id="c">0..2</var>';
  const differ = ["a,b", "a,c", "b,c"].map((pair) => `<intension>ne(${pair})</intension>`).join("");
  const explore = await openCompare(page, model(variables, differ), 100);
  const heuristics = page.getByRole("region", { name: "Configurations" }).getByLabel(/^Heuristic/);
  await heuristics.nth(0).selectOption({ label: "lex" });
  await heuristics.nth(1).selectOption({ label: "dom" });
  await explore.button("Start race").click();
  const parting = page.getByRole("region", { name: "Where did they part?" });
  await expect(parting).toContainText("They part at decision 2, after 1 in common.");
  await expect(parting).toContainText(/decides b = 1, the choice of lex.*decides c = 1, the choice of dom/);
  await expect(parting.getByRole("table")).toHaveCount(2);
  await parting
    .getByRole("button", { name: /Explore/ })
    .nth(1)
    .click();
  await expect(explore.sentence).toContainText("Decided c = 1");
});

test("a race is drawn while only some of its runs have nodes", async ({ page }) => {
  // Slower than the page redraws, so that it draws the race after every turn.
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      setTimeout(() => post.call(this, message), message.Compare ? 200 : 0);
    };
  });
  const explore = await openCompare(page, pigeons(10), 1000);
  await explore.button("Start race").click();
  await expect(explore.button("Save race")).toBeVisible();
});

test("a race outlasts a visit to Explore, and the next one takes Explore's new file", async ({ page }) => {
  const explore = await openCompare(page, golomb(5), 500);
  await explore.button("Start race").click();
  await page.getByRole("tab", { name: "Explore" }).click();
  await explore.open(queens(5), "Other.xml");
  await page.getByRole("tab", { name: "Compare" }).click();
  for (const file of ["model.xml", "Other.xml"]) {
    await expect(page.getByRole("region", { name: "Where did they part?" })).toBeVisible();
    const raced = records((await explore.download("Save race")).text);
    expect(raced.map(({ instance }) => instance)).toEqual(Array(3).fill(file));
    await explore.button("Start race").click();
  }
});

test("a study reloaded half-way finishes with no run lost or doubled", async ({ page, folder }) => {
  const explore = await openCompare(page, queens(4), 150_000);
  const files = [10, 11, 12].map((holes) => folder.write(`Pigeons-${holes}.xml`, pigeons(holes)));
  await give(explore, "Add files", [...files, folder.write("Bad.xml", "<instance"), folder.write("G.xml", golomb(6))]);
  const progress = page.getByRole("progressbar", { name: "Runs done" });
  await page.waitForFunction(() => document.querySelector("progress")?.value >= 7);
  await page.reload();
  await page.getByRole("tab", { name: "Compare" }).click();
  await expect(progress).toHaveJSProperty("value", 15, { timeout: 60_000 });
  const runs = records((await explore.download("Export JSON lines")).text);
  expect(runs).toHaveLength(15);
  expect(new Set(runs.map(({ instance, options }) => `${instance} ${options.heuristic}`)).size).toBe(15);
  expect(runs.filter(({ status }) => status === "optimum")).toHaveLength(3);
});

test("an hour's suspension is not charged to a timed run", async ({ page, folder }) => {
  // In each worker, the clock leaps between two of its first readings.
  const leap = `{
    const now = performance.now.bind(performance);
    let readings = 0;
    performance.now = () => now() + (++readings > 3 ? 3_600_000 : 0);
  }`;
  await page.route("**/pkg/worker*.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `${leap}\n${await response.text()}` });
  });
  const explore = await openCompare(page, queens(4), 1);
  await page.getByLabel("Budget unit").selectOption({ label: "seconds" });
  await page.getByLabel("Budget", { exact: true }).fill("600");
  await give(explore, "Add files", [folder.write("Ruler.xml", golomb(7))]);
  await expect(page.getByRole("progressbar", { name: "Runs done" })).toHaveJSProperty("value", 3);
  for (const { status, time_limit, bounds } of records((await explore.download("Export JSON lines")).text)) {
    expect([status, time_limit, bounds.at(-1).cost]).toEqual(["optimum", 600, 25]);
  }
});

test("results of the command show the figures of its report", async ({ page, folder }) => {
  for (const marks of [4, 5, 6]) folder.write(`Golomb-${marks}.xml`, golomb(marks));
  folder.run(PICKDOM, ..."compare . --heuristics cacd,frba,pick3 --node-limit 500 --out o".split(" "));
  folder.run(PICKDOM, "report", "o");
  const explore = await openCompare(page, queens(4), 100);
  await give(explore, "Open results", [folder.file("o/results.jsonl")]);
  expect((await explore.download("Export report")).text).toBe(readFileSync(folder.file("o/report.html"), "utf8"));
  expect((await explore.download("Export CSV")).text).toBe(readFileSync(folder.file("o/runs.csv"), "utf8"));
});

test("without storage a study runs, and offers its results", async ({ page, folder }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("denied", "SecurityError");
    };
  });
  const explore = await openCompare(page, queens(4), 1000);
  await give(explore, "Add files", [folder.write("Queens.xml", queens(6))]);
  await expect(page.getByRole("progressbar", { name: "Runs done" })).toHaveJSProperty("value", 3);
  expect(records((await explore.download("Download results")).text)).toHaveLength(3);
});

test("a stored study of version 1 resumes, and keeps the run that it has made", async ({ page, folder }) => {
  folder.write("Ruler.xml", golomb(5));
  folder.run(PICKDOM, ..."compare Ruler.xml --heuristics dom --node-limit 500 --out o".split(" "));
  const [made] = records(readFileSync(folder.file("o/results.jsonl"), "utf8"));
  const explore = await Explore.at(page, "");
  const plan = readFileSync("tests/formats/study-v1.json", "utf8");
  await page.evaluate(
    async ([plan, made, text]) => {
      const opening = indexedDB.open("pickdom-compare", 1);
      opening.onupgradeneeded = () => {
        const store = opening.result.createObjectStore("study");
        store.put(plan, "plan");
        store.put(new TextEncoder().encode(text), `file/${made.digest}/Ruler.xml`);
        store.put(JSON.stringify({ ...made, seconds: 123 }), "run/any");
      };
      await new Promise((resolve) => opening.addEventListener("success", resolve));
    },
    [plan, made, golomb(5)],
  );
  await page.getByRole("tab", { name: "Compare" }).click();
  await explore.button("Resume study").click();
  await expect(page.getByRole("progressbar", { name: "Runs done" })).toHaveJSProperty("value", 2);
  const runs = records((await explore.download("Export JSON lines")).text);
  expect(runs.map(({ options, seconds }) => [options.heuristic, seconds === 123])).toEqual([
    ["dom", true],
    ["pick3", false],
  ]);
});

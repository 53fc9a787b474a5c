import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { entries, withoutFields } from "../../web-ui/editor/forms.js";
import { PICKDOM, PYTHON, test } from "../support/command.js";
import { Editor } from "../support/editor.js";
import { Explore } from "../support/explore.js";

const CHAIN = readFileSync("www/examples/chain.xml", "utf8");

test("an edit is solved, shows its fault in place, and survives a reload", async ({ page }) => {
  const explore = await Explore.at(page, "example=chain");
  const editor = new Editor(explore);
  await explore.press("Edit");
  await expect(editor.xcsp3).toBeFocused();
  expect(await editor.text()).toBe(CHAIN);
  const faulty = CHAIN.replace("lt(x,y)", "lt(x,w)");
  await editor.replace(editor.xcsp3, faulty);
  await expect(page.getByRole("alert")).toContainText(/line 8.*w/);
  await expect(editor.marked).toHaveText("w");
  await page.reload();
  await explore.button("Mend it").click();
  await expect.poll(() => page.evaluate(() => getSelection().toString())).toBe("w");
  expect(await editor.text()).toBe(faulty);
  await editor.replace(editor.xcsp3, CHAIN.replace("lt(x,y)", "x < y"));
  await expect(page.getByRole("alert")).toContainText("did you mean lt(x,y)?");
  await editor.replace(editor.xcsp3, CHAIN.replace("lt(x,y)", "add(x,y)"));
  await expect(page.getByRole("alert")).toContainText("add(...) is a number, not a condition");
  await editor.replace(editor.xcsp3, CHAIN.replace("lt(x,y)", "lt(z,y)"));
  await expect(page.getByRole("alert")).toBeHidden();
  await explore.press("Solve");
  await expect(explore.result).toHaveText("Unsatisfiable");
});

test("it marks the constraint at work, and completes in both languages", async ({ page }) => {
  const explore = await Explore.at(page, "example=chain&by=filter");
  const editor = new Editor(explore);
  const atWork = async () => (await page.locator(".at-work").allTextContents()).join("");
  await explore.press("Edit");
  await expect(editor.xcsp3).toBeFocused();
  for (const [sentence, element] of [
    ["x < y", "<intension> lt(x,y) </intension>"],
    ["y + 2 ≤ z", "<intension> le(add(y,2),z) </intension>"],
  ]) {
    await expect(async () => {
      await explore.press("Step forward");
      expect(await explore.sentence.textContent()).toContain(sentence);
    }).toPass({ intervals: [0] });
    await expect.poll(atWork).toBe(element);
  }

  // "s" and "p" would solve and play if the page took them.
  await editor.xcsp3.getByText("constraints").first().click();
  await page.keyboard.press("End");
  await page.keyboard.type("\n<allD");
  await page.getByRole("option", { name: /^allDifferent/ }).click();
  await page.keyboard.type("x y z");
  await expect(page.locator(".instance-title")).toContainText("3 constraints");
  expect(await editor.text()).toContain("<constraints>\n    <allDifferent> x y z </allDifferent>\n");

  await page.route("**/python/**", (route) => route.abort());
  await explore.press("PyCSP3");
  await expect(editor.python).toBeFocused();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("spare = NoOv");
  await page.getByRole("option", { name: /^NoOverlap/ }).click();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.press("Enter");
  await editor.region.getByText("Reference").click();
  await editor.region.getByRole("button", { name: "Seeks the smallest value" }).click();
  expect(await editor.text()).toContain("spare = NoOverlap(origins=x, lengths=[1, 1, 1, 2])\nminimize(z)");
  await expect(explore.result).toHaveText("No answer yet");
  await expect(page.getByRole("alert")).toContainText("Cannot load Python");
});

test("a build without Node has the plain editor, and says what is missing", async ({ page }) => {
  const missing = (what) => ({ missing: `The page was built without ${what}: it needs Node.` });
  const json = { editor: missing("CodeMirror"), python: missing("Python") };
  await page.route("**/extras*.json", (route) => route.fulfill({ json }));
  const explore = await Explore.at(page, "example=chain");
  const editor = new Editor(explore);
  await explore.press("Edit");
  await expect(editor.xcsp3).toHaveValue(CHAIN);
  await expect(editor.region).toContainText("This is the plain editor. The page was built without CodeMirror");
  await editor.xcsp3.fill(CHAIN.replace("lt(x,y)", "lt(x,w)"));
  await expect(page.locator(".editor mark")).toHaveText("8");
  await explore.press("Show");
  expect(await editor.xcsp3.evaluate((area) => area.value[area.selectionStart])).toBe("w");
  await editor.xcsp3.fill("from pycsp3 import *\n");
  await expect(editor.python).toHaveValue("from pycsp3 import *\n");
  await expect(page.getByRole("alert")).toHaveText(json.python.missing);
});

test("every snippet is valid as it stands", ({ folder }) => {
  const snippets = (language, section) =>
    entries(language)
      .filter((entry) => entry.section === section)
      .map((entry) => withoutFields(entry.snippet));
  const solve = (file) => expect(folder.run(PICKDOM, "solve", file)).toMatch(/^s (UNSAT|OPT)/m);
  for (const objective of snippets("xcsp3", "objectives")) {
    const variables = `<array id="x" size="[4]"> 0..3 </array><array id="y" size="[4]"> 0..3 </array><var id="z"> 0..9 </var>`;
    const text = `<instance><variables>${variables}${snippets("xcsp3", "variables").join("")}</variables>
      <constraints>${snippets("xcsp3", "constraints").join("")}</constraints><objectives>${objective}</objectives></instance>`;
    solve(folder.write("snippets.xml", text));
  }
  const [posting, ...constraints] = snippets("pycsp3", "constraints");
  for (const objective of snippets("pycsp3", "objectives")) {
    const lines = [
      "from pycsp3 import *",
      ...["x", "y"].map((name) => `${name} = VarArray(size=4, dom=range(4))`),
      "z = Var(range(10))",
      ...snippets("pycsp3", "variables"),
      posting,
      ...constraints.map((constraint) => `satisfy(${constraint})`),
      objective,
    ];
    folder.run(PYTHON, folder.write("model.py", lines.join("\n")));
    solve("model.xml");
  }
});

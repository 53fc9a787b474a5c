// PyCSP3 in the page. Python is slow to start, so these tests share one page, and run in order.

import { cpSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { expect } from "@playwright/test";
import { PYTHON, test } from "../support/command.js";
import { Editor } from "../support/editor.js";
import { Explore } from "../support/explore.js";

test.describe.configure({ mode: "serial" });

const source = (name) => readFileSync(`tests/models/${name}`, "utf8");
const SMALL = "from pycsp3 import *\n\nx = VarArray(size=3, dom=range(3))\nsatisfy(AllDifferent(x))\n";
const RELEASED_LINK = JSON.parse(readFileSync("tests/formats/link-python-v1.json", "utf8"));

let page;
let explore;
let editor;
const asked = [];
const askedForPython = () => asked.filter((address) => address.includes("/python/"));

test.beforeAll(async ({ browser }) => {
  page = await (await browser.newContext()).newPage();
  page.context().on("request", (request) => asked.push(request.url()));
  explore = await Explore.at(page, "");
  editor = new Editor(explore);
});

test.afterAll(() => page.context().close());

test("a model and its data file give the optimum, with no outside request", async ({ baseURL }) => {
  expect(askedForPython()).toEqual([]);
  await editor.open({ "assignment.json": source("assignment.json"), "assignment.py": source("assignment.py") });
  await expect(page.getByRole("progressbar", { name: "Loading Python" })).toBeVisible();
  await explore.button("Solve").click();
  await editor.expectRun("Compiled.");
  await expect(explore.result).toHaveText("Optimum 14");
  expect(askedForPython()).not.toEqual([]);
  expect(asked.filter((address) => !address.startsWith(baseURL) && !address.startsWith("blob:"))).toEqual([]);
  await explore.press("XCSP3");
  await expect(editor.xcsp3).toContainText('<allDifferent note="no job is done twice"> job[] </allDifferent>');
});

/** Compiles as the editor does, without the time that it takes to show the instance. */
function compileInPage(script) {
  let instance;
  return new Promise((resolve) =>
    pickdom.runPython(JSON.stringify({ files: [], data: "", variant: "", ...script }), (report) => {
      instance = report.instance ?? instance;
      if (report.stage === "done") resolve(report.fault?.message ?? instance);
    }),
  );
}

test("ten varied models compile to the same text as under CPython @slow", async ({ folder }) => {
  cpSync("tests/models", folder.path, { recursive: true });
  const underCPython = (...words) => {
    folder.run(PYTHON, ...words, "-output=expected.xml");
    return readFileSync(folder.file("expected.xml"), "utf8");
  };
  expect(await editor.text()).toBe(underCPython("assignment.py", "-data=assignment.json"));

  await editor.open({ "variants.py": source("variants.py") });
  await expect(page.getByRole("alert")).toContainText("has been given no data");
  await page.getByLabel("-variant").fill("dual");
  await page.getByLabel("-data").fill("[6,1]");
  await editor.expectRun("Compiled.");
  await explore.press("XCSP3");
  expect(await editor.text()).toBe(underCPython("variants.py", "-data=[6,1]", "-variant=dual"));

  for (const stem of ["tables", "rostering", "project", "packing", "routing", "logic", "symbols", "solving"]) {
    const name = `${stem}.py`;
    const [compiled, expected] = [page.evaluate(compileInPage, { name, text: source(name) }), underCPython(name)];
    expect(await compiled, name).toBe(expected);
  }
});

test("solve() works inside a model, and its output is shown", async () => {
  await editor.open({ "solving.py": source("solving.py").replace('variant("run") and ', "") });
  await expect(editor.output).toHaveText("Marks: 0 1 4 6 with the cost 6 and last 6");
  const more = "satisfy(x[0] == x[1])\nprint(solve())\nvalue(Var(0, 1, id='late'))";
  await editor.replace(editor.python, `${SMALL}print(solve(sols=ALL), n_solutions(), sum(values(x, sol=2)))\n${more}`);
  await expect(editor.output).toHaveText("SAT 6 3\nUNSAT");
  await expect(page.getByRole("alert")).toContainText("line 8: There are no values");
});

test("a run sees nothing of the one before, and an error marks its line", async () => {
  const leave = "import builtins, js\nbuiltins.left = js.left = 1\nopen('/tmp/left', 'w').close()\nprint('left')";
  await editor.replace(editor.python, SMALL + leave);
  await expect(editor.output).toHaveText("left");
  const look = "import builtins, js, os\nprint(hasattr(builtins, 'left'), hasattr(js, 'left'), os.listdir('/tmp'))";
  await editor.replace(editor.python, `${SMALL}${look}\nsatisfy(AllDiferent(x))\n`);
  await expect(editor.output).toHaveText("False False []");
  await expect(page.getByRole("alert")).toContainText(/line 7: NameError.*Did you mean: 'AllDifferent'/);
  await expect(editor.marked).toHaveText("satisfy(AllDiferent(x))");
});

test("a model reaches neither the network nor the page's storage", async () => {
  const heard = [];
  const server = createServer((request, response) => {
    heard.push(request.url);
    response.writeHead(200, { "Access-Control-Allow-Origin": "*" }).end();
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const address = `127.0.0.1:${server.address().port}`;
  // It takes the browser's own functions from their prototype, past those that the worker has put in their place.
  const model = `${SMALL}
import time
import js
own = js.WorkerGlobalScope.prototype
def request():
    xhr = js.XMLHttpRequest.new()
    xhr.open("GET", "http://${address}/xhr", False)
    xhr.send()
own.fetch.call(js.self, "http://${address}/fetch")
js.WebSocket.new("ws://${address}/socket")
js.EventSource.new("http://${address}/events")
print(js.origin)
for attempt in [
    request,
    lambda: own.importScripts.call(js.self, "http://${address}/script"),
    lambda: js.indexedDB.open("pickdom"),
    lambda: js.caches.keys(),
    lambda: js.localStorage.length,
]:
    try:
        attempt()
        print("reached")
    except Exception:
        print("refused")
time.sleep(0.3)
`;
  await editor.open({ "nosy.py": model });
  await expect(editor.output).toHaveText(`null${" refused".repeat(5)}`);
  await editor.expectRun("Compiled.");
  await page.evaluate((address) => fetch(`http://${address}/page`), address);
  expect(heard).toEqual(["/page"]);
  server.close().closeAllConnections();
});

test("a link opens at once, and its Python waits to be asked", async ({ browser }) => {
  await editor.open({ "shared.py": Buffer.from(`# coding: latin-1\r\n${SMALL}print("café")\n`, "latin1") });
  await expect(editor.output).toHaveText("café");
  await editor.expectRun("Compiled.");
  await explore.press("Share");
  const fresh = await browser.newPage();
  const fetched = [];
  fresh.on("request", (request) => fetched.push(request.url()));
  const reader = new Editor(new Explore(fresh));
  for (const fragment of [new URL(page.url()).hash, `#${RELEASED_LINK.fragment}`]) {
    await fresh.goto(`./${fragment}`);
    await expect(fresh.locator(".instance-title")).toContainText(fragment.match(/name=([^&]+)/)[1]);
    await expect(reader.python).toContainText("from pycsp3 import *");
    await expect(reader.progress).toContainText("It runs only when you press Run");
  }
  await expect(fresh.getByLabel("-data")).toHaveValue("assignment.json");
  await reader.explore.press("Solve");
  await expect(reader.explore.result).toHaveText("Optimum 14");
  await reader.python.pressSequentially("# edited\n");
  await fresh.reload();
  await expect(reader.python).toContainText("# edited");
  await expect(reader.progress).toContainText("It runs only when you press Run");
  expect(fetched.filter((address) => address.includes("/python/"))).toEqual([]);
  await fresh.close();
});

test("what is typed while the page is too busy to render outlasts a reload", async ({ browser }) => {
  const fresh = await browser.newPage();
  const reader = new Editor(new Explore(fresh));
  await fresh.goto(`./#${RELEASED_LINK.fragment}`);
  await expect(reader.python).toContainText("from pycsp3 import *");
  // Yew leaves the rest of a slow render to a timer. Here every render is slow, and no timer comes.
  await fresh.evaluate(() => {
    let now = Date.now();
    Date.now = () => (now += 100);
    window.setTimeout = () => 0;
  });
  await reader.python.pressSequentially("# edited");
  await fresh.getByLabel("-variant").fill("table");
  await fresh.reload();
  await expect(reader.python).toContainText("# edited");
  await expect(fresh.getByLabel("-variant")).toHaveValue("table");
  await fresh.close();
});

test("a new tab brings back the model and its instance, and runs nothing", async () => {
  const [other, fetched] = [await page.context().newPage(), askedForPython().length];
  await other.goto("./");
  await expect(other.locator(".instance-title")).toContainText("shared.py · 3 variables");
  await expect(new Editor(new Explore(other)).python).toContainText('print("café")');
  expect(askedForPython()).toHaveLength(fetched);
  await other.close();
});

test("a memory hog fails, a loop is stopped, and the text outlasts a reload", async () => {
  // PyCSP3's own `*` would drop the error.
  await editor.replace(editor.python, `${SMALL}hog = [0] * 535_000_000\n`);
  await expect(page.getByRole("alert")).toHaveText("line 5: The model ran out of memory.");
  const loop = `${SMALL}while True:\n    print("again")\n`;
  await editor.replace(editor.python, loop);
  await expect(editor.output).toContainText("The rest is left out.");
  await explore.press("Stop Python");
  await editor.expectRun("Stopped.");
  await page.reload();
  await editor.expectRun("Not run yet.");
  expect(await editor.text()).toBe(loop);

  await explore.toggleMenu("Examples");
  await page.getByRole("button", { name: "A small knapsack" }).click();
  await expect(editor.python).toContainText("maximize(take * worth)");
  await explore.toggleMenu("Examples");
  await expect(page.getByRole("button", { name: "Your last PyCSP3 model" })).toContainText("shared.py");
});

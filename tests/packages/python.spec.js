// The Python package, installed as users install it. What it answers is checked in python/tests/.

import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { PYTHON, TARGET, test } from "../support/command.js";
import { notebook, startJupyter } from "../support/jupyter.js";
import { golomb } from "../support/models.js";

test.describe.configure({ timeout: 900_000 });

const QUICK_BUILD = [
  `CARGO_TARGET_DIR=${TARGET}`,
  "MATURIN_PEP517_ARGS=--locked --profile dev --config profile.dev.package.solver-core.opt-level=0",
];
const MARKUP = `<img src=x onerror="document.title='run'"><!--<script> &amp; é`;

/** A virtual environment without even pip. */
class Environment {
  constructor(folder, name) {
    folder.run(PYTHON, "-m", "venv", "--without-pip", name);
    Object.assign(this, { folder, python: folder.file(`${name}/bin/python`) });
  }

  pip(...words) {
    this.folder.run("env", ...QUICK_BUILD, PYTHON, "-m", "pip", "--python", this.python, ...words);
  }

  run(code, ...words) {
    return this.folder.run(this.python, "-c", `import pickdom, sys; ${code}`, ...words).trim();
  }

  passTests(pattern) {
    this.folder.run(this.python, "-B", "-m", "unittest", "discover", "-s", resolve("python/tests"), "-p", pattern);
  }
}

async function solveIn(frame, answer) {
  await frame.getByRole("button", { name: "Solve", exact: true }).click();
  await expect(frame.getByRole("status", { name: "Result" })).toHaveText(answer);
  await expect(frame.getByRole("alert")).toHaveCount(0);
}

const CELLS = [
  "from pycsp3 import *\nimport pickdom\nx = VarArray(size=4, dom=range(9))",
  `satisfy(\n    # ${MARKUP}\n    AllDifferent(x)\n)\nmaximize(Sum(x))\nprint("first", pickdom.solve().cost, sorted(values(x)))`,
  // Running a declaration again is PyCSP3's commonest error in a notebook.
  "try:\n    x = VarArray(size=4, dom=range(9))\nexcept (SystemExit, AssertionError):\n    pass",
  'satisfy(x[i] < 7 for i in range(4))\nprint("second", pickdom.solve().cost, sorted(values(x)))',
  "pickdom.explore(height=600)",
];

async function exploreInNotebook(page, folder, packages) {
  folder.write("model.ipynb", notebook(CELLS));
  const jupyter = await startJupyter(folder, packages);
  try {
    const asked = [];
    page.on("request", (request) => {
      const isJupyters = request.frame() === page.mainFrame() && request.url().startsWith(jupyter.origin);
      if (!isJupyters && !request.url().startsWith("blob:")) asked.push(request.url());
    });
    await page.setViewportSize({ width: 1600, height: 1400 });
    await page.goto(jupyter.addressOf("model.ipynb"));
    await expect(page.getByText(/\| Idle/)).toBeVisible({ timeout: 120_000 });
    await page.getByRole("menuitem", { name: "Run", exact: true }).click();
    await page.getByRole("menu").getByText("Run All Cells", { exact: true }).click();
    await expect(page.getByText("first 26 [5, 6, 7, 8]")).toBeAttached({ timeout: 60_000 });
    await expect(page.getByText("second 18 [3, 4, 5, 6]")).toBeAttached();
    const frame = page.frameLocator("iframe[title=pickdom]");
    await expect(frame.locator(".instance-title")).toContainText("model.xml", { timeout: 60_000 });
    await solveIn(frame, "Optimum 18");
    await page.screenshot({ path: test.info().outputPath("notebook.png") });
    expect(asked).toEqual([]);
  } finally {
    await page.close();
    await jupyter.stop();
  }
}

// One test, so that the extension module is compiled once.
test("the Python package works from a git URL, from its wheel and in JupyterLab @installs", async ({
  page,
  folder,
}) => {
  const fromGit = new Environment(folder, "from-git");
  const fromWheel = new Environment(folder, "from-wheel");
  const ruler = folder.write(`${MARKUP}.xml`, golomb(5));

  await test.step("from a git URL it solves files, and says how to get the page", () => {
    fromGit.pip("install", `git+${folder.clone()}#subdirectory=python`);
    fromGit.passTests("test_files.py");
    expect(() => fromGit.run("pickdom.explore(sys.argv[1])", ruler)).toThrow(/built without its page.*xtask dist/);
  });

  await test.step("the wheel is abi3, has the page and solves PyCSP3 models", () => {
    // PyO3 is compiled again for another interpreter, so the first environment builds this too.
    fromGit.pip("wheel", "--wheel-dir", "wheels", resolve("python"));
    const wheels = readdirSync(folder.file("wheels"));
    expect(wheels).toEqual([expect.stringMatching(/^pickdom-.*-cp310-abi3-/)]);
    fromWheel.pip("install", "--no-compile", `wheels/${wheels[0]}[pycsp3]`, "pycsp3==2.6.1");
    const packed = readFileSync(`${fromWheel.run("print(pickdom.__path__[0])")}/pickdom.html`);
    expect(packed.equals(readFileSync("dist/pickdom.html"))).toBe(true);
    fromWheel.passTests("test_*.py");
  });

  await test.step("a script's page runs from a disk, and a name stays text", async () => {
    fromWheel.run("pickdom.explore(sys.argv[1], out='page.html')", ruler);
    await page.goto(pathToFileURL(folder.file("page.html")).href);
    await expect(page.locator(".instance-title")).toContainText(MARKUP);
    await solveIn(page, "Optimum 11");
  });

  await test.step("a notebook solves twice, and shows the page with no request", async () => {
    await exploreInNotebook(page, folder, fromWheel.run("print(pickdom.__path__[0].removesuffix('pickdom'))"));
  });
});

import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect } from "@playwright/test";
import { PICKDOM, PYTHON, TARGET, test } from "../support/command.js";
import { golomb } from "../support/models.js";

test.describe.configure({ timeout: 900_000 });

/** Unoptimised, and with the dependencies built once for both tests: a release build would take minutes. */
function installAndSolve(folder, ...source) {
  const quickly = ["--debug", "--config", "profile.dev.package.solver-core.opt-level=0"];
  const target = join(TARGET, "installed");
  folder.run("cargo", "install", "--locked", "--root", ".", "--target-dir", target, ...quickly, ...source);
  return folder.run("bin/pickdom", "solve", folder.write("ruler.xml", golomb(6)));
}

test("cargo install --path gives a command that solves @installs", ({ folder }) => {
  expect(installAndSolve(folder, "--path", resolve("cli"))).toContain("o 17\ns OPTIMUM FOUND\n");
});

test("cargo install --git gives a command that solves @installs", ({ folder }) => {
  expect(installAndSolve(folder, "--git", folder.clone(), "pickdom")).toContain("o 17\ns OPTIMUM FOUND\n");
});

test("the manual's PyCSP3 model goes to an answer", ({ folder }) => {
  folder.write("Queens.py", readFileSync("docs/command-line.md", "utf8").match(/```python\n([^`]*)```/)[1]);
  folder.run(PYTHON, "Queens.py", "-data=8");
  expect(folder.run(PICKDOM, "solve", "Queens-8.xml", "--count")).toContain("d FOUND SOLUTIONS 92\n");
  const answer = folder.write("answer.txt", folder.run(PICKDOM, "solve", "Queens-8.xml"));
  expect(folder.run(PICKDOM, "check", "Queens-8.xml", answer)).toContain("OK");
});

import { cpSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { PICKDOM, TARGET, test } from "../support/command.js";
import { golomb } from "../support/models.js";

test.describe.configure({ timeout: 900_000 });

function installAndSolve(folder, ...source) {
  folder.run("cargo", "install", "--locked", "--root", ".", ...source);
  return folder.run("bin/pickdom", "solve", folder.write("ruler.xml", golomb(6)));
}

test("cargo install --path gives a command that solves", ({ folder }) => {
  expect(installAndSolve(folder, "--target-dir", TARGET, "--path", resolve("cli"))).toContain(
    "o 17\ns OPTIMUM FOUND\n",
  );
});

test("cargo install --git gives a command that solves", ({ folder }) => {
  for (const part of [
    "Cargo.toml",
    "Cargo.lock",
    "cli",
    "cores",
    "npm",
    "replay",
    "solver-core",
    "study",
    "web-ui",
    "xtask",
  ]) {
    cpSync(part, folder.file(`clone/${part}`), { recursive: true });
  }
  const git = (line) =>
    folder.run("git", "-C", "clone", "-c", "user.name=test", "-c", "user.email=test@example.org", ...line.split(" "));
  for (const line of ["init", "add .", "commit --no-verify --message=test"]) git(line);
  const address = pathToFileURL(folder.file("clone")).href;
  const quickly = ["--debug", "--config", "profile.dev.package.solver-core.opt-level=0"];
  expect(installAndSolve(folder, ...quickly, "--git", address, "pickdom")).toContain("o 17\ns OPTIMUM FOUND\n");
});

test("the manual's PyCSP3 model goes to an answer", ({ folder }) => {
  folder.write("Queens.py", readFileSync("docs/command-line.md", "utf8").match(/```python\n([^`]*)```/)[1]);
  folder.run(process.env.PICKDOM_PYTHON ?? "python3", "Queens.py", "-data=8");
  expect(folder.run(PICKDOM, "solve", "Queens-8.xml", "--count")).toContain("d FOUND SOLUTIONS 92\n");
  const answer = folder.write("answer.txt", folder.run(PICKDOM, "solve", "Queens-8.xml"));
  expect(folder.run(PICKDOM, "check", "Queens-8.xml", answer)).toContain("OK");
});

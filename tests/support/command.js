// The native command, and folders outside the checkout to run things in.

import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { test as base } from "@playwright/test";

export const TARGET = resolve(process.env.CARGO_TARGET_DIR ?? "target");
/** `cargo test` builds it. */
export const PICKDOM = join(TARGET, "debug", "pickdom");
/** It has PyCSP3. `cargo xtask test` sets it up. */
export const PYTHON = process.env.PICKDOM_PYTHON ?? join(TARGET, "python", "bin", "python");

class Folder {
  path = mkdtempSync(join(tmpdir(), "pickdom-"));

  file(name) {
    return join(this.path, name);
  }

  write(name, content) {
    writeFileSync(this.file(name), content);
    return this.file(name);
  }

  /** Makes a repository of the checkout's files as they are now, and gives its address. */
  clone() {
    const listed = this.run("git", "-C", resolve("."), "ls-files", "--cached", "--others", "--exclude-standard", "-z");
    for (const name of listed.split("\0").filter((name) => existsSync(name))) cpSync(name, this.file(`clone/${name}`));
    const identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"];
    for (const line of ["init", "add .", "commit --no-verify --message=test"]) {
      this.run("git", "-C", "clone", ...identity, ...line.split(" "));
    }
    return pathToFileURL(this.file("clone")).href;
  }

  run(program, ...words) {
    return execFileSync(program, words, { cwd: this.path, encoding: "utf8", maxBuffer: 1e9, stdio: "pipe" });
  }
}

export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  folder: async ({}, use) => {
    const folder = new Folder();
    await use(folder);
    rmSync(folder.path, { recursive: true });
  },
});

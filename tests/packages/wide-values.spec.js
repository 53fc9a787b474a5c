import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { model } from "../support/models.js";

test("the package gives a bigint where a number would be rounded, and only there", async () => {
  const { solve } = await import(pathToFileURL(resolve("dist/npm/index.js")).href);
  const text = model(
    '<var id="big">1..1152921504606846976</var><var id="safe">0..9007199254740991</var>',
    "<intension>gt(big,615000000000000000)</intension><intension>ge(safe,9007199254740991)</intension>",
    "<minimize>big</minimize>",
  );
  const told = [];
  const result = await solve(text, { onSolution: (solution, cost) => told.push({ solution, cost }) });
  const best = { solution: { big: 615000000000000001n, safe: 9007199254740991 }, cost: 615000000000000001n };
  expect({ solution: result.solution, cost: result.cost }).toEqual(best);
  expect(told.at(-1)).toEqual(best);
  expect(result.instantiation).toContain("615000000000000001 9007199254740991");
});

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { PICKDOM, test } from "../support/command.js";
import { host } from "../support/host.js";
import { golomb, pigeons, queens } from "../support/models.js";

const WASM = resolve("dist/npm/cli.mjs");
const HEURISTICS =
  "lex dom wdeg wdeg-dom cacd chs frba pick0 pick1 pick2 pick3 impact activity counting vsids vsids-dom auto".split(
    " ",
  );

const PROGRAM = `
import { PickdomError, solve } from "pickdom";

const events = new Set<string>();
const costs: (number | null)[] = [];
const result = await solve(${JSON.stringify(golomb(5))}, {
  heuristic: "pick3",
  onEvent: ({ event }) => events.add(event),
  onSolution: (_, cost) => costs.push(cost),
});
const control = new AbortController();
const endless = solve(${JSON.stringify(pigeons(15))}, { presolve: false, signal: control.signal, onProgress: () => control.abort() });
const aborted = await endless.catch((error: Error) => error.name);
const refused = await solve("<instance").catch((error) => error instanceof PickdomError && [error.kind, error.line]);
console.log(JSON.stringify([result.status, result.cost, costs.at(-1), events.has("pick"), aborted, refused]));
`;
const OUTPUT = '["optimum",11,11,true,"AbortError",["invalid",1]]';

test("the tarball, in an empty folder, is typed and solves in Node, in a browser and as a command", async ({
  page,
  folder,
}) => {
  folder.write("package.json", '{"type": "module"}');
  const tarball = folder.run("npm", "pack", "--silent", resolve("dist/npm")).trim();
  folder.run("npm", "install", "--offline", "--no-audit", tarball);
  expect(readFileSync(folder.file("node_modules/pickdom/LICENSE"), "utf8")).toContain("Permission is hereby granted");
  folder.write("program.ts", PROGRAM);
  folder.run(resolve("node_modules/.bin/tsc"), ..."program.ts --strict --module nodenext --target es2023".split(" "));
  expect(folder.run("node", "program.js").trim()).toBe(OUTPUT);

  folder.write("ruler.xml", golomb(5));
  expect(folder.run("npm", "exec", "--no", "--", "pickdom", "solve", "ruler.xml")).toContain("o 11\ns OPTIMUM FOUND\n");

  const imports = JSON.stringify({ imports: { pickdom: "./node_modules/pickdom/index.js" } });
  folder.write(
    "index.html",
    `<script type="importmap">${imports}</script><script type="module" src="program.js"></script>`,
  );
  const { address, stop } = await host(folder.path);
  const [message] = await Promise.all([page.waitForEvent("console", (it) => it.type() === "log"), page.goto(address)]);
  expect(message.text()).toBe(OUTPUT);
  stop();
});

test("the library is only static imports, which every bundler can follow", ({ folder }) => {
  const isScript = (path) => path.endsWith(".js") || statSync(path).isDirectory();
  cpSync("dist/npm", folder.path, { recursive: true, filter: isScript });
  folder.write("package.json", '{"type": "module"}');
  const program = `import { solve } from "./index.js"; console.log((await solve(${JSON.stringify(golomb(5))})).cost);`;
  expect(folder.run("node", folder.write("program.js", program))).toContain("11");
  for (const name of ["index.js", "search.js", "pkg/solver.js"]) {
    expect(readFileSync(folder.file(name), "utf8"), name).not.toMatch(/import\.meta|await import\(|"node:/);
  }
});

test("the command stops when nothing reads its output, but one answer waits for its reader", async ({ folder }) => {
  const file = folder.write(
    "wide.xml",
    `<instance format="XCSP3" type="CSP">
      <variables><array id="x" size="[60000]"> 100000000 100000001 </array></variables>
      <constraints><sum><list> x[0..99] </list><condition> (ne,0) </condition></sum></constraints></instance>`,
  );
  const start = async (...flags) => {
    const child = spawn("node", [WASM, "solve", file, ...flags], { timeout: 60_000, killSignal: "SIGKILL" });
    await once(child.stdout, "readable");
    return child;
  };
  for (const signal of ["SIGINT", "SIGTERM"]) {
    const child = await start("--all");
    child.kill(signal);
    expect(await once(child, "exit")).toEqual([1, null]);
  }
  const single = await start("--time-limit", "4");
  expect(await once(await start("--all", "--time-limit", "4"), "exit")).toEqual([1, null]);
  expect(await text(single.stdout)).toContain("</instantiation>\nd FOUND SOLUTIONS 1\n");
});

test("the command solves with several threads, and stops them at its limits", ({ folder }) => {
  const solve = (text, ...flags) => folder.run("node", WASM, "solve", folder.write("a.xml", text), ...flags);
  const output = solve(golomb(7), "--threads", "3");
  const costs = [...output.matchAll(/^o (\d+)$/gm)].map((match) => Number(match[1]));
  expect(costs).toEqual([...new Set(costs)].sort((a, b) => b - a));
  expect(output).toContain("o 25\ns OPTIMUM FOUND\n");
  expect(output).toContain(`d BOUND 25\nd FOUND SOLUTIONS ${costs.length}\n`);
  expect(solve(pigeons(5), "--threads", "2")).toContain("s UNSATISFIABLE\n");
  expect(solve(queens(6), "--threads", "2", "--count")).toMatch(/^c going on with 1 worker.*d FOUND SOLUTIONS 4\n/s);
  const endless = [pigeons(15), "--threads", "2", "--heuristic", "dom"];
  expect(solve(...endless, "--node-limit", "501")).toContain("s UNKNOWN\nd FOUND SOLUTIONS 0\nd NODES 501\n");
  expect(solve(...endless, "--time-limit", "0.7")).toContain("s UNKNOWN\n");
  expect(() => solve("<instance", "--threads", "2")).toThrow("a.xml: line 1");
  expect(() => solve(queens(6), "--threads", "0")).toThrow("--threads takes a number");
});

test("the site and the single file hold the licence too", () => {
  const licence = readFileSync("LICENSE", "utf8");
  expect(readFileSync("dist/site/LICENSE", "utf8")).toBe(licence);
  expect(readFileSync("dist/pickdom.html", "utf8").includes(licence)).toBe(true);
});

test("native and wasm make the same decisions", ({ folder }) => {
  const searches = HEURISTICS.flatMap((name) => [
    `golomb --heuristic ${name}`,
    `hard-colouring --heuristic ${name} --seed 3`,
  ]);
  searches.push("job-shop --seed 1", "magic-square --value random --restarts luby", "knapsack --value bivs");
  searches.push("job-shop --heuristic pick3 --learning on --reasons", "golomb --reasons");
  for (const search of searches) {
    const [example, ...flags] = search.split(" ");
    const words = ["solve", resolve(`www/examples/${example}.xml`), "--node-limit", "800", ...flags, "--trace"];
    expect(folder.run("node", WASM, ...words, "wasm"), search).toBe(folder.run(PICKDOM, ...words, "native"));
    const [wasm, native] = ["wasm", "native"].map((name) => readFileSync(folder.file(name), "utf8"));
    expect(native).toContain('"event":"decision"');
    expect(wasm === native, search).toBe(true);
  }
});

test("reasons come with the events, and need them", ({ folder }) => {
  const program = `
    import { solve } from ${JSON.stringify(pathToFileURL("dist/npm/index.js"))};
    const xml = ${JSON.stringify(pigeons(4))};
    const events = [];
    await solve(xml, { heuristic: "vsids", reasons: true, onEvent: (event) => events.push(event) });
    const refusal = await solve(xml, { reasons: true }).catch((error) => error.kind);
    const first = (name) => events.find(({ event }) => event === name);
    console.log(JSON.stringify([first("remove").because.length > 0, first("backjump").literals.length > 0, refusal]));`;
  expect(folder.run("node", folder.write("program.mjs", program)).trim()).toBe('[true,true,"usage"]');
  const { status, stderr } = spawnSync("node", [WASM, "solve", resolve("www/examples/map.xml"), "--reasons"]);
  expect([status, String(stderr)]).toEqual([2, "pickdom: --reasons needs --trace FILE\n"]);
});

test("native and wasm walk through the same neighbourhoods", ({ folder }) => {
  for (const name of ["JobShop-10-8", "Knapsack-30-5", "Bandwidth-34-60"]) {
    const words = ["solve", resolve(`www/study/${name}.xml`), "--node-limit", "20000", "--json"];
    const [wasm, native] = [folder.run("node", WASM, ...words), folder.run(PICKDOM, ...words)].map(JSON.parse);
    expect([wasm.statistics, wasm.solution]).toEqual([native.statistics, native.solution]);
  }
});

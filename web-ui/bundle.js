// `node web-ui/bundle.js editor|python FOLDER` bundles that part's scripts into FOLDER. `cargo xtask` calls it.

import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const [part, folder] = process.argv.slice(2);
/** @type {import("esbuild").BuildOptions & {metafile: true}} */
const OPTIONS = { bundle: true, minify: true, format: "iife", target: "es2022", metafile: true };

if (part === "editor") {
  const { metafile } = await build({ ...OPTIONS, entryPoints: ["web-ui/editor/main.js"], outdir: `${folder}/editor` });
  const paths = Object.keys(metafile.inputs);
  const packages = new Set(paths.flatMap((path) => path.match(/(?<=node_modules\/)(@[^/]+\/)?[^/]+/)?.[0] ?? []));
  const licences = [...packages].sort().map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`)}`);
  writeFileSync(`${folder}/licences/editor.txt`, licences.join("\n\n"));
} else {
  const { info } = JSON.parse(readFileSync("node_modules/pyodide/pyodide-lock.json", "utf8"));
  await build({
    ...OPTIONS,
    entryPoints: ["web-ui/python/main.js", "web-ui/python/worker.js"],
    outdir: `${folder}/python`,
    // What Pyodide imports only under Node.
    external: ["node:*", "ws"],
    define: { "import.meta.url": '"files:/"', PYODIDE_LOCK: JSON.stringify({ info, packages: {} }) },
    // Pyodide tells its own errors and proxies apart by name.
    keepNames: true,
    logOverride: { "direct-eval": "silent", "commonjs-variable-in-esm": "silent" },
  });
  for (const name of ["pyodide.asm.wasm", "python_stdlib.zip"]) {
    copyFileSync(`node_modules/pyodide/${name}`, `${folder}/python/${name}`);
  }
}

// JupyterLab on loopback, with its settings and notebooks in a test's folder.

import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import { PYTHON } from "./command.js";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export const notebook = (cells) =>
  JSON.stringify({
    nbformat: 4,
    nbformat_minor: 4,
    metadata: { kernelspec: { name: "python3", display_name: "Python 3" } },
    cells: cells.map((source) => ({ cell_type: "code", source, metadata: {}, outputs: [], execution_count: null })),
  });

/** Its kernels also import from the folder `packages`. */
export async function startJupyter(folder, packages) {
  const [port, token] = [await freePort(), randomUUID()];
  const flags = [
    "--no-browser",
    "--allow-root",
    "--ip=127.0.0.1",
    `--port=${port}`,
    "--port-retries=0",
    // These would ask other hosts.
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
  ];
  const env = { ...process.env, JUPYTER_TOKEN: token, PYTHONPATH: packages };
  for (const name of ["IPYTHONDIR", "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR"]) {
    env[name] = folder.file(name);
  }
  const server = spawn(PYTHON, ["-m", "jupyterlab", ...flags], { cwd: folder.path, env });
  const exit = once(server, "exit");
  await new Promise((resolve, reject) => {
    let log = "";
    server.stderr.on("data", (text) => {
      log += text;
      if (log.includes("is running at")) resolve();
    });
    exit.then(() => reject(new Error(`JupyterLab has ended:\n${log}`)), reject);
  });
  const origin = `http://127.0.0.1:${port}`;
  return {
    origin,
    addressOf: (name) => `${origin}/lab/tree/${name}?token=${token}`,
    async stop() {
      server.kill();
      await exit;
    },
  };
}

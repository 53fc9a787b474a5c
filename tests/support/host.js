import { createServer } from "node:http";
import sirv from "sirv";

/** A plain static host on loopback. `stop` also drops open connections, as going offline does. */
export async function host(folder) {
  const server = createServer(sirv(folder, { dev: true }));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { address: `http://127.0.0.1:${server.address().port}/`, stop: () => server.close().closeAllConnections() };
}

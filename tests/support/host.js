import { createServer } from "node:http";
import sirv from "sirv";

/**
 * A plain static host on loopback. `stop` also drops open connections, as going offline does.
 * With `likeCloudflare` it redirects index.html to its folder, and answers with the top index.html for a missing file.
 */
export async function host(folder, { likeCloudflare = false } = {}) {
  const serve = sirv(folder, { dev: true, single: likeCloudflare, ignores: false });
  const server = createServer((request, response) => {
    // A test may remove its folder while a service worker is still fetching from it.
    response.on("pipe", (file) => file.on("error", () => response.destroy()));
    if (likeCloudflare && request.url.includes("/index.html")) {
      response.writeHead(308, { Location: request.url.replace("/index.html", "/"), "Cache-Control": "no-store" }).end();
    } else {
      serve(request, response);
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { address: `http://127.0.0.1:${server.address().port}/`, stop: () => server.close().closeAllConnections() };
}

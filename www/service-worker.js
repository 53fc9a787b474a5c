// Keeps one release of the site for offline use. `cargo xtask dist` puts `const RELEASE = ...` in front, so each
// release is a new script, which the browser installs in place of the last.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Several copies of the site may share a host.
const PREFIX = `pickdom ${worker.registration.scope} `;
const CACHE = PREFIX + RELEASE.id;
const PATIENCE_MILLISECONDS = 3000;

async function install() {
  const requests = RELEASE.addresses.map((address) => new Request(address));
  await (await caches.open(CACHE)).addAll([new Request("index.html", { cache: "reload" }), ...requests]);
  await worker.skipWaiting();
}

async function activate() {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * The document comes from the network if that answers in time, so a new release shows at once. Every other address
 * names its release, and never changes.
 * @param {Request} request
 */
async function answer(request) {
  const cache = await caches.open(CACHE);
  if (request.mode !== "navigate") return (await cache.match(request)) ?? fetch(request);
  const timeout = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
  const fresh = await Promise.race([fetch(request, { cache: "no-cache" }).catch(() => null), timeout]);
  return fresh?.ok ? fresh : ((await cache.match("index.html")) ?? fetch(request));
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const path = event.request.url.split(/[?#]/)[0].replace(/index\.html$/, "");
  const isOurs = event.request.mode !== "navigate" || path === worker.registration.scope;
  if (isOurs && event.request.method === "GET") event.respondWith(answer(event.request));
});

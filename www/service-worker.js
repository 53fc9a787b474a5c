// Keeps one release of the site for offline use. `cargo xtask dist` puts `const RELEASE = ...` in front, so each
// release is a new script, which the browser installs in place of the last.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Several copies of the site may share a host.
const PREFIX = `pickdom ${worker.registration.scope} `;
const CACHE = PREFIX + RELEASE.id;
const FILES = new Set(RELEASE.addresses.map((address) => new URL(address, worker.location.href).href));
const PATIENCE_MILLISECONDS = 3000;

async function install() {
  const text = await (await fetch("index.html", { cache: "reload" })).text();
  if (!text.includes(RELEASE.id)) throw new Error("the host's index.html belongs to another release");
  const cache = await caches.open(CACHE);
  await cache.addAll(RELEASE.addresses);
  // Some hosts redirect index.html to its folder, and a browser refuses to navigate to a response that was redirected.
  await cache.put("index.html", new Response(text, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
  await worker.skipWaiting();
}

async function activate() {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * The document comes from the network if that answers in time, so a new release shows at once.
 * @param {Request} request
 */
async function answerNavigation(request) {
  const timeout = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
  const fresh = await Promise.race([fetch(request, { cache: "no-cache" }).catch(() => null), timeout]);
  if (fresh?.ok || fresh?.type === "opaqueredirect") return fresh;
  return (await caches.match("index.html", { cacheName: CACHE })) ?? fetch(request);
}

/**
 * A file's name holds a hash of its content, so a kept copy is never stale.
 * @param {Request} request
 */
async function answerFile(request) {
  return (await caches.match(request, { cacheName: CACHE, ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET") return;
  const folder = request.url.split(/[?#]/)[0].replace(/index\.html$/, "");
  if (request.mode === "navigate" && folder === worker.registration.scope) event.respondWith(answerNavigation(request));
  else if (FILES.has(request.url)) event.respondWith(answerFile(request));
});

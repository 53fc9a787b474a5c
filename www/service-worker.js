// Keeps one release of the site for offline use. `cargo xtask dist` puts `const RELEASE = ...` in front, so each
// release is a new script, which the browser installs in place of the last.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Several copies of the site may share a host.
const PREFIX = `pickdom ${worker.registration.scope} `;
const CACHE = PREFIX + RELEASE.id;
/** @param {string} address */
const inFull = (address) => new URL(address, worker.location.href).href;
const FILES = new Set(RELEASE.addresses.map(inFull));
const EXTRA_FILES = new Set(Object.values(RELEASE.extras).flat().map(inFull));
const PATIENCE_MILLISECONDS = 3000;

async function install() {
  const text = await (await fetch("index.html", { cache: "reload" })).text();
  if (!text.includes(RELEASE.id)) throw new Error("the host's index.html belongs to another release");
  const cache = await caches.open(CACHE);
  await cache.addAll(RELEASE.addresses);
  // Some hosts redirect index.html to its folder, and a browser refuses to navigate to a response that was redirected.
  await cache.put("index.html", new Response(text, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
  // Whoever had the editor or Python offline has them in the new release too, if they can be fetched.
  await Promise.allSettled((await extrasInUse()).map(keepExtra));
  await worker.skipWaiting();
}

async function olderCaches() {
  return (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
}

async function extrasInUse() {
  const kept = await Promise.all((await olderCaches()).map(async (name) => (await caches.open(name)).keys()));
  return Object.keys(RELEASE.extras).filter((folder) => kept.flat().some(({ url }) => url.startsWith(inFull(folder))));
}

/**
 * Some hosts answer with the document for a file that they lack.
 * @param {Response} response
 */
function isFile(response) {
  return response.ok && !response.headers.get("Content-Type")?.startsWith("text/html");
}

/** @param {string} folder */
async function keepExtra(folder) {
  const cache = await caches.open(CACHE);
  for (const address of RELEASE.extras[folder] ?? []) {
    if (await cache.match(address, { ignoreVary: true })) continue;
    const response = (await caches.match(address, { ignoreVary: true })) ?? (await fetch(address));
    if (isFile(response)) await cache.put(address, response);
  }
}

async function activate() {
  await Promise.all((await olderCaches()).map((name) => caches.delete(name)));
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

/** The writes to the cache that are under way. */
let storing = Promise.resolve();

/**
 * An extra's file is kept as it passes, so it is fetched only once.
 * @param {FetchEvent} event
 */
async function answerExtraFile(event) {
  const kept = await caches.match(event.request, { cacheName: CACHE, ignoreVary: true });
  if (kept) return kept;
  const response = await fetch(event.request);
  if (isFile(response)) {
    const copy = response.clone();
    const stored = caches.open(CACHE).then((cache) => cache.put(event.request, copy));
    storing = Promise.allSettled([storing, stored]).then(() => {});
    event.waitUntil(storing);
  }
  return response;
}

worker.addEventListener("message", (event) => event.waitUntil(storing.then(() => keepExtra(event.data))));
worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET") return;
  const folder = request.url.split(/[?#]/)[0].replace(/index\.html$/, "");
  if (request.mode === "navigate" && folder === worker.registration.scope) event.respondWith(answerNavigation(request));
  else if (FILES.has(request.url)) event.respondWith(answerFile(request));
  else if (EXTRA_FILES.has(request.url)) event.respondWith(answerExtraFile(event));
});

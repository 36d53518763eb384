/** A service worker that keeps a copy of the page's files, for a reload with no network. */

const FILES = [
  "./",
  "files.js",
  "index.html",
  "keyboard.js",
  "lines.js",
  "main.js",
  "page.js",
  "pointer.js",
  "primecover.js",
  "primecover_bg.wasm",
  "screen.js",
  "style.css",
  "worker.js",
  "workers.js",
].map((name) => new URL(name, location.href).href);

const service = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

/**
 * The server is always asked first, so that a new version shows at once and whole.
 * @param {string} file
 */
async function freshOrKept(file) {
  const cache = await caches.open(`primecover ${service.registration.scope}`);
  try {
    // A course system may send a visitor on to its sign-in page, which is not to be kept.
    const response = await fetch(file, { cache: "no-cache", redirect: "manual" });
    if (response.ok) await cache.put(file, response.clone()).catch(console.warn);
    return response;
  } catch {
    return (await cache.match(file)) ?? Response.error();
  }
}

service.addEventListener("install", (event) => {
  event.waitUntil(Promise.all(FILES.map(freshOrKept)));
});

service.addEventListener("fetch", (event) => {
  const file = event.request.url.replace(/[?#].*/, "");
  if (FILES.includes(file)) event.respondWith(freshOrKept(file));
});

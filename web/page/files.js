/** The page's own files. The page that is one file holds them, and any other fetches them. */

/**
 * The page that is one file has each in an element of its name, packed and in base64.
 * @param {string} name
 */
export async function bytesOf(name) {
  const packed = document.getElementById(name)?.textContent;
  if (packed) {
    const text = atob(packed);
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    return new Response(unpacked).arrayBuffer();
  }
  const response = await fetch(new URL(name, import.meta.url));
  if (!response.ok) throw new Error(`the server answers ${response.status} for ${name}`);
  return response.arrayBuffer();
}

/**
 * An address of the script that needs no server.
 * @param {string} name
 */
export async function scriptInMemory(name) {
  return URL.createObjectURL(new Blob([await bytesOf(name)], { type: "text/javascript" }));
}

/**
 * The same for a script that a worker imports. In a file, a worker may import no blob.
 * @param {string} name
 */
export async function moduleInMemory(name) {
  if (ownLink === undefined) return scriptInMemory(name);
  const text = new TextDecoder().decode(await bytesOf(name));
  return `data:text/javascript;charset=utf-8,${encodeURIComponent(text)}`;
}

/** What follows the `#` of the link that this page was made to open. Only one file has the tag. */
export const ownLink = document
  .querySelector("meta[name=primecover-link]")
  ?.getAttribute("content");

/** Only a secure page may have a service worker. Any other works offline until it is reloaded. */
export function keepOffline() {
  if (ownLink === undefined && "serviceWorker" in navigator) {
    navigator.serviceWorker.register("offline.js").catch(console.warn);
  }
}

/**
 * A worker. Its first message holds the program, and each later one a request. The program posts
 * a job's reports, and then this posts whether the worker can take another job.
 */

/** @type {Promise<typeof import("./primecover.js")>} */
let program;

/** @param {Pick<import("./workers.js").WorkerParts, "bindings" | "module">} parts */
async function load({ bindings, module }) {
  /** @type {unknown} */
  const imported = await import(bindings);
  const loaded = /** @type {Awaited<typeof program>} */ (imported);
  await loaded.default({ module_or_path: module });
  return loaded;
}

/** @param {string} request */
async function run(request) {
  try {
    (await program).runJob(request);
    postMessage(true);
  } catch (fault) {
    console.error(fault);
    postMessage(false);
  }
}

onmessage = (/** @type {MessageEvent<string | Parameters<typeof load>[0]>} */ { data }) => {
  if (typeof data === "string") void run(data);
  else program = load(data);
};

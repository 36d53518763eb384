/** Runs each job in a worker. A job is stopped by ending its worker. */

const MOST_BUSY = 8;
/** A worker never gives its memory back, so few are kept. */
const MOST_IDLE = 2;
/** Most unwanted jobs end by themselves within this many milliseconds, which saves a new worker. */
const GRACE = 100;

/**
 * What a worker starts from. None of it is fetched again, so new workers start offline too.
 * @typedef {object} WorkerParts
 * @property {string} script the address of `worker.js` in memory
 * @property {string} bindings the same for `primecover.js`
 * @property {WebAssembly.Module} module
 */

export class Workers {
  /** @type {Worker[]} */
  #idle = [];
  /** @type {Map<number, Worker>} */
  #busy = new Map();
  /** @type {Map<number, string>} */
  #waiting = new Map();

  /**
   * @param {WorkerParts} parts
   * @param {(job: number, report?: string) => void} hear is given no report at a job's end
   */
  constructor(parts, hear) {
    this.parts = parts;
    this.hear = hear;
    this.#idle.push(this.#newWorker());
  }

  /**
   * @param {number} job
   * @param {string} request
   */
  start(job, request) {
    this.#waiting.set(job, request);
    this.#assign();
  }

  /** @param {number} job */
  stop(job) {
    this.#waiting.delete(job);
    setTimeout(() => this.#end(job, false), GRACE);
  }

  #newWorker() {
    const { script, bindings, module } = this.parts;
    // A page that is a file may start no worker as a module.
    const worker = new Worker(script);
    worker.postMessage({ bindings, module });
    return worker;
  }

  #assign() {
    for (const [job, request] of this.#waiting) {
      if (this.#busy.size === MOST_BUSY) return;
      const worker = this.#idle.pop() ?? this.#newWorker();
      this.#waiting.delete(job);
      this.#busy.set(job, worker);
      worker.onmessage = (/** @type {MessageEvent<string | boolean>} */ { data }) => {
        if (typeof data === "string") this.hear(job, data);
        else this.#end(job, data);
      };
      worker.onerror = () => this.#end(job, false);
      worker.postMessage(request);
    }
  }

  /**
   * @param {number} job
   * @param {boolean} isSound whether its worker can take another
   */
  #end(job, isSound) {
    const worker = this.#busy.get(job);
    if (!worker) return;
    this.#busy.delete(job);
    if (isSound && this.#idle.length < MOST_IDLE) this.#idle.push(worker);
    else worker.terminate();
    this.hear(job);
    this.#assign();
  }
}

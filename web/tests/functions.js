/** Functions that are too long to write out. */

/**
 * Always the same one. About half of its minterms are ones.
 * @param {number} inputs
 */
export function randomFunction(inputs) {
  let state = inputs;
  const isOne = () => (state = (state * 48271) % 0x7fffffff) > 0x3fffffff;
  const names = Array.from({ length: inputs }, (_, place) => `x${place}`);
  return `f(${names.join()}) = m(${[...Array(2 ** inputs).keys()].filter(isOne).join()})`;
}

/**
 * A sum of products over more variables than a word has bits.
 * @param {number} inputs
 */
export function wideFunction(inputs) {
  const term = (/** @type {number} */ at) => `x${at} x${at + 1}' + x${at} x${at + 1} x${at + 2}`;
  return Array.from({ length: Math.floor(inputs / 3) }, (_, place) => term(3 * place)).join(" + ");
}

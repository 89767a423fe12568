// Passes standard input through the module, and prints its reply:    node host.mjs MODULE
import { readFileSync } from "node:fs";

/**
 * @typedef {object} Sandbox
 * @property {WebAssembly.Memory} memory
 * @property {() => number} window
 * @property {(len: number) => number} feed
 * @property {() => number} finish
 */

const WINDOW_BYTES = 32 * 1024;

// It is given no imports, so it can reach nothing but its own memory.
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]));
const sandbox = /** @type {Sandbox} */ (instance.exports);
const window = new Uint8Array(sandbox.memory.buffer, sandbox.window(), WINDOW_BYTES);

reading: for await (const chunk of process.stdin) {
  for (let start = 0; start < chunk.length; start += WINDOW_BYTES) {
    const piece = chunk.subarray(start, start + WINDOW_BYTES);
    window.set(piece);
    if (!sandbox.feed(piece.length)) break reading;
  }
}

const length = sandbox.finish();
const reply = new TextDecoder().decode(window.subarray(0, Math.abs(length)));
if (length > 0) {
  console.log(reply);
} else {
  console.error(reply);
  process.exitCode = 1;
}

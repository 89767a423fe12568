// The package's entry point. `types.d.ts` documents it.
//
// Nothing here may wait or fetch: a worker would miss its first message, `require` would fail, and
// a bundler would move the script away from its wasm.
import { StartrainError } from "./error.js";
// @ts-ignore A clean checkout lacks this file. Its folder's name tells that to whoever misses it.
import { base64 } from "./made-by-npm-run-build/wasm.js";
import { Opened } from "./opened.js";
import { Railway } from "./railway.js";
import { Solver } from "./solver.js";

const wasm = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
const compiled = new WebAssembly.Module(wasm);

export const { solve, costs, check, read } = new Solver(compiled);
/** @type {typeof import("./types.js").openRailway} */
export const openRailway = (image) => new Railway(new Opened(compiled, image));
export { StartrainError };

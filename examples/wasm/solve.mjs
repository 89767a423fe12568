// Prints the least cost and the trains to take:    node solve.mjs MODULE.wasm INSTANCE
import { readFileSync } from "node:fs";

import { Solver } from "../js/solver.js";

try {
  const [modulePath, instancePath] = process.argv.slice(2);
  if (!instancePath) throw new Error("usage: node solve.mjs MODULE.wasm INSTANCE");
  const { instance } = await WebAssembly.instantiate(readFileSync(modulePath));
  const journey = new Solver(instance).solve(readFileSync(instancePath));
  console.log(`answer: ${journey?.cost ?? -1}`);
  console.log(["trains:", ...(journey?.trains ?? [])].join(" "));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}

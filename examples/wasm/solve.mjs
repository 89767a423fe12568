// Prints the least cost and the trains to take:    node solve.mjs MODULE.wasm INSTANCE
import { readFileSync } from "node:fs";

const PAGE = 65536;

/** @type {(message: string) => never} */
const fail = (message) => {
  console.error(message);
  process.exit(1);
};

/** @type {(text: string) => number[]} */
const parse = (text) =>
  text.split(/\r\n?|\n/).flatMap((line, index) =>
    (line.match(/\S+/g) ?? []).map((word) =>
      /^\d+$/.test(word) && Number(word) < 2 ** 32
        ? Number(word)
        : fail(`line ${index + 1}: expected a number from 0 to 4294967295`),
    ),
  );

const [modulePath, instancePath] = process.argv.slice(2);
if (!instancePath) fail("usage: node solve.mjs MODULE.wasm INSTANCE");
// The judge's files start with a line of one word.
const numbers = parse(readFileSync(instancePath, "utf8").replace(/^\d*[a-z]\w*(?=[\r\n])/i, ""));
const [n, m, w] = numbers;
if (numbers.length !== 3 + n + 5 * m + 2 * w) {
  fail("the input does not have as many numbers as its header announces");
}

// There is no object of imports: the module can reach nothing but its own memory.
const { exports } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(modulePath)));
const memory = /** @type {WebAssembly.Memory} */ (exports.memory);
const abi = /** @type {Record<string, (...values: number[]) => number>} */ (exports);

/** The address of fresh pages. The module never allocates, so they are ours.
 * @type {(bytes: number) => number} */
const allocate = (bytes) => memory.grow(Math.ceil(bytes / PAGE)) * PAGE;

/** @type {(words: number[]) => number} */
const store = (words) => {
  const address = allocate(4 * words.length);
  new Uint32Array(memory.buffer, address).set(words);
  return address;
};

// The numbers of the text format are already in the order of the C structs.
const prices = store(numbers) + 4 * 3;
const timetable = store([prices, n, prices + 4 * n, m, prices + 4 * n + 20 * m, w]);
const arenaBytes = abi.startrain_itinerary_arena_bytes(n, m, w);
const [arena, taken, served, result] = [arenaBytes, 4 * m, 16 * w, 24].map(allocate);
const buffers = [arena, arenaBytes, taken, m, served, w];
const code = abi.startrain_itinerary(timetable, 0, n - 1, ...buffers, result);

const fields = new DataView(memory.buffer, result);
if (code !== 0) {
  const bytes = Buffer.from(memory.buffer, abi.startrain_error_text(code));
  const [index, value] = [fields.getUint32(12, true), fields.getBigUint64(16, true)];
  fail(`${bytes.subarray(0, bytes.indexOf(0))} (index ${index}, value ${value})`);
}
console.log(`answer: ${fields.getBigInt64(0, true)}`);
const trains = new Uint32Array(memory.buffer, taken, fields.getUint32(8, true));
console.log(["trains:", ...trains].join(" "));

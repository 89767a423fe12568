// Writes the page as one file:    node bundle.mjs PAGE LIVE [IMAGE [TITLE]]
// LIVE is the address of live delays, or is empty.
// A browser loads no module from beside a local file, so each becomes a data URL, and an import map
// finds them by name.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";

const [page, live, imagePath, title = "Journey planner"] = process.argv.slice(2);

/** @type {(path: string) => Buffer} */
const file = (path) => readFileSync(new URL(path, import.meta.url));

/** @type {(text: string) => string} */
const escaped = (text) => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** @type {(path: string, parts: Record<string, string>) => string} */
const filled = (path, parts) =>
  String(file(path)).replace(/\{\{(\w+)\}\}/g, (_, key) => parts[key]);

/** @type {Record<string, string>} */
const modules = {};

/** Adds a module with all that it imports, and gives its name: its path in the repository.
 * @type {(name: string) => string} */
const include = (name) => {
  if (name in modules) return name;
  modules[name] = "";
  const source = String(file(`../../${name}`)).replace(
    / from "(startrain|\.[^"]+)"/g,
    (_, path) => {
      const next = path === "startrain" ? "bindings/js/index.js" : posix.join(name, "..", path);
      return ` from "${include(next)}"`;
    },
  );
  modules[name] = `data:text/javascript;base64,${Buffer.from(source).toString("base64")}`;
  return name;
};

/** @type {(message: string) => never} */
const refuse = (message) => {
  console.error(message);
  process.exit(1);
};

/** @type {(path: string) => Promise<Buffer>} */
const checkedImage = async (path) => {
  const { openRailway } = await import("../../bindings/js/index.js");
  try {
    const bytes = readFileSync(path);
    if (openRailway(bytes).takesUpdates || !live) return bytes;
    return refuse(`${path} cannot take live delays. Pack its feed again, with --live.`);
  } catch (error) {
    return refuse(`${path}: ${/** @type {Error} */ (error).message}`);
  }
};

/** What the page's policy must allow for it to fetch an address, which may be relative to it.
 * @type {(address: string) => string} */
const sourceOf = (address) => {
  const own = "https://page.invalid";
  const url = URL.canParse(address, own) ? new URL(address, own) : undefined;
  if (!url || url.username || url.password || !/^https?:\/\/[a-z\d.-]+(:\d+)?$/.test(url.origin)) {
    return refuse(`--live takes an http or https address with no password, not ${address}`);
  }
  return url.origin === own ? "'self'" : url.origin;
};

const image = imagePath ? await checkedImage(imagePath) : file("../data/coast.rail");
const folders = imagePath ? ["railway"] : ["planets", "railway"];
const start = `import "${include(`examples/page/${imagePath ? "published" : "main"}.js`)}";`;
const imports = JSON.stringify({ imports: modules });
const style = [".", ...folders].map((folder) => file(`${folder}/style.css`)).join("");

/** @type {(text: string) => string} */
const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
// The browser itself then refuses any other request to a network.
const policy = [
  "default-src 'none'",
  `script-src ${hash(imports)} ${hash(start)} data: 'wasm-unsafe-eval'`,
  `style-src ${hash(style)}`,
  "img-src data:",
  ...(live ? [`connect-src ${sourceOf(live)}`] : []),
].join("; ");

const words = { heading: escaped(title), sample: escaped(String(file("../data/sample.in"))) };
const parts = {
  title: imagePath ? words.heading : "startrain: the cheapest journey, meals included",
  body: folders.map((folder) => filled(`${folder}/body.html`, words)).join(""),
  image: image.toString("base64"),
  live: escaped(live),
};
writeFileSync(page, filled("template.html", { ...parts, policy, style, imports, start }));

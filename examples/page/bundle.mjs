// Writes the page as one file:    node bundle.mjs PAGE [IMAGE [TITLE]]
// A browser loads no module from beside a local file, so each becomes a data URL, and an import map
// finds them by name.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";

const [page, imagePath, title = "Journey planner"] = process.argv.slice(2);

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

/** @type {(path: string) => Promise<Buffer>} */
const checkedImage = async (path) => {
  const { openRailway } = await import("../../bindings/js/index.js");
  try {
    const bytes = readFileSync(path);
    openRailway(bytes);
    return bytes;
  } catch (error) {
    console.error(`${path}: ${/** @type {Error} */ (error).message}`);
    process.exit(1);
  }
};

const image = imagePath ? await checkedImage(imagePath) : file("../data/coast.rail");
const folders = imagePath ? ["railway"] : ["planets", "railway"];
const start = `import "${include(`examples/page/${imagePath ? "published" : "main"}.js`)}";`;
const imports = JSON.stringify({ imports: modules });
const style = [".", ...folders].map((folder) => file(`${folder}/style.css`)).join("");

/** @type {(text: string) => string} */
const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
// The browser itself then refuses any request to a network.
const policy = [
  "default-src 'none'",
  `script-src ${hash(imports)} ${hash(start)} data: 'wasm-unsafe-eval'`,
  `style-src ${hash(style)}`,
  "img-src data:",
].join("; ");

const words = { heading: escaped(title), sample: escaped(String(file("../data/sample.in"))) };
const parts = {
  title: imagePath ? words.heading : "startrain: the cheapest journey, meals included",
  body: folders.map((folder) => filled(`${folder}/body.html`, words)).join(""),
  image: image.toString("base64"),
};
writeFileSync(page, filled("template.html", { ...parts, policy, style, imports, start }));

// The entry point of a page that was built for one railway.
import { openRailway } from "startrain";

import { bytesOf } from "./dom.js";
import { showRailway } from "./railway/main.js";

const railway = openRailway(bytesOf(document.body.dataset.image ?? ""));
// Unlike "hashchange", this comes before the browser restores the scroll position.
addEventListener("popstate", () => showRailway(railway));
showRailway(railway);

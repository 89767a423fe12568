// The entry point of a page that was built for one railway.
import { openRailway } from "startrain";

import { bytesOf } from "./dom.js";
import { watchLive } from "./railway/live.js";
import { showRailway, showUpdate } from "./railway/main.js";

const { image = "", live } = document.body.dataset;
const railway = openRailway(bytesOf(image));
// Unlike "hashchange", this comes before the browser restores the scroll position.
addEventListener("popstate", () => showRailway(railway));
addEventListener("pageshow", ({ persisted }) => persisted && showRailway(railway));
showRailway(railway);
if (live) watchLive(railway, live, showUpdate);

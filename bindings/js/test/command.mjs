// What the railway's tests share. $STARTRAIN is the command.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";

import { StartrainError } from "startrain";

export const rail = (...args) =>
  String(execFileSync(process.env.STARTRAIN, ["rail", ...args], { stdio: "pipe" }));

/** The command's JSON, with its money in cents. */
export const printed = (args, options) => {
  const { changeSeconds, fares = {}, meals = [], mealPrice, lines = [], modes = [] } = options;
  const flags = [
    ...["at", "by", "arrive", "to", "count", "next", "near", "live"].map(
      (name) => name in options && `--${name}=${options[name]}`,
    ),
    options.stops && "--stops",
    options.wheelchair && "--wheelchair",
    options.fewerChanges && "--fewer-changes",
    changeSeconds && `--change=${changeSeconds / 60}`,
    mealPrice && `--meal-price=${mealPrice / 100}`,
    ...Object.entries(fares).map(([label, fare]) => `--fare=${label}=${fare / 100}`),
    ...meals.map(({ opens, closes }) => `--meal=${opens}-${closes}`),
    ...lines.map((line) => `--line=${line}`),
    ...modes.map((mode) => `--mode=${mode}`),
  ];
  const inCents = (key, value) =>
    value !== null && ["cost", "fare", "price"].includes(key) ? Math.round(100 * value) : value;
  return JSON.parse(rail(...args, "--json", ...flags.filter(Boolean)), inCents);
};

export const asJourney = ({ cost, legs, meals }) =>
  cost === null ? null : { cost, arrives: legs.at(-1).arrives, legs, meals };

export const command = (path, from, to, options) =>
  asJourney(printed(["plan", path, from, to], options));

/** An answer without the keys for what the command says only in a table. */
export const facts = (answer) =>
  JSON.parse(JSON.stringify(answer), function (key, value) {
    const isMore = ["heading", "towards", "planned", "promised", "overnight"].includes(key);
    return isMore || ("station" in this && key.endsWith("delay")) ? undefined : value;
  });

export const refuses = (ask, cause, code) =>
  assert.throws(ask, (error) => {
    assert.ok(error instanceof StartrainError, error);
    assert.match(error.cause, cause);
    if (code) assert.equal(error.code, code);
    return true;
  });

// Only type-checked, against the installed tarball.
import { type Journey, StartrainError, check, costs, read, solve } from "startrain";
import { type Railway, openRailway } from "startrain";

const timetable = read("1 0 0 5");
const journey: Journey | null = solve(timetable, { at: 7 });
export const paid: number[] = (journey?.meals ?? []).map((m) => ("planet" in m ? m.price : 0));
export const all: (number | null)[] = costs(new Uint8Array());
export const cost: number = check(timetable, []);
export const line = (error: unknown) => error instanceof StartrainError && error.line;

// @ts-expect-error There may be no journey.
export const careless: number = solve(timetable).cost;
// @ts-expect-error There is no such option.
solve(timetable, { form: 1 });

const railway: Railway = openRailway(new Uint8Array());
const meals = [{ opens: "12:00", closes: "13:00" }];
const options = { at: new Date(), fares: { "": 200, IC: null }, meals, mealPrice: 900 };
export const labels: (string | null)[] | undefined = railway
  .plan(railway.stations[0], "High Tarn", options)
  ?.legs.map((leg) => leg.train);

// @ts-expect-error A time is no number.
railway.plan("Seaholm", "High Tarn", { at: 700 });

const [station] = railway.find("seaholm");
export const platforms: (string | null)[] = railway
  .journeys(station, "High Tarn", { arrive: new Date(), count: 3, stops: true })
  .flatMap(({ legs }) => legs.flatMap((leg) => leg.calls ?? []))
  .map((call) => call.platform);
export const signs: string[] = railway.departures(station).map((row) => row.headsign);

// @ts-expect-error A plan is one journey.
railway.plan(station, "High Tarn", { count: 3 });

const live: Railway = railway.withUpdate(new Uint8Array()).withChanges([]);
export const delays: (number | null | undefined)[] = live
  .departures(station, { modes: ["tram"], wheelchair: true })
  .map((row) => row.delay);
export const isCut = (error: StartrainError) => error.code === "message-cut";

// @ts-expect-error There is no such mode.
live.journeys(station, "High Tarn", { fewerChanges: true, modes: ["train"] });

//! Calls the rest of what works without an allocator.

use core::hint::black_box;
use core::ops::ControlFlow;

use startrain::railway::{
    Budget, Call, DepartureBoard, Mode, Needs, Position, Question, Railway, Run, Station,
    StationSearch, Tariff, Unused, UpdateReader, UpdateWriter, fare_by_label, parse_time_of_day,
    single_spaced,
};
use startrain::text::Reader;
use startrain::{
    FixedTimetable, Peaks, Progress, Query, Scan, Serving, Timetable, Train, arena_bytes, heapless,
    itinerary_arena_bytes, scan_arena_bytes,
};

use crate::{query, unknown};

pub fn call() {
    ask(query);
    ask(|| query().progress(|| black_box(ControlFlow::Continue(()))));

    let [n, m, w, k] = black_box([0; 4]);
    black_box((arena_bytes(n, m, w), itinerary_arena_bytes(n, m, w), scan_arena_bytes(n, w, m, k)));
    let timetable = Timetable::new(unknown(), unknown(), unknown());
    let _ = black_box((timetable.validate(), Peaks::of(timetable, unknown())));
    let _ = black_box(FixedTimetable::<9, 9, 9>::try_from(timetable));

    let (mut trains, mut meals) =
        (heapless::Vec::<u32, 9>::new(), heapless::Vec::<Serving, 9>::new());
    let (trains, meals) = black_box((trains.as_mut_view(), &mut meals));
    let _ = black_box(query().itinerary(unknown(), trains, meals));

    let mut store = FixedTimetable::<9, 9, 9>::new();
    let mut reader = black_box(Reader::new(&mut store));
    let _ = black_box((reader.feed(unknown()), reader.is_complete()));
    let _ = black_box(reader.finish());
    black_box(store.as_timetable());

    let budget = Budget::new().meals(w, k).change_time(black_box(0)).updated_runs(n);
    black_box(budget.arena_bytes(unknown()));
    if let Ok(railway) = &black_box(Railway::open(unknown())) {
        describe(railway);
        travel(railway);
        look_up(railway);
        read_update(railway);
        restrict(railway);
    }
}

#[derive(Clone, Copy)]
struct Opaque;

impl Tariff for Opaque {
    fn boarding(&self, _: Run, _: Station, _: u32) -> Option<u32> {
        black_box(None)
    }

    fn hop(&self, _: Run, _: Station, _: Station, _: u32) -> Option<u32> {
        black_box(None)
    }

    fn meal(&self, _: Station) -> u32 {
        black_box(0)
    }
}

fn describe(railway: &Railway<'_>) -> Option<()> {
    let [station, to] = black_box([railway.station(0)?; 2]);
    let (clock, at) = black_box((railway.clock(station), 0));
    let local = black_box(clock.local_time(at));
    let _ = black_box((clock.unix_time(local), clock.parse_time(black_box(""))));
    black_box((clock.utc_offset(at), railway.runs_on(black_box(railway.valid_dates()).0)));
    railway.lines(station).for_each(|line| _ = black_box(line.mode().name()));
    railway.codes().for_each(|code| _ = black_box(code));
    railway.labels().for_each(|label| _ = black_box(label));

    let board = black_box(DepartureBoard::new(railway, station, at).to(to));
    let call = black_box(board.list(unknown()).ok()?.first()?.call());
    black_box((railway.headsign(call), railway.platform(call), railway.line(call.run())));
    railway.calls_of(call.run()).for_each(|call| _ = black_box(call));
    black_box((railway.heading(call.run()), railway.terminus(call.run()), railway.towards(call)));
    black_box((railway.pickup(call).name(), railway.drop_off(call), railway.is_shown(call)));
    black_box((railway.run_takes_wheelchair(call.run()), railway.call_takes_wheelchair(call)));
    black_box(railway.departure_takes_wheelchair(call, black_box(Some((to, at)))));
    black_box((railway.status(call), railway.update_made(), railway.updated_runs()));
    black_box((railway.next_departure(station, Some(to), at), railway.is_idle(station, at)));
    black_box((clock.repeat(at), clock.is_overnight(at, black_box(0))));
    write_update(railway, call)
}

fn read_update(railway: &Railway<'_>) -> Option<()> {
    let mut reader =
        black_box(UpdateReader::new(railway, unknown(), unknown(), black_box(0)).ok()?);
    let _ = black_box(reader.feed(unknown()));
    let summary = black_box(black_box(reader).finish().ok()?);
    black_box((summary.unused(), summary.unused_for(black_box(Unused::NotRunning))));
    let _ = black_box(railway.with_update(unknown()));
    Some(())
}

fn write_update(railway: &Railway<'_>, call: Call) -> Option<()> {
    let run = railway.find_runs(black_box(""), black_box(railway.dates().0)).next()?;
    let mut writer = black_box(UpdateWriter::new(railway, unknown()));
    let _ = black_box((writer.cancel(run), writer.delay(call, black_box(0)), writer.skip(call)));
    let _ = black_box(writer.platform(call, black_box("")));
    black_box(writer).finish(black_box(None)).ok().map(|bytes| _ = black_box(bytes))
}

fn restrict(railway: &Railway<'_>) {
    let needs = Needs::new().lines(unknown()).modes(unknown()).wheelchair(black_box(true));
    let _ = black_box((railway.with_needs(&needs), Mode::from_name(black_box(""))));
}

fn look_up(railway: &Railway<'_>) -> Option<()> {
    let (text, station, time) = black_box(("", railway.station(0)?, 0));
    let search = black_box(StationSearch::new(railway, text));
    black_box((search.station(), search.rule(), search.best_count(), search.ranked(unknown())));
    search.best().chain(search.similar()).for_each(|station| _ = black_box(station));
    search.all().for_each(|candidate| _ = black_box(candidate));
    let _ =
        black_box((railway.station_id(station), railway.find_id(text), railway.position(station)));
    railway.alphabetical().for_each(|station| _ = black_box(station));
    railway.lines_at_stations().for_each(|pair| _ = black_box(pair));
    black_box(railway.compare_names(station, black_box(station)));

    let clock = railway.clock(station);
    let _ = black_box((clock.parse_start(text, time), clock.parse_deadline(text, time)));
    black_box((parse_time_of_day(text), fare_by_label(text, black_box([("", 0); 2]))));
    single_spaced(text).for_each(|character| _ = black_box(character));

    let position = black_box(Position::parse(text)?);
    black_box(position.metres_to(black_box(position)));
    black_box(railway.nearest(position, unknown()).ok()?.first()?.metres());
    Some(())
}

fn travel(railway: &Railway<'_>) -> Option<()> {
    let [at, by, change, opens, closes] = black_box([0; 5]);
    let local = black_box(railway.local_time(at));
    let _ = black_box((railway.unix_time(local), railway.parse_time(black_box(""))));
    black_box((railway.dates(), railway.utc_offset(at), railway.stations().next_back()));

    let (from, to) = black_box((railway.station(black_box(0))?, railway.find(black_box("")).ok()?));
    let question = Question::new(railway, from, to, at).by(by).change_time(change);
    question.daily_meals(opens, closes).for_each(|meal| _ = black_box(meal));
    let _ = black_box(question.plan(unknown(), unknown()));

    let arriving = Question::arriving(railway, from, to, by).at(at);
    arriving.journeys(unknown(), unknown()).for_each(|journey| _ = black_box(journey));

    let question = question.meals(unknown()).tariff(Opaque);
    let _ = black_box(black_box(question.good_journeys()).next(unknown(), unknown()));
    let _ = black_box(question.explain(unknown(), unknown()));
    let mut search = black_box(question.search(unknown(), unknown()).ok()?);
    black_box(search.step());
    let journey = black_box(black_box(search).finish().ok()??);
    journey.meals().for_each(|meal| _ = black_box(meal));
    black_box((journey.departs(), journey.rides()));
    let leg = journey.legs().first()?;
    railway.calls(leg).for_each(|call| _ = black_box(call));
    black_box(railway.leg_takes_wheelchair(leg, journey.legs().get(1)));
    black_box((railway.name(leg.from()), railway.label(leg.run()?)));
    Some(())
}

fn ask<P: Progress>(query: impl Fn() -> Query<'static, P>) {
    let _ = black_box(query().cost(unknown()));
    let _ = black_box(query().costs(unknown(), unknown()));
    let _ = black_box(query().itinerary(unknown(), unknown(), unknown()));
    let _ = black_box(query().check(unknown()));

    if let Ok(mut scan) = black_box(Scan::with_trail(query(), unknown(), unknown())) {
        let _ = black_box(scan.push(black_box(Train::default())));
        let _ = black_box((scan.cost(black_box(0)), scan.costs(unknown()), scan.trains(unknown())));
        let _ = black_box(scan.itinerary(&*unknown::<Train>(), unknown(), unknown()));
    }
    if let Ok(scan) = black_box(Scan::new(query(), unknown())) {
        let _ = black_box(scan.least_arena_bytes(&*unknown::<Train>()));
    }
}

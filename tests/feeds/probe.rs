//! Uses any bytes as an image, in every way. The fuzzer shares this.

use std::hint::black_box;

use startrain::Meal;
use startrain::railway::{
    Budget, Call, Departure, DepartureBoard, Journey, Leg, Mode, Needs, Question, Railway,
    RailwayError, Run, Station, Tariff, UpdateError, UpdateReader, UpdateWriter,
};

const DAY: u32 = 86_400;
const MOST_ARENA: usize = 1 << 16;
/// Far more than three days can take in an image of a few kilobytes.
const MOST_STEPS: u32 = 10_000_000;

pub fn word(image: &[u8], place: usize) -> u32 {
    u32::from_le_bytes(*image[place..].first_chunk().unwrap())
}

pub fn set_word(image: &mut [u8], place: usize, word: u32) {
    image[place..][..4].copy_from_slice(&word.to_le_bytes());
}

/// Makes the stated length and the checksum of at least 20 bytes right.
pub fn mend(image: &mut [u8]) {
    let end = image.len() - 4;
    set_word(image, 12, image.len() as u32);
    set_word(image, end, checksum(&image[..end]));
}

pub fn checksum(bytes: &[u8]) -> u32 {
    let bit = |crc: u32, _| (crc >> 1) ^ ((crc & 1) * 0xEDB8_8320);
    let byte = |crc, &byte: &u8| (0..8).fold(crc ^ u32::from(byte), bit);
    !bytes.iter().fold(u32::MAX, byte)
}

/// Gives how many legs were found, and how many of them are seated, if the image opens. Panics at
/// any fault.
pub fn probe(image: &[u8]) -> Option<[usize; 2]> {
    let largest = Budget::new().meals(usize::MAX, usize::MAX).change_time(u32::MAX);
    assert_eq!(largest.arena_bytes(image), None);
    let budget = Budget::new().meals(8, 2).change_time(7200).arena_bytes(image);
    let railway = Railway::open(image).inspect_err(|&error| assert_expected(error)).ok()?;

    let (first, last) = railway.valid_dates();
    black_box((first.to_string(), railway.runs_on(last), railway.labels().last()));
    assert!(railway.codes().all(|(_, it)| railway.station(it.index()) == Some(it)));
    assert!(railway.stations().all(|it| railway.find(railway.name(it)) == Ok(it)));

    let arena = &mut vec![0xA5; budget.map_or(MOST_ARENA, |bytes| bytes.min(MOST_ARENA))];
    let (first, last) = (word(image, 16) * DAY, word(image, 20) * DAY);
    let times = [0, first + DAY / 4, first.midpoint(last), last, u32::MAX];
    // The checksum picks the stations, so that each image is asked something else.
    let seed = word(image, image.len() - 4) as usize;
    let asked =
        times.into_iter().enumerate().map(|(index, at)| ask(&railway, seed >> index, at, arena));
    let legs = Vec::from_iter(asked.flatten());

    let (at, mut buffer) = (times[1 + seed % 3], [0xA5; 1024]);
    let lines = Vec::from_iter(railway.all_lines().take(seed % 3).map(|line| line.name()));
    let needs = Needs::new().lines(&lines).modes(&Mode::ALL[seed % 7..]).wheelchair(seed % 5 < 2);
    let view = railway.with_needs(&needs).unwrap_or_else(|_| railway.clone());
    let filled = if seed.is_multiple_of(2) {
        write(&railway, &mut buffer, seed, at)
    } else {
        read(&railway, &mut buffer, at)
    };
    ask(&if filled.is_ok() { view.with_update(&buffer).unwrap() } else { view }, seed, at, arena);
    Some([legs.len(), legs.iter().filter(|leg| leg.is_seated()).count()])
}

/// Changes by hand the runs that leave a station next.
fn write(
    railway: &Railway<'_>,
    buffer: &mut [u8],
    seed: usize,
    at: u32,
) -> Result<(), UpdateError> {
    let (mut writer, mut rows) = (UpdateWriter::new(railway, buffer), [Departure::BLANK; 5]);
    let station = railway.station(seed % railway.stations().len()).unwrap();
    let rows = DepartureBoard::new(railway, station, at).list(&mut rows).unwrap_or_default();
    black_box(railway.labels().next().map(|it| railway.find_runs(it, railway.dates().0).last()));
    let calls = rows.iter().flat_map(|row| railway.calls_of(row.call().run()).take(8));
    for (index, call) in calls.enumerate() {
        match (seed >> (index % 28)) % 16 {
            0 => writer.cancel(call.run()),
            1 => writer.skip(call),
            2 => writer.platform(call, railway.name(station)),
            choice => writer.delay(call, [-86_400, -3600, 0, 600, 86_400][choice % 5]),
        }?;
    }
    writer.finish(None).map(drop)
}

/// Reads a message that delays a call of each of the trips `0` to `9`, with no date.
fn read(railway: &Railway<'_>, buffer: &mut [u8], now: u32) -> Result<(), UpdateError> {
    let mut scratch = [0xA5; 64];
    let mut reader = UpdateReader::new(railway, buffer, &mut scratch, now)?;
    reader.feed(b"\x0A\x00")?;
    for id in b'0'..=b'9' {
        let call = [0x12, 9, 0x08, id % 3, 0x22, 1, id, 0x12, 2, 0x08, 99];
        reader.feed(&[&[0x12, 18, 0x1A, 16, 0x0A, 3, 0x0A, 1, id][..], &call].concat())?;
    }
    reader.finish().map(drop)
}

/// Asks every kind of question at a time, about stations that a seed picks. Gives the legs of the
/// best journeys. Panics at any fault.
pub fn ask(railway: &Railway<'_>, seed: usize, at: u32, arena: &mut [u8]) -> Vec<Leg> {
    let [from, to] =
        [0, 16].map(|shift| railway.station((seed >> shift) % railway.stations().len()));
    let (from, to, by) = (from.unwrap(), to.unwrap(), at.saturating_add(3 * DAY));
    look_around(railway, from, to, at);
    let question = Question::new(railway, from, to, at).by(by);
    let meals = question.daily_meals(3600, 7200).chain(question.daily_meals(80_000, 4000));
    let meals: Vec<Meal> = meals.collect();
    let priced = Question::arriving(railway, from, to, by).at(at);
    let priced = if seed % 4 < 2 { priced } else { question };
    let priced = priced.meals(&meals).change_time(1 << (seed % 13)).tariff(Priced);
    [plan(railway, question, [from, to], arena), plan(railway, priced, [from, to], arena)].concat()
}

/// Reads a station's clocks, its lines and its boards.
fn look_around(railway: &Railway<'_>, station: Station, to: Station, at: u32) {
    let (clock, board) = (railway.clock(station), DepartureBoard::new(railway, station, at));
    let local = clock.local_time(at);
    assert_eq!(clock.unix_time(local), clock.parse_time(&local.to_string()));
    black_box(railway.lines(station).last());
    for board in [board, board.to(to)] {
        let mut rows = [Departure::BLANK; 5];
        let rows = board.list(&mut rows).inspect_err(|&it| assert_expected(it)).unwrap_or_default();
        assert!(rows.is_sorted_by_key(|row| row.call().departs()));
        for (call, arrives) in rows.iter().map(|row| (row.call(), row.arrives())) {
            assert!(call.station() == station && (at..=at + DAY).contains(&call.departs()));
            assert!(arrives.is_none_or(|time| call.departs() <= time));
            railway.calls_of(call.run()).for_each(|call| tell(railway, call));
        }
    }
}

fn tell(railway: &Railway<'_>, call: Call) {
    black_box((railway.headsign(call), railway.platform(call)));
    black_box((railway.label(call.run()), railway.line(call.run()), railway.heading(call.run())));
    black_box((railway.status(call), railway.towards(call), railway.is_shown(call)));
    black_box((railway.pickup(call), railway.drop_off(call), railway.terminus(call.run())));
    black_box((railway.call_takes_wheelchair(call), railway.run_takes_wheelchair(call.run())));
}

/// The legs of the best journey, if there is one. The next journey and a good one are sought too.
fn plan(
    railway: &Railway<'_>,
    question: Question<'_, impl Tariff + Copy>,
    ends: [Station; 2],
    arena: &mut [u8],
) -> Vec<Leg> {
    let (mut legs, mut more) = ([Leg::BLANK; 16], [Leg::BLANK; 32]);
    let found = question.search(arena, &mut legs).and_then(|mut search| {
        assert!((0..MOST_STEPS).any(|_| !search.step()), "the search does not end");
        search.finish()
    });
    let Ok(Some(best)) = found.inspect_err(|&error| assert_expected(error)) else { return vec![] };
    let next = question.following(&best).and_then(|it| it.journeys(arena, &mut more).next());
    let next = next.and_then(|it| it.inspect_err(|&error| assert_expected(error)).ok());
    let mut room = [Leg::BLANK; 16];
    let good =
        question.good_journeys().next(arena, &mut room).inspect_err(|&it| assert_expected(it));
    for journey in [Some(best), next, good.unwrap_or(None)].into_iter().flatten() {
        assert!(question.start() <= journey.departs() && journey.arrives() <= question.deadline());
        assert_whole(railway, journey, ends);
    }
    best.legs().into()
}

/// Asserts that a journey joins its two stations, in order of time, for the sum of its parts.
fn assert_whole(railway: &Railway<'_>, journey: Journey<'_>, [from, to]: [Station; 2]) {
    let (mut station, mut time, mut cost) = (from, journey.departs(), 0);
    for leg in journey.legs() {
        assert!(leg.from() == station || leg.is_seated());
        assert!(time <= leg.departs() && leg.departs() <= leg.arrives());
        let last = railway.calls(leg).inspect(|&call| tell(railway, call)).last();
        assert!(last.is_none_or(|it| (it.station(), it.arrives()) == (leg.to(), leg.arrives())));
        (station, time, cost) = (leg.to(), leg.arrives(), cost + leg.fare());
    }
    cost += journey.meals().map(|meal| u64::from(meal.price())).sum::<u64>();
    assert_eq!((station, time, cost), (to, journey.arrives(), journey.cost()));
}

fn assert_expected(error: RailwayError) {
    assert!(!matches!(error, RailwayError::Internal | RailwayError::TariffChanged), "{error}");
}

#[derive(Clone, Copy)]
struct Priced;

impl Tariff for Priced {
    fn boarding(&self, run: Run, _: Station, _: u32) -> Option<u32> {
        Some(run.starts() / 60 % 7).filter(|&fare| fare < 6)
    }

    fn hop(&self, _: Run, from: Station, _: Station, departs: u32) -> Option<u32> {
        (departs / 60 % 11 < 10).then_some(from.index() as u32 % 3)
    }

    fn meal(&self, at: Station) -> u32 {
        at.index() as u32 % 5
    }
}

//! Uses any bytes as an image, in every way. The fuzzer shares this.

use std::hint::black_box;

use startrain::Meal;
use startrain::railway::{
    Budget, Call, Departure, DepartureBoard, Journey, Leg, Question, Railway, RailwayError, Run,
    Station, Tariff,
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
    let bit = |crc: u32, _| (crc >> 1) ^ ((crc & 1) * 0xEDB8_8320);
    let byte = |crc, &byte: &u8| (0..8).fold(crc ^ u32::from(byte), bit);
    set_word(image, end, !image[..end].iter().fold(u32::MAX, byte));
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
    let (count, seed) = (railway.stations().len(), word(image, image.len() - 4) as usize);
    let mut legs = vec![];
    for (index, at) in times.into_iter().enumerate() {
        let [from, to] = [0, 16].map(|shift| railway.station((seed >> (shift + index)) % count));
        let (from, to, by) = (from.unwrap(), to.unwrap(), at.saturating_add(3 * DAY));
        look_around(&railway, from, to, at);
        let question = Question::new(&railway, from, to, at).by(by);
        let meals = question.daily_meals(3600, 7200).chain(question.daily_meals(80_000, 4000));
        let meals: Vec<Meal> = meals.collect();
        let priced = Question::arriving(&railway, from, to, by).at(at);
        let priced = if seed % 2 == 0 { priced } else { question };
        let priced = priced.meals(&meals).change_time(1 << (seed % 13)).tariff(Priced);
        legs.extend(plan(&railway, question, [from, to], arena));
        legs.extend(plan(&railway, priced, [from, to], arena));
    }
    Some([legs.len(), legs.iter().filter(|leg| leg.is_seated()).count()])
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
    black_box((railway.label(call.run()), railway.line(call.run())));
}

/// The legs of the best journey, if there is one. The next journey is sought too.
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
    for journey in next.into_iter().chain([best]) {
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

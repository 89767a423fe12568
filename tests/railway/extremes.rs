//! Updates that are too odd for random ones to bring about often.

use startrain::railway::{Date, Leg, Question, Railway, UpdateReader, UpdateWriter};

use crate::common::instance::Rng;
use crate::feeds::Tables;
use crate::feeds::message::{CANCELED, Event, Message, StopTimeUpdate, TripUpdate};
use crate::feeds::model::{Call, End, Model, Stop, Transfer, Trip, name};
use crate::feeds::random::small;

const MARCH_2: Date = Date { year: 2027, month: 3, day: 2 };

#[test]
fn a_link_leads_only_into_the_run_of_its_own_day() {
    let tables = Tables::line()
        .rows("trips.txt", "t,r,s,First,block\nu,r,s,Second,block\n")
        .append("stop_times.txt", "u,1,c,09:10:00,09:10:00,1\nu,2,d,09:30:00\n");
    let (image, mut buffer) = (tables.image(), [0; 99]);
    let railway = Railway::open(&image).unwrap();
    let run = railway.find_runs("Second", MARCH_2).next().unwrap();
    let calls = Vec::from_iter(railway.calls_of(run));
    // It leaves with the next day's run, which nobody can board, and does not stop at D.
    let mut writer = UpdateWriter::new(&railway, &mut buffer);
    writer.delay(calls[0], 86_400).and(writer.skip(calls[1])).unwrap();
    writer.cancel(railway.find_runs("First", Date { day: 3, ..MARCH_2 }).next().unwrap()).unwrap();
    writer.finish(None).unwrap();

    let live = railway.with_update(&buffer).unwrap();
    let ([from, to], at) = (["A", "D"].map(|it| live.find(it).unwrap()), run.starts() - 7200);
    let question = Question::new(&live, from, to, at).by(at + 2 * 86_400);
    assert_eq!(question.plan(&mut [0; 4096], &mut [Leg::BLANK; 4]), Ok(None));
}

/// Two trains on each of 30 stretches wait for both before them, and are all put in one second.
/// There are 2³⁰ ways through, but only 116 links.
#[test]
fn links_that_take_no_time_do_not_multiply_the_work() {
    let call = |stop, time| Call { stop, arrives: time, departs: time, ..Call::default() };
    let trips = (0..60).map(|train| {
        let (stop, time) = (train / 2, train / 2 * 120);
        let calls = vec![call(stop, time), call(stop + 1, time + 60)];
        Trip { train, route: "line", calls, ..Trip::default() }
    });
    let timed = |stop| Transfer { kind: 1, from: End::at(stop), to: End::at(stop), seconds: None };
    let (stops, transfers) = (vec![Stop::default(); 31], (1..30).map(timed).collect());
    let model = Model { stops, trips: trips.collect(), transfers, ..small(&mut Rng(0)) };
    let (image, mut buffer) = (model.tables().image(), [0; 4096]);
    let railway = Railway::open(&image).unwrap();
    let runs =
        Vec::from_iter((0..60).map(|it| {
            railway.find_runs(&format!("Train {it}"), railway.dates().0).next().unwrap()
        }));
    let (mut writer, at) = (UpdateWriter::new(&railway, &mut buffer), runs[0].starts() + 7200);
    for call in runs.iter().flat_map(|&run| railway.calls_of(run)) {
        writer.delay(call, (at - call.arrives()) as i32).unwrap();
    }
    writer.finish(None).unwrap();

    let live = railway.with_update(&buffer).unwrap();
    let [from, to] = [0, 30].map(|station| live.find(&name(station)).unwrap());
    let (mut arena, mut legs) = (vec![0; 1 << 18], [Leg::BLANK; 30]);
    let journey = Question::new(&live, from, to, at).plan(&mut arena, &mut legs);
    assert_eq!(journey.map(|it| it.map(|it| (it.arrives(), it.rides()))), Ok(Some((at, 30))));
}

#[test]
fn a_later_entity_may_say_less_of_a_run() {
    let tables = Tables::line().map(|text| text.replace("\nt,", "\n0,"));
    let (packed, date) = (tables.pack_live(), jiff::civil::date(2027, 3, 2));
    let delayed = |delay| {
        let events = [Event { delay, time: None }; 2];
        let calls = vec![StopTimeUpdate { sequence: Some(2), events, ..StopTimeUpdate::default() }];
        TripUpdate { start_date: Some(date), calls, ..TripUpdate::default() }
    };
    let other = TripUpdate {
        start_date: date.tomorrow().ok(),
        relationship: Some(CANCELED),
        ..delayed(None)
    };
    let message = Message { made: None, trips: vec![delayed(Some(60)), other, delayed(None)] };

    let (railway, mut buffer, mut scratch) =
        (Railway::open(packed.image()).unwrap(), [0; 99], [0; 4096]);
    let mut reader = UpdateReader::new(&railway, &mut buffer, &mut scratch, 0).unwrap();
    reader.feed(&message.encode(&mut Rng(0))).unwrap();
    assert_eq!(reader.finish().map(|it| it.runs()), Ok(2));
    let live = railway.with_update(&buffer).unwrap();
    let run = live.find_runs("R", MARCH_2).next().unwrap();
    assert!(live.calls_of(run).all(|call| live.status(call).delay().is_none()));
}

#[test]
fn a_late_train_can_be_caught_after_the_feeds_last_day() {
    let (image, mut buffer) = (Tables::line().image(), [0; 99]);
    let railway = Railway::open(&image).unwrap();
    let label = railway.labels().next().unwrap();
    let run = railway.find_runs(label, railway.dates().1).next().unwrap();
    let calls = Vec::from_iter(railway.calls_of(run));
    let mut writer = UpdateWriter::new(&railway, &mut buffer);
    writer.delay(calls[0], 86_400).unwrap();
    writer.finish(None).unwrap();

    let live = railway.with_update(&buffer).unwrap();
    let at = run.starts() + 86_400;
    let question = |railway| Question::new(railway, calls[0].station(), calls[1].station(), at);
    let (mut arena, mut legs) = ([0; 4096], [Leg::BLANK; 4]);
    assert_eq!(question(&live).plan(&mut arena, &mut legs).unwrap().unwrap().departs(), at);
    assert!(question(&railway).plan(&mut arena, &mut [Leg::BLANK; 4]).is_err());
}

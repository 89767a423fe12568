//! The generator, and `startrain generate`.

use startrain::OwnedTimetable;
use startrain::text::Reader;

use crate::common::cases::{Recipe, Size, Subtask, shapes};
use crate::common::instance::{Instance, Rng};
use crate::common::shapes::generate;
use crate::common::textbook;

/// The manual's figures were measured on these.
#[test]
fn the_released_shapes_keep_their_bytes() {
    for (name, released) in [
        ("shuttle", 0xea18e34242e47b99),
        ("mesh", 0x73b49f047b8c3414),
        ("banquets", 0x3e2107891c02c0fb),
        ("fasting", 0xca54a3d83dd4a374),
        ("metro", 0x0b838f2c838c3cb7),
        ("railway", 0x1bccdc626bfa1949),
        ("relay", 0x01a45208be184f44),
        ("coarse", 0xff46b57cb5377b05),
        ("hub", 0x2ba7c0fb82658031),
        ("stages", 0xf21cdf0ba4b13547),
        ("grind", 0x7ed3fb427cc69f23),
    ] {
        let text = |(size, seed)| generate(name, seed, size).unwrap().to_string();
        let texts = [(8, 1), (300, 2), (28_000, 1)].map(text).concat();
        let fnv = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        assert_eq!(texts.bytes().fold(0xcbf2_9ce4_8422_2325, fnv), released, "{name}");
    }
}

/// Holds a case to its counts and its subtask, and to the reader's own idea of the limits.
#[track_caller]
fn checked(recipe: Recipe) -> Instance {
    let Recipe { shape: (name, _), size, subtask, seed } = recipe;
    let (instance, given) = (recipe.generate(), [size.planets, size.trains, size.meals]);
    let context = format!("{name} {} {given:?} {subtask:?} {seed}", size.scale);
    for (count, given) in instance.counts().into_iter().zip(given) {
        assert!(given.map_or(count <= size.scale, |given| count == given), "{context}");
    }
    assert!(subtask.admits(&instance), "{context}");
    let mut owned = OwnedTimetable::new();
    let mut reader = Reader::new(&mut owned).contest_limits();
    reader.feed(instance.to_string().as_bytes()).and_then(|()| reader.finish()).expect(&context);
    instance
}

#[test]
fn any_counts_are_met_within_any_subtask() {
    let rng = &mut Rng(1);
    for (seed, shape) in (0..400).flat_map(|seed| shapes().map(move |shape| (seed, shape))) {
        let subtask = rng.pick(&Subtask::ALL);
        let [planets, trains, meals] = subtask.most().map(|most| most.min(1000));
        let scale = rng.skewed(8, 1000);
        let mut count = |least, most| (!rng.one_in(3)).then(|| rng.skewed(least, most));
        let (planets, trains, meals) = (count(2, planets), count(0, trains), count(0, meals));
        let size = Size { scale, planets, trains, meals };
        let instance = checked(Recipe { shape, size, subtask, seed });
        let expected = textbook::costs(instance.timetable(), 0).pop().unwrap();
        assert_eq!(startrain::solve(instance.timetable()), Ok(expected), "{instance}");
    }
}

#[test]
fn the_extremes_are_within_the_limits() {
    const FULL: u32 = 100_000;
    for shape in shapes() {
        let extremes = [[FULL; 3], [2, FULL, 0], [FULL, 1, FULL]].map(Size::exactly);
        for (seed, size) in (0..).zip(extremes) {
            let subtask = [Subtask::Any, Subtask::MealsApart][seed as usize / 2];
            checked(Recipe { shape, size, subtask, seed });
        }
    }
}

#[test]
fn the_traps_do_what_their_help_says() {
    let cases = |name| (0..100).map(move |seed| generate(name, seed, 40).unwrap());
    let cost = |case: &Instance| startrain::solve(case.timetable()).unwrap();
    let journey = |case: &Instance| {
        let found = textbook::solve(case.timetable(), crate::common::trip::Trip::between(0, 0));
        let (_, trains) = found.journey(case.last_planet()).unwrap();
        Vec::from_iter(trains.into_iter().map(|train| case.trains[train as usize]))
    };
    let often = |name, has: &dyn Fn(&Instance) -> bool| cases(name).filter(has).count() >= 10;

    assert!(cases("stranded").all(|case| cost(&case).is_none()));
    assert!(cases("dearest").all(|case| cost(&case) > Some(78_000_000_000)));
    assert!(cases("chain").all(|case| journey(&case).len() >= 3));
    assert!(often("detours", &|case| journey(case).iter().any(|train| train.to == 0)));
    assert!(often("detours", &|case| journey(case).iter().any(|t| t.from == case.last_planet())));
    assert!(often("edges", &|case| !journey(case).is_sorted_by(|a, b| a.arrives < b.departs)));
    assert!(often("edges", &|case| {
        journey(case).iter().any(|train| case.meals.iter().any(|meal| meal.closes == train.departs))
    }));
    assert!(often("queue", &|case| {
        let taken = journey(case)[0].arrives;
        let arrivals = || case.trains.iter().filter(|train| train.to == 1);
        (5..arrivals().count() - 5).contains(&arrivals().filter(|t| t.arrives < taken).count())
    }));
}

#[cfg(feature = "cli")]
mod command {
    use super::{generate, shapes};
    use crate::common::process::{Outcome, startrain};

    #[test]
    fn it_prints_every_shape_and_says_what_each_is_for() {
        let help = startrain("generate --help", "").printed();
        for (name, shape) in shapes() {
            let printed = startrain(&format!("generate {name} 50 --seed 7"), "").printed();
            assert_eq!(printed, generate(name, 7, 50).unwrap().to_string());
            assert!(help.lines().any(|line| line.contains(name) && line.ends_with(shape.purpose)));
        }
    }

    #[test]
    fn counts_and_subtasks_can_be_chosen() {
        for (arguments, header, subtasks) in [
            ("mesh -n 7 -m 30 -w 2000", "7 30 2000", "4"),
            ("relay --planets 2 --trains 0 --meals 0", "2 0 0", "1 2 3 4"),
            ("banquets 1000 --subtask 1", "27 1000 10", "1 4"),
            ("hub 2000 --subtask 2", "3 2000 0", "2 3 4"),
            ("banquets 2000 --subtask 3", "52 2000 2000", "3 4"),
        ] {
            let case = startrain(&format!("generate {arguments}"), "").printed();
            assert_eq!(case.lines().next(), Some(header));
            let validated = startrain("validate", case).printed();
            assert_eq!(validated, format!("valid; subtasks: {subtasks}\n"), "{arguments}");
        }
    }

    #[test]
    fn what_the_contest_does_not_allow_is_bad_usage() {
        for (arguments, cause) in [
            ("fly", "edges, detours"),
            ("mesh 100001", "100000"),
            ("-n 1", "2..=100000"),
            ("--subtask 5", "1, 2, 3 or 4"),
            ("-w 11 --subtask 1", "W is 11, but subtask 1 allows at most 10"),
            ("-w 1 --subtask 2", "W is 1, but subtask 2 allows at most 0"),
            ("mesh 1001 --subtask 1", "the size is 1001"),
        ] {
            let Outcome { code, stdout, stderr } = startrain(&format!("generate {arguments}"), "");
            assert!(code == Some(2) && stdout.is_empty() && stderr.contains(cause), "{stderr}");
        }
    }
}

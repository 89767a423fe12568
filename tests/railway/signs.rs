//! What is told of runs and calls on random feeds, against what the rules say of each.

use std::collections::BTreeSet;

use startrain::railway::{Mode, Railway};

use crate::asking::{for_seeds, runs};
use crate::feeds::model::{name, number};
use crate::feeds::random::detailed;
use crate::rules::Rules;
use crate::travel::Seen;

#[test]
fn signs_are_those_that_the_rules_give() {
    let mut seen = Seen::default();
    for_seeds(200, |rng| {
        let model = detailed(rng);
        let (image, rules) = (model.tables().image(), Rules::new(&model));
        let (railway, mut expected, mut told) =
            (Railway::open(&image).unwrap(), BTreeSet::new(), BTreeSet::new());
        for visit in rules.visits.iter().filter(|it| it.day == 0) {
            let (calls, (line, mode)) = (&model.trips[visit.trip].calls, rules.line(visit));
            let heading =
                if mode == Mode::Rail { format!("Train {}", visit.train) } else { line.into() };
            let (terminus, headsign) = (rules.terminus(visit), rules.signs(visit).0);
            let has_letter = headsign.chars().any(char::is_alphabetic);
            let towards =
                visit.could_board.then(|| if has_letter { headsign } else { name(terminus) });
            let kinds = [calls[visit.place].pickup, calls[visit.place].drop_off];
            let kinds = kinds.map(|kind| ["regular", "none", "phone", "driver"][usize::from(kind)]);
            let is_shown = kinds != ["none"; 2];
            seen.count([
                ("a headsign with no letter", !has_letter),
                (
                    "a terminus before the end",
                    terminus != model.station(calls[calls.len() - 1].stop),
                ),
                ("a request stop", kinds == ["phone", "driver"]),
                ("a passing point", !is_shown),
            ]);
            let signs =
                (heading, terminus, towards, kinds, is_shown, rules.takes_wheelchair(visit));
            expected.insert((visit.train, visit.starts, visit.place, signs));

            for run in runs(&railway, &model, visit).into_iter().filter(|_| visit.place == 0) {
                for (place, call) in railway.calls_of(run).enumerate() {
                    let kinds = [railway.pickup(call), railway.drop_off(call)].map(|it| it.name());
                    let is_last = place + 1 == railway.calls_of(run).count();
                    let towards =
                        (kinds[0] != "none" && !is_last).then(|| railway.towards(call).into());
                    let chairs =
                        [railway.run_takes_wheelchair(run), railway.call_takes_wheelchair(call)];
                    let terminus = number(railway.name(railway.terminus(run)));
                    let signs = (
                        railway.heading(run).into(),
                        terminus,
                        towards,
                        kinds,
                        railway.is_shown(call),
                        chairs,
                    );
                    told.insert((visit.train, run.starts(), place, signs));
                }
            }
        }
        assert!(told == expected, "{:?} for {:?}", &told - &expected, &expected - &told);
    });
    seen.assert_each(10);
}

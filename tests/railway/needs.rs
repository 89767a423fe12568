//! Lines, modes and wheelchairs on random feeds, against what the rules say of each.

use startrain::railway::{Mode, Needs, Railway, RailwayError};

use crate::asking::for_seeds;
use crate::case::Case;
use crate::common::instance::Rng;
use crate::feeds::Tables;
use crate::feeds::random::detailed;
use crate::live::read;
use crate::rules::Rules;
use crate::stored_image::{VERSION_1, VERSION_2};
use crate::travel::Seen;

/// Random needs, to which the rules are narrowed.
fn needs<'a>(rng: &mut Rng, rules: &mut Rules<'_>, lines: &'a mut Vec<&'static str>) -> Needs<'a> {
    let is_needed = rng.one_in(2);
    let mut some = || {
        let picks = 0..rng.between(0, 1) * rng.between(1, 3);
        Vec::from_iter(picks.map(|_| {
            rules.line(&rules.visits[rng.between(0, rules.visits.len() as u32 - 1) as usize])
        }))
    };
    lines.extend(some().iter().map(|it| it.0));
    let modes = Vec::from_iter(some().iter().map(|it| it.1));
    for run in Vec::from_iter(rules.runs()) {
        let (name, mode) = rules.line(&rules.visits[run.start]);
        if !((lines.is_empty() || lines.contains(&name))
            && (modes.is_empty() || modes.contains(&mode)))
            || (is_needed && rules.takes_wheelchair(&rules.visits[run.start])[0] == Some(false))
        {
            rules.remove(run);
        }
    }
    for index in 0..rules.visits.len() {
        if is_needed && rules.takes_wheelchair(&rules.visits[index])[1] == Some(false) {
            (rules.visits[index].could_board, rules.visits[index].could_leave) = (false, false);
        }
    }
    Needs::new().lines(lines).modes(&modes).wheelchair(is_needed)
}

#[test]
fn needs_leave_only_what_fits_them_with_or_without_an_update() {
    let mut seen = Seen::live();
    for_seeds(400, |rng| {
        let (model, mut buffer, mut lines) = (detailed(rng), vec![], vec![]);
        let packed = model.tables().pack_live();
        let (mut case, order) = (Case::new(&packed, &model), rng.between(0, 3));
        let (needs, mut buffer) = (needs(rng, &mut case.rules, &mut lines), Some(&mut buffer));
        if let Some(buffer) = buffer.take_if(|_| order == 0) {
            read(rng, &mut case, buffer, &mut seen);
        }
        case.railway = case.railway.with_needs(&needs).unwrap();
        if let Some(buffer) = buffer.take_if(|_| order == 1) {
            read(rng, &mut case, buffer, &mut seen);
        }
        case.check_all(rng, &mut seen);
    });
    seen.assert_some(1, &["a cancelled row", "a layover", "seated by a block", "timed"]);
}

#[test]
fn needs_that_an_image_cannot_meet_are_refused() {
    let refusal = |image, needs: Needs<'_>| Railway::open(image).unwrap().with_needs(&needs).err();
    let [chair, bus, line] = [
        Needs::new().wheelchair(true),
        Needs::new().modes(&[Mode::Bus]),
        Needs::new().lines(&["A"]),
    ];
    for (image, needs) in
        [(VERSION_1, chair), (VERSION_1, bus), (VERSION_1, line), (VERSION_2, chair)]
    {
        assert_eq!(refusal(image, needs), Some(RailwayError::ImageTooOld));
    }
    assert_eq!([refusal(VERSION_1, Needs::new()), refusal(VERSION_2, bus)], [None; 2]);
    // This feed marks nothing, but its image is new.
    let image = Tables::line().image();
    assert_eq!(refusal(&image, chair.lines(&["R"])), None);
    let unknown = refusal(&image, Needs::new().lines(&["R", "r"]));
    assert!(matches!(unknown, Some(RailwayError::UnknownLine { line: 1, .. })));
}

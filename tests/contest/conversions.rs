//! Boxes as buffers, copies of a timetable, and what the compiler says of a type that is no buffer.

use startrain::{
    Error, FixedTimetable, Item, Meal, OwnedTimetable, Query, Serving, Timetable, Train,
    arena_bytes,
};

use crate::common::process::{cargo, package, run};

const TIMETABLE: Timetable = Timetable::new(
    &[20, 30, 40],
    &[Train { from: 0, to: 2, departs: 18, arrives: 40, fare: 7 }; 4],
    &[Meal { opens: 1, closes: 2 }; 5],
);
const BYTES: usize = arena_bytes(3, 4, 5).unwrap();

#[test]
fn a_box_is_a_buffer_that_does_not_grow() {
    let query = Query::new(TIMETABLE);
    let mut arena: Box<[u8]> = vec![0xA5; BYTES].into();
    assert_eq!(query.cost(&mut arena), Ok(Some(107)));
    assert_eq!(query.cost(&mut Box::new([0; BYTES])), Ok(Some(107)));
    let short = query.cost(&mut Box::<[u8]>::from([0; 8]));
    assert!(matches!(short, Err(Error::ArenaTooSmall { given: 8, .. })));

    let (mut trains, mut meals) = (Box::<[u32]>::from([9; 4]), Box::new([Serving::BLANK; 5]));
    let journey = query.itinerary(&mut vec![], &mut trains, &mut meals).unwrap().unwrap();
    assert_eq!((journey.cost(), journey.trains().len(), journey.meals().len()), (107, 1, 5));
}

#[test]
fn a_timetable_is_copied_whole_or_the_full_list_is_named() {
    assert_eq!(OwnedTimetable::from(TIMETABLE).as_timetable(), TIMETABLE);
    assert_eq!(FixedTimetable::<3, 4, 5>::try_from(TIMETABLE).unwrap().as_timetable(), TIMETABLE);
    for (error, expected) in [
        (FixedTimetable::<1, 4, 5>::try_from(TIMETABLE).err(), (Item::Planet, 3, 1)),
        (FixedTimetable::<3, 3, 5>::try_from(TIMETABLE).err(), (Item::Train, 4, 3)),
        (FixedTimetable::<3, 4, 0>::try_from(TIMETABLE).err(), (Item::Meal, 5, 0)),
    ] {
        let Some(Error::NoRoom { item, needed, given, .. }) = error else { panic!("{error:?}") };
        assert_eq!((item, needed, given), expected);
    }
}

#[test]
fn the_compiler_suggests_a_slice() {
    let check = |arena: &str| {
        let main = format!(
            "fn main() {{
                let mut bytes = std::io::Cursor::new([0u8; 999]);
                let timetable = startrain::Timetable::new(&[1], &[], &[]);
                startrain::Query::new(timetable).cost({arena}).unwrap();
            }}"
        );
        let folder = package("no-buffer", "", &[("src/main.rs", &main)]);
        run(&mut cargo("check", &folder), "")
    };
    assert_eq!(check("&mut bytes.get_mut()[..]").printed(), "");
    let message = check("&mut bytes").stderr;
    assert!(message.contains("Cursor<[u8; 999]>` is not a buffer of `u8`"), "{message}");
    assert!(message.contains("pass a slice of `u8`, such as `&mut buffer[..]`"), "{message}");
    assert!(!message.contains("Claim"), "{message}");
}

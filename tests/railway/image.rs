//! Whatever bytes are given as an image, they open or give a typed error.
//!
//! These tests know the header and the checksum, but not the columns.

use startrain::railway::{Budget, Leg, Question, Railway, RailwayError};

use crate::common::instance::Rng;
use crate::feeds::Tables;
use crate::feeds::probe::{mend, probe, set_word, word};
use crate::feeds::random::small;

const IMAGE: &[u8] = include_bytes!("../../examples/data/coast.rail");
const HEADER_BYTES: usize = 40;
const EDGES: [u32; 12] =
    [0, 1, 2, 3, 47_481, 47_482, 200_000, 1_000_000, 1 << 28, 1 << 31, u32::MAX - 1, u32::MAX];

fn fault(bytes: &[u8]) -> RailwayError {
    Railway::open(bytes).unwrap_err()
}

fn legs(bytes: &[u8]) -> Vec<Leg> {
    let railway = Railway::open(bytes).unwrap();
    let [from, to] = ["Seaholm", "High Tarn"].map(|name| railway.find(name).unwrap());
    let question =
        Question::new(&railway, from, to, railway.parse_time("2027-03-02T07:30").unwrap());
    let mut arena = vec![0; Budget::new().arena_bytes(bytes).unwrap()];
    question.plan(&mut arena, &mut [Leg::BLANK; 8]).unwrap().unwrap().legs().into()
}

/// An image of few bytes that do not matter to a search: its zone changes only twice.
fn one_year() -> Vec<u8> {
    let feed = Tables::coast().map(|text| text.replace("20000101,20991231", "20270101,20271231"));
    feed.rows("calendar_dates.txt", "weekdays,20270104,2\ndaily,20270703,2\n").image()
}

#[test]
fn an_image_is_read_at_any_alignment_and_with_anything_after_it() {
    assert_eq!(legs(IMAGE).len(), 3);
    for (shift, after) in (0..16).zip([&[][..], &[0], &[0xFF; 4096], IMAGE].into_iter().cycle()) {
        let flash = [&vec![0xFF; shift], IMAGE, after].concat();
        assert_eq!(legs(&flash[shift..]), legs(IMAGE));
    }
}

#[test]
fn what_is_no_image_is_told_from_a_damaged_one() {
    for bytes in [&[][..], &[0xFF; 4096], &[0; 4096], &Tables::line().zipped(), &IMAGE[1..]] {
        assert_eq!(fault(bytes), RailwayError::NotAnImage);
        assert_eq!(Budget::new().arena_bytes(bytes), None);
    }
}

#[test]
fn a_cut_image_says_how_much_is_needed() {
    for length in 8..IMAGE.len() {
        let RailwayError::ImageCut { needed, given, .. } = fault(&IMAGE[..length]) else {
            panic!("{length} bytes");
        };
        let whole = if length < HEADER_BYTES { HEADER_BYTES } else { IMAGE.len() };
        assert_eq!((needed, given), (whole, length));

        // As an interrupted write leaves a partition of flash.
        let mut flash = IMAGE[..length].to_vec();
        flash.resize(4096, 0xFF);
        assert!(Railway::open(&flash).is_err() || flash.starts_with(IMAGE));
    }
}

#[test]
fn every_wrong_bit_is_noticed() {
    for (place, bit) in (0..IMAGE.len()).flat_map(|place| (0..8).map(move |bit| (place, bit))) {
        let mut image = IMAGE.to_vec();
        image[place] ^= 1 << bit;
        match (place, fault(&image)) {
            (0..8, RailwayError::NotAnImage)
            | (8..12, RailwayError::ImageNewer { .. })
            | (12..16, RailwayError::ImageCut { .. })
            | (8.., RailwayError::ImageDamaged) => {}
            (_, error) => panic!("byte {place}: {error}"),
        }
    }
}

#[test]
fn a_newer_image_is_known_by_its_version_alone() {
    let (mut image, next) = (IMAGE.to_vec(), word(IMAGE, 8) + 1);
    set_word(&mut image, 8, next);
    image[12..].fill(0xEE);
    assert!(matches!(fault(&image), RailwayError::ImageNewer { version, .. } if version == next));
    assert_eq!(Budget::new().arena_bytes(&image), None);
}

#[test]
fn mending_gives_the_packers_checksum() {
    let mut image = IMAGE.to_vec();
    set_word(&mut image, IMAGE.len() - 4, 0);
    mend(&mut image);
    assert!(image == IMAGE && probe(IMAGE) > Some(0));
}

#[test]
fn no_header_and_no_length_can_do_harm() {
    let sound = one_year();
    for (place, edge) in (8..HEADER_BYTES).step_by(4).flat_map(|it| EDGES.map(|edge| (it, edge))) {
        let mut image = sound.clone();
        set_word(&mut image, place, edge);
        probe(&image);
        mend(&mut image);
        probe(&image);
    }
    for length in (20..sound.len() + 9).filter(|&length| length != sound.len()) {
        let mut image = sound.clone();
        image.resize(length, 0);
        mend(&mut image);
        assert_eq!(probe(&image), None, "{length} bytes");
    }
}

#[test]
fn no_changed_image_with_a_right_checksum_can_do_harm() {
    let rng = &mut Rng(1);
    let mut sound = Vec::from_iter((0..30).map(|_| small(rng).tables().image()));
    sound.push(one_year());
    let (mut opened, mut journeys) = (0, 0);
    for mut image in sound {
        // A change that opens is kept, so that the image drifts far from any that a packer makes.
        for _ in 0..1500 {
            let mut changed = image.clone();
            let place = rng.between(16, image.len() as u32 - 5) as usize;
            match rng.between(0, 4) {
                0 => set_word(&mut changed, place, rng.pick(&EDGES)),
                1 => changed[place] = rng.between(0, 255) as u8,
                _ => changed[place] ^= 1 << rng.between(0, 7),
            }
            mend(&mut changed);
            if let Some(found) = probe(&changed) {
                (opened, journeys) = (opened + 1, journeys + found);
                image = if rng.one_in(8) { changed } else { image };
            }
        }
    }
    assert!(opened > 5000 && journeys > 5000, "only {opened} opened, with {journeys} journeys");
}

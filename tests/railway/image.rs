//! Whatever bytes are given as an image, they open or give a typed error.
//!
//! These tests know the header, the sections and the checksum, but little of what a column means.

use startrain::railway::{Budget, Leg, Question, Railway, RailwayError};

use crate::common::instance::Rng;
use crate::feeds::Tables;
use crate::feeds::probe::{mend, probe, set_word, word};
use crate::feeds::random::detailed;
use crate::stored_image::{VERSION_1, VERSION_2, VERSION_2_LIVE};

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

/// A name, and its numbers.
type Section = ([u8; 4], Vec<u32>);

fn sections(image: &[u8]) -> Vec<Section> {
    let (mut place, mut sections) = (HEADER_BYTES, vec![]);
    while place < image.len() - 4 {
        let (rows, width) = (word(image, place + 4) as usize, usize::from(image[place + 8]));
        let bit = |bit: usize| u32::from(image[place + 9 + bit / 8] >> (bit % 8) & 1);
        let number = |row| (0..width).map(|shift| bit(row * width + shift) << shift).sum();
        sections.push((word(image, place).to_le_bytes(), (0..rows).map(number).collect()));
        place += 9 + (rows * width).div_ceil(8);
    }
    sections
}

/// An image with the header of another. Each number takes one byte, or else four.
fn assemble(header: &[u8], sections: &[Section]) -> Vec<u8> {
    let mut image = header[..HEADER_BYTES].to_vec();
    for (name, numbers) in sections {
        let bytes = if numbers.iter().all(|&it| it < 256) { 1 } else { 4 };
        image.extend([&name[..], &(numbers.len() as u32).to_le_bytes(), &[8 * bytes]].concat());
        numbers.iter().for_each(|it| image.extend(&it.to_le_bytes()[..bytes.into()]));
    }
    image.extend([0; 4]);
    mend(&mut image);
    image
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
    assert!(image == IMAGE && probe(IMAGE) > Some([0; 2]));
}

#[test]
fn no_header_and_no_length_can_do_harm() {
    let sound = VERSION_2.to_vec();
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
        // Only whole sections may be missing.
        let ends = |name: &[u8]| name.iter().all(u8::is_ascii_alphabetic);
        assert!(probe(&image).is_none() || ends(&sound[length - 4..length]), "{length} bytes");
    }
}

#[test]
fn an_unknown_section_is_skipped_and_a_known_one_comes_once() {
    let sound = sections(IMAGE);
    for place in 0..=sound.len() {
        let with =
            |new: &[Section]| assemble(IMAGE, &[&sound[..place], new, &sound[place..]].concat());
        let later = [(*b"Late", vec![u32::MAX; place]), (*b"Late", vec![7]), ([0; 4], vec![])];
        assert_eq!(legs(&with(&later)), legs(IMAGE));
        assert_eq!(fault(&with(&[sound[place % sound.len()].clone()])), RailwayError::ImageDamaged);
    }
}

#[test]
fn a_link_must_leave_from_a_call_that_its_run_makes() {
    let mut all = sections(VERSION_2);
    assert!(Railway::open(&assemble(VERSION_2, &all)).is_ok());
    let column = |name: &[u8; 4]| all.iter().position(|it| it.0 == *name).unwrap();
    let (calls, seated) = (column(b"LFCl"), column(b"LSit"));
    all[seated].1.fill(1);
    *all[calls].1.last_mut().unwrap() = 200;
    assert_eq!(fault(&assemble(VERSION_2, &all)), RailwayError::ImageDamaged);
}

/// Probes images after each of so many changes. Some of those that open are kept, so that an image
/// drifts far from any that a packer makes.
fn assert_harmless(changes: u32, change: impl Fn(&mut Rng, &[u8]) -> Vec<u8>) {
    let (rng, mut seen) = (&mut Rng(1), [0; 3]);
    let stored = [VERSION_1, VERSION_2, VERSION_2_LIVE].map(Vec::from);
    for round in 0..40 {
        let mut image = stored
            .get(round % 5)
            .cloned()
            .unwrap_or_else(|| detailed(rng).tables().pack_live().image().into());
        for _ in 0..changes {
            let changed = change(rng, &image);
            if let Some([legs, seated]) = probe(&changed) {
                seen = [seen[0] + 1, seen[1] + legs, seen[2] + seated];
                image = if rng.one_in(8) { changed } else { image };
            }
        }
    }
    assert!(seen[0] > 3000 && seen[1] > 3000 && seen[2] > 300, "opened, legs, seated: {seen:?}");
}

#[test]
fn no_changed_byte_with_a_right_checksum_can_do_harm() {
    assert_harmless(600, |rng, image| {
        let (mut image, place) = (image.to_vec(), rng.between(16, image.len() as u32 - 5) as usize);
        match rng.between(0, 4) {
            0 => set_word(&mut image, place, rng.pick(&EDGES)),
            1 => image[place] = rng.between(0, 255) as u8,
            _ => image[place] ^= 1 << rng.between(0, 7),
        }
        mend(&mut image);
        image
    });
}

#[test]
fn no_changed_section_can_do_harm() {
    assert_harmless(400, |rng, image| {
        let image = if word(image, 8) == 1 { VERSION_2 } else { image };
        let mut all = sections(image);
        let index = rng.between(0, all.len() as u32 - 1) as usize;
        let (numbers, row) = (&mut all[index].1, rng.between(0, u32::MAX) as usize);
        let (any, small) = (rng.pick(&EDGES), rng.skewed(0, 300));
        match (rng.between(0, 9), numbers.len()) {
            (0, _) | (_, 0) => drop(all.remove(index)),
            (1, _) => numbers.push(small),
            (2, rows) => numbers.truncate(row % rows),
            (3, _) => numbers.fill(rng.pick(&[0, any, small])),
            (4 | 5, rows) => numbers[row % rows] = any,
            (6, rows) => numbers[row % rows] = rng.pick(numbers),
            (_, rows) => numbers[row % rows] = small,
        }
        assemble(image, &all)
    });
}

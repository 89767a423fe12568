//! Seeded messages in every wire form, some with a changed byte.

use fastrand::Rng;
use prost::encoding::{WireType, encode_key, encode_varint};

use crate::{NOW, Verdict, compare};

/// What a field holds. Numbers and texts are mostly those that fit the image.
enum Kind {
    Number(&'static [i64]),
    Text(&'static [&'static str]),
    Message(&'static [(u32, Kind)]),
}
use Kind::*;

const DELAY: Kind = Number(&[0, 60, -60, 86_400, i32::MIN as i64, (1 << 32) + 90]);
const TIME: Kind = Number(&[0, NOW as i64, NOW as i64 + 900, -1, i64::MIN, i64::MAX]);
const STOP: Kind = Text(&["ald", "bir", "391180x", ""]);
const EVENT: Kind = Message(&[(1, DELAY), (2, TIME)]);
const TRIP: Kind = Message(&[
    (1, Text(&["t", "t", "f", "?"])),
    (2, Text(&["09:10:00", "9:00:00", "9:"])),
    (3, Text(&["20270302", "20270303", "20270302", "2027"])),
    (4, Number(&[0, 0, 0, 0, 3, 7, 1, -1, 1 << 32])),
]);
const CALL: Kind = Message(&[
    (1, Number(&[10, 20, 30, (1 << 32) + 20])),
    (2, EVENT),
    (3, EVENT),
    (4, STOP),
    (5, Number(&[0, 0, 1, 2, (1 << 32) + 1])),
    (6, Message(&[(1, STOP)])),
]);
const ENTITY: Kind = Message(&[(3, Message(&[(1, TRIP), (2, CALL), (2, CALL), (5, DELAY)]))]);
const HEADER: Kind = Message(&[(2, Number(&[0, 0, 0, 0, 0, 0, 0, 1, 1 << 32])), (3, TIME)]);

/// A varint may have more bytes than it needs.
fn varint(rng: &mut Rng, value: u64, out: &mut Vec<u8>) {
    encode_varint(value, out);
    if value < 1 << 56 && rng.u8(..20) == 0 {
        *out.last_mut().unwrap() |= 0x80;
        out.push(0);
    }
}

fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())]
}

fn field(rng: &mut Rng, number: u32, kind: &Kind) -> Vec<u8> {
    let mut out = vec![];
    let bytes = match *kind {
        Number(values) => {
            encode_key(number, WireType::Varint, &mut out);
            let value = pick(rng, values);
            varint(rng, value as u64, &mut out);
            return out;
        }
        Text(values) => pick(rng, values).into(),
        // Each field may be missing, or come twice.
        Message(kinds) => {
            let twice = kinds.iter().chain(kinds).zip(0..);
            let odds = |index| if index < kinds.len() { 8 } else { 1 };
            let mut fields = vec![unknown(rng)];
            for ((number, kind), index) in twice {
                fields.extend((rng.u8(..10) < odds(index)).then(|| field(rng, *number, kind)));
            }
            rng.shuffle(&mut fields);
            fields.concat()
        }
    };
    varint(rng, (number << 3 | WireType::LengthDelimited as u32).into(), &mut out);
    varint(rng, bytes.len() as u64, &mut out);
    [out, bytes].concat()
}

/// A field that neither knows, or more often nothing.
fn unknown(rng: &mut Rng) -> Vec<u8> {
    let (number, mut out) = (pick(rng, &[9, 16, 1000, (1 << 29) - 1]), vec![]);
    match rng.u8(..20) {
        0 => out = field(rng, number, &TIME),
        1 => out = field(rng, number, &EVENT),
        2 => prost::encoding::fixed32::encode(number, &rng.u32(..), &mut out),
        3 => prost::encoding::fixed64::encode(number, &rng.u64(..), &mut out),
        4 => {
            encode_key(number, WireType::StartGroup, &mut out);
            out.extend([field(rng, 1, &DELAY), field(rng, 2, &EVENT), unknown(rng)].concat());
            encode_key(number, WireType::EndGroup, &mut out);
        }
        _ => {}
    }
    out
}

#[test]
fn the_reader_makes_of_any_message_what_prost_does() {
    let (rng, mut verdicts) = (&mut Rng::with_seed(1), vec![]);
    for _ in 0..3000 {
        let mut fields = vec![field(rng, 1, &HEADER), unknown(rng)];
        (0..rng.u8(..4)).for_each(|_| fields.push(field(rng, 2, &ENTITY)));
        rng.shuffle(&mut fields);
        let mut bytes = fields.concat();
        let has_excuse = compare(&bytes) == Verdict::Excused;
        assert!(!has_excuse, "{bytes:?}");
        for _ in 0..3 {
            let place = rng.usize(..bytes.len());
            bytes[place] ^= 1 << rng.u8(..8);
            verdicts.extend([compare(&bytes), compare(&bytes[..place])]);
        }
    }
    for verdict in [Verdict::Read(0), Verdict::Read(1), Verdict::Read(2), Verdict::Refused] {
        let count = verdicts.iter().filter(|&&it| it == verdict).count();
        assert!(count > 100, "{verdict:?}: {count}");
    }
}

//! However a message comes, in whatever room, the reader gives its whole update or a typed error.

use startrain::railway::UpdateError::{self, *};
use startrain::railway::{Date, Railway, UpdateReader, UpdateSummary, UpdateWriter};

use crate::asking::for_seeds;
use crate::common::instance::Rng;
use crate::feeds::Tables;
use crate::feeds::message::{Message, bytes, number, tag, varint};
use crate::feeds::probe::{ask, checksum};
use crate::feeds::random::detailed;
use crate::reports::Reporter;
use crate::rules::Rules;
use crate::stored_image::VERSION_2;

const HEADER: &[u8] = b"\x0A\x05\x0A\x032.0";
const ROOM: usize = 1 << 13;

/// Reads chunks into a buffer that held an update, and gives what that then holds.
fn read_in(
    railway: &Railway<'_>,
    chunks: std::slice::Chunks<'_, u8>,
    [buffer, scratch]: [usize; 2],
    now: u32,
) -> Result<(UpdateSummary, Vec<u8>), UpdateError> {
    let (mut buffer, mut scratch) = (vec![0xA5; buffer], vec![0xA5; scratch]);
    assert_eq!(UpdateWriter::new(railway, &mut buffer).finish(None).is_ok(), buffer.len() >= 20);
    let result =
        UpdateReader::new(railway, &mut buffer, &mut scratch, now).and_then(|mut reader| {
            let fed = Vec::from_iter(chunks.map(|chunk| reader.feed(chunk).err()));
            let result = reader.finish();
            assert!(fed.iter().skip_while(|it| it.is_none()).all(|&it| it == result.err()));
            result
        });
    assert_eq!(railway.with_update(&buffer).err(), result.err().map(|_| NoUpdate));
    // What lies beyond the update is of no account.
    let length = |it: &UpdateSummary| {
        (20..it.bytes()).step_by(4).find(|&end| railway.with_update(&buffer[..end]).is_ok())
    };
    result.map(|it| (it, buffer[..length(&it).unwrap_or(it.bytes())].into()))
}

/// A random railway, and a short message about it.
struct Sample {
    image: Vec<u8>,
    message: Message,
    now: u32,
}

impl Sample {
    fn new(rng: &mut Rng) -> Self {
        let model = detailed(rng);
        let rules = Rules::new(&model);
        let mut reporter = Reporter::new(rng, &rules);
        let mut message = reporter.message();
        // Those of one trip are the likeliest to name a run twice.
        message.trips.sort_by_key(|it| it.trip / 2);
        message.trips.truncate(12);
        Self { image: model.tables().pack_live().image().into(), message, now: reporter.now }
    }

    fn railway(&self) -> Railway<'_> {
        Railway::open(&self.image).unwrap()
    }

    /// The header, and then each entity.
    fn fields(&self, rng: &mut Rng) -> Vec<Vec<u8>> {
        let entities = self.message.trips.iter().map(|it| bytes(2, &bytes(3, &it.encode(rng))));
        [bytes(1, &number(3, self.message.made))].into_iter().chain(entities).collect()
    }

    fn read(
        &self,
        message: &[u8],
        chunk: usize,
        room: [usize; 2],
    ) -> Result<(UpdateSummary, Vec<u8>), UpdateError> {
        read_in(&self.railway(), message.chunks(chunk), room, self.now)
    }
}

#[test]
fn neither_the_chunks_nor_the_headers_place_change_an_update() {
    for_seeds(20, |rng| {
        let sample = Sample::new(rng);
        let mut fields = sample.fields(rng);
        let whole = Ok(sample.read(&fields.concat(), usize::MAX, [ROOM; 2]).unwrap());
        for place in 1..fields.len() {
            fields.swap(place - 1, place);
            assert_eq!(sample.read(&fields.concat(), 100, [ROOM; 2]), whole);
        }
        let message = sample.message.encode(rng);
        (1..=32).for_each(|chunk| assert_eq!(sample.read(&message, chunk, [ROOM; 2]), whole));
    });
}

#[test]
fn a_message_is_cut_short_anywhere_but_between_entities() {
    for_seeds(4, |rng| {
        let sample = Sample::new(rng);
        let fields = sample.fields(rng);
        let (message, ends) =
            (fields.concat(), (1..=fields.len()).map(|it| fields[..it].concat().len()));
        let ends = Vec::from_iter(ends);
        for length in 0..=message.len() {
            match sample.read(&message[..length], 7, [ROOM; 2]) {
                Ok((it, _)) => assert_eq!(ends[(it.used() + it.unused()) as usize], length),
                Err(CutShort { bytes, .. }) => {
                    assert!(bytes as usize == length && !ends.contains(&length))
                }
                Err(error) => panic!("{length} bytes: {error}"),
            }
        }
    });
}

#[test]
fn too_little_room_gives_a_size_that_is_enough() {
    for_seeds(20, |rng| {
        let sample = Sample::new(rng);
        let read = |message: &[u8], room| sample.read(message, 100, room);
        let message = sample.fields(rng).concat();
        let whole = read(&message, [ROOM; 2]).unwrap();
        let least = whole.0.bytes();
        for size in (0..least + 9).filter(|it| it % 7 == 0 || it + 9 > least) {
            let enough = match read(&message, [size, ROOM]) {
                Err(BufferTooSmall { needed, given, .. }) if given == size && size < least => {
                    needed
                }
                _ => size,
            };
            assert_eq!(read(&message, [enough, ROOM]).as_ref(), Ok(&whole), "{size} bytes");
        }

        let (message, mut size) = (sample.message.encode(rng), 0);
        while let Err(ScratchTooSmall { needed, given, .. }) = read(&message, [ROOM, size]) {
            assert!(given == size && needed > size && read(&message, [ROOM, needed - 1]).is_err());
            size = needed;
        }
        assert_eq!(read(&message, [ROOM, size]), Ok(whole));
    });
}

/// Why a message about [`Tables::line`] is refused, in as much room as any takes here.
fn refusals() -> impl Fn(&[&[u8]]) -> Option<UpdateError> {
    let packed = Tables::line().pack_live();
    move |parts| {
        let railway = Railway::open(packed.image()).unwrap();
        read_in(&railway, parts.concat().chunks(4096), [ROOM, 1 << 19], 0).err()
    }
}

#[test]
fn what_is_no_message_is_named() {
    let refusal = refusals();
    let others: [(&[u8], _); 10] = [
        (b"<!DOCTYPE html><html><body>Not found</body></html>", WebPage),
        (b"\n\n<html>\n<head><title>502 Bad Gateway</title></head>\n</html>", WebPage),
        (b"\r\n\r\n<html>\r\n<head><title>403 Forbidden</title></head>", WebPage),
        (b"\xEF\xBB\xBF<?xml version=\"1.0\"?><Error>No key</Error>", WebPage),
        (b"HTTP/1.1 200 OK\r\nContent-Length: 7\r\n\r\n\x0A\x05\x0A\x032.0", WebPage),
        (b"{\"header\": {\"gtfsRealtimeVersion\": \"2.0\"}}", Json),
        (b"\n{\n  \"error\": \"no key\"\n}\n", Json),
        (b"[]", Json),
        (b"\x1F\x8B\x08\x00\x00\x00\x00\x00\x00\x03", Gzip),
        (b"\x0A\x07\x0A\x032.0\x10\x01", Differential),
    ];
    for (message, error) in others {
        assert_eq!(refusal(&[message]), Some(error), "{}", message.escape_ascii());
    }
    assert_eq!(refusal(&[]).unwrap().to_string(), "the message is empty");
    // The length of a header may be any character.
    for length in 2..128 {
        assert_eq!(refusal(&[&bytes(1, &bytes(1, &vec![b'2'; length - 2]))]), None);
    }
}

#[test]
fn a_fault_in_the_wire_format_is_found_at_any_depth() {
    let refusal = refusals();
    let too_long = [&[0x78][..], &[0xFF; 10], &[1]].concat();
    let faults: [&[u8]; 6] =
        [b"\x00\x00", b"\x7E", b"\x7F", b"\x7C", b"\x80\x80\x80\x80\x10\x00", &too_long];
    let cuts: [&[u8]; 6] =
        [b"\x78", b"\x78\x80", b"\x79\x00", b"\x7A\x02\x00", b"\x7B", b"\x7D\x00"];
    let paths: [&[u32]; 8] =
        [&[], &[1], &[2], &[2, 3], &[2, 3, 1], &[2, 3, 2], &[2, 3, 2, 3], &[2, 3, 2, 6]];
    for path in paths {
        for fault in faults.iter().chain(if path.is_empty() { &[] } else { &cuts[..] }) {
            let field = path.iter().rev().fold(fault.to_vec(), |inner, &it| bytes(it, &inner));
            let error = refusal(&[HEADER, &field, HEADER]);
            assert!(matches!(error, Some(Damaged { .. })), "{fault:?} in {path:?}: {error:?}");
        }
    }
}

#[test]
fn a_limit_may_be_reached_and_is_refused_as_soon_as_it_is_passed() {
    let (refusal, head) =
        (refusals(), |field, length: usize| [tag(field, 2), varint(length as u64)].concat());
    let most = (16 << 20) - HEADER.len() - 5;
    assert_eq!(refusal(&[HEADER, &bytes(9, &vec![0; most])]), None);
    assert_eq!(refusal(&[HEADER, &head(9, most + 1)]), Some(MessageTooLarge));
    assert_eq!(refusal(&[HEADER, &head(2, u32::MAX as usize)]), Some(MessageTooLarge));

    let largest = bytes(9, &vec![0; (256 << 10) - 4]);
    assert_eq!(refusal(&[&bytes(1, &largest), &bytes(2, &bytes(3, &largest))]), None);
    assert_eq!(refusal(&[&head(1, largest.len() + 1)]), Some(EntityTooLarge));
    assert_eq!(
        refusal(&[HEADER, &head(2, 1 << 20), &head(3, largest.len() + 1)]),
        Some(EntityTooLarge)
    );

    assert_eq!(refusal(&[HEADER, &tag(9, 3).repeat(16), &tag(9, 4).repeat(16)]), None);
    assert_eq!(refusal(&[HEADER, &tag(9, 3).repeat(17)]), Some(EntityTooLarge));

    let trip = |id| bytes(2, &bytes(3, &bytes(1, &[bytes(1, id), bytes(3, b"20270302")].concat())));
    assert_eq!(refusal(&[HEADER, &trip(b"t").repeat(20_000), &trip(b"other")]), None);
    assert_eq!(refusal(&[HEADER, &trip(b"t").repeat(20_001), b"\x00"]), Some(TooManyTrips));
}

#[test]
fn an_update_is_only_for_its_own_image() {
    let (image, other) = (Tables::line().image(), Railway::open(VERSION_2).unwrap());
    let railway = Railway::open(&image).unwrap();
    assert_eq!(read_in(&railway, HEADER.chunks(1), [ROOM; 2], 0).err(), Some(ImageNotLive));

    let date = Date { year: 2027, month: 3, day: 2 };
    let (run, foreign) =
        (railway.find_runs("R", date).next(), other.find_runs("IC 2", date).next());
    let (call, mut buffer) = (railway.calls_of(run.unwrap()).next().unwrap(), [0; 99]);
    let mut writer = UpdateWriter::new(&railway, &mut buffer);
    assert_eq!(writer.cancel(foreign.unwrap()), Err(OtherRailway));
    assert_eq!(writer.skip(other.calls_of(foreign.unwrap()).next().unwrap()), Err(OtherRailway));
    assert_eq!(writer.platform(call, "seven b"), Err(PlatformTooLong));
    assert_eq!(writer.delay(call, i32::MIN), Err(DelayTooLong));
    assert_eq!(writer.finish(None), Ok(20));
    assert_eq!(other.with_update(&buffer).err(), Some(OtherRailway));
}

#[test]
fn no_changed_byte_of_a_message_or_an_update_can_do_harm() {
    let (mut arena, mut usable) = (vec![0xA5; 1 << 16], [0; 2]);
    for_seeds(30, |rng| {
        let sample = Sample::new(rng);
        let (railway, message) = (sample.railway(), sample.message.encode(rng));
        let update = sample.read(&message, 100, [ROOM; 2]).unwrap().1;
        for seed in 0..100 {
            let [message, mut update] = [&message, &update].map(|sound| {
                let (mut changed, place) = (sound.clone(), rng.between(0, sound.len() as u32 - 1));
                let bit = 1 << rng.between(0, 7);
                changed[place as usize] ^= rng.pick(&[bit, bit, 0xFF]);
                changed
            });
            assert_eq!(railway.with_update(&update).err(), Some(NoUpdate));
            // An update begins with the checksum of the rest.
            let sum = checksum(&update[4..]);
            update[..4].copy_from_slice(&sum.to_ne_bytes());
            let read = sample.read(&message, 100, [ROOM; 2]).map_or(vec![], |it| it.1);
            for (buffer, count) in [read, update].iter().zip(&mut usable) {
                if let Ok(view) = railway.with_update(buffer) {
                    ask(&view, seed * 0x1_0003, sample.now - 3600, &mut arena);
                    *count += 1;
                }
            }
        }
    });
    assert!(usable[0] > 500 && usable[1] > 500, "{usable:?}");
}

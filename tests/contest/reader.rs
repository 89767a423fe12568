//! The text reader: every way to save a file, every mistake, every chunk split, and any bytes.

use startrain::text::{ReadError, Reader};
use startrain::{Error, FixedTimetable, Meal, Train};

use crate::common::instance::{Instance, Rng};
use crate::common::shapes::{SHAPES, generate};

type Store = FixedTimetable<64, 64, 64>;

const PLAIN: &str = "3 2 2\n20 0 4294967295\n0 1 1 123456789 10\n1 2 20 30 87654321\n16 19\n7 7\n";

fn plain() -> Instance {
    Instance {
        prices: vec![20, 0, u32::MAX],
        trains: vec![
            Train { from: 0, to: 1, departs: 1, arrives: 123_456_789, fare: 10 },
            Train { from: 1, to: 2, departs: 20, arrives: 30, fare: 87_654_321 },
        ],
        meals: vec![Meal { opens: 16, closes: 19 }, Meal { opens: 7, closes: 7 }],
    }
}

fn read_chunks<'a>(chunks: impl IntoIterator<Item = &'a [u8]>) -> Result<Instance, ReadError> {
    let mut store = Store::new();
    let mut reader = Reader::new(&mut store);
    chunks.into_iter().try_for_each(|chunk| reader.feed(chunk))?;
    reader.finish()?;
    Ok(store.as_timetable().into())
}

/// Reads `text` whole, split at every byte, and a byte at a time, which bypasses the fast path.
fn read(text: impl AsRef<[u8]>) -> Result<Instance, String> {
    let text = text.as_ref();
    let whole = read_chunks([text]);
    assert_eq!(read_chunks(text.chunks(1)), whole, "{}", text.escape_ascii());
    for split in 0..text.len() {
        assert_eq!(read_chunks([&text[..split], &text[split..]]), whole, "split at {split}");
    }
    whole.map_err(|error| error.to_string())
}

fn encodings(text: &str) -> [Vec<u8>; 5] {
    let (units, codes) = (|| text.encode_utf16(), || text.chars().map(u32::from));
    [
        text.into(),
        units().flat_map(u16::to_le_bytes).collect(),
        units().flat_map(u16::to_be_bytes).collect(),
        codes().flat_map(u32::to_le_bytes).collect(),
        codes().flat_map(u32::to_be_bytes).collect(),
    ]
}

#[test]
fn files_as_people_save_them_read_the_same() {
    let mut texts = vec![PLAIN.trim_end().into(), format!("\n \n{PLAIN}\n\n\u{1A}")];
    let ends = ["\r\n", "\r", "\n\n", " \n ", " ", "\u{85}", "\u{2028}", "\r\r\n"];
    texts.extend(ends.map(|end| PLAIN.replace('\n', end)));
    let spaces = ["\t", "   ", "\u{A0}", "\u{3000}", "\u{202F}", " \u{200B}", "\n", " +", " 000"];
    texts.extend(spaces.map(|space| PLAIN.replace(' ', space)));
    let titles =
        ["Sample 2", "# N M W", "7f3a9c0e1b", "9e10x", "2024 APIO", "1 2 trains", "in 样例"];
    texts.extend(titles.map(|title| format!("\n{title}\r\n{PLAIN}")));
    texts.push(PLAIN.replace("10", "１０"));
    for text in texts {
        for bytes in encodings(&text).into_iter().chain(encodings(&format!("\u{FEFF}{text}"))) {
            assert_eq!(read(bytes), Ok(plain()), "{text:?}");
        }
    }
    let latin1 = PLAIN.bytes().map(|byte| if byte == b' ' { 0xA0 } else { byte });
    assert_eq!(read(Vec::from_iter(b"caf\xE9\n".iter().copied().chain(latin1))), Ok(plain()));
}

#[test]
fn a_title_in_any_script_is_read_or_the_encoding_is_blamed() {
    let latin1 = ["Été", "Über", "«Nord»", "ÿ"];
    let others =
        ["Łódź", "Пример 2", "样例", "北京上海", "上下不同", "一号线", "\u{3000}例", "🚂 Nord"];
    for (title, end) in latin1.iter().chain(&others).flat_map(|t| [(t, "\n"), (t, "\r\n")]) {
        let text = format!("{title}\n{PLAIN}").replace('\n', end);
        for bytes in encodings(&format!("\u{FEFF}{text}")) {
            assert_eq!(read(bytes), Ok(plain()), "{title}");
        }
        let [utf8, little, big, wide @ ..] = encodings(&text);
        for bytes in wide.into_iter().chain([utf8]) {
            assert_eq!(read(bytes), Ok(plain()), "{title}");
        }
        for outcome in [little, big].map(read) {
            match outcome {
                Err(error) if others.contains(title) => {
                    assert!(error.contains("encoding") && error.contains("UTF-16"), "{error}");
                }
                outcome => assert_eq!(outcome, Ok(plain()), "{title}"),
            }
        }
    }
}

#[test]
fn a_title_may_have_exactly_a_thousand_characters() {
    for (letters, end) in [("a", "\n"), ("a ", "\r\n"), ("é", "\r"), ("🚂", "\u{2028}")] {
        let titled = |len| {
            let title = String::from_iter(letters.chars().cycle().take(len));
            encodings(&format!("\u{FEFF}{title}{end}{PLAIN}")).map(|text| read_chunks([&text[..]]))
        };
        assert_eq!(titled(1000), [(); 5].map(|()| Ok(plain())), "{letters}");
        for error in titled(1001).map(|outcome| outcome.unwrap_err().to_string()) {
            assert!(error.starts_with("line 1: "), "{error}");
            assert!(error.ends_with("(a title may have up to 1000 characters)"), "{error}");
        }
    }
}

#[test]
fn half_a_surrogate_pair_is_no_digit_and_hides_none() {
    for half in [0xD83D, 0xDE82] {
        for rest in ["", "7", "7\n"] {
            let units = "1 0 0\n5".encode_utf16().chain([half]).chain(rest.encode_utf16());
            let error = read(Vec::from_iter(units.flat_map(u16::to_le_bytes))).unwrap_err();
            assert!(error.contains(&format!("\"5\\u{{fffd}}{}\"", rest.trim())), "{error}");
        }
    }
}

#[test]
fn json_is_called_json() {
    let long = format!("{{\"trains\": [{}1]}}", "1, ".repeat(400));
    for json in [include_str!("../data/plan-v1.json"), "{\n  \"version\": 1\n}", &long] {
        for bytes in encodings(json) {
            let error = read_chunks([&bytes[..]]).unwrap_err().to_string();
            assert_eq!(error, "line 1: this looks like JSON, but a timetable was expected");
        }
    }
    let titled = format!("{{\"day\": 1}}\n{PLAIN}");
    assert_eq!(read(&titled), Ok(plain()));
    let error = read(titled.replace("3 2 2", "3 2.5 2")).unwrap_err();
    assert!(error.starts_with("line 2: the number of trains"), "{error}");
}

#[test]
fn an_archive_is_named() {
    let (gzip, zip) = ("line 1: this is a gzip file", "line 1: this is a zip file");
    for (start, name) in [
        (&b"\x1F\x8B\x08\0\0\0\0\0\0\x03"[..], gzip),
        (b"\x1F\x8B\x08\x08\x01\x02\x03\x04\0\x03a.in\0", gzip),
        (b"PK\x03\x04\x14\0\0\0\x08\0", zip),
        (b"PK\x03\x04\n\0\0\0\0\0", zip),
        (b"PK\x05\x06\0\0\0\0", zip),
        (b"PK\x07\x08PK\x03\x04", zip),
    ] {
        // What is stored without compression reads as a timetable, until the archive goes on.
        for rest in [String::new(), "\u{7}".repeat(1100), format!("\n{PLAIN}PK\u{1}\u{2}")] {
            let error = read([start, rest.as_bytes()].concat()).unwrap_err();
            assert!(error.starts_with(name), "{error}");
            assert_eq!(error.contains("`startrain rail`"), name == zip, "{error}");
        }
    }
    assert_eq!(read(format!("PKP Intercity\n{PLAIN}")), Ok(plain()));
    assert!(read("PKP Intercity\n3 x").unwrap_err().starts_with("line 2: the number of trains"));
}

#[test]
fn a_count_of_test_cases_is_blamed_on_its_own_line() {
    let blame = "one number stands above the header: if it is a count of test cases, remove it";
    for count in [0, 1, 2, 3, 9, 64, 65] {
        for (title, line) in [("", 1), ("Sample\n\n", 3)] {
            let error = read(format!("{title}{count}\n{PLAIN}")).unwrap_err();
            assert!(error.starts_with(&format!("line {line}: {blame}")), "{error}");
        }
    }
    let error = read(format!("1\n{PLAIN}")).unwrap_err();
    assert!(error.contains("it fails on line 4: train 0 names planet 20"), "{error}");

    // Where the lone number is the number of planets, a later mistake keeps the blame.
    for header in ["3\n2 2", "3\n2\n2"] {
        let text = PLAIN.replace("3 2 2", header);
        assert_eq!(read(&text), Ok(plain()));
        assert!(!read(text.replace("16 19", "19 16")).unwrap_err().contains(blame));
    }
    assert_eq!(read("3\n"), Err("line 1: the input ends before the number of trains".into()));
}

#[test]
fn generated_instances_read_back() {
    for (name, _) in SHAPES {
        let instance = generate(name, 1, 40).unwrap();
        assert_eq!(read(instance.to_string()), Ok(instance));
    }
    let lonely = Instance { prices: vec![5], ..Instance::default() };
    assert_eq!(read("1 0 0 5"), Ok(lonely));
}

#[test]
fn numbers_of_every_length_are_exact() {
    let edges = (0..10).flat_map(|digits| [10u32.pow(digits) - 1, 10u32.pow(digits)]);
    let prices: Vec<u32> = edges.chain((0..10).map(|n| u32::MAX / 10u32.pow(n))).collect();
    let instance = Instance { prices, ..plain() };
    assert_eq!(read(instance.to_string()), Ok(instance));
}

#[test]
fn a_bad_word_is_never_read_as_another_number() {
    let digits = "not a whole number in plain digits";
    let words = ["9.5", "9,5", "1e3", "0x1F", "9x", "x9", "9:", "9/", "9-", "+", "-", "++9", "1_0"];
    let too_large = ["4294967296", "9999999999", "42949672950", "18446744073709551617"];
    let flaws = words.map(|word| (word, digits)).into_iter().chain([("-9", "negative")]);
    for (word, flaw) in flaws.chain(too_large.map(|word| (word, "more than 4294967295"))) {
        for end in ["\n", "\r\n", "\r"] {
            let text = PLAIN.replace(" 10\n", &format!(" {word}\n")).replace('\n', end);
            assert_eq!(read(text), Err(format!("line 3: the fare of train 0: {word:?} is {flaw}")));
        }
    }
}

#[test]
fn every_field_has_a_name() {
    let fields = [
        "line 2: the number of planets",
        "line 2: the number of trains",
        "line 2: the number of meals",
        "line 3: the meal price of planet 0",
        "line 4: the origin of train 0",
        "line 4: the destination of train 0",
        "line 4: the departure time of train 0",
        "line 4: the arrival time of train 0",
        "line 4: the fare of train 0",
        "line 5: the opening time of meal 0",
        "line 5: the closing time of meal 0",
    ];
    let text = "title\n1 1 1\n5\n0 0 1 2 3\n4 5\n";
    for ((at, _), field) in text.match_indices(char::is_numeric).zip(fields) {
        let spoiled = format!("{}-7{}", &text[..at], &text[at + 1..]);
        assert_eq!(read(spoiled), Err(format!("{field}: \"-7\" is negative")));
    }
}

#[test]
fn a_mistake_gives_its_line_and_cause() {
    let cases = [
        ("3 2 2", "3 2.0 2", "line 1: the number of trains: \"2.0\" is not a whole"),
        ("3 2 2", "3,2,2", "line 1: the number of planets: \"3,2,2\" is not a whole"),
        ("3 2 2", "3 1e5 2", "line 1: the number of trains: \"1e5\" is not a whole"),
        ("3 2 2", "−3 2 2", "line 1: the number of planets: \"\\u{2212}3\" is negative"),
        ("3 2 2", "one\ntwo\n3 2 2", "line 2: the number of planets: \"two\" is not"),
        ("3 2 2", "0 2 2", "line 1: a timetable needs at least one planet"),
        ("3 2 2", "3 1000001 2", "line 1: 1000001 trains are more than the limit of 1000000"),
        ("3 2 2", "65 2 2", "line 1: the planet list needs room for 65, but has room for 64"),
        ("3 2 2", "3 65 2", "line 1: the train list needs room for 65, but has room for 64"),
        ("3 2 2", "3 2 65", "line 1: the meal list needs room for 65, but has room for 64"),
        ("3 2 2", "3 2 1", "line 6: there is more input after all the records"),
        ("3 2 2", "3 2 3", "line 6: the input ends before the opening time of meal 2"),
        ("3 2 2", "N=3 2 2", "(line 1 was skipped as a title)"),
        ("1 2 20", "1 3 20", "line 4: train 1 names planet 3, but the planets are"),
        ("20 30", "20 20", "line 4: train 1 arrives at 20, which is not after"),
        ("16 19", "16 15", "line 5: meal 0 closes at 15, before it opens at 16"),
        ("16 19\n7 7", "6\n7 7 7", "line 5: a number is missing or extra"),
        (" 10\n", "\n", "(line 3 ends in the middle of a record: is a number missing or extra?)"),
        ("7 7\n", "7 7\n\nthe end", "line 8: there is more input after all the records"),
        (PLAIN, "", "line 1: the input ends before the number of planets"),
    ];
    for (right, wrong, message) in cases {
        for bytes in encodings(&format!("\u{FEFF}{}", PLAIN.replacen(right, wrong, 1))) {
            let error = read(bytes).unwrap_err();
            assert!(error.contains(message), "{wrong:?} gave {error:?}");
        }
    }
}

#[test]
fn quoted_input_is_short_and_inert() {
    let error = read(PLAIN.replace("16", "\u{1B}[2J\"\u{202E}abcdefghijklmnop")).unwrap_err();
    assert!(error.contains(r#": "\u{1b}[2J\"\u{202e}abcdefghijkl..." is not"#), "{error}");
}

#[test]
fn an_endless_word_or_title_is_refused_without_waiting() {
    for (start, filler) in [("", b'a'), ("", b'0'), ("", 0), ("1 0 0\n", b'0'), ("a", b' ')] {
        let mut store = Store::new();
        let mut reader = Reader::new(&mut store);
        reader.feed(start.as_bytes()).unwrap();
        assert!(reader.feed(&[filler; 1100]).is_err(), "{start:?} then {filler}");
    }
    let padded = |zeros: usize| read(format!("1 0 0\n{}7", "0".repeat(zeros)));
    assert_eq!(padded(63).unwrap().prices, [7]);
    assert!(padded(64).unwrap_err().ends_with("is longer than 64 characters"));
}

#[test]
fn the_reader_knows_when_it_is_complete_and_keeps_its_error() {
    let mut store = Store::new();
    let mut reader = Reader::new(&mut store);
    for byte in PLAIN.bytes() {
        assert!(!reader.is_complete());
        reader.feed(&[byte]).unwrap();
    }
    assert!(reader.is_complete());
    let error = reader.feed(b"1 ").unwrap_err();
    assert!(!reader.is_complete());
    assert_eq!((reader.feed(b"\n"), reader.finish()), (Err(error), Err(error)));
    assert_eq!((error.line(), error.rejection()), (7, None));

    let error = Reader::new(&mut store).feed(b"65 0 0\n").unwrap_err();
    assert!(matches!(error.rejection(), Some(Error::NoRoom { needed: 65, given: 64, .. })));
    assert_eq!(store.as_timetable(), plain().timetable(), "a refused header loses nothing");
}

#[test]
fn contest_limits_hold_at_both_ends() {
    let strict = |text: &str| {
        let mut store = Store::new();
        let mut reader = Reader::new(&mut store).contest_limits();
        let padded = text.to_owned() + &" ".repeat(200);
        reader.feed(padded.as_bytes()).and_then(|()| reader.finish()).map_err(|e| e.to_string())
    };
    let text = "2 1 1\n1 1000000000\n0 1 1 1000000000 5\n3 4\n";
    assert_eq!(strict(text), Ok(()));
    for (right, wrong, message) in [
        (
            "2 1 1",
            "1 1 1",
            "line 1: the number of planets is 1, but the contest allows 2 to 100000",
        ),
        ("2 1 1", "2 100001 1", "line 1: the number of trains is 100001, but"),
        ("2 1 1", "2 1 100001", "line 1: the number of meals is 100001, but"),
        ("1 1000000000\n", "0 1\n", "line 2: the meal price of planet 0 is 0, but"),
        ("0 1 1 ", "1 1 1 ", "line 3: train 0 leaves and reaches planet 1, which"),
        ("0 1 1 ", "0 1 0 ", "line 3: the departure time of train 0 is 0, but"),
        (" 5", " 1000000001", "line 3: the fare of train 0 is 1000000001, but"),
        ("3 4", "0 4", "line 4: the opening time of meal 0 is 0, but"),
    ] {
        let error = strict(&text.replacen(right, wrong, 1)).unwrap_err();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn arbitrary_bytes_read_the_same_in_any_chunks() {
    let mut rng = Rng(11);
    let likely = b"0123456789  \n\n\r\t+-.\0\xA0\xC2\xFF\xFE";
    let (mut accepted, mut refused) = (0, 0);
    for (round, (name, _)) in (0..20_000).zip(SHAPES.iter().cycle()) {
        let mut bytes = generate(name, round, 12).unwrap().to_string().into_bytes();
        for _ in 0..[1, 2, 4, 300][round as usize / SHAPES.len() % 4] {
            let at = rng.between(0, bytes.len() as u32 - 1) as usize;
            let byte = likely.get(rng.between(0, 25) as usize);
            bytes[at] = byte.copied().unwrap_or(rng.between(0, 255) as u8);
        }
        let whole = read_chunks([&bytes[..]]);
        for len in [1, rng.between(2, 200) as usize] {
            assert_eq!(read_chunks(bytes.chunks(len)), whole, "{}", bytes.escape_ascii());
        }
        match whole {
            Ok(_) => accepted += 1,
            Err(error) => {
                refused += 1;
                assert!(error.to_string().bytes().all(|byte| (b' '..=b'~').contains(&byte)));
            }
        }
    }
    assert!(accepted > 1000 && refused > 1000, "{accepted} accepted, {refused} refused");
}

//! The loose search.

use std::collections::BTreeSet;

use startrain::railway::{Candidate, Fit, Railway, Station, StationSearch};

use crate::common::instance::Rng;
use crate::{OLDER, named};

fn names(railway: &Railway<'_>, stations: impl Iterator<Item = Station>) -> Vec<String> {
    stations.map(|station| railway.name(station).into()).collect()
}

fn best(image: &[u8], text: &str) -> Vec<String> {
    let railway = Railway::open(image).unwrap();
    names(&railway, StationSearch::new(&railway, text).best())
}

fn similar(image: &[u8], text: &str) -> Vec<String> {
    let railway = Railway::open(image).unwrap();
    names(&railway, StationSearch::new(&railway, text).similar())
}

/// Each text names the station beside it, among all of them and the `others`.
#[track_caller]
fn assert_named(cases: &[(&str, &str)], others: &[&str]) {
    let all = BTreeSet::from_iter(cases.iter().map(|case| case.1).chain(others.iter().copied()));
    let image = named(&Vec::from_iter(all));
    cases.iter().for_each(|&(text, name)| assert_eq!(best(&image, text), [name], "{text}"));
}

#[test]
fn the_rules_decide_in_their_order() {
    let rows = [
        (Fit::Exact, "0,ab c"),
        (Fit::Code, "1,Z,AB C"),
        (Fit::Whole, "2,A-bc"),
        (Fit::Id, "ab c,Y"),
        (Fit::FirstWords, "4,Abc X"),
        (Fit::Words, "5,X A Bc X"),
        (Fit::Start, "6,Abcd"),
        (Fit::StartOfWord, "7,W Abcd"),
        (Fit::Part, "8,Dabc"),
        (Fit::Abbreviation, "9,Abbey of Cluny"),
    ];
    for first in 0..rows.len() {
        let stops = rows[first..].iter().map(|row| row.1).chain(["10,Cluny Abbey"]);
        let image = crate::image_of(&Vec::from_iter(stops.map(String::from)));
        let railway = Railway::open(&image).unwrap();
        let search = StationSearch::new(&railway, "ab c");
        let found = Vec::from_iter(search.ranked(&mut [Candidate::BLANK; 12]).iter().copied());
        assert!(found.iter().map(Candidate::fit).eq(rows[first..].iter().map(|row| row.0)));
        let id = rows[first].1.split(',').next().unwrap();
        assert_eq!(search.station(), Some(railway.find_id(id).unwrap()));
    }
}

#[test]
fn whole_words_beat_the_start_of_a_name() {
    let cases = [("sables", "Les Sables-d'Olonne"), ("sable", "Sablé-sur-Sarthe")];
    assert_named(&cases, &[]);
}

#[test]
fn words_may_be_abbreviated() {
    let others = ["Bratislava-Lamač", "Hlohovec stred"];
    assert_named(&[("Bratislava hl.st.", "Bratislava hlavná stanica")], &others);
}

#[test]
fn an_umlaut_may_be_typed_with_an_e() {
    let cases = [
        ("koeln", "Köln Hbf"),
        ("MUENCHEN sued", "München Süd"),
        ("baer", "Bär"),
        ("gruenen", "Grüenen"),
        ("grueenen", "Grüenen"),
        // As in the releases before, a name that is spelt so comes first.
        ("muehlau", "Muehlau"),
    ];
    assert_named(&cases, &["Bärenthal", "Mühlau"]);
    assert!(best(&named(&["Kóln", "Koln"]), "koeln").is_empty());
}

#[test]
fn only_the_accents_of_latin_greek_and_cyrillic_are_ignored() {
    let cases = [
        ("काट", "काटी"),
        ("कोट", "कोटा"),
        ("บางซื", "บางซื่อ"),
        ("がき", "がきの"),
        ("da nang", "Đà Nẵng"),
        ("HUE", "Huế"),
        ("Gérardmer", "Gerardmer"),
        ("Ge\u{301}rardmer", "Gerardmer"),
    ];
    assert_named(&cases, &["บางซู", "かきの"]);
}

#[test]
fn the_image_spells_the_letters_that_the_library_does_not_know() {
    let cases = [
        ("ԵՐԵՎԱՆ", "Երեվան"),
        ("գյումրի", "ԳՅՈՒՄՐԻ"),
        ("ӨСКЕМЕН", "Өскемен"),
        ("xi'an", "Xī’ǎn"),
        ("αθηναι", "Ἀθῆναι"),
        ("kutno ii", "Kutno Ⅱ"),
        ("airport east", "Airport✈East"),
        ("トウキョウ", "ﾄｳｷｮｳ"),
    ];
    assert_named(&cases, &["Kutno III"]);
}

#[test]
fn a_code_ignores_its_case_but_not_its_accents() {
    let image = named(&["P,ÅS", "Q,AS", "R,Äs", "S,dk", "T,DK", "U,Dk", "V,ԱԲ"]);
    for (text, name) in [("ås", "P"), ("as", "Q"), ("äS", "R"), ("աբ", "V")] {
        assert_eq!(best(&image, text), [name]);
    }
    assert_eq!(best(&image, "dK"), ["S", "T", "U"]);
}

#[test]
fn lists_ignore_case_and_accents_and_indices_do_not() {
    let order = ["Čadca", "de Vink", "Écluse", "Ely", "Ely North", "Elyford", "Žilina", "Zvolen"];
    let image = named(&order);
    let railway = Railway::open(&image).unwrap();
    assert_eq!(names(&railway, railway.alphabetical()), order);
    assert!(railway.alphabetical().is_sorted_by(|&a, &b| railway.compare_names(a, b).is_lt()));
    assert!(names(&railway, railway.stations()).is_sorted());

    let search = StationSearch::new(&railway, "");
    assert_eq!(names(&railway, search.all().map(|found| found.station())), order);
    assert_eq!((search.station(), search.best().count(), search.rule()), (None, 0, None));
}

#[test]
fn an_older_image_is_searched_too() {
    let [first, second] = OLDER;
    assert_eq!(best(first, "SÉAHOLM"), ["Seaholm"]);
    assert_eq!(similar(first, "seholm"), ["Seaholm"]);
    assert_eq!(best(second, "haj"), ["Háj"]);
}

#[test]
fn a_slip_is_forgiven_in_a_suggestion() {
    let image = named(&["Žilina", "Žilina-Solinky", "Poprad-Tatry", "Nový Poprad", "Москва"]);
    for text in ["zilna", "zillina", "zolina", "zilnia", "izlina", "silina"] {
        assert_eq!(similar(&image, text), ["Žilina"], "{text}");
    }
    assert_eq!(similar(&image, "popard"), ["Nový Poprad", "Poprad-Tatry"]);
    assert_eq!(similar(&image, "popard tatyr"), ["Poprad-Tatry"]);
    assert_eq!(similar(&image, "маскв"), ["Москва"]);
    for text in ["", "zx", "zolna", "xyz"] {
        assert!(similar(&image, text).is_empty(), "{text}");
    }
}

#[test]
fn long_texts_and_names_count_by_their_starts() {
    let long = "Ab ".repeat(300) + "End";
    let image = named(&[long.as_str(), "Alder"]);
    assert_eq!(best(&image, &long.to_uppercase()), [&*long]);
    assert_eq!(best(&image, &(" ".repeat(1 << 20) + "alder")), ["Alder"]);
    for text in ["x", "山", "a"].map(|text| text.repeat(1 << 20)) {
        assert!(best(&image, &text).is_empty() && similar(&image, &text).is_empty());
    }
}

/// The loose rules as they are stated, tried on each way to spell the name's umlauts. No part
/// begins at an umlaut's `E`.
fn naive_fit(text: &str, name: &str) -> Option<Fit> {
    let spellings = name.chars().fold(vec![String::new()], |starts, char| {
        let ends =
            if char == 'ö' { vec!["o".into(), "oE".into()] } else { vec![char.to_string()] };
        starts.iter().flat_map(|start| ends.iter().map(move |end| start.clone() + end)).collect()
    });
    let words = |text: &str| {
        Vec::from_iter(text.split([' ', '-']).filter(|it| !it.is_empty()).map(String::from))
    };
    let typed = words(&text.replace('ö', "o"));
    let fit = |name: &String| {
        let (joined, text) = (words(name).concat(), typed.concat());
        let name = words(&name.to_lowercase());
        let is_part = |at| !joined[at..].starts_with('E') && name.concat()[at..].starts_with(&text);
        let is_words = |from: usize| (from..=name.len()).any(|to| name[from..to].concat() == text);
        let starts = |from: usize| name[from..].concat().starts_with(&text);
        let mut rest = name.iter();
        let rules = [
            (Fit::Whole, name.concat() == text),
            (Fit::FirstWords, is_words(0)),
            (Fit::Words, (0..name.len()).any(is_words)),
            (Fit::Start, starts(0)),
            (Fit::StartOfWord, (0..name.len()).any(starts)),
            (Fit::Part, (0..joined.len()).any(is_part)),
            (Fit::Abbreviation, typed.iter().all(|word| rest.any(|it| it.starts_with(word)))),
        ];
        rules.into_iter().find(|rule| rule.1).map(|rule| rule.0)
    };
    if text == name { Some(Fit::Exact) } else { spellings.iter().filter_map(fit).min() }
}

#[test]
fn every_list_agrees_with_a_naive_search() {
    let rng = &mut Rng(1);
    let mut text = |most| {
        let rest = String::from_iter(
            (0..rng.between(0, most)).map(|_| rng.pick(&['e', 'e', 'o', 'ö', 'k', ' ', '-'])),
        );
        format!("{}{}", rng.pick(&["e", "o", "ö", "k", "-k"]), rest.trim_end())
    };
    let mut rules = BTreeSet::new();
    for count in [3, 31, 32, 33, 64, 150] {
        let image = named(&Vec::from_iter(
            BTreeSet::from_iter((0..4 * count).map(|_| text(8))).into_iter().rev().take(count),
        ));
        let railway = Railway::open(&image).unwrap();
        for text in (0..200).map(|_| text(5)) {
            let fit = |station| Some((naive_fit(&text, railway.name(station))?, station));
            let mut expected = Vec::from_iter(railway.alphabetical().filter_map(fit));
            let (search, pair) =
                (StationSearch::new(&railway, &text), |it: &Candidate| (it.fit(), it.station()));
            assert_eq!(Vec::from_iter(search.all().map(|it| pair(&it))), expected, "{text}");
            assert_eq!(search.count(), expected.len());

            expected.sort_by_key(|&(fit, station)| (fit, Some(station) != search.station()));
            for rows in [0, 1, 5, count] {
                let found = Vec::from_iter(
                    search.ranked(&mut vec![Candidate::BLANK; rows]).iter().map(pair),
                );
                assert_eq!(found, expected[..rows.min(expected.len())], "{text}");
            }
            assert_eq!(search.rule(), expected.first().map(|it| it.0));
            let mut tied = Vec::from_iter(
                expected.iter().filter(|it| Some(it.0) == search.rule()).map(|it| it.1),
            );
            assert!(tied.len() != 1 || search.station().is_some());
            tied.truncate(if search.station().is_some() { 1 } else { count });
            assert_eq!((search.best_count(), Vec::from_iter(search.best())), (tied.len(), tied));
            rules.extend(expected.iter().map(|it| it.0));
        }
    }
    assert_eq!(rules.len(), 8, "every rule but the code and the id");
}

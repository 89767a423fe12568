//! An image with wrong bytes and a right checksum gives answers or errors, but no panic.

use std::hint::black_box;

use startrain::railway::{Candidate, Nearby, Position, Railway, StationSearch};

use crate::feeds::probe::mend;
use crate::image_of;

fn probe(railway: &Railway<'_>) {
    let is_own = |station| assert!(railway.stations().any(|own| own == station));
    for text in ["", "a", "dk", "Երեվան", "köln s", "Aldre"] {
        let search = StationSearch::new(railway, text);
        search.best().chain(search.similar()).chain(railway.find_id(text)).for_each(is_own);
        search.ranked(&mut [Candidate::BLANK; 3]).iter().map(Candidate::station).for_each(is_own);
    }
    for station in railway.alphabetical() {
        let _ = black_box((railway.station_id(station), railway.compare_names(station, station)));
    }
    let (point, mut rows) = (Position::new(0, 0).unwrap(), [Nearby::BLANK; 2]);
    for row in railway.nearest(point, &mut rows).unwrap_or_default() {
        assert!(row.metres() <= 20_015_087);
    }
}

#[test]
fn every_byte_may_be_wrong() {
    let stops = ["a,Alder,DK,89,179", "b,Köln Süd,dk,-89,-179", "c,Եր Ⅱ,,1,1", "d,Lost"];
    let (image, mut opened) = (image_of(&stops.map(String::from)), 0);
    for (place, wrong) in (16..image.len()).flat_map(|at| [1, 2, 16, 128, 255].map(|it| (at, it))) {
        let mut image = image.clone();
        image[place] ^= wrong;
        mend(&mut image);
        opened += Railway::open(&image).iter().inspect(|railway| probe(railway)).count();
    }
    assert!(opened > image.len());
}

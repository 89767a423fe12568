//! The columns of an image: their names, their tables, and what their numbers mean.
//!
//! This is the specification of a stored format, whose framing is in `docs/formats.md`. Days count
//! from 1970-01-01, and times are in seconds. No released column may change its name or meaning.

/// The bits of [`Column::CallRules`].
pub(crate) const NO_BOARDING: u32 = 1;
pub(crate) const NO_LEAVING: u32 = 2;
/// A link may leave from the call. Only then is the table of links searched.
pub(crate) const LINKED: u32 = 4;

/// The bit that tells a [`Column::LineColour`] of black from none.
pub(crate) const COLOURED: u32 = 1 << 24;

/// What a column's numbers must be.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    Any,
    Byte,
    /// Each is a row of that table.
    Row(Column),
    /// Each is 0 for none, or else one more than a row of that table.
    OptionalRow(Column),
    /// Each gives its row a range of that table's rows, which begins at the end before it.
    Ends(Column),
}

/// Each line is a column: the name of its section, the first column of its table, and its kind.
macro_rules! columns {
    ($($(#[$doc:meta])* $column:ident: $name:literal, $table:ident, $kind:expr;)*) => {
        /// A table is known by its first column, which gives its number of rows. Any other column
        /// may be absent, and then reads as zeros.
        #[derive(Clone, Copy)]
        pub(crate) enum Column { $($(#[$doc])* $column,)* }

        pub(crate) const COLUMNS: usize = [$($name),*].len();
        pub(crate) const NAMES: [[u8; 4]; COLUMNS] = [$(*$name),*];

        /// Each column, with its table and its kind.
        pub(super) const SCHEMA: [(Column, Column, Kind); COLUMNS] = {
            use {Column::*, Kind::*};
            [$(($column, $table, $kind)),*]
        };
    };
}

/// Version 1 has the first so many columns, in this order and with no names.
pub(super) const COLUMNS_OF_VERSION_1: usize = Column::RunLabel as usize + 1;

columns! {
    /// From each Unix time on, a zone has this offset from UTC, plus 86,400.
    OffsetSince: b"OSin", OffsetSince, Any;
    OffsetSeconds: b"OSec", OffsetSince, Any;
    /// The names of the stations, in byte order, and then every other string, in UTF-8.
    StringEnd: b"TEnd", StringEnd, Ends(Text);
    Text: b"Text", Text, Byte;
    /// A station, with its change time and its walks, which are in order of where they lead.
    StationChange: b"SChg", StationChange, Any;
    StationWalksEnd: b"SWlk", StationChange, Ends(WalkTo);
    WalkTo: b"WTo_", WalkTo, Row(StationChange);
    WalkSeconds: b"WSec", WalkTo, Any;
    /// A call, with the seconds from the departure before it, and those until its own.
    CallStation: b"CSta", CallStation, Row(StationChange);
    CallRules: b"CRul", CallStation, Any;
    CallTravel: b"CTrv", CallStation, Any;
    CallDwell: b"CDwl", CallStation, Any;
    /// A pattern is a list of calls, with its duration, which any number of runs share.
    PatternEnd: b"PEnd", PatternEnd, Ends(PlaceCall);
    PatternSeconds: b"PSec", PatternEnd, Any;
    /// A *place* is a row of this table: one call of one pattern.
    PlaceCall: b"Stop", PlaceCall, Row(CallStation);
    /// A calendar has these weekdays between two days, except where it lists the days one by one.
    /// Monday is the lowest bit, and a listed day is 1 if it runs.
    CalendarFirst: b"DFst", CalendarFirst, Any;
    CalendarLast: b"DLst", CalendarFirst, Any;
    CalendarWeekdays: b"DWek", CalendarFirst, Any;
    CalendarListedFrom: b"DFrm", CalendarFirst, Any;
    CalendarListedEnd: b"DEnd", CalendarFirst, Ends(Listed);
    Listed: b"Days", Listed, Any;
    /// The runs, in order of their first departure, which counts from the start of the service day.
    /// A row makes a run on each day of its calendar.
    RunStart: b"RSta", RunStart, Any;
    RunPattern: b"RPat", RunStart, Row(PatternEnd);
    RunCalendar: b"RCal", RunStart, Row(CalendarFirst);
    RunLabel: b"RLab", RunStart, Row(StringEnd);

    /// With none, it is the name of the run's terminus.
    RunHeadsign: b"RHed", RunStart, OptionalRow(StringEnd);
    RunLine: b"RLin", RunStart, OptionalRow(LineName);
    LineName: b"NNam", LineName, Row(StringEnd);
    /// 0, or [`COLOURED`] plus `0xRRGGBB`.
    LineColour: b"NCol", LineName, Any;
    /// Other, tram, metro, rail, bus or ferry, from 0.
    LineMode: b"NMod", LineName, Any;
    /// With none, it is the run's.
    CallHeadsign: b"CHed", CallStation, OptionalRow(StringEnd);
    CallPlatform: b"CPlt", CallStation, OptionalRow(StringEnd);
    /// The earliest turn of its second in which the call's departure may be taken. A link that
    /// takes no time leads to a later turn than that of the departure before it.
    CallTurn: b"CTrn", CallStation, Any;
    /// 1 if changing trains is forbidden there.
    StationNoChange: b"SNoC", StationChange, Any;
    /// A row of the zones. Zone 0 is the agency's.
    StationZone: b"SZon", StationChange, Any;
    /// The end of each zone's offsets. If it is absent, they are all the agency's.
    ZoneEnd: b"ZEnd", ZoneEnd, Any;
    /// A `stop_code`, and its station.
    CodeText: b"KTxt", CodeText, Row(StringEnd);
    CodeStation: b"KSta", CodeText, Row(StationChange);
    /// If it is there, the first and the last day that the feed says that it is valid for.
    ValidDay: b"Vald", ValidDay, Any;
    /// A way from one run into another that is no ordinary change, in order of the first two
    /// columns. A call is counted from 0 within its run.
    LinkFromRun: b"LFRn", LinkFromRun, Row(RunStart);
    LinkFromCall: b"LFCl", LinkFromRun, Any;
    LinkToRun: b"LTRn", LinkFromRun, Row(RunStart);
    LinkToCall: b"LTCl", LinkFromRun, Any;
    /// The second run's service day less the first's: 0, -1, 1, -2 and so on are 0, 1, 2, 3.
    LinkDays: b"LDay", LinkFromRun, Any;
    /// The first run's service days on which the link holds, and the second runs.
    LinkCalendar: b"LCal", LinkFromRun, Row(CalendarFirst);
    /// 1 if the travellers stay seated, and 0 for a timed transfer.
    LinkSeated: b"LSit", LinkFromRun, Any;

    /// GTFS's `pickup_type` and `drop_off_type` if they are 2 or 3, and otherwise 0.
    CallPickup: b"CPck", CallStation, Any;
    CallDropOff: b"CDrp", CallStation, Any;
    /// Its one row says that the packer read the next two: 0 unknown, 1 accessible, 2 not.
    WheelchairsKnown: b"WKnw", WheelchairsKnown, Any;
    CallWheelchair: b"CWhl", CallStation, Any;
    RunWheelchair: b"RWhl", RunStart, Any;

    /// Its one row says that the image is for live updates, and is the seed of the ids' hashes.
    IdSeed: b"ISed", IdSeed, Any;
    /// The hash of each run's `trip_id`, in order, with its first call's `stop_sequence`.
    TripHash: b"IHsh", TripHash, Any;
    TripRun: b"IRun", TripHash, Row(RunStart);
    TripSequence: b"ISeq", TripHash, Any;
    /// 1 if the trip has frequencies.
    TripFrequent: b"IFrq", TripHash, Any;
    /// A call's `stop_sequence` less that of the call before. It is 0 at the first.
    CallSequence: b"CSeq", CallStation, Any;
    /// The hash of the `stop_id` of each stop of each station, in order.
    StopHash: b"HHsh", StopHash, Any;
    StopStation: b"HSta", StopHash, Row(StationChange);
    StopPlatform: b"HPlt", StopHash, OptionalRow(StringEnd);

    /// Three rows: the string of the first station's id, which the others' and the alphabet follow,
    /// and the least latitude and longitude, in ten-thousandths of a degree from -90 and -180.
    /// The alphabet is sorted records: a character in 4 bytes and its spelling in a search in 8,
    /// each padded with zeros.
    Directory: b"Dire", Directory, Any;
    /// The stations, in the order of their names without case or accents.
    StationOrder: b"SOrd", StationChange, Row(StationChange);
    /// The steps from the least latitude plus 1, or 0 for no position, and from the least
    /// longitude.
    StationNorth: b"SLat", StationChange, Any;
    StationEast: b"SLon", StationChange, Any;
}

/// Whether the column of an index must be written even if all its numbers are 0.
#[cfg(feature = "gtfs")]
pub(crate) fn is_first_of_its_table(index: usize) -> bool {
    SCHEMA.get(index).is_some_and(|&(_, table, _)| table as usize == index)
}

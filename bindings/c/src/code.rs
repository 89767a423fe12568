//! The codes that functions return. The header names them, and their numbers never change.

macro_rules! codes {
    ($($number:literal $name:ident $text:literal)*; $($rail_number:literal $rail_name:ident)*) => {
        #[derive(Clone, Copy)]
        #[repr(i32)]
        pub enum Code {
            $($name = $number,)*
            $($rail_name = $rail_number,)*
        }

        /// The sentences from code 0 on, each ended by a zero. That takes less flash than a table.
        const SENTENCES: &str = concat!($($text, "\0",)* "a railway's error\0unknown error code\0");
        const OWN: i32 = [$($number),*].len() as i32;
        const ALL: i32 = OWN + [$($rail_number),*].len() as i32;
    };
}

codes! {
    0 Ok "no error"
    1 Null "a pointer is null"
    2 Misaligned "a pointer is misaligned"
    3 NoPlanets "a timetable needs at least one planet"
    4 TooMany "there are too many planets, trains or meals"
    5 UnknownPlanet "a train names a planet that does not exist"
    6 TrainTimes "a train arrives no later than it departs"
    7 MealTimes "a meal closes before it opens"
    8 UnknownEndpoint "the origin or destination does not exist"
    9 ArenaTooSmall "the arena is too small"
    10 TrainsTooShort "the list of trains is too short"
    11 MealsTooShort "the list of meals is too short"
    12 Internal "internal error: this is a bug in startrain"
    13 CostsTooShort "the list of costs is too short"
    14 UnknownOption "the query's size or a flag is not one that this library knows"
    15 Cancelled "cancelled by a callback"
    16 DeadlineBeforeStart "the deadline is before the start"
    17 UnknownTrain "the journey takes a train that does not exist"
    18 WrongPlanet "the journey takes a train that leaves another planet"
    19 MissedTrain "the journey takes a train that departs before the previous one arrives"
    20 WrongDestination "the journey does not end on the destination"
    21 BeforeStart "the journey takes a train that departs before the start"
    22 PastDeadline "the journey takes a train that arrives after the deadline"
    23 BadText "the text is not a timetable"
    24 NotStarted "the reader, scan or railway has not been started, has ended, or has been moved"
    25 OutOfOrder "a train departs earlier than the one pushed before it"
    26 ArenaFull "the scan's arena is full"
    27 TrailTooShort "the trail is too short"
    28 ReplayDiffers "the replayed trains are not those that were pushed";

    // These share one sentence, so that a program with no railway does not hold theirs.
    29 NotAnImage
    30 ImageCut
    31 ImageDamaged
    32 ImageNewer
    33 UnknownStation
    34 InvalidTime
    35 NotCovered
    36 DeadlineTooLate
    37 ZeroChangeTime
    38 TooLarge
    39 LegsTooShort
    40 TariffChanged
    41 ImageTooOld
    42 UnknownLine
    43 InvalidPosition
    44 OtherRailway
    45 ImageNotLive
    46 BufferTooSmall
    47 ScratchTooSmall
    48 MessageCut
    49 MessageDamaged
    50 MessageWebPage
    51 MessageJson
    52 MessageGzip
    53 MessageDifferential
    54 MessageTooLarge
    55 EntityTooLarge
    56 TooManyTrips
    57 DelayTooLong
    58 PlatformTooLong
    59 NoUpdate
}

/// A code's sentence. A zero follows it in memory.
pub fn text(code: i32) -> &'static [u8] {
    let place = match code {
        0..OWN => code,
        OWN..ALL => OWN,
        _ => OWN + 1,
    };
    SENTENCES.as_bytes().split(|&byte| byte == 0).nth(place as usize).unwrap_or_default()
}

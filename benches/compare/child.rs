//! The contenders that this program plays itself, each in a process of its own.

use std::ffi::OsStr;
use std::hint::black_box;
use std::io;
use std::time::Instant;

use startrain::{Query, Serving, Timetable, itinerary_arena_bytes};

use crate::Result;
use crate::common::instance::Instance;
use crate::common::textbook;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Cost,
    Itinerary,
    /// Only timed if the trains come in order of departure.
    Scan,
    /// Only sorts the four arrays of times, and has no answer.
    Floor,
    /// The peer, if no other is given.
    Textbook,
}

impl Role {
    /// Those that run on every case.
    pub const OURS: &[Self] = &[Self::Cost, Self::Itinerary, Self::Scan, Self::Floor];

    pub fn name(self) -> String {
        format!("{self:?}")
    }

    pub fn named(name: &OsStr) -> Option<Self> {
        Self::OURS.iter().copied().chain([Self::Textbook]).find(|role| *name == *role.name())
    }
}

pub fn answer(cost: Option<u64>) -> String {
    cost.map_or("-1".into(), |cost| cost.to_string())
}

/// Reads an instance and times the first solve. The arena is fresh, so its page faults count.
pub fn play(role: Role) -> Result<()> {
    let owned = startrain::text::read(io::stdin().lock())?;
    let timetable = owned.as_timetable();
    let in_order = timetable.trains().is_sorted_by_key(|train| train.departs);
    let sorted = (role == Role::Scan).then(|| Instance::from(timetable).sorted());
    let scan_bytes = sorted.as_ref().map_or(0, |sorted| sorted.scan_arena().len());
    let (planets, trains, meals) =
        (timetable.prices().len(), timetable.trains().len(), timetable.meals().len());
    // Like the timetable, the room for the itinerary is the caller's, and already in memory.
    let (mut taken, mut servings) = (vec![1; trains], vec![black_box(Serving::BLANK); meals]);

    let start = Instant::now();
    let cost = match role {
        Role::Cost => startrain::solve(timetable)?,
        Role::Itinerary => {
            let bytes = itinerary_arena_bytes(planets, trains, meals).ok_or("too large")?;
            let query = Query::new(timetable);
            let found = query.itinerary(&mut vec![0; bytes], &mut taken[..], &mut servings[..])?;
            black_box(found).map(|journey| journey.cost())
        }
        Role::Scan => {
            let (sorted, mut arena) = (sorted.as_ref().ok_or("not sorted")?, vec![0; scan_bytes]);
            sorted.scan(Query::new(timetable), &mut arena, &mut [])?.cost(sorted.last_planet())?
        }
        Role::Floor => {
            sort_times(timetable);
            None
        }
        Role::Textbook => textbook::costs(timetable, 0).pop().flatten(),
    };
    if role != Role::Scan || in_order {
        eprintln!("solve_ns {}", start.elapsed().as_nanos());
    }
    println!("{}", answer(cost));
    Ok(())
}

/// A plain radix sort of the bare keys, in three passes of 11 bits.
fn sort_times(timetable: Timetable<'_>) {
    let (mut keys, mut spare) = (vec![], vec![]);
    let mut sort = |times: &mut dyn FnMut(&mut Vec<u32>)| {
        keys.clear();
        times(&mut keys);
        spare.resize(keys.len(), 0);
        for shift in [0, 11, 22] {
            let digit = |key: u32| (key >> shift) as usize % 2048;
            let mut starts = [0u32; 2048];
            keys.iter().for_each(|&key| starts[digit(key)] += 1);
            starts.iter_mut().fold(0, |total, start| total + std::mem::replace(start, total));
            for &key in &keys {
                spare[starts[digit(key)] as usize] = key;
                starts[digit(key)] += 1;
            }
            std::mem::swap(&mut keys, &mut spare);
        }
        black_box(&keys);
    };
    sort(&mut |keys| keys.extend(timetable.trains().iter().map(|train| train.departs)));
    sort(&mut |keys| keys.extend(timetable.trains().iter().map(|train| train.arrives)));
    sort(&mut |keys| keys.extend(timetable.meals().iter().map(|meal| meal.opens)));
    sort(&mut |keys| keys.extend(timetable.meals().iter().map(|meal| meal.closes)));
}

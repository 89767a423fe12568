//! An itinerary as a table for a person. Each stay and each ride has at most one row of meals.

use std::io::{self, Write};

use startrain::{Place, Serving, Timetable, Train};

use super::answer::Journey;
use super::trip::Trip;

/// The meals of one stay or one ride.
#[derive(Clone, Copy)]
struct Sitting {
    /// One of the meals, by its index, and how it is served.
    meal: usize,
    serving: Serving,
    count: u64,
    first: u32,
    last: u32,
}

/// Time, action and cost.
type Row = [String; 3];

pub fn write(
    out: &mut impl Write,
    timetable: Timetable<'_>,
    trip: Trip,
    found: &Journey,
) -> io::Result<()> {
    let ride = |&train: &u32| timetable.trains()[train as usize];
    let rides: Vec<Train> = found.trains.iter().map(ride).collect();
    let servings = found.meals.iter().copied().enumerate();
    let eaten = servings.filter(|&(meal, _)| !trip.is_over(&timetable.meals()[meal]));

    let mut rows: Vec<Row> = vec![["time", "action", "cost"].map(String::from)];
    for (leg, [staying, riding]) in sittings(&rides, eaten).into_iter().enumerate() {
        rows.extend(staying.map(Sitting::row));
        if let Some(&Train { from, to, departs, arrives, fare }) = rides.get(leg) {
            let train = found.trains[leg];
            let action = format!("ride train {train} from planet {from} to planet {to}");
            rows.push([span(departs, arrives), action, fare.to_string()]);
        }
        rows.extend(riding.map(Sitting::row));
    }
    rows.push([String::new(), "total".into(), found.cost.to_string()]);

    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let [times, actions, costs] = [0, 1, 2].map(width);
    rows.iter().try_for_each(|[time, action, cost]| {
        writeln!(out, "{time:times$}  {action:actions$}  {cost:>costs$}")
    })
}

/// For each ride, the meals of the stay before it and those on board; then those of the last stay.
fn sittings(
    rides: &[Train],
    servings: impl Iterator<Item = (usize, Serving)>,
) -> Vec<[Option<Sitting>; 2]> {
    let mut sittings = vec![[None; 2]; rides.len() + 1];
    for (meal, serving) in servings {
        let time = serving.time;
        let leg = rides.partition_point(|ride| ride.arrives < time);
        let on_board = matches!(serving.place, Place::Train(_));
        let empty = Sitting { meal, serving, count: 0, first: time, last: time };
        let sitting = sittings[leg][usize::from(on_board)].get_or_insert(empty);
        sitting.count += 1;
        (sitting.first, sitting.last) = (sitting.first.min(time), sitting.last.max(time));
    }
    sittings
}

impl Sitting {
    fn row(self) -> Row {
        let Self { meal, serving: Serving { place, price, .. }, count, first, last } = self;
        let action = match (place, count) {
            (Place::Train(_), 1) => format!("  eat meal {meal} on board"),
            (Place::Train(_), _) => format!("  eat {count} meals on board"),
            (Place::Planet(planet), 1) => format!("eat meal {meal} on planet {planet}"),
            (Place::Planet(planet), _) => {
                format!("eat {count} meals on planet {planet}, at {price} each")
            }
        };
        [span(first, last), action, (count * u64::from(price)).to_string()]
    }
}

fn span(first: u32, last: u32) -> String {
    if first == last { first.to_string() } else { format!("{first}-{last}") }
}

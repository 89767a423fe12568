//! Seeded timetables of many shapes. Up to a size of 100,000 they are within the contest's limits.
//!
//! The tests, the benchmark and `examples/generate.rs` include this folder by its path, so it uses
//! nothing of the command, and no crate but the library.

mod instance;
mod rng;

pub mod limits;
mod size;

mod queue;
mod traps;
mod workloads;

mod chain;

pub use instance::Instance;
use limits::MOST;
pub use limits::Subtask;
pub use rng::Rng;
pub use size::Size;
use traps::{dearest, detours, edges, stranded};
use workloads::{mesh, stages};

#[derive(Clone, Copy)]
pub struct Shape {
    pub purpose: &'static str,
    build: fn(&mut Rng, Size) -> Instance,
    shuffled: bool,
}

pub type Named = (&'static str, Shape);

const fn shape(purpose: &'static str, build: fn(&mut Rng, Size) -> Instance) -> Shape {
    Shape { purpose, build, shuffled: true }
}

const fn in_order(shape: Shape) -> Shape {
    Shape { shuffled: false, ..shape }
}

pub const EDGES: Named =
    ("edges", shape("Meals on the very edges of rides, and changes at the same instant", edges));
pub const QUEUE: Named =
    ("queue", shape("One long queue in which any arrival may be the best", queue::queue));
pub const CHAIN: Named =
    ("chain", shape("Many small cases in a row, so that a mistake in any one shows", chain::chain));

/// Shapes that are aimed at mistakes. The seed also chooses the range of their times and prices.
pub const TRAPS: [Named; 6] = [
    EDGES,
    ("detours", shape("Journeys that return to the first planet, or leave the last", detours)),
    ("stranded", shape("No journey, because every last train is just missed", stranded)),
    ("dearest", shape("The largest answers, against overflow and too small an infinity", dearest)),
    QUEUE,
    CHAIN,
];

/// Shapes that are aimed at speed.
#[rustfmt::skip]
pub const WORKLOADS: [Named; 11] = [
    ("shuttle", shape("Two planets, each with very many arrivals",
        |rng, size| mesh(rng, size, 2, MOST / 2000))),
    ("mesh", shape("Random trains and short meals, at times that nearly all differ",
        |rng, size| mesh(rng, size, 2 + size.scale / 150, MOST / 300))),
    ("banquets", shape("Random trains, and long meals that overlap",
        |rng, size| mesh(rng, size, 2 + size.scale / 40, MOST / 3))),
    ("fasting", shape("Random trains and no meals", workloads::fasting)),
    ("metro", in_order(shape("One line served both ways, listed run by run", workloads::metro))),
    ("railway", in_order(shape("Many planets along lines, with three meals a day", workloads::railway))),
    ("relay", shape("One journey through every planet, with sums past 32 bits", workloads::relay)),
    ("coarse", shape("So few instants and prices that nearly everything ties", workloads::coarse)),
    ("hub", shape("One planet with half of all arrivals, against quadratic time",
        |rng, size| stages(rng, size, 1, 1))),
    ("stages", shape("Long queues on many planets in a row",
        |rng, size| stages(rng, size, 1 + size.scale / 2000, 4))),
    ("grind", shape("Scattered overtaking, startrain's slowest known input", workloads::grind)),
];

pub fn shapes() -> impl Iterator<Item = Named> {
    TRAPS.into_iter().chain(WORKLOADS)
}

/// All that decides a case. Its size must be one that its subtask allows.
#[derive(Clone, Copy)]
pub struct Recipe {
    pub shape: Named,
    pub size: Size,
    pub subtask: Subtask,
    pub seed: u64,
}

impl Recipe {
    pub fn generate(&self) -> Instance {
        let (rng, (_, shape)) = (&mut Rng(self.seed), self.shape);
        let mut instance = (shape.build)(rng, self.size);
        self.size.impose(&mut instance, rng);
        if shape.shuffled {
            rng.shuffle(&mut instance.trains);
            rng.shuffle(&mut instance.meals);
        }
        self.subtask.impose(&mut instance);
        instance
    }
}

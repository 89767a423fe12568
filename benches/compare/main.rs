//! Runs startrain and its peers in turn on the same cases, each in a fresh process, checks every
//! answer, and prints times, memory and ratios. `docs/performance.md` explains the figures.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use clap::Parser;

mod chart;
mod child;
#[path = "../../tests/common/mod.rs"]
mod common;
mod measure;
mod report;

use child::Role;
use common::instance::Instance;
use common::{process, shapes, textbook};
use measure::{Contender, Sample};
use report::Case;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Compare startrain with other solutions
#[derive(Parser)]
struct Options {
    /// Instances to run [default: the generated shapes]
    files: Vec<PathBuf>,
    /// An executable that reads an instance on standard input and prints the answer. It may print
    /// "solve_ns NUMBER" on standard error [default: the textbook solution]
    #[arg(long, value_name = "PATH")]
    peer: Vec<PathBuf>,
    /// Runs of each contender on each case; the median is reported
    #[arg(long, default_value_t = 9, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// Size of the generated shapes
    #[arg(long, default_value_t = 100_000, value_parser = clap::value_parser!(u32).range(8..=1_000_000))]
    size: u32,
    /// Draw the solve times in this SVG file
    #[arg(long, value_name = "PATH")]
    chart: Option<PathBuf>,

    /// Be one contender, on standard input
    #[arg(long, hide = true)]
    role: Option<Role>,
    /// Run and measure this command
    #[arg(long, hide = true, num_args = 1.., allow_hyphen_values = true)]
    launch: Vec<PathBuf>,
    /// Passed by `cargo bench`, and not by `cargo test`
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> ExitCode {
    let options = Options::parse();
    let outcome = match (options.role, options.launch.split_first()) {
        (Some(role), _) => child::play(role),
        (_, Some((program, arguments))) => measure::launch(program, arguments),
        _ if options.bench => compare(&options),
        _ => Ok(()),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("compare: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn compare(options: &Options) -> Result<()> {
    let grader = process::build_grader("release").ok_or("the grader example did not build")?;
    let mut contenders = vec![Contender::program(&grader)];
    for role in [Role::Cost, Role::Itinerary, Role::Floor] {
        contenders.push(Contender::role(role)?);
    }
    let ours = contenders.len();
    contenders.extend(options.peer.iter().map(|path| Contender::program(path)));
    if options.peer.is_empty() {
        contenders.push(Contender::role(Role::Textbook)?);
    }

    let mut cases = vec![];
    let mut run = |name: String, instance: Instance| -> Result<()> {
        eprintln!("running {name}");
        let mut medians = race(&contenders, &instance, options.rounds)
            .map_err(|error| format!("{name}: {error}"))?;
        let peers = medians.split_off(ours);
        let [grader, cost, itinerary, floor] = medians[..] else { unreachable!() };
        cases.push(Case { name, grader, cost, itinerary, floor, peers });
        Ok(())
    };
    for path in &options.files {
        let owned = fs::File::open(path)
            .and_then(startrain::text::read)
            .map_err(|error| format!("{path:?}: {error}"))?;
        run(measure::name_of(path), owned.as_timetable().into())?;
    }
    if options.files.is_empty() {
        for (name, _) in shapes::SHAPES {
            run(name.into(), shapes::generate(name, 1, options.size).ok_or("no such shape")?)?;
        }
    }

    let peers: Vec<&str> = contenders[ours..].iter().map(|peer| peer.name.as_str()).collect();
    print!("{}", report::tables(&cases, &peers));
    if let Some(path) = &options.chart {
        fs::write(path, chart::draw(&cases)?)?;
    }
    Ok(())
}

/// Each contender's median. They take turns, so that a slow spell of the machine hits them all.
fn race(contenders: &[Contender], instance: &Instance, rounds: u32) -> Result<Vec<Sample>> {
    // Written afresh, so that peers need not cope with titles or encodings.
    let input = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{}.in", std::process::id()));
    fs::write(&input, instance.to_string())?;
    let answer = child::answer(textbook::costs(instance.timetable(), 0).pop().flatten());
    let mut samples = vec![vec![]; contenders.len()];
    for _ in 0..rounds {
        for (contender, samples) in contenders.iter().zip(&mut samples) {
            samples.push(contender.run(&input, &answer)?);
        }
    }
    fs::remove_file(input)?;
    Ok(samples.iter().map(|samples| Sample::median(samples)).collect())
}

//! Runs startrain and its peers in turn on the same cases, each in a fresh process, checks every
//! answer, and prints times, memory and ratios. `docs/performance.md` explains the figures.

use std::error::Error;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

mod chart;
mod child;
#[path = "../../tests/common/mod.rs"]
mod common;
mod measure;
mod options;
mod report;

use child::Role;
use common::instance::Instance;
use common::{process, shapes, textbook};
use measure::{Contender, Sample};
use options::{Options, Task};
use report::Case;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    let outcome = options::parse(env::args_os().skip(1)).and_then(|task| match task {
        Task::Compare(options) => compare(&options),
        Task::Play(role) => child::play(role),
        Task::Launch(program, arguments) => measure::launch(&program, &arguments),
        Task::Help => Ok(writeln!(io::stdout(), "{}", options::USAGE)?),
        Task::Nothing => Ok(()),
    });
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
    for &role in Role::OURS {
        contenders.push(Contender::role(role)?);
    }
    let ours = contenders.len();
    contenders.extend(options.peers.iter().map(|path| Contender::program(path)));
    if options.peers.is_empty() {
        contenders.push(Contender::role(Role::Textbook)?);
    }

    let mut cases = vec![];
    let mut run = |name: String, instance: Instance| -> Result<()> {
        eprintln!("running {name}");
        let mut medians = race(&contenders, &instance, options.rounds)
            .map_err(|error| format!("{name}: {error}"))?;
        let peers = medians.split_off(ours);
        cases.push(Case { name, grader: medians.remove(0), roles: medians, peers });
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
    print!("{}", report::table(&cases, &peers));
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

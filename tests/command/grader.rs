//! The grader example, as a process.

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use crate::common::process::{build_grader, run, run_unheard};
use crate::common::{shapes, textbook};

const SAMPLE: &str = include_str!("../../examples/data/sample.in");

fn grader() -> Command {
    static PATH: LazyLock<PathBuf> = LazyLock::new(|| build_grader("test").unwrap());
    Command::new(&*PATH)
}

#[test]
fn it_prints_just_the_answer() {
    assert_eq!(run(grader().arg("examples/data/sample.in"), "").printed(), "90\n");
    assert_eq!(run(&mut grader(), SAMPLE).printed(), "90\n");
    assert_eq!(run(&mut grader(), "2 0 0\n1 1\n").printed(), "-1\n");
}

#[test]
fn help_and_a_dash_are_not_file_names() {
    assert_eq!(run(grader().arg("-"), SAMPLE).printed(), "90\n");
    for flag in ["--help", "-h"] {
        assert!(run(grader().arg(flag), "").printed().starts_with("usage: grader [FILE]\n"));
    }
    let refusal = run(grader().arg("--plan"), "").refusal();
    assert_eq!(refusal, "grader: there is no option \"--plan\"; usage: grader [FILE]");
}

#[test]
fn it_reads_a_full_size_pipe() {
    let instance = shapes::generate("stages", 2, 100_000).unwrap();
    let cost = textbook::costs(instance.timetable(), 0).pop().flatten().unwrap();
    assert_eq!(run(&mut grader(), instance.to_string()).printed(), format!("{cost}\n"));
}

#[test]
fn a_mistake_is_one_line_on_standard_error() {
    assert_eq!(
        run(&mut grader(), SAMPLE.replace("620", "6z0")).refusal(),
        "grader: line 4: the arrival time of train 1: \"6z0\" is not a whole number in plain digits"
    );
    assert!(run(grader().arg("absent"), "").refusal().starts_with("grader: \"absent\": "));
    assert_eq!(run(grader().args(["a", "b"]), "").refusal(), "grader: usage: grader [FILE]");
}

#[test]
fn a_closed_output_is_no_panic() {
    assert_eq!(run_unheard(&mut grader(), SAMPLE).printed(), "");
}

#[cfg(target_os = "linux")]
#[test]
fn on_a_terminal_it_says_what_it_is_waiting_for() {
    for arguments in [&[][..], &["-"]] {
        let terminal = nix::pty::openpty(None, None).unwrap();
        nix::unistd::write(&terminal.master, format!("{SAMPLE}\u{4}").as_bytes()).unwrap();
        let output = grader().args(arguments).stdin(terminal.slave).output().unwrap();
        assert_eq!(output.stdout, b"90\n");
        assert_eq!(
            String::from_utf8_lossy(&output.stderr),
            "grader: waiting for a timetable on standard input; end it with Ctrl-D\n"
        );
    }
}

//! `startrain stress`, on shell scripts that misbehave. `.ci/contest` tries it on planted mistakes.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::common::process::{Outcome, command, run, run_unheard, startrain};

const RIGHT: &str = r#""$STARTRAIN" solve"#;
/// Only the first few cases of each round, and small ones.
const BRIEF: &str = "--subtask 1 --duration 0.001 --time-limit 60";

/// An empty folder to run in.
fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("stress").join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

fn stress(folder: &Path, options: &str, script: &str) -> Command {
    let mut command = command(format!("stress {options}").trim_end());
    command.args(["--", "sh", "-c", script]).current_dir(folder);
    command.env("STARTRAIN", env!("CARGO_BIN_EXE_startrain")).env("TMPDIR", folder);
    command
}

/// The report of a run that found a fault.
#[track_caller]
fn report(command: &mut Command) -> String {
    let Outcome { code, stdout, stderr } = run(command, "");
    assert_eq!(code, Some(1), "{stdout}{stderr}");
    stdout + &stderr
}

fn read(folder: &Path, name: &str) -> String {
    fs::read_to_string(folder.join(name)).unwrap_or_default()
}

fn eventually(what: &str, holds: impl Fn() -> bool) {
    let tick = |_| holds() || (sleep(Duration::from_millis(10)), false).1;
    assert!((0..6000).any(tick), "{what}");
}

/// Of the processes that a script has listed in the file `pids`.
fn assert_all_ended(folder: &Path) {
    let pids = read(folder, "pids");
    assert!(!pids.is_empty());
    for pid in pids.split_whitespace() {
        let state = || read(Path::new("/proc"), &format!("{pid}/stat"));
        eventually("a process is left", || state().is_empty() || state().contains(") Z "));
    }
}

#[test]
fn a_right_solution_passes_on_cases_of_its_subtask_and_seed() {
    let cases = |seed| {
        let folder = folder("right");
        let script =
            format!(r#"cat >case; "$STARTRAIN" validate case >>log; cat case >>all; {RIGHT} case"#);
        let printed =
            run(&mut stress(&folder, &format!("{BRIEF} --seed {seed}"), &script), "").printed();
        let log = read(&folder, "log");
        assert!(printed.starts_with(&format!("All {} cases agree.", log.lines().count())));
        assert!(log.lines().all(|line| line.starts_with("valid; subtasks: 1")), "{log}");
        assert!(!folder.join("failed.in").exists());
        read(&folder, "all")
    };
    let first = cases(1);
    assert!(first.contains("\n1000 1000 10\n"));
    assert!(first == cases(1) && first != cases(2));
}

#[test]
fn a_wrong_answer_is_shrunk_within_its_subtask_and_explained() {
    let folder = folder("wrong");
    // It forgets the journeys that cost more than 5,000,000,000.
    let script = format!(
        r#"cat >case; "$STARTRAIN" validate case >>log 2>&1
        cost=$({RIGHT} case); [ $cost -le 5000000000 ] && echo $cost || echo -1"#
    );
    let report = report(&mut stress(&folder, "--subtask 3 --time-limit 60", &script));
    let case = read(&folder, "failed.in");
    let counts = case.split_whitespace().take(3).map(|count| count.parse::<u32>().unwrap());
    assert!(counts.sum::<u32>() <= 12, "{report}");
    let (cost, plan) = (startrain("solve", &case).printed(), startrain("solve --plan", &case));
    for part in [&case, "Your solution: -1\n", &format!("Right answer:  {cost}"), &plan.printed()] {
        assert!(report.starts_with("Wrong answer") && report.contains(part), "{report}");
    }
    assert!(read(&folder, "log").lines().all(|line| line.ends_with(" 3 4")));
}

#[test]
fn each_fault_is_named_with_what_was_printed_made_harmless() {
    for (script, fault, detail) in [
        ("true", "No answer", "printed nothing"),
        ("echo -1 -1", "No answer", "\n-1 -1\n"),
        (r"printf '\033[2J\377'", "No answer", "\\u{1b}[2J\u{FFFD}"),
        ("echo 99999999999999999999", "Wrong answer", "99999999999999999999"),
        ("echo -1; echo oops >&2; exit 3", "Crash", "\noops\n"),
        ("kill -SEGV $$", "Crash", "SIGSEGV"),
        ("yes", "Too much output", "more lines"),
        ("cat /dev/zero", "Too much output", "\\0..."),
    ] {
        let report = report(&mut stress(&folder("faults"), "--time-limit 60", script));
        assert!(report.starts_with(fault) && report.contains(detail), "{script}: {report}");
        assert!(report.len() < 2000 && !report.contains('\u{1b}'), "{script}: {report}");
    }
}

#[test]
fn a_time_out_is_reported_with_its_case_and_leaves_nothing_running() {
    for script in ["wait", "exec >&- 2>&-; wait", "yes >&2"] {
        let folder = folder("hang");
        let script = format!("trap '' TERM INT; sleep 600 & echo $$ $! >>pids; {script}");
        let report = report(&mut stress(&folder, "--time-limit 0.5", &script));
        let (start, recipe) = report.lines().next().unwrap().split_once(": startrain ").unwrap();
        assert_eq!(start, "Time-out on case 1");
        assert_eq!(read(&folder, "failed.in"), startrain(recipe, "").printed());
        assert_all_ended(&folder);
    }
}

#[test]
fn a_child_left_behind_and_much_logging_are_no_fault() {
    let folder = folder("untidy");
    let script = format!("sleep 600 & echo $! >>pids; head -c 300000 /dev/zero >&2; {RIGHT}");
    assert!(run(&mut stress(&folder, BRIEF, &script), "").printed().starts_with("All "));
    assert_all_ended(&folder);
}

#[test]
fn ctrl_c_ends_the_solution_and_keeps_what_was_found() {
    let hang = "sleep 600 & echo $$ $! >>pids; wait";
    let wrong_once = format!("[ -e seen ] || {{ : >seen; echo 0; exit; }}; {hang}");
    for (script, code) in [(hang, 130), (&wrong_once, 1)] {
        let folder = folder("interrupted");
        let mut command = stress(&folder, "--time-limit 600", script);
        let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        eventually("it starts", || read(&folder, "pids").ends_with('\n'));
        run(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]), "");
        assert_eq!(child.wait().unwrap().code(), Some(code));
        assert_eq!(folder.join("failed.in").exists(), code == 1);
        assert_all_ended(&folder);
    }
}

#[test]
fn a_hang_up_ends_the_solution_unless_it_is_ignored() {
    let start = "sleep 600 & echo $$ $! >>pids; kill -HUP $PPID";
    for (wrapper, script, code) in [
        (&[][..], format!("{start}; wait"), 130),
        (&["nohup"], format!("{start} $$; {RIGHT}"), 0),
        (&["nohup"], format!("{start}; kill -TERM $PPID; wait"), 130),
    ] {
        let folder = folder("hang-up");
        let plain = stress(&folder, BRIEF, &script);
        // The tests themselves may be running under nohup.
        let mut command = Command::new("env");
        command.arg("--default-signal=HUP").args(wrapper).arg(plain.get_program());
        command.args(plain.get_args()).env("STARTRAIN", plain.get_program()).current_dir(&folder);
        let outcome = run(&mut command, "");
        assert_eq!(outcome.code, Some(code), "{script}: {outcome:?}");
        assert_all_ended(&folder);
    }
}

#[test]
fn saving_loses_nothing() {
    let folder = folder("save");
    fs::write(folder.join("mine"), "precious").unwrap();
    fs::write(folder.join("mine.1"), "older").unwrap();
    for _ in 0..2 {
        report(&mut stress(&folder, "--save mine", "echo 0"));
    }
    let case = read(&folder, "mine");
    assert_eq!(case, "2 0 0\n1 1\n");
    let copies = ["mine.1", "mine.2", "mine.3"].map(|name| read(&folder, name));
    assert_eq!(copies, ["older", "precious", ""]);

    for path in ["no/such/folder", ".", "/dev/full"] {
        let report = report(&mut stress(&folder, &format!("--save {path}"), "echo 0"));
        let saved = report.lines().find_map(|line| line.strip_prefix("The case is saved in "));
        assert_eq!(read(&folder, saved.unwrap()), case);
        assert!(report.contains(&format!("cannot write {path}: ")), "{report}");
    }
}

#[test]
fn a_fault_is_a_failure_even_if_nobody_reads_the_report() {
    assert_eq!(run_unheard(&mut stress(&folder("unheard"), "", "echo 0"), "").code, Some(1));
}

#[test]
fn a_command_that_cannot_run_is_bad_usage() {
    for (program, cause) in [
        ("./missing", "cannot run ./missing: "),
        ("Cargo.toml", "write ./Cargo.toml"),
        ("./Cargo.toml", "cannot run ./Cargo.toml: "),
        ("train.cpp", "compile it first"),
        ("python3 train.py", "there is no shell"),
    ] {
        let Outcome { code, stdout, stderr } = run(command("stress --").arg(program), "");
        assert!(code == Some(2) && stdout.is_empty() && stderr.contains(cause), "{stderr}");
    }
    for arguments in ["stress", "stress --time-limit 0 -- true", "stress --duration nan -- true"] {
        assert_eq!(startrain(arguments, "").code, Some(2));
    }
}

#[test]
fn a_terminal_shows_progress() {
    let terminal = nix::pty::openpty(None, None).unwrap();
    let mut command = stress(&folder("terminal"), "", "echo 0");
    assert_eq!(command.stderr(terminal.slave).output().unwrap().status.code(), Some(1));
    let mut shown = [0; 200];
    let len = fs::File::from(terminal.master).read(&mut shown).unwrap();
    assert!(String::from_utf8_lossy(&shown[..len]).contains("0 agree"));
}

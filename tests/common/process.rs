//! Builds and runs the project's programs.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Builds the grader example in a Cargo profile, and returns its path.
pub fn build_grader(profile: &str) -> Option<PathBuf> {
    let built = Command::new(env!("CARGO"))
        .args(["build", "--profile", profile, "--features", "std", "--example", "grader"])
        .args(["--quiet", "--message-format", "json-render-diagnostics"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .stderr(Stdio::inherit())
        .output()
        .ok()?;
    // Cargo prints JSON, in which a backslash comes before each quote or backslash of the path.
    let messages = String::from_utf8(built.stdout).ok()?;
    let mut chars = messages.split_once(r#""executable":""#)?.1.chars();
    let path = std::iter::from_fn(|| match chars.next()? {
        '"' => None,
        '\\' => chars.next(),
        char => Some(char),
    });
    Some(String::from_iter(path).into())
}

/// Writes a user's package that depends on this crate, with `more` at the end of its manifest. In
/// that, `STARTRAIN` stands for the crate's path.
pub fn package(name: &str, more: &str, files: &[(&str, &str)]) -> PathBuf {
    let folder = scratch().join(name);
    let manifest = format!(
        "[package]\nname = {name:?}\nedition = \"2024\"\n[workspace]\n\
         [dependencies]\nstartrain = {{ path = STARTRAIN, default-features = false }}\n{more}"
    );
    let manifest = manifest.replace("STARTRAIN", &format!("{:?}", env!("CARGO_MANIFEST_DIR")));
    fs::create_dir_all(folder.join("src")).expect("a folder");
    // With the crate's own lock file, everything that it needs has been fetched.
    let lock = include_str!("../../Cargo.lock");
    for (path, text) in files.iter().chain(&[("Cargo.toml", &*manifest), ("Cargo.lock", lock)]) {
        fs::write(folder.join(path), text).expect("a file");
    }
    folder
}

/// A quiet Cargo command on such a package. They all share their builds.
pub fn cargo(verb: &str, package: &Path) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args([verb, "--quiet", "--offline"]).current_dir(package);
    command.env("CARGO_TARGET_DIR", scratch().join("target")).env("CARGO_TERM_COLOR", "never");
    command
}

fn scratch() -> PathBuf {
    option_env!("CARGO_TARGET_TMPDIR").map_or_else(std::env::temp_dir, PathBuf::from).join("users")
}

#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// What a successful and otherwise silent run printed.
    #[track_caller]
    pub fn printed(self) -> String {
        assert_eq!((self.code, self.stderr.as_str()), (Some(0), ""));
        self.stdout
    }

    /// The one line with which a run refused its input.
    #[track_caller]
    pub fn refusal(self) -> String {
        assert_eq!((self.code, self.stdout.as_str()), (Some(1), ""), "{}", self.stderr);
        assert_eq!(self.stderr.lines().count(), 1, "{}", self.stderr);
        self.stderr.trim_end().into()
    }
}

/// The `startrain` command, with `SAMPLE` standing for the sample's path.
pub fn command(arguments: &str) -> Command {
    let Some(path) = option_env!("CARGO_BIN_EXE_startrain") else { panic!("only tests have it") };
    let mut command = Command::new(path);
    command.args(arguments.replace("SAMPLE", "examples/data/sample.in").split_terminator(' '));
    command
}

pub fn startrain(arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
    run(&mut command(arguments), input)
}

pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Outcome {
    finish(command.stdout(Stdio::piped()), input.as_ref())
}

/// Runs with a standard output that nobody reads.
pub fn run_unheard(command: &mut Command, input: impl AsRef<[u8]>) -> Outcome {
    let (_, closed) = std::io::pipe().expect("a pipe");
    finish(command.stdout(closed), input.as_ref())
}

fn finish(command: &mut Command, input: &[u8]) -> Outcome {
    let mut child =
        command.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().expect("it starts");
    // A program that refuses its input need not read it all.
    let _ = child.stdin.take().expect("it is piped").write_all(input);
    let output = child.wait_with_output().expect("it ends");
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).expect("it prints UTF-8");
    Outcome { code: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

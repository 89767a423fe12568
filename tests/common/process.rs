//! Builds and runs the project's programs.

use std::io::Write;
use std::path::PathBuf;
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

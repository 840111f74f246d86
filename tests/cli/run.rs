//! Runs featcat and checks how it ended.

use std::ffi::OsStr;

use assert_cmd::Command;
use serde_json::Value;

/// What a run printed.
pub struct Printed {
    pub stdout: String,
    pub stderr: String,
}

impl Printed {
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).expect("standard output is JSON")
    }
}

/// The binary, to be run without colour in the crate's root, where `tests/parts/box.step` is a path.
pub fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_featcat"));
    command.current_dir(env!("CARGO_MANIFEST_DIR")).env("NO_COLOR", "1");
    command
}

/// Runs `command`, which must exit with `code`.
#[track_caller]
pub fn finish(command: &mut Command, code: i32) -> Printed {
    let output = command.output().expect("featcat starts");
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    assert_eq!(output.status.code(), Some(code), "stdout:\n{stdout}\nstderr:\n{stderr}");
    Printed { stdout, stderr }
}

/// Runs featcat with `args`; it must exit with `code`.
#[track_caller]
pub fn exits(code: i32, args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Printed {
    finish(command().args(args), code)
}

/// Runs featcat with `args`; it must succeed.
#[track_caller]
pub fn featcat(args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Printed {
    exits(0, args)
}

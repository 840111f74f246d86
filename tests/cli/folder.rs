//! A scratch folder to write files in and to run featcat in.

use std::ffi::OsStr;
use std::fs;

use tempfile::TempDir;

use crate::run::{Printed, command, finish};

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> String {
        self.0.path().join(name).display().to_string()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    /// Copies a file of the project into the folder.
    pub fn copy(&self, from: &str, name: &str) {
        self.write(name, fs::read(format!("{}/{from}", env!("CARGO_MANIFEST_DIR"))).unwrap());
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// Runs featcat here with `args`; it must exit with `code`.
    #[track_caller]
    pub fn exits(&self, code: i32, args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Printed {
        finish(command().current_dir(&self.0).args(args), code)
    }
}

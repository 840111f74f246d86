//! The kernel's jobs. Each `unit` is the length unit to write, in millimetres.

use std::fmt::Display;
use std::io::Write;
use std::sync::{Mutex, PoisonError};

use super::bridge::ffi;
use super::{Defeatured, KernelError};

fn run<T, E: Display>(job: &str, call: impl FnOnce() -> Result<T, E>) -> Result<T, KernelError> {
    // The kernel's translators keep their settings and parsers in global variables.
    static KERNEL: Mutex<()> = Mutex::new(());
    let _turn = KERNEL.lock().unwrap_or_else(PoisonError::into_inner);
    call().map_err(|cause| KernelError(format!("Open CASCADE can't {job}: {cause}; export the part again, as STEP")))
}

/// IGES has no names for parts, so it is given one.
pub(crate) fn read_iges(bytes: &[u8], name: &str) -> Result<Vec<u8>, KernelError> {
    run("read this IGES file", || -> Result<_, Box<dyn std::error::Error>> {
        // The kernel reads what there is of a truncated file, and says nothing.
        let last_line = bytes.trim_ascii_end().rsplit(|&byte| byte == b'\n').find(|line| line.len() > 72);
        if !last_line.is_some_and(|line| line.chunks(80).any(|card| card.get(72) == Some(&b'T'))) {
            return Err("it is truncated".into());
        }
        // It reads IGES only from a path.
        let mut file = tempfile::NamedTempFile::new()?;
        file.write_all(bytes)?;
        Ok(ffi::read_iges(&file.path().to_string_lossy(), name)?)
    })
}

pub(crate) fn read_brep(bytes: &[u8], name: &str) -> Result<Vec<u8>, KernelError> {
    run("read this BREP file", || ffi::read_brep(bytes, name))
}

pub(crate) fn heal(step: &[u8], unit: f64) -> Result<Vec<u8>, KernelError> {
    run("heal this file", || ffi::heal_step(step, unit))
}

/// Removes the faces with these record numbers, and extends their neighbours to close the gaps.
pub(crate) fn remove_faces(step: &[u8], faces: &[u64], unit: f64) -> Result<Defeatured, KernelError> {
    let ffi::Defeatured { step, removed } = run("remove these faces", || ffi::remove_faces(step, faces, unit))?;
    Ok(Defeatured { step, removed })
}

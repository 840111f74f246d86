//! The kernel's jobs in a build without it: each says how to get it.

use super::{Defeatured, HOW_TO_GET, KernelError};

fn absent<T>(job: &str) -> Result<T, KernelError> {
    Err(KernelError(format!("{job} {HOW_TO_GET}")))
}

pub(crate) fn read_iges(_: &[u8], _: &str) -> Result<Vec<u8>, KernelError> {
    absent("this is not STEP but IGES, and reading it")
}

pub(crate) fn read_brep(_: &[u8], _: &str) -> Result<Vec<u8>, KernelError> {
    absent("this is not STEP but BREP, and reading it")
}

pub(crate) fn heal(_: &[u8], _: f64) -> Result<Vec<u8>, KernelError> {
    absent("healing")
}

pub(crate) fn remove_faces(_: &[u8], _: &[u64], _: f64) -> Result<Defeatured, KernelError> {
    absent("removing a feature that isn't isolated")
}

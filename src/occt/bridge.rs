//! The declarations that `cxx` turns into calls of `kernel.cpp`. Each `Result` is a C++ exception, caught.

// The generated calls are unsafe inside; they pass only slices, strings and owned vectors.
#![allow(unsafe_code)]

// It finds and links the kernel, but has no bindings for sewing, fixing or defeaturing.
use opencascade_sys as _;

#[cxx::bridge(namespace = "featcat")]
pub(super) mod ffi {
    struct Defeatured {
        step: Vec<u8>,
        /// Which of the faces that were named are gone.
        removed: Vec<u64>,
    }

    unsafe extern "C++" {
        include!("featcat/src/occt/kernel.h");

        fn read_iges(path: &str, name: &str) -> Result<Vec<u8>>;
        fn read_brep(bytes: &[u8], name: &str) -> Result<Vec<u8>>;
        fn heal_step(step: &[u8], unit: f64) -> Result<Vec<u8>>;
        fn remove_faces(step: &[u8], faces: &[u64], unit: f64) -> Result<Defeatured>;
    }
}

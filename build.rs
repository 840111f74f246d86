//! The built-in catalog is compiled in, so a change to it needs a new build.

fn main() {
    println!("cargo::rerun-if-changed=catalog");
}

//! Watches the built-in catalog, which is compiled in, and compiles the bridge to Open CASCADE if it is wanted.

fn main() {
    println!("cargo::rerun-if-changed=catalog");
    #[cfg(feature = "occt")]
    compile_bridge();
}

#[cfg(feature = "occt")]
fn compile_bridge() {
    use std::env;
    use std::path::PathBuf;

    println!("cargo::rerun-if-env-changed=DEP_OCCT_ROOT");
    for source in ["bridge.rs", "kernel.h", "kernel.cpp"] {
        println!("cargo::rerun-if-changed=src/occt/{source}");
    }
    let chosen = env::var_os("DEP_OCCT_ROOT").map(PathBuf::from);
    let roots = chosen.iter().cloned().chain(["/usr/local", "/usr", "/opt/homebrew"].map(PathBuf::from));
    let headers = roots
        .flat_map(|root| ["include/opencascade", "include", "inc"].map(|folder| root.join(folder)))
        .find(|folder| folder.join("Standard.hxx").exists())
        .expect("Open CASCADE's headers were not found: build through scripts/with_occt.sh, or set DEP_OCCT_ROOT");
    cxx_build::bridge("src/occt/bridge.rs")
        .file("src/occt/kernel.cpp")
        .include(headers)
        .std("c++17")
        .compile("featcat-kernel");
    if let Some(root) = chosen
        && env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux")
    {
        // Unlike the newer kind of run path, the old one also serves the libraries that the kernel itself loads.
        println!("cargo::rustc-link-arg=-Wl,--disable-new-dtags,-rpath,{}", root.join("lib").display());
    }
}

#!/usr/bin/env bash
# Runs a command with Open CASCADE 7.8 set up for the `occt` feature, fetching it the first time:
#
#     scripts/with_occt.sh cargo install --path . --features occt
#
# With --builtin before the command, the kernel is compiled from source instead. It is kept in $FEATCAT_OCCT_DIR,
# which must stay, since the binary loads the kernel from there. Needs cmake, a C++ compiler and Python.
set -euo pipefail

home=${FEATCAT_OCCT_DIR:-${XDG_DATA_HOME:-$HOME/.local/share}/featcat/occt-7.8.1}
mkdir -p "$home"
home=$(cd "$home" && pwd)

if [[ ${1:-} == --builtin ]]; then
    shift
    # The kernel's headers must exist before featcat's bridge is compiled, so a crate of its own builds it first.
    if [[ ! -d $home/source ]]; then
        cargo new --quiet --lib --vcs none --name kernel "$home/source"
    fi
    (cd "$home/source" && cargo add --quiet opencascade-sys@0.3 --features builtin && cargo build --target-dir target)
    export DEP_OCCT_ROOT=$home/source/target/OCCT
else
    if [[ ! -e $home/lib/libTKernel.so ]]; then
        python3 -m venv "$home"
        "$home/bin/pip" install --quiet netgen-occt==7.8.1 netgen-occt-devel==7.8.1
        # The linker asks for names without a version.
        for library in "$home"/lib/libTK*.so.7.8.1; do
            ln -sf "$(basename "$library")" "${library%.7.8.1}"
        done
    fi
    export DEP_OCCT_ROOT=$home
    # The wheels were compiled with the old layout of std::string.
    export CXXFLAGS="${CXXFLAGS:-} -D_GLIBCXX_USE_CXX11_ABI=0"
fi
# opencascade-sys asks for a version of cmake's rules that cmake 4 has dropped.
export CMAKE_POLICY_VERSION_MINIMUM=3.5
export LD_LIBRARY_PATH=$DEP_OCCT_ROOT/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
exec "$@"

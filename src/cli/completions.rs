//! `featcat completions`

use clap_complete::Shell;

use super::{Failure, console};

const EXAMPLES: &str = "\
Examples:
  featcat completions bash > ~/.local/share/bash-completion/completions/featcat
  featcat completions fish > ~/.config/fish/completions/featcat.fish";

/// Print a script that completes featcat's commands in a shell
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The shell that will run the script
    shell: Shell,
}

pub(super) fn run(args: &Args, mut command: clap::Command) -> Result<(), Failure> {
    // The generator panics when a write fails, so it is kept away from pipes.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "featcat", &mut script);
    console::results(|out| out.write_all(&script))
}

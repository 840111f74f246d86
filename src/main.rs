//! The `featcat` command.

fn main() -> std::process::ExitCode {
    featcat::cli::main()
}

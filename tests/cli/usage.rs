//! What every command has in common.

use crate::run::{exits, featcat};

/// The commands that a help text lists.
fn commands(help: &str) -> Vec<&str> {
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    listed.filter_map(|line| line.split_whitespace().next()).filter(|name| *name != "help").collect()
}

#[test]
fn every_commands_help_has_an_example_of_it() {
    let overview = featcat(["--help"]).stdout;
    let names = commands(&overview);
    assert!(names.contains(&"completions"));
    for name in names {
        let help = featcat([name, "--help"]).stdout;
        let examples = help.split_once("\nExample").unwrap_or_else(|| panic!("{name} has no example")).1;
        assert!(examples.contains(&format!("featcat {name}")), "{name}: {examples}");
    }
}

#[test]
fn bad_usage_exits_with_2_and_suggests_the_command() {
    assert!(exits(2, ["completion", "bash"]).stderr.contains("'completions'"));
}

#[test]
fn completions_know_the_commands() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(featcat(["completions", shell]).stdout.contains("completions"), "{shell}");
    }
}

#[test]
fn every_command_that_studies_a_part_can_heal_it_first() {
    for command in ["match", "classify", "graph", "cavities", "isolate", "suppress", "explain", "learn", "studio"] {
        assert!(featcat([command, "--help"]).stdout.contains("--heal"), "{command}");
    }
}

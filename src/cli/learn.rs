//! `featcat learn`

use std::path::{Path, PathBuf};

use super::face_list::FaceList;
use super::inputs::{Reading, is_dash};
use super::output::Output;
use super::{Failure, console};
use crate::catalog::source::is_ron;
use crate::{FaceId, LearnError, Learnt, Lesson, Selection};

const AFTER_HELP: &str = "\
Examples:
  featcat learn panel.step --at 37 --name my_louver >> shop.feat
  featcat learn plate.step --faces 7,8,9 --name m6_seat --same-size -o seats.feat

`featcat match PART` and `featcat studio PART` show the ids of a part's faces.";

/// Write a catalog entry that finds the shape of an example, at any size and in any part
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP, group = clap::ArgGroup::new("example").required(true))]
pub(super) struct Args {
    /// The STEP file that holds the example
    part: PathBuf,

    /// The faces of the example
    #[arg(long, value_name = "IDS", group = "example")]
    faces: Option<FaceList>,

    /// Take the whole feature around this face
    #[arg(long, value_name = "ID", group = "example")]
    at: Option<FaceId>,

    /// The name of the new entry
    #[arg(long)]
    name: String,

    /// Find only features of the example's size
    #[arg(long)]
    same_size: bool,

    #[command(flatten)]
    reading: Reading,

    /// Write a new .feat file, in place of standard output
    #[arg(long, short, value_name = "FILE", default_value = "-", hide_default_value = true)]
    output: PathBuf,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let model = args.reading.open(&args.part)?;
    let output = Output::new(&args.output)?;
    check_new(&args.output)?;
    let listed = args.faces.as_ref().map(|list| list.of(&model)).transpose()?;
    let faces = args.at.map_or_else(|| Selection::Exactly(listed.unwrap_or_default()), Selection::Around);
    let lesson = Lesson::new(&model, &args.name, faces).same_size(args.same_size);
    let lesson = if is_dash(&args.output) { lesson } else { lesson.for_file(&args.output) };
    let Learnt { text, faces, count, .. } = lesson.learn().map_err(|error| match error {
        LearnError::BadName(_) | LearnError::NoSuchFace(..) => Failure::usage(error),
        LearnError::NoFeature(_) => {
            Failure::failed(format_args!("{error}; name another face, or list them with --faces"))
        }
        _ => Failure::failed(error),
    })?;
    output.write(|out| out.write_all(text.as_bytes()))?;
    let ids: Vec<_> = faces.iter().map(ToString::to_string).collect();
    console::tell(format_args!("learnt `{}` from faces {}; it finds {count} in this file", args.name, ids.join(",")));
    Ok(())
}

/// A catalog is somebody's work, and is not written over.
fn check_new(output: &Path) -> Result<(), Failure> {
    let name = output.display();
    if is_ron(output) {
        Err(Failure::usage(format_args!("an entry is learnt as .feat: write that, and `featcat convert` it to {name}")))
    } else if !is_dash(output) && output.is_file() {
        Err(Failure::usage(format_args!("{name} is there already: name a new file, or add to it with `>> {name}`")))
    } else {
        Ok(())
    }
}

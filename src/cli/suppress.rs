//! `featcat suppress`

use std::path::PathBuf;

use super::catalog_args::CatalogArgs;
use super::face_list::FaceList;
use super::inputs::Reading;
use super::output::Output;
use super::{Failure, console};
use crate::output::grid::{counted, face_list};
use crate::{Catalog, Kept, Model, Report, Suppressed, occt};

const EXAMPLES: &str = "\
Examples:
  featcat suppress bracket.step --only hole -o blank.step
  featcat suppress bracket.step --faces 7,21-22 -o simpler.step";

/// Write a part again without some of its features
///
/// Names, colours, units and the assembly are kept. A feature that can't be removed is named, and left.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = clap::ArgGroup::new("selection").required(true))]
pub(super) struct Args {
    /// A STEP file, or `-` for standard input
    part: PathBuf,

    /// Remove these faces, as in 7,21,30-34
    #[arg(long, value_name = "IDS", group = "selection", conflicts_with = "catalogs")]
    faces: Option<FaceList>,

    /// Remove the features with this tag; may be repeated, or list several with commas
    #[arg(long, value_name = "TAG", value_delimiter = ',', group = "selection")]
    only: Vec<String>,

    /// Remove the features that this catalog entry finds; may be repeated, or list several with commas
    #[arg(long, value_name = "NAME", value_delimiter = ',', group = "selection")]
    feature: Vec<String>,

    #[command(flatten)]
    catalog: CatalogArgs,

    #[command(flatten)]
    reading: Reading,

    /// The STEP file to write, or `-` for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let catalog = args.faces.is_none().then(|| args.load_catalog()).transpose()?;
    let file = args.reading.open_file(&args.part)?;
    let (model, output) = (file.model(), Output::new(&args.output)?);
    let outcome = match (&args.faces, catalog) {
        (Some(faces), _) => file.suppress_faces(faces.of(model)?),
        (None, catalog) => file.suppress(catalog.map(|it| args.features(&it, model)).iter().flat_map(Report::features)),
    };
    let suppressed = outcome.map_err(|error| Failure::failed(format_args!("{}: {error}", model.name())))?;
    output.write(|out| out.write_all(&suppressed.text))?;
    tell_outcome(model, &suppressed);
    Ok(())
}

impl Args {
    /// A slip in a name would otherwise look like a part without such features.
    fn load_catalog(&self) -> Result<Catalog, Failure> {
        let catalog = self.catalog.load()?;
        self.feature.iter().try_for_each(|name| catalog.entry(name).map(drop)).map_err(Failure::usage)?;
        self.only.iter().try_for_each(|label| catalog.check_label(label)).map_err(Failure::usage)?;
        Ok(catalog)
    }

    fn features(&self, catalog: &Catalog, model: &Model) -> Report {
        let mut report = catalog.find_features(model);
        // The model's own warnings come first, and have been printed.
        console::warn_about(model.name(), &report.warnings[model.warnings().len()..]);
        report.retain(|feature| self.feature.contains(&feature.kind) || self.only.iter().any(|tag| feature.is(tag)));
        report
    }
}

fn tell_outcome(model: &Model, Suppressed { removed, kept, .. }: &Suppressed) {
    for Kept { kind, faces, reason, .. } in kept {
        let faces = face_list(faces.iter().copied());
        console::warn(format_args!("{}: left the {kind} at faces {faces}: {reason}", model.name()));
    }
    console::tell(format_args!("Removed {removed} of {}.", counted(removed + kept.len(), "feature")));
    if kept.iter().any(|kept| kept.needs_kernel) {
        console::tell(format_args!("Removing a feature that isn't isolated {}.", occt::HOW_TO_GET));
    }
}

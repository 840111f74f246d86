//! `featcat suppress`

use std::path::PathBuf;

use super::catalog_args::{self, CatalogArgs};
use super::face_list::FaceList;
use super::inputs::Reading;
use super::output::Output;
use super::{Failure, console};
use crate::analysis::suppression::{self, Obstacle, Target};
use crate::output::grid::{counted, face_list};
use crate::{Catalog, Model, occt};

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
    let (source, model) = args.reading.open_with_source(&args.part)?;
    let output = Output::new(&args.output, model.files().iter().chain(&args.catalog.catalogs))?;
    let mut targets = match (&args.faces, catalog) {
        (Some(faces), _) => suppression::connected(&model, &faces.of(&model)?),
        (None, catalog) => catalog.map(|catalog| args.features(&catalog, &model)).unwrap_or_default(),
    };
    let text = suppression::suppress(&model, &source, &mut targets)
        .map_err(|error| Failure::failed(format_args!("{}: {error}", model.name())))?;
    output.write(|out| out.write_all(&text))?;
    tell_outcome(&model, &targets);
    Ok(())
}

impl Args {
    /// A slip in a name would otherwise look like a part without such features.
    fn load_catalog(&self) -> Result<Catalog, Failure> {
        let catalog = self.catalog.load()?;
        let patterns = &catalog.library().patterns;
        let names = || patterns.iter().map(|pattern| pattern.name.as_str());
        if let Some(name) = self.feature.iter().find(|name| !names().any(|known| known == *name)) {
            return Err(catalog_args::unknown("entry", name, names()));
        }
        self.only.iter().try_for_each(|label| catalog_args::known_label(&catalog, label))?;
        Ok(catalog)
    }

    fn features(&self, catalog: &Catalog, model: &Model) -> Vec<Target> {
        let report = catalog.recognize(model);
        // The model's own warnings come first, and have been printed.
        let warnings = report.warnings.iter().skip(model.warnings().len());
        warnings.for_each(|warning| console::warn(format_args!("{}: {warning}", model.name())));
        let wanted =
            report.features().filter(|it| self.feature.contains(&it.kind) || self.only.iter().any(|tag| it.is(tag)));
        wanted.map(|feature| Target::new(&feature.kind, feature.faces.clone())).collect()
    }
}

fn tell_outcome(model: &Model, targets: &[Target]) {
    for target in targets {
        if let Some(obstacle) = target.obstacle {
            let (name, faces) = (&target.name, face_list(target.faces.iter().copied()));
            let also =
                if occt::IS_BUILT && obstacle.is_for_kernel() { ", and Open CASCADE can't close the gap" } else { "" };
            console::warn(format_args!("{}: left the {name} at faces {faces}: {obstacle}{also}", model.name()));
        }
    }
    let removed = targets.iter().filter(|target| target.obstacle.is_none()).count();
    console::tell(format_args!("Removed {removed} of {}.", counted(targets.len(), "feature")));
    if !occt::IS_BUILT && targets.iter().any(|target| target.obstacle.is_some_and(Obstacle::is_for_kernel)) {
        console::tell(format_args!("Removing a feature that isn't isolated {}.", occt::HOW_TO_GET));
    }
}

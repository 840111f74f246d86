//! `featcat match --watch`: reports again at each save of a catalog or a part.

use std::path::PathBuf;
use std::sync::Arc;

use super::batch::BatchArgs;
use super::inputs::{self, is_dash};
use super::{Failure, catalog_args, console};
use crate::Catalog;
use crate::catalog::Reloader;

/// Calls `print`, which runs `batch`, at once and after each save. It ends only when nobody reads the results.
pub(super) fn run(
    catalogs: Vec<PathBuf>,
    batch: &BatchArgs,
    print: impl Fn(&Catalog) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let rounds = batch.rounds.get_or_init(Arc::default);
    let parts: Vec<_> = batch.parts.iter().filter(|part| !is_dash(part)).cloned().collect();
    let mut reloader = Reloader::new(catalogs, parts.clone()).map_err(Failure::failed)?;
    let round = |catalog: &Catalog| match print(catalog) {
        Err(failure @ (Failure::ClosedPipe | Failure::Usage(_))) => Err(failure),
        outcome => {
            outcome.unwrap_or_else(|failure| console::failure(&failure));
            Ok(())
        }
    };

    let mut in_force = catalog_args::reported(reloader.load()).ok();
    in_force.iter().try_for_each(round)?;
    let follow = |reloader: &mut Reloader| {
        reloader.follow(parts.iter().cloned().chain(rounds.referenced()).collect()).unwrap_or_else(console::warn);
    };
    follow(&mut reloader);
    console::tell("watching for saves; press Ctrl-C to stop");
    while let Some(change) = reloader.wait() {
        let mut is_whole = false;
        match change.catalog.map(catalog_args::reported) {
            Some(Ok(catalog)) => {
                console::tell("\nthe catalog has changed");
                (in_force, is_whole) = (Some(catalog), true);
            }
            Some(Err(_)) if in_force.is_some() => console::tell("the last good catalog stays in force"),
            Some(Err(_)) | None => {}
        }
        rounds.prepare(change.others, is_whole);
        if is_whole || inputs::find_parts(&batch.parts)?.iter().any(|input| rounds.is_due(input)) {
            in_force.iter().try_for_each(round)?;
            follow(&mut reloader);
        }
    }
    Ok(())
}

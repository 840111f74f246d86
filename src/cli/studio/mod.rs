//! `featcat studio`

mod bench;
mod http;
mod lesson;
mod routes;

use std::io::{self, IsTerminal};
use std::net::{Ipv4Addr, TcpListener};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::thread;

use self::bench::Bench;
use super::catalog_args::{self, CatalogArgs};
use super::inputs::{self, Reading};
use super::{Failure, console};
use crate::catalog::{Reloader, builtin};
use crate::{Model, ReadError, StepFile};

const EXAMPLES: &str = "\
Examples:
  featcat studio bracket.step
  featcat studio panel.step --catalog builtin --catalog shop.feat

Learnt entries are added to the first .feat file that is named, or else to learnt.feat in this folder.";

/// Where learnt entries go when no file is named for them.
const SPARE_FILE: &str = "learnt.feat";

/// Show a part's features in the browser, follow each save of the catalog, and learn new entries by clicking
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// A STEP file
    part: PathBuf,

    #[command(flatten)]
    catalog: CatalogArgs,

    #[command(flatten)]
    reading: Reading,

    /// The port to listen on, at 127.0.0.1 [default: any that is free]
    #[arg(long, default_value_t = 0, hide_default_value = true)]
    port: u16,

    /// Only print the address; from a terminal, the browser is otherwise opened
    #[arg(long)]
    no_open: bool,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    if inputs::is_dash(&args.part) {
        return Err(Failure::usage("the studio needs a file, since a learnt entry's test names its part"));
    }
    let paths = args.catalog.paths();
    if let Some(missing) = paths.iter().find(|path| !path.exists() && !is_builtin(path)) {
        let missing = missing.display();
        return Err(Failure::usage(format_args!("there is no {missing}; to start a catalog, make it an empty file")));
    }
    let mut reloader = Reloader::new(paths.clone(), vec![args.part.clone()]).map_err(Failure::failed)?;
    let is_feat = |path: &Path| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("feat"));
    let named = paths.iter().find(|path| is_feat(path) && path.is_file()).cloned();
    reloader.optional = named.is_none().then(|| SPARE_FILE.into());
    let target = named.unwrap_or_else(|| SPARE_FILE.into());
    if reloader.optional.is_some() && target.exists() {
        console::tell(format_args!("{SPARE_FILE} is loaded too, and what you teach is added to it"));
    }
    let catalog = reloader.load();
    let model = args.reading.open(&args.part)?;
    let follow = |reloader: &mut Reloader, read: Result<&Model, &ReadError>| {
        reloader.follow([vec![args.part.clone()], inputs::referenced(read)].concat()).unwrap_or_else(console::warn);
    };
    follow(&mut reloader, Ok(&model));
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, args.port))
        .map_err(|error| Failure::failed(format_args!("can't listen on port {}: {error}", args.port)))?;
    let address = listener.local_addr().map_err(Failure::failed)?;

    // Errors go to the terminal as well as to the page, and stop nothing.
    let _ = catalog_args::reported(catalog.clone());
    let bench = Arc::new(Bench::new(paths, target, model, catalog));
    let served = Arc::clone(&bench);
    thread::spawn(move || http::serve(&listener, address.port(), |request| routes::answer(&served, request)));

    let url = format!("http://{address}/");
    console::results(|out| writeln!(out, "{url}"))?;
    console::tell("the studio is open at that address; press Ctrl-C to stop");
    if !args.no_open
        && io::stdout().is_terminal()
        && let Err(error) = open::that_detached(&url)
    {
        console::warn(format_args!("can't start a browser: {error}"));
    }

    while let Some(change) = reloader.wait() {
        let model = (!change.others.is_empty()).then(|| args.reading.read(&args.part).map(StepFile::into_model));
        if let Some(read) = &model {
            follow(&mut reloader, read.as_ref());
        }
        if let Some(catalog) = &change.catalog {
            let _ = catalog_args::reported(catalog.clone());
        }
        if change.catalog.is_some() || model.is_some() {
            bench.update(change.catalog, model);
        }
    }
    Ok(())
}

fn is_builtin(path: &Path) -> bool {
    path.to_str().is_some_and(|name| name == builtin::KEYWORD || builtin::find(name).is_some())
}

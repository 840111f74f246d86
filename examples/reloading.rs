//! A service in miniature: it answers for each part named on standard input, with the catalog as it was last saved.
//!
//!     cargo run --example reloading -- examples/shop.ron
//!
//! Type `examples/vent-panel.step`, change the punch number in the catalog, and type it again.

use std::error::Error;
use std::{env, io};

use featcat::{LiveCatalog, Model};

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args().nth(1).ok_or("name a catalog, such as examples/shop.ron")?;
    let live = LiveCatalog::watch([path], |outcome| match outcome {
        Ok(catalog) => eprintln!("reloaded: {} entries", catalog.entries().len()),
        Err(error) => eprintln!("{error}\nthe last good catalog stays in force"),
    })?;

    for line in io::stdin().lines() {
        match Model::open(line?.trim()) {
            Ok(model) => {
                for feature in live.current().recognize(&model).features() {
                    println!("{} {}", feature.kind, serde_json::to_string(&feature.notes)?);
                }
            }
            Err(error) => eprintln!("{error}"),
        }
    }
    Ok(())
}

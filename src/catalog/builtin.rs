//! The files of `catalog/`, compiled in: the entries, and the parts that their tests read.

use std::path::Path;
use std::sync::LazyLock;

use include_dir::{Dir, File, include_dir};

use crate::pattern::syntax::FileId;
use crate::pattern::{Library, Listing, Parsed};

static FOLDER: Dir = include_dir!("$CARGO_MANIFEST_DIR/catalog");

/// The catalog as it was first released. It is never edited: shops' files may use any of its names.
static FIRST_FOLDER: Dir = include_dir!("$CARGO_MANIFEST_DIR/src/catalog/first_release");

/// The trees of the files of both, in the order of their ids, from build.rs.
static TREES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/trees"));

/// All that a shop may lean on.
pub(super) static LISTING: LazyLock<Listing> = LazyLock::new(|| Listing::parse(include_str!("names.txt")));

/// What stands for the whole built-in catalog where a path could.
pub(crate) const KEYWORD: &str = "builtin";

/// What stands before the names of the first release's files.
pub(super) const FIRST: &str = "0.1/";

fn names_in(folder: &'static Dir) -> Vec<&'static str> {
    let names = folder.files().filter_map(|file| file.path().to_str());
    let mut names: Vec<_> = names.filter(|name| name.ends_with(".feat")).collect();
    names.sort_unstable();
    names
}

/// The names of the catalog files, in order.
pub(crate) fn names() -> Vec<&'static str> {
    names_in(&FOLDER)
}

/// Those, and then the first release's. A file's position here is the id that it has in every catalog.
pub(super) fn all_names() -> &'static [String] {
    static ALL: LazyLock<Vec<String>> = LazyLock::new(|| {
        let first = names_in(&FIRST_FOLDER).into_iter().map(|name| format!("{FIRST}{name}"));
        names().into_iter().map(String::from).chain(first).collect()
    });
    &ALL
}

pub(super) fn id(name: &str) -> Option<FileId> {
    all_names().iter().zip(0..).find(|(known, _)| *known == name).map(|(_, id)| FileId(id))
}

/// The tree that the build made of a catalog file's `text`.
pub(super) fn tree(name: &str, text: &str) -> Option<Parsed> {
    let (length, parsed): (usize, _) = postcard::from_bytes(built(name)?.1).ok()?;
    (length == text.len()).then_some(parsed)
}

/// The files that are not opt-in, as the build has compiled them; nothing if it found fault with them.
pub(super) fn library() -> Option<Library> {
    Library::from_bytes(include_bytes!(concat!(env!("OUT_DIR"), "/library"))).ok()
}

/// Whether a file is loaded only by its name.
pub(crate) fn is_opt_in(name: &str) -> bool {
    built(name).is_some_and(|(is_opt_in, _)| is_opt_in)
}

fn built(name: &str) -> Option<(bool, &'static [u8])> {
    postcard::from_bytes::<Vec<_>>(TREES).ok()?.get(id(name)?.0 as usize).copied()
}

/// The catalog file that `name` means, with or without its extension.
pub(crate) fn find(name: &str) -> Option<&'static str> {
    names().into_iter().find(|known| *known == name || known.strip_suffix(".feat") == Some(name))
}

/// A catalog file or a part, by its path below the folder.
pub(crate) fn bytes(path: &str) -> Option<&'static [u8]> {
    path.strip_prefix(FIRST).map_or(FOLDER.get_file(path), |name| FIRST_FOLDER.get_file(name)).map(File::contents)
}

/// Every catalog file and part, with its path below the folder.
pub(crate) fn files() -> Vec<(&'static Path, &'static [u8])> {
    let folders = [&FOLDER].into_iter().chain(FOLDER.dirs());
    folders.flat_map(Dir::files).map(|file| (file.path(), file.contents())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Catalog, pattern};

    #[test]
    fn the_trees_from_the_build_are_those_of_the_files() {
        let text = |name: &str| str::from_utf8(bytes(name).unwrap()).unwrap().replace("\r\n", "\n");
        let mut parsed: Vec<_> =
            all_names().iter().map(|name| pattern::parse(&text(name), id(name).unwrap())).collect();
        let live = parsed.iter_mut().take(names().len());
        LISTING.keep_the_rest_private(&mut live.map(|it| &mut it.file).collect::<Vec<_>>());
        for (name, parsed) in all_names().iter().zip(parsed) {
            assert_eq!(format!("{:?}", tree(name, &text(name))), format!("{:?}", Some(parsed)), "{name}");
        }
    }

    #[test]
    fn every_entry_has_a_sentence_a_test_that_finds_it_and_one_that_must_not() {
        let catalog = Catalog::load(names()).unwrap();
        let lacking = catalog.library().reported().filter(|entry| {
            let has_test = |finds_some| entry.tests.iter().any(|test| (test.count > 0) == finds_some);
            !(entry.doc.ends_with('.') && has_test(true) && has_test(false))
        });
        assert_eq!(lacking.map(|entry| &entry.name).collect::<Vec<_>>(), [""; 0]);
    }
}

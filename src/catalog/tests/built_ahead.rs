//! What the build compiles is what a run would have compiled.

use std::path::Path;

use crate::catalog::builtin;
use crate::catalog::loader::Loader;
use crate::pattern::Library;

/// All but the positions of selectors, which depend on the order in which names are met.
fn described(library: &Library) -> Vec<String> {
    let described = library.all().map(|pattern| {
        let label = |id: &str| &library.selectors[id.parse::<usize>().unwrap()];
        let mut across: Vec<_> = pattern.across.iter().map(|id| &library.selectors[id.0].label).collect();
        across.sort();
        let text = format!("{across:?} {:?}", crate::pattern::Pattern { across: Vec::new(), ..pattern.clone() });
        let pieces = text.split("SelectorId(").enumerate().map(|(at, piece)| match piece.split_once(')') {
            Some((id, rest)) if at > 0 => format!("{:?}{rest}", label(id)),
            _ => piece.to_owned(),
        });
        pieces.collect::<String>()
    });
    described.chain([format!("{:?}", (&library.rules, &library.groups, &library.constants))]).collect()
}

#[track_caller]
fn assert_same(a: &Library, b: &Library) {
    let (a, b) = (described(a), described(b));
    assert_eq!((a.len(), a.iter().zip(&b).position(|(a, b)| a != b)), (b.len(), None));
}

#[test]
fn the_library_from_the_build_is_that_of_the_files() {
    let compiled = Loader::of_builtin().finish(None).unwrap();
    assert!(compiled.warnings.is_empty(), "{:?}", compiled.warnings);
    assert_same(&builtin::library().expect("the build compiles it"), &compiled.library);
}

#[test]
fn a_shops_catalog_is_the_same_on_top_of_that_as_with_all_compiled_afresh() {
    for text in [
        "use builtin  feature pocket { face floor: plane, fillet }  feature m6 extends hole { where diameter == 6 mm }",
        r#"use "holes.feat"  use "threads.feat"  feature ours { across chamfer  face one: plane }"#,
        "use builtin  set widest_slot = 3 mm",
    ] {
        let [on_top, afresh] = [builtin::library(), None].map(|ready| {
            let mut loader = Loader::default();
            loader.add_text(Path::new("nowhere/shop.feat"), text);
            loader.finish(ready.as_ref()).unwrap().library
        });
        assert_same(&on_top, &afresh);
    }
}

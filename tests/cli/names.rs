//! A name means what it meant where it was written.

use featcat::{Catalog, CatalogError, Feature, Model, Report};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::folder::Folder;
use crate::run::featcat;

const PLATE: &str = "tests/parts/hole-plate.step";

fn load(files: &[(&str, &str)]) -> Result<Catalog, CatalogError> {
    Catalog::from_memory(files[0].0, files.iter().copied())
}

#[track_caller]
pub fn report(text: &str, part: &str) -> Report {
    load(&[("shop.feat", text)]).unwrap().recognize(&Model::open(part).unwrap())
}

#[track_caller]
fn count(text: &str, part: &str, kind: &str) -> usize {
    report(text, part).features().filter(|feature| feature.kind == kind).count()
}

fn codes(files: &[(&str, &str)]) -> Vec<&'static str> {
    load(files).err().map_or(Vec::new(), |error| error.diagnostics().iter().map(|it| it.code).collect())
}

#[test]
fn a_shops_definitions_change_no_built_in_entry() {
    let text = "use builtin
        define parallel(a, b) = 1 > 2
        define upright(wall) = wall is plane
        define coaxial(a, b) = 1 > 2
        const floor = 1";
    for part in [PLATE, "catalog/parts/passages.step.gz", "catalog/parts/pockets.step.gz"] {
        assert_eq!(report(text, part), report("use builtin", part));
    }
}

#[test]
fn a_shops_label_changes_no_built_in_entry() {
    let text = "use builtin  feature rival { tag blend, bevel  priority -100  face any_face: any }";
    let built_in = |text| {
        let features = report(text, "catalog/parts/pockets-dressed.step.gz").parts.remove(0).features.into_iter();
        features.filter(|it| it.is("pocket") || it.is("fillet")).map(|it| (it.kind, it.faces)).collect::<Vec<_>>()
    };
    assert_eq!(built_in(text), built_in("use builtin"));
}

#[test]
fn an_heirs_value_does_not_capture_a_constant_of_its_base() {
    let text = "const least = 10 mm
        abstract feature bore { face wall: cylinder  exact  where wall.diameter > least }
        feature seat extends bore {
          optional face floor: plane around wall via concave
          let least = floor.area / 1 mm
          measure floor_area = least * 1 mm
        }";
    assert_eq!(count(text, PLATE, "seat"), 2);
}

#[test]
fn a_refinement_beats_what_its_base_would_have_yielded_whatever_its_name() {
    for name in ["aa", "zz"] {
        let text = format!("use builtin  feature {name} extends straight_hole {{ where diameter == 6.6 mm }}");
        assert_eq!(count(&text, PLATE, name), 6, "{name}");
        let text = format!("use builtin  feature {name} extends passage {{}}");
        assert!(
            report(&text, "catalog/parts/passages.step.gz").features().any(|it| it.kind == name && it.is("hexagonal"))
        );
    }
}

#[test]
fn a_refinement_with_a_low_priority_of_its_own_takes_only_what_is_left() {
    assert_eq!(count("use builtin  feature spare extends straight_hole { priority 1 }", PLATE, "spare"), 0);
}

#[test]
fn an_heir_of_a_family_refines_each_member_and_keeps_what_it_says() {
    let text = "use builtin
        feature m6 extends hole {
          where diameter == 6.6 mm
          measure widest_diameter = either(bore_diameter, diameter)
        }";
    let report = report(text, PLATE);
    let described = |it: &Feature| (it.is("counterbored"), it.measures.number("widest_diameter"));
    let mut found: Vec<_> = report.features().filter(|it| it.kind == "m6").map(described).collect();
    found.sort_by_key(|(is_bored, _)| *is_bored);
    assert_eq!(found, [[(false, Some(6.6)); 4].as_slice(), &[(true, Some(11.0)); 2]].concat());
    assert_eq!(report.features().filter(|it| it.is("hole")).count(), 8);
    assert_eq!(load(&[("shop.feat", text)]).unwrap().entries().iter().filter(|it| it.name == "m6").count(), 1);
}

#[test]
fn a_family_has_a_member_only_where_that_has_the_tag() {
    let text =
        "feature flat { face side: plane  tag wide when side.area > 1000 mm * 1 mm }  feature big extends wide {}";
    assert_eq!(["flat", "big"].map(|kind| count(text, "tests/parts/box.step", kind)), [4, 2]);
}

#[test]
fn bases_that_rule_each_other_out_fail_a_check_and_leave_the_rest_working() {
    let folder = Folder::new();
    folder.write("a.feat", "use builtin\nfeature both extends plain_through_hole, plain_blind_hole {}");
    assert!(folder.exits(1, ["check", "a.feat"]).stderr.contains("`both` can never match"));
    assert!(featcat(["match", PLATE, "--catalog", &folder.path("a.feat")]).stdout.contains("plain_blind_hole"));
}

#[test]
fn a_type_stands_for_one_entry_when_a_shop_takes_a_built_in_name() {
    let text = "use builtin  feature plain_through_hole extends plain_through_hole { where diameter > 7 mm }";
    assert_eq!(["plain_through_hole", "builtin.plain_through_hole"].map(|kind| count(text, PLATE, kind)), [0, 4]);
    assert_eq!(count(&text.replace("> 7", "< 7"), PLATE, "plain_through_hole"), 4);
}

#[test]
fn private_names_are_seen_only_by_their_file_and_by_those_that_ask_for_them() {
    let library = "private const small = 7 mm
        abstract feature bore { face wall: cylinder  private let size = wall.diameter  where size < small }";
    let shop = |text| codes(&[("shop.feat", text), ("lib.feat", library)]);
    assert_eq!(shop(r#"use "lib.feat"  feature pin extends bore { where size < small }"#), ["unknown_name"; 2]);
    assert_eq!(shop(r#"use private "lib.feat"  feature pin extends bore { where size < small }"#), [""; 0]);
    let own =
        r#"use "lib.feat"  const small = 1 mm  feature pin extends bore { let size = 99 mm  where size > small }"#;
    let report = load(&[("shop.feat", own), ("lib.feat", library)]).unwrap().recognize(&Model::open(PLATE).unwrap());
    assert_eq!(report.features().count(), 8);
}

#[test]
fn a_constant_of_another_file_is_set_for_all_that_use_it() {
    let library = "const small = 7 mm  feature pin { face wall: cylinder where it.diameter < small }";
    let shop = |text| load(&[("shop.feat", text), ("lib.feat", library)]);
    let found = |text| shop(text).unwrap().recognize(&Model::open(PLATE).unwrap()).features().count();
    assert_eq!([r#"use "lib.feat""#, r#"use "lib.feat"  set small = 6 mm"#].map(found), [8, 2]);
    let error = shop(r#"use "lib.feat"  set small = 6"#).unwrap_err();
    assert_eq!(
        error.diagnostics().iter().map(|it| (it.code, &*it.file)).collect::<Vec<_>>(),
        [("unit_mismatch", "shop.feat")]
    );
}

#[test]
fn a_file_that_is_opt_in_is_loaded_only_by_name() {
    let folder = Folder::new();
    folder.write("shop/a.feat", "feature a { face wall: cylinder }");
    folder.write("shop/b.feat", "opt_in\nfeature b { face wall: cone }");
    assert!(folder.exits(0, ["check", "shop"]).stdout.starts_with("1 entry,"));
    assert!(folder.exits(0, ["check", "shop", "shop/b.feat"]).stdout.starts_with("2 entries,"));
}

/// Names that the built-in catalog or the language has, in any of their roles.
const CLASHING: [&str; 24] = [
    "parallel", "coaxial", "upright", "ring", "shaft", "floor", "walls", "up", "depth", "diameter", "sides", "flats",
    "blend", "bevel", "fillet", "hole", "pocket", "recess", "contour", "raw", "find", "this", "part", "crossed",
];

fn item() -> impl Strategy<Value = String> {
    let name = || select(CLASHING.to_vec());
    let statement = (name(), name(), 0..9).prop_map(|(a, b, kind)| match kind {
        0 => format!("let {a} = 1 mm"),
        1 => format!("let {a} = {b}"),
        2 => format!("measure {a} = 2 mm"),
        3 => format!("tag {a}"),
        4 => format!("optional faces {a}: any around {b}"),
        5 => format!("where exists({a})"),
        6 => format!("optional face {a}: plane around {b}  let {a}_{b} = {a}.area"),
        7 => "where count(crossed) == 0".to_owned(),
        _ => "exact".to_owned(),
    });
    let bases = select(vec!["pocket", "straight_hole", "hole", "plain_through_hole", "recess", "blend", "contour"]);
    (name(), name(), bases, vec(statement, 0..3), 0..5).prop_map(|(a, b, base, statements, kind)| match kind {
        0 => format!("const {a} = 3 mm"),
        1 => format!("define {a}(x, y) = 1 > 2"),
        2 => format!("feature {a} {{ face {b}: plane\n{} }}", statements.join("\n")),
        3 => format!("abstract feature {a} {{ face {b}: any\n{} }}", statements.join("\n")),
        _ => format!("feature {a} extends {base} {{\n{} }}", statements.join("\n")),
    })
}

/// These take the faces that are `unclaimed`, so any entry that wins a face rightly changes what they find.
const LAST_COMERS: [&str; 3] = ["faced_surface", "profiled_wall", "free_form_surface"];

/// Every match of the other built-in entries, won or lost.
fn built_in_matches(catalog: &Catalog, model: &Model) -> Vec<String> {
    let ours: Vec<_> =
        catalog.entries().into_iter().filter(|entry| entry.is_imported).map(|entry| entry.name).collect();
    let report = catalog.recognize_all(model);
    let matches = report.features().filter(|it| ours.contains(&it.kind) && !LAST_COMERS.contains(&it.kind.as_str()));
    let mut matches: Vec<_> = matches
        .map(|it| format!("{} {:?} {:?}", it.kind.trim_start_matches("builtin."), it.tags, it.measures))
        .collect();
    matches.sort();
    matches
}

#[test]
fn no_catalog_of_clashing_names_panics_or_alters_a_built_in_match() {
    let model = Model::open("examples/pump-base.step.gz").unwrap();
    let usual = built_in_matches(&load(&[("shop.feat", "use builtin")]).unwrap(), &model);
    let config =
        ProptestConfig { cases: 120, rng_seed: RngSeed::Fixed(12), failure_persistence: None, ..Default::default() };
    let sound = std::cell::Cell::new(0);
    proptest!(config, |(items in vec(item(), 1..4))| {
        if let Ok(catalog) = load(&[("shop.feat", &format!("use builtin\n{}", items.join("\n")))]) {
            sound.set(sound.get() + 1);
            prop_assert_eq!(&built_in_matches(&catalog, &model), &usual);
        }
    });
    assert!(sound.get() >= 40 && usual.len() > 10, "only {} catalogs passed their check", sound.get());
}

#[test]
fn a_shops_entry_wins_the_tie_with_the_built_in_one_that_it_hides() {
    let own = "use builtin  feature plain_through_hole { priority 30  face wall: cylinder, hollow }";
    assert_eq!(count(own, "tests/parts/hole-plate.step", "plain_through_hole"), 4);
}

const POCKETS: &str = "catalog/parts/pockets-dressed.step.gz";

fn deprecations(text: &str) -> Vec<String> {
    load(&[("shop.feat", text)]).unwrap().deprecations().iter().map(|it| it.message.clone()).collect()
}

#[test]
fn a_shops_own_name_selects_no_older_base() {
    let faces =
        |text: &str| report(text, POCKETS).features().map(|it| (it.kind.clone(), it.faces.clone())).collect::<Vec<_>>();
    let usual = faces("use builtin  feature mine extends pocket {}");
    for (before, inside) in [
        ("", "measure corners = 1"),
        ("", "let corners = 1"),
        ("", "let is_whole = depth > 1 mm  where is_whole"),
        ("", "context optional faces lip: any around walls  measure lips = count(lip)"),
        ("const rim = 1 mm", "where depth > rim"),
    ] {
        let text = format!("use builtin  {before}  feature mine extends pocket {{ {inside} }}");
        assert_eq!((deprecations(&text), faces(&text)), (Vec::new(), usual.clone()), "{text}");
    }
}

#[test]
fn a_check_says_which_name_has_selected_the_base_of_the_first_release() {
    for (base, inside, name) in [
        ("pocket", "where is_whole", "is_whole"),
        ("pocket", "let is_whole = 1 > 0", "is_whole"),
        ("chamfer", "context face a: plane", "a"),
        ("round_groove", "optional faces beyond: any around lands", "lands"),
    ] {
        let said = deprecations(&format!("use builtin  feature mine extends {base} {{ {inside} }}"));
        assert_eq!(said, [format!("because of `{name}`, this entry extends `{base}` as release 0.1 had it")]);
    }
    let folder = Folder::new();
    folder.write("a.feat", "use builtin\nfeature mine extends pocket { where is_whole }");
    let checked = folder.exits(0, ["check", "a.feat"]);
    assert!(checked.stderr.contains("because of `is_whole`") && checked.stdout.contains("1 warning"));
    assert_eq!(featcat(["match", PLATE, "--catalog", &folder.path("a.feat")]).stderr, "");
}

#[test]
fn an_heir_may_use_at_once_all_that_its_base_shows() {
    let builtin = Catalog::builtin();
    let mut text = String::from("use builtin\n");
    for entry in builtin.entries() {
        let shown = builtin.show(&entry.name).unwrap();
        let offer = shown.split("// What an heir").nth(1).unwrap().split("//   functions").next().unwrap();
        let names = offer.split(" (").filter_map(|before| before.rsplit(' ').next()).filter(|it| !it.contains(')'));
        let uses: String = names.map(|name| format!(" let has_{name} = exists({name})")).collect();
        text += &format!("feature our_{0} extends {0} {{{uses} }}\n", entry.name);
    }
    assert!(text.contains("exists(roots) ") && text.contains("exists(lands) "));
    assert_eq!(deprecations(&text), [""; 0]);
}

#[test]
fn only_a_setting_or_a_copy_of_the_built_in_file_changes_the_blank() {
    let stock = |text: &str| report(text, "catalog/parts/bracket.step.gz").parts.remove(0).stock;
    let copy = Catalog::builtin().show("sheet-metal.feat").unwrap().replace("k_factor = 0.44", "k_factor = 0.3");
    let copy: Vec<_> = copy.lines().filter(|line| line.starts_with("const ")).collect();
    let changed = stock("use builtin  set k_factor = 0.3");
    assert_ne!(changed, stock("use builtin"));
    for entry in ["use builtin", r#"use "holes.feat""#, "feature bore { face wall: cylinder }"] {
        assert_eq!(
            stock(&format!("{entry}  const k_factor = 0.3  const thickest_sheet = 0.1 mm")),
            stock("use builtin")
        );
        assert_eq!(stock(&format!("{entry}  set k_factor = 0.3")), changed);
    }
    assert_eq!(stock(&copy.join("\n")), changed);
}

#[test]
fn a_catch_all_below_the_usual_priority_takes_only_what_is_left() {
    let part = "catalog/parts/crank.step.gz";
    let text = |priority| format!("use builtin  feature rest {{ priority {priority}  face one: any }}");
    let contour = |text: &str| report(text, part).features().find(|it| it.is("contour")).map(|it| it.faces.clone());
    assert!(contour("use builtin").is_some() && count(&text(-1), part, "rest") > 0);
    assert_eq!(
        [-100, -1, 0].map(|priority| contour(&text(priority))),
        [contour("use builtin"), contour("use builtin"), None]
    );
}

#[test]
fn entries_with_a_preference_in_common_are_weighed_wherever_it_stands() {
    let (a, b) = ("prefer side.area / 1 mm / 1 mm", "prefer (1 > 2)");
    for (first, second) in [(format!("{a} {b}"), format!("{b} {a}")), (a.to_owned(), a.to_owned())] {
        let text = format!(
            "feature high {{ priority 9  face side: plane  {first} }}  feature better {{ face side: plane  {second}  prefer 1 }}"
        );
        assert_eq!(count(&text, "tests/parts/box.step", "better"), 6, "{text}");
    }
    let unrelated =
        "feature high { priority 9  face side: plane  prefer 1 }  feature low { face side: plane  prefer 2 }";
    assert_eq!(count(unrelated, "tests/parts/box.step", "high"), 6);
}

#[test]
fn a_search_that_is_cut_short_says_so_however_it_is_reached() {
    let endless = (0..9).fold("a.area < 0".to_owned(), |inner, _| format!("any(around(a), {inner})"));
    let base = format!("abstract feature base {{ face a: plane, loops 3..  where {endless} }}");
    for user in [
        "feature user extends base {}",
        "feature user { face one: base }",
        "feature user { across base  face one: cone }",
    ] {
        let warnings = report(&format!("{base}  {user}"), PLATE).warnings;
        assert!(warnings.concat().contains("ran out of steps"), "{user}");
    }
}

#[test]
fn a_feature_neither_meets_itself_nor_keeps_apart_from_itself() {
    let asked = |condition: &str| {
        let text = format!("use builtin  rule ask for hole {{ where {condition}  tag yes }}");
        report(&text, PLATE).features().filter(|it| it.is("yes")).count()
    };
    for never in
        ["any(features(hole), it -any- this)", "this -any- features(hole)", "features(hole) -concave- features(hole)"]
    {
        assert_eq!(asked(never), 0, "{never}");
    }
    assert_eq!(["count(features(hole), it -none- this) == 7", "features(hole) -none- this"].map(asked), [8, 8]);
    assert_eq!(asked("this.faces -any- this.faces"), 4);
    let text = "use builtin  rule ask for pocket { where this -any- features(pocket)  tag yes }";
    assert_eq!(report(text, "catalog/parts/pockets-nested.step.gz").features().filter(|it| it.is("yes")).count(), 2);
}

#[test]
fn the_help_on_a_column_of_the_wrong_kind_points_the_right_way() {
    let help = |condition: &str| {
        let text = format!("table t = \"t.csv\"  rule r for part {{ where any(t, {condition}) }}");
        let error = load(&[("shop.feat", &text), ("t.csv", "material,grade\n6061,304\n7075,316L")]).unwrap_err();
        error.diagnostics()[0].help.clone().unwrap()
    };
    assert!(help(r#"it.material == "6061""#).ends_with("write `6061` without quotes"));
    assert!(help(r#"it.material in ["steel"]"#).contains("holds only numbers"));
    assert!(help("it.grade == 304").ends_with(r#"write `"304"`"#));
    assert!(help("it.material == 3 deg").ends_with("`material (deg)`"));
}

//! What the language knows of the way that a tool comes, and how features share and contest their faces.

use featcat::{Catalog, Feature, Model};

fn features(catalog: &Catalog, part: &str) -> Vec<Feature> {
    let model = Model::open(format!("{}/catalog/parts/{part}.step.gz", env!("CARGO_MANIFEST_DIR"))).unwrap();
    catalog.recognize(&model).features().cloned().collect()
}

/// The type and the number of faces of each feature, sorted.
fn sizes(catalog: &str, part: &str) -> Vec<String> {
    let features = features(&Catalog::from_text("shop.feat", catalog).unwrap(), part);
    let mut sizes: Vec<_> = features.iter().map(|it| format!("{} {}", it.kind, it.faces.len())).collect();
    sizes.sort();
    sizes
}

fn flats_where(condition: &str, part: &str) -> usize {
    sizes(&format!("feature flat {{ face flat: plane where {condition} }}"), part).len()
}

#[test]
fn a_tool_can_face_the_floors_of_pockets_but_not_their_walls() {
    // The six sides of the block, and three floors.
    assert_eq!(flats_where("accessible(it.normal, it)", "pockets-terraced"), 9);
    assert_eq!(flats_where("exists(approach(it))", "pockets-terraced"), 9);
    assert_eq!(flats_where("exists(opposite(it))", "pockets-terraced"), 6);
}

#[test]
fn a_floor_under_a_lip_is_partly_exposed() {
    // The floors of the T-slot and of the dovetail.
    let is_partly = "not it is on_stock and exposure(it.normal, it) > 0 and not accessible(it.normal, it)";
    assert_eq!(flats_where(is_partly, "slots-undercut"), 2);
}

#[test]
fn a_sloping_floor_is_approached_along_its_walls() {
    assert_eq!(flats_where("approach(it) != it.normal", "pocket-bevelled"), 0);
    assert!(flats_where("approach(it) != it.normal", "pockets-awkward") > 0);
}

#[test]
fn a_tool_passes_through_a_passage_but_not_through_a_pocket() {
    let entry = "feature wall { face a: plane\n context face b: plane\n a -concave- b\n where clear(crease(a, b), a) }";
    assert!(!sizes(entry, "passages").is_empty());
    assert!(sizes(entry, "pockets-terraced").is_empty());
}

const TRAY: &str = "feature tray { face floor: plane where exists(approach(it))
    faces walls: plane around floor via concave";

#[test]
fn floors_keep_a_wall_in_common_only_if_their_entry_shares_it() {
    assert_eq!(sizes(&format!("{TRAY} }}"), "pockets-terraced"), ["tray 5"]);
    assert_eq!(sizes(&format!("{TRAY}\n shares walls }}"), "pockets-terraced"), ["tray 3", "tray 5", "tray 5"]);
}

#[test]
fn a_face_that_another_entry_needs_for_itself_is_not_shared() {
    let catalog = format!(
        "{TRAY}\n shares walls }} feature long {{ face a: plane, degree 8 where not it is on_stock\n priority 1 }}"
    );
    assert_eq!(sizes(&catalog, "pockets-terraced"), ["long 1", "long 1", "tray 3", "tray 3"]);
}

#[test]
fn the_preferred_reading_wins_whatever_the_priority() {
    let winner = |preference: &str| {
        let catalog = format!(
            "abstract feature corner {{ face floor: plane\n face wall: plane\n floor -concave- wall\n {preference} }}
            feature broad extends corner {{ where floor.area > wall.area }}
            feature tall extends corner {{ where floor.area < wall.area\n priority 5 }}"
        );
        sizes(&catalog, "corner-plate")
    };
    assert_eq!(winner(""), ["tall 2"]);
    assert_eq!(winner("prefer floor.area / wall.area"), ["broad 2"]);
    assert_eq!(winner("prefer floor.area > wall.area"), ["broad 2"]);
}

#[test]
fn a_preference_must_be_a_condition_or_a_plain_number() {
    let error = Catalog::from_text("shop.feat", "feature a { face floor: plane\n prefer floor.area }").unwrap_err();
    assert!(format!("{error:?}").contains("a number without a unit"), "{error:?}");
}

/// Built-in files see one another's private names, and a copy's files don't: a name that two of them have would differ.
#[test]
fn a_copy_of_the_built_in_files_finds_what_they_find() {
    let copy = Catalog::load([concat!(env!("CARGO_MANIFEST_DIR"), "/catalog")]).unwrap();
    for part in ["step-dressed", "pockets-dressed", "pockets-awkward", "platform", "wedge-chamfered", "shaft-stepped"] {
        let found = |catalog| features(catalog, part).into_iter().map(|it| (it.kind, it.faces)).collect::<Vec<_>>();
        assert_eq!(found(&copy), found(&Catalog::builtin()), "{part}");
    }
}

#[test]
fn each_level_of_a_pocket_has_its_own_depth_and_width() {
    let pockets = features(&Catalog::builtin(), "pockets-terraced");
    let size = |pocket: &Feature| {
        let measures = serde_json::to_value(&pocket.measures).unwrap();
        ["width", "depth"].map(|name| measures[name].as_f64().unwrap().round() as i32)
    };
    let mut sizes: Vec<_> = pockets.iter().map(size).collect();
    sizes.sort_unstable();
    assert_eq!(sizes, [[15, 10], [15, 10], [20, 4]]);
}

/// The values of a measure, from an entry for the main face of each cut that meets a condition; sorted.
fn of_cuts(part: &str, condition: &str, value: &str) -> Vec<f64> {
    let entry = format!("feature one {{ face f: main\n let cut = f.cut\n where {condition}\n measure it = {value} }}");
    let features = features(&Catalog::from_text("shop.feat", &entry.replace("measure it", "measure x")).unwrap(), part);
    let mut values: Vec<_> = features.iter().filter_map(|it| it.measures.number("x")).collect();
    values.sort_by(f64::total_cmp);
    values
}

#[test]
fn a_shop_can_ask_a_cut_for_its_outline_and_the_tool_that_fits() {
    assert_eq!(of_cuts("pockets-open", "cut is blind", "cut.open_sides"), [1.0, 1.0, 1.0]);
    assert_eq!(of_cuts("pockets-open", "cut is bay", "cut.opening"), [46.0]);
    assert_eq!(of_cuts("pockets-open", "cut is bay", "cut.widest_tool"), [8.0]);
    assert_eq!(of_cuts("slots-through", "cut is channel", "cut.widest_tool"), [10.0]);
    assert_eq!(of_cuts("slots-through", "cut is channel", "cut.open_sides"), [2.0]);
    assert_eq!(of_cuts("pockets-drilled", "cut is swept", "cut.open_sides"), [0.0, 0.0, 0.0]);
    assert_eq!(of_cuts("bosses-low", "cut is swept and exists(cut.islands)", "count(cut.islands)"), [12.0]);
}

#[test]
fn a_cut_knows_the_one_that_it_lies_in() {
    // The four holes in the shoulder lie in the bore, and nothing else lies in anything.
    assert_eq!(of_cuts("bore-bolted", "exists(cut.parent)", "cut.parent.depth"), [20.0; 4]);
    assert_eq!(of_cuts("pockets", "exists(cut.parent)", "cut.depth"), [0.0; 0]);
}

#[test]
fn the_steps_of_a_bore_are_in_order_from_its_mouth() {
    let diameters =
        (1..=4).map(|n| of_cuts("holes-through", "count(cut.walls) == 3", &format!("nth_step(cut, {n}).diameter")));
    assert_eq!(diameters.collect::<Vec<_>>().concat(), [14.0, 10.0, 6.0]);
}

#[test]
fn a_rule_can_ask_about_the_cut_of_its_feature() {
    let rule = "use builtin\n rule cutter for pocket { measure cutter = floor.cut.widest_tool }";
    let features = features(&Catalog::from_text("shop.feat", rule).unwrap(), "pockets-drilled");
    assert_eq!(features.iter().filter_map(|it| it.measures.number("cutter")).fold(f64::MAX, f64::min), 4.0);
}

#[test]
fn one_face_is_the_side_of_a_slit_and_the_floor_of_a_recess() {
    for part in ["floor-and-wall", "floor-and-wall-turned"] {
        let features = features(&Catalog::builtin(), part);
        let [slot, step] = ["slot", "step"].map(|tag| features.iter().find(|it| it.is(tag)).unwrap());
        assert_eq!((slot.measures.number("width"), step.measures.number("depth")), (Some(2.0), Some(21.0)));
        assert!(slot.roles.get("walls").unwrap().contains(&step.roles.get("floor").unwrap()[0]), "{part}");
    }
}

#[test]
fn an_heir_of_tunnel_sees_walls_that_the_part_is_read_otherwise_for() {
    let heir = "use builtin\n feature mine extends tunnel { where sides == 3\n priority 50 }";
    assert!(sizes(heir, "slots-through").contains(&"mine 3".to_owned()));
    assert!(sizes("use builtin", "slots-through").contains(&"rectangular_through_slot 3".to_owned()));
}

#[test]
fn a_word_for_cuts_is_refused_for_a_face_and_the_other_way_round() {
    let error = |condition| {
        let entry = format!("feature a {{ face f: plane where {condition} }}");
        Catalog::from_text("shop.feat", &entry).unwrap_err().to_string()
    };
    assert!(error("it is rectangle").contains("where it.cut is rectangle"));
    assert!(error("it.cut is plane").contains("a cut can't be `plane`"));
    assert!(error("it.cut.dept > 1 mm").contains("did you mean `depth`?"));
}

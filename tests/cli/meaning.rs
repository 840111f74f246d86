//! What the constructs of the language mean, shown on small parts.

use featcat::{Catalog, Feature, Model};

fn features(catalog: &Catalog, part: &str) -> Vec<Feature> {
    let model = Model::open(format!("{}/catalog/parts/{part}.step.gz", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let report = catalog.recognize(&model);
    assert_eq!(report.warnings, Vec::<String>::new());
    report.features().cloned().collect()
}

fn found(catalog: &str, part: &str) -> Vec<Feature> {
    features(&Catalog::from_text("shop.feat", catalog).unwrap(), part)
}

/// The type and the number of faces of each feature, sorted.
fn sizes(catalog: &str, part: &str) -> Vec<String> {
    let mut sizes: Vec<_> = found(catalog, part).iter().map(|it| format!("{} {}", it.kind, it.faces.len())).collect();
    sizes.sort();
    sizes
}

/// The built-in features of a part that have `tag`, each as its tags and its number of faces.
fn tagged(part: &str, tag: &str) -> Vec<String> {
    let features = features(&Catalog::builtin(), part).into_iter().filter(|it| it.is(tag));
    let mut said: Vec<_> = features.map(|it| format!("{} {}", it.tags.join(" "), it.faces.len())).collect();
    said.sort();
    said
}

#[test]
fn an_optional_face_is_claimed_only_where_its_conditions_hold() {
    let entry = "feature h { face s: cylinder where it.diameter == 6 mm\n optional face c: cone\n c -convex- s
        where c.diameter > 11 mm }";
    assert_eq!(sizes(entry, "holes-through"), ["h 1", "h 1", "h 1", "h 1", "h 2"]);
    assert_eq!(sizes(&entry.replace(" }", " and exists(c) }"), "holes-through"), ["h 2"]);
}

#[test]
fn a_context_face_is_needed_but_not_claimed() {
    let entry = "feature h { context face top: plane, on_stock\n face s: cylinder\n top -convex(inner of top)- s }";
    assert_eq!(sizes(entry, "holes-flat"), ["h 1"; 4]);
    assert!(sizes(&entry.replace("of top", "of s"), "holes-flat").is_empty());
}

#[test]
fn what_across_crosses_joins_the_feature() {
    let entry = "feature p { face floor: plane\n faces walls: plane around floor via concave(outer of floor)
        across fillet\n where ring(walls) and count(crossed) > 0 }";
    // A floor, four walls, four corners and eight floor fillets.
    assert_eq!(sizes(entry, "pockets-dressed"), ["p 17"]);
}

#[test]
fn a_refinement_beats_its_base_whatever_the_priority() {
    let catalog = "feature a { face s: cone\n priority 5 } feature b extends a { where s.angle < 10 deg\n priority 1 }";
    assert_eq!(sizes(catalog, "holes-through"), ["a 1", "a 1", "b 1"]);
}

#[test]
fn priority_beats_size_and_size_beats_name() {
    let catalog =
        "feature a { face s: cone, loops 1 } feature b { face s: cone, loops 1\n face c: cylinder\n s -concave- c }";
    assert_eq!(sizes(catalog, "holes-drilled"), ["a 1", "b 2", "b 2", "b 2", "b 2", "b 2"]);
    assert_eq!(sizes(&catalog.replacen('{', "{ priority 1", 1), "holes-drilled"), ["a 1"; 6]);
    assert_eq!(sizes("feature z { face s: sphere } feature y { face s: sphere }", "fillets"), ["y 1"]);
}

#[test]
fn a_secondary_feature_lies_on_a_primary_one_unless_that_hides_it() {
    let catalog = "secondary feature s { face f: sphere } feature p { face f: sphere }";
    assert_eq!(sizes(catalog, "fillets"), ["p 1", "s 1"]);
    assert_eq!(sizes(&catalog.replace("p {", "p { hides s\n"), "fillets"), ["p 1"]);
}

#[test]
fn functions_measure_what_the_reference_says() {
    let expected = [
        ("distance(a, b)", 10.0),
        ("above(floor, a, b)", 6.0),
        ("below(a, floor)", 0.0),
        ("floor.area / 1 mm", 400.0),
        ("shared(floor, a + b)", 80.0),
        ("length(floor.normal, floor) - width(floor.normal, floor)", 30.0),
        ("distance(start(floor.normal, a), end(floor.normal, a))", 6.0),
        ("distance(floor.center, crease(floor, a))", 5.0),
        ("angle(a, b) + dihedral(a, floor) + draft(a, floor.normal)", 270.0),
        ("angle(between(a.normal, floor.normal), floor.normal)", 45.0),
        ("reach(crease(a, floor), b)", 11.662),
        ("count(around(floor)) + distinct(a + b + floor, it.area) + surfaces(a, b)", 8.0),
        ("part.length + part.width + part.height", 220.0),
        ("hit(ray(a.center, a.normal)).area", 240.0),
        ("either(floor.diameter, sqrt(floor.area) * cos(60 deg))", 10.0),
        ("if a in around(b) or not facing(a, b) then 1 else abs(-2)", 2.0),
    ];
    let measures: String = expected.iter().zip(0..).map(|((expr, _), n)| format!("measure m{n} = {expr}\n")).collect();
    let entry = format!(
        "feature s {{ face floor: plane face a: plane face b: plane\n a -concave- floor -concave- b\n{measures} }}"
    );
    let [slot] = &found(&entry, "slots-through")[..] else { panic!("one slot has a flat floor") };
    for ((expr, value), n) in expected.iter().zip(0..) {
        let measured = slot.measures.number(&format!("m{n}"));
        assert!(measured.is_some_and(|it| (it - value).abs() < 1e-3), "{expr} is {measured:?}");
    }
}

#[test]
fn a_hole_is_one_feature_with_all_its_faces() {
    let expected = [
        "hole counterbored spot_faced through 3",
        "hole counterbored through 5",
        "hole double_ended counterbored through 5",
        "hole grooved plain through 5",
        "hole plain blind 2",
        "hole plain blind 3",
        "hole plain through 1",
        "hole plain through 3",
        "hole plain through 3",
    ];
    assert_eq!(tagged("holes-dressed", "hole"), expected);
    assert!(tagged("holes-dressed", "fillet").is_empty() && tagged("holes-dressed", "chamfer").is_empty());
    assert_eq!(tagged("holes-crossed", "through"), ["hole plain through 1", "hole plain through 2"]);
}

#[test]
fn pockets_are_tagged_by_outline_and_keep_their_pieces() {
    assert_eq!(
        tagged("pockets", "pocket"),
        ["pocket 9", "pocket hexagonal 7", "pocket rectangular 9", "pocket triangular 4"]
    );
    let dressed = ["pocket rectangular 17", "pocket rectangular 5", "pocket rectangular 5", "pocket rectangular 8"];
    assert_eq!(tagged("pockets-dressed", "pocket"), dressed);
}

#[test]
fn pockets_that_share_a_wall_keep_their_own_sizes() {
    let size = |pocket: &Feature| ["length", "width", "depth"].map(|name| pocket.measures.number(name).unwrap());
    let pockets = features(&Catalog::builtin(), "pockets-nested");
    let mut sizes: Vec<_> = pockets.iter().filter(|it| it.is("rectangular")).map(size).collect();
    sizes.sort_by(|a, b| a[0].total_cmp(&b[0]));
    assert_eq!(sizes, [[20.0, 15.0, 6.0], [50.0, 30.0, 8.0]]);
}

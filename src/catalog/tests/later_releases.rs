//! A release that adds names and entries changes nothing that a shop has written. The built-in catalog here is made up.

use crate::Model;
use crate::aag::Merged;
use crate::matcher::{self, Options};
use crate::pattern::syntax::FileId;
use crate::pattern::{self, Input, Library, Listing, Problem, Realm};

const THEN: &str = "const small = 6 mm
    define is_small(size) = size < small
    feature bore { tag hole  priority 10  face wall: cylinder  let size = wall.diameter  measure width = size }";

const NOW: &str = "const small = 6 mm
    const large = 9 mm
    define is_small(size) = size < small
    feature bore {
      tag hole, drilled
      priority 10
      face wall: cylinder
      context optional faces rim: any around wall
      let size = wall.diameter
      let scale = 2
      let hidden = 1
      measure width = size
      measure removed = wall.area * scale * hidden
    }
    feature top { tag flat  priority 50  face side: plane }";

const NAMES: &str = "release 0.1
feature seat
release 0.2
constants small
defines is_small
feature bore
  tags hole
  roles wall
  values size
  measures width
release 0.3
constants large
feature bore
  tags drilled
  roles rim
  values scale
  measures removed
feature top
  tags flat
  roles side
deprecated small is_small: compare `width` yourself
deprecated size wall of bore: use `width`
deprecated flat: use `top`";

fn compile(builtin: &str, shop: &str) -> (Library, Vec<Problem>) {
    let listing = Listing::parse(NAMES);
    let [mut builtin, shop] = [(builtin, 0), (shop, 1)].map(|(text, id)| pattern::parse(text, FileId(id)));
    assert_eq!([&builtin.problems[..], &shop.problems].concat(), []);
    listing.keep_the_rest_private(&mut [&mut builtin.file]);
    let builtin = Input { realm: Realm::Builtin, ..Input::alone(&builtin.file) };
    let shop = Input { id: FileId(1), imports: vec![(FileId(0), false)], ..Input::alone(&shop.file) };
    pattern::compile(&[builtin, shop], &listing, None, &mut |_| None)
}

/// The features of the shop's entries, and what its rules find.
fn outcome(builtin: &str, shop: &str) -> Vec<String> {
    let (library, problems) = compile(builtin, shop);
    assert!(problems.iter().all(|problem| problem.is_warning), "{problems:?}");
    let model = Model::open("tests/parts/hole-plate.step").unwrap();
    let graph = Merged::new(&model.parts()[0].body);
    let outcome = matcher::recognize(&graph, &library, &Options::default());
    let said = outcome.matches.iter().flat_map(|found| {
        let own = (found.entry.origin == pattern::Origin::Shop).then(|| format!("{:?}", found.remarks.measure("seen")));
        let findings = found.remarks.findings.iter().map(|finding| format!("{finding:?}"));
        own.into_iter().chain(findings).map(|text| format!("{:?} {text}", found.faces))
    });
    let mut said: Vec<_> = said.chain(outcome.part.findings.iter().map(|finding| format!("{finding:?}"))).collect();
    said.sort();
    said
}

#[track_caller]
fn assert_unchanged(shop: &str) {
    let then = outcome(THEN, shop);
    assert!(!then.is_empty());
    assert_eq!(outcome(NOW, shop), then);
}

#[test]
fn a_new_value_hides_no_constant_and_is_replaced_by_no_value() {
    for base in ["bore", "hole"] {
        assert_unchanged(&format!(
            "const scale = 7  const rim = 3  feature ours extends {base} {{ measure seen = scale * rim }}"
        ));
        assert_unchanged(&format!("feature ours extends {base} {{ let scale = wall  measure seen = scale.area }}"));
    }
    assert_unchanged(
        "abstract feature ours { let scale = 1 > 0 }  feature both extends ours, bore { measure seen = scale }",
    );
    assert_unchanged(
        "abstract feature ours { let scale = 5 }  feature both extends ours, bore { measure seen = scale }",
    );
}

#[test]
fn a_new_label_means_only_the_shops_own_in_its_files() {
    let cone = "feature top { tag drilled, flat  face tip: cone }";
    for label in ["top", "drilled", "flat"] {
        assert_unchanged(&format!("{cone}  rule ours for {label} {{ warn \"here\" }}"));
        assert_unchanged(&format!("{cone}  rule ours for part {{ warn \"{{count(features({label}))}}\" }}"));
        assert_unchanged(&format!("{cone}  rule ours for hole {{ warn \"{{this is {label}}}\" }}"));
        assert_unchanged(&format!("{cone}  feature ours extends {label} {{ measure seen = 1 }}"));
        assert_unchanged(&format!(
            "{cone}  feature ours {{ priority 5  face one: plane where any(around(it), it is {label}) }}"
        ));
    }
    assert_unchanged("feature tip { tag top  face tip: cone }  feature ours extends top { measure seen = tip.area }");
    assert_unchanged("rule a for hole { where width < 6 mm  tag drilled }  rule b for drilled { warn \"here\" }");
}

#[test]
fn a_new_measure_is_not_taken_for_a_shops_own() {
    let asking = "rule asking for hole { warn \"{removed}\" when exists(removed) }";
    for giving in ["measure removed = 2", "measure removed = wall.area", "note removed = \"yes\""] {
        assert_unchanged(&format!("rule giving for hole {{ where width < 6 mm  {giving} }}  {asking}"));
    }
}

#[test]
fn a_new_entry_takes_no_face_that_a_shops_entry_wins_without_it() {
    assert_unchanged("feature ours { face side: plane }");
    // Here the shop's entry wins only because `bore`, of release 0.2, has ousted its rival of the first release.
    let [then, now] = [THEN, NOW]
        .map(|text| format!("{text}  feature seat {{ priority 5  face a: plane  face b: cylinder  a -any- b }}"));
    let ours = "feature ours { face side: plane }";
    assert_eq!(outcome(&now, ours), outcome(&then, ours));
}

#[test]
fn a_name_that_is_not_listed_is_private() {
    let codes = |shop| compile(NOW, shop).1.iter().map(|problem| problem.code).collect::<Vec<_>>();
    assert_eq!(codes("feature ours extends bore { where hidden > 0 }"), ["unknown_name"]);
    assert_eq!(codes("feature ours extends bore { where scale > 0 and width < large and exists(rim) }"), [""; 0]);
}

#[test]
fn each_use_of_a_deprecated_name_is_told_what_to_use_instead() {
    let advice = |shop| compile(NOW, shop).1.into_iter().map(|it| (it.code, it.help.unwrap())).collect::<Vec<_>>();
    for (shop, help) in [
        ("set small = 5 mm", "compare `width` yourself"),
        ("feature ours extends bore { where is_small(width) }", "compare `width` yourself"),
        ("feature ours extends bore { where size > 1 mm }", "use `width`"),
        ("feature ours extends hole { let size = 1 mm }", "use `width`"),
        ("feature ours extends bore { faces more: any around wall }", "use `width`"),
        ("rule ours for hole { warn \"{wall.area}\" }", "use `width`"),
        ("rule ours for flat { warn \"here\" }", "use `top`"),
        ("feature ours extends flat {}", "use `top`"),
    ] {
        assert_eq!(advice(shop), [("deprecated", help.to_owned())], "{shop}");
    }
    assert_eq!(
        advice("const small = 1 mm  feature ours { tag flat  face wall: cone  let size = small  hides flat }"),
        []
    );
    assert_eq!(advice("feature ours extends bore { where all(size in rim, size is plane) }"), []);
}

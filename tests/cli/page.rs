//! `featcat match --html`, as far as the file can be judged without a browser; `tests/browser` does the rest.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use crate::folder::Folder;

fn folder_with_plate() -> Folder {
    let folder = Folder::new();
    folder.copy("tests/parts/hole-plate.step", "plate.step");
    folder
}

/// The JSON of one of the page's data elements.
fn embedded(folder: &Folder, id: &str) -> Value {
    let page = String::from_utf8(folder.read("page.html")).unwrap();
    let (_, rest) = page.split_once(&format!(r#"id="{id}">"#)).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

#[test]
fn the_page_comes_beside_the_usual_report_and_in_the_unit_asked_for() {
    let folder = folder_with_plate();
    let plain = folder.exits(0, ["match", "plate.step", "--units", "in"]);
    let paged = folder.exits(0, ["match", "plate.step", "--units", "in", "--html", "page.html"]);
    assert_eq!((paged.stdout, paged.stderr), (plain.stdout, String::new()));
    let groups = &embedded(&folder, "file-0")["findings"]["groups"];
    let measures = groups.as_array().unwrap().iter().map(|group| &group["features"][0]["measures"][0]);
    assert!(measures.into_iter().any(|measure| *measure == json!(["diameter", "0.2598 in"])), "{groups}");
}

#[test]
fn a_batch_lists_its_files_in_order_and_says_why_one_failed() {
    let folder = folder_with_plate();
    folder.write("broken.step", "not a part");
    folder.exits(1, ["match", "plate.step", "broken.step", "--html", "page.html"]);
    let files = &embedded(&folder, "index")["files"];
    assert_eq!((&files[0]["file"], &files[0]["families"]), (&json!("plate.step"), &json!([["hole", 8]])));
    assert!(files[1]["error"].as_str().unwrap().contains("STEP"), "{files}");
}

#[test]
fn a_part_that_cannot_be_read_gets_no_page() {
    let folder = Folder::new();
    folder.write("broken.step", "not a part");
    folder.exits(1, ["match", "broken.step", "--html", "page.html"]);
    assert!(!Path::new(&folder.path("page.html")).exists());
}

#[test]
fn the_page_takes_the_place_of_neither_a_part_nor_a_catalog() {
    let folder = folder_with_plate();
    folder.write("shop.feat", "feature bore { face wall: cylinder }");
    for input in ["plate.step", "shop.feat"] {
        let before = folder.read(input);
        let refused = folder.exits(2, ["match", "plate.step", "--catalog", "shop.feat", "--html", input]);
        assert!(refused.stderr.contains("is an input"), "{}", refused.stderr);
        assert_eq!(folder.read(input), before);
    }
}

#[test]
fn a_face_that_cannot_be_meshed_is_counted_in_a_warning() {
    // One vertex is moved far from the ends of its edges, so that the faces around it cross themselves.
    let text = fs::read_to_string("tests/parts/box.step").unwrap();
    let corner = text.lines().find(|line| line.contains("CARTESIAN_POINT('',(40.,30.,20.))")).unwrap();
    let folder = Folder::new();
    folder.write("bent.step", text.replacen(corner, &corner.replace("40.,30.,20.", "-40.,30.,20."), 1));
    let printed = folder.exits(0, ["match", "bent.step", "--html", "page.html"]);
    assert!(printed.stderr.contains("the picture has only the outline of"), "{}", printed.stderr);
    assert!(embedded(&folder, "file-0")["scene"]["warnings"][0].as_str().unwrap().contains("could not be meshed"));
}

#[test]
fn the_faces_of_features_that_only_leaves_out_are_not_called_unrecognized() {
    let folder = folder_with_plate();
    folder.exits(0, ["match", "plate.step", "--only", "plain,counterbored", "--html", "page.html"]);
    assert_eq!(embedded(&folder, "file-0")["findings"]["unlisted"], json!([13, 15]));
}

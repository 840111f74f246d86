//! `featcat unfold`: the blank's figures, the allowance, and the files. `scripts/check_flats.py` reads the DXF.

use std::f64::consts::{FRAC_PI_2, PI};
use std::path::Path;

use serde_json::{Value, json};

use crate::folder::Folder;
use crate::run::{exits, featcat};

const BRACKET: &str = "tests/parts/bracket.step.gz";

/// The test parts are 2 thick, and are unfolded with a K-factor of 0.4.
const FIBRE: f64 = 0.8;

fn flat_with(part: &str, args: &[&str]) -> Value {
    featcat([&["unfold", part, "--format", "json"], args].concat()).json()["parts"][0]["flat"].take()
}

fn flat(part: &str) -> Value {
    flat_with(&format!("{part}.step.gz"), &["--k-factor", "0.4"])
}

fn allowance(degrees: f64, radius: f64) -> f64 {
    degrees.to_radians() * (radius + FIBRE)
}

#[track_caller]
fn assert_near(value: &Value, expected: f64) {
    assert!((value.as_f64().unwrap() - expected).abs() < 2e-5 * expected.max(100.0), "{value} is not {expected}");
}

fn count(list: &Value) -> usize {
    list.as_array().unwrap().len()
}

fn bulges(path: &Value) -> Vec<f64> {
    path["vertices"].as_array().unwrap().iter().map(|vertex| vertex[2].as_f64().unwrap().abs()).collect()
}

#[test]
fn a_bracket_has_the_same_blank_however_it_was_saved() {
    let length = 100.0 + allowance(90.0, 3.0) + allowance(60.0, 1.0);
    for way in ["", "-turned", "-inch", "-halved", "-spline"] {
        let flat = flat(&format!("tests/parts/bracket{way}"));
        assert_near(&flat["length"], length);
        assert_near(&flat["width"], 50.0);
        assert_near(&flat["area"], 50.0 * length - 300.0 - 9.0 * PI);
        assert_near(&flat["cut_length"], 2.0 * length + 170.0 + 6.0 * PI);
        assert_eq!(json!([flat["cutouts"], flat["pierces"], flat["overlaps"]]), json!([2, 3, false]), "{way}");
        assert_eq!((bulges(&flat["outline"]), count(&flat["marks"])), (vec![0.0; 4], 1), "{way}");
    }
}

#[test]
fn hems_curls_shells_and_cones_take_the_length_of_their_neutral_fibre() {
    for (part, area) in [
        ("catalog/parts/teardrop-hem", 50.0 * (68.0 + allowance(200.0, 2.0))),
        ("catalog/parts/closed-hem", 50.0 * (70.0 + allowance(180.0, 0.0))),
        ("catalog/parts/squared-hem", 50.0 * (70.5 + allowance(180.0, 0.2))),
        ("catalog/parts/sharp-bend", 50.0 * (60.0 + allowance(90.0, 0.0))),
        ("catalog/parts/hinge", 2800.0 + 30.0 * allowance(270.0, 2.0)),
        ("tests/parts/eyeballed", 50.0 * (97.0 + allowance(90.0, 1.5))),
        ("tests/parts/funnel", 1.5 * PI * (32.5 + FIBRE * 0.75_f64.sqrt()) * 50.0),
    ] {
        assert_near(&flat(part)["area"], area);
    }
    assert_near(&flat("tests/parts/rolled-shell")["length"], allowance(350.0, 30.0));
}

#[test]
fn the_blank_of_a_cone_is_two_arcs_and_two_lines() {
    let mut is_arc: Vec<_> = bulges(&flat("tests/parts/funnel")["outline"]).iter().map(|bulge| *bulge > 0.0).collect();
    is_arc.sort_unstable();
    assert_eq!(is_arc, [false, false, true, true]);
}

#[test]
fn an_oval_across_a_bend_is_one_opening_of_two_lines_and_two_half_circles() {
    let flat = flat("catalog/parts/vented-channel");
    let mut shapes: Vec<_> = flat["openings"].as_array().unwrap().iter().map(bulges).collect();
    shapes.sort_by(|a, b| a.iter().sum::<f64>().total_cmp(&b.iter().sum()));
    let sizes: Vec<_> = shapes.iter().map(|bulges| (bulges.len(), bulges.iter().sum::<f64>())).collect();
    assert_eq!(sizes, [(4, 0.0), (4, 0.0), (4, 2.0), (4, 2.0), (4, 2.0)]);
}

#[test]
fn a_bend_line_runs_along_the_middle_of_its_bend_and_across_its_windows() {
    let flat = flat("catalog/parts/split-bend");
    let [from, to]: [[f64; 2]; 2] = serde_json::from_value(flat["bends"][0]["line"].clone()).unwrap();
    let to_an_end = from[0].min(flat["length"].as_f64().unwrap() - from[0]);
    assert_near(&json!(to_an_end), 30.0 + allowance(90.0, 2.0) / 2.0);
    assert_eq!((from[0], (from[1] - to[1]).abs()), (to[0], 50.0));
}

#[test]
fn the_blank_is_seen_from_the_side_that_its_bends_go_up_to() {
    // Seen from the side that the flange stands on, with the flange to the right, the square notch is at the top.
    let flat = flat("catalog/parts/tabbed");
    let vertices: Vec<[f64; 3]> = serde_json::from_value(flat["outline"]["vertices"].clone()).unwrap();
    let is_flange_right = flat["bends"][0]["line"][0][0].as_f64().unwrap() > 70.0;
    let notch_floor = if is_flange_right { 72.0 } else { 8.0 };
    assert_eq!(flat["bends"][0]["direction"], "up");
    assert_eq!(vertices.iter().filter(|vertex| vertex[1] == notch_floor).count(), 2);
}

#[test]
fn sharp_corners_are_unfolded_with_no_radius_and_a_warning() {
    let part = "catalog/parts/sharp-zed";
    assert_near(&flat(part)["area"], 4600.0 + 60.0 * 30.0 + 40.0 * 23.0 + 100.0 * allowance(90.0, 0.0));
    assert!(featcat(["unfold", &format!("{part}.step.gz")]).stderr.contains("sharp corners"));
}

#[test]
fn a_flange_with_no_relief_is_slit_from_its_neighbours() {
    let flat = flat("catalog/parts/unrelieved");
    assert_near(&flat["cut_length"], 2.0 * (70.0 + allowance(90.0, 2.0)) + 120.0 + 4.0 * 10.0);
    assert_eq!(flat["overlaps"], false);
}

#[test]
fn what_is_made_after_cutting_is_marked_and_leaves_its_metal() {
    for (part, area, marks) in [
        ("tests/parts/bevelled-blank", 2400.0 - 9.0 * PI, 1),
        ("tests/parts/studded", 2400.0 - 2.25 * PI, 4),
        ("catalog/parts/louver-round-blended", 4800.0, 1),
        ("catalog/parts/bridge-cleared", 4800.0, 1),
        ("catalog/parts/emboss", 4800.0 - 4.0 * PI, 1),
        ("tests/parts/gusset", 50.0 * (70.0 + allowance(90.0, 2.0)), 1),
    ] {
        let flat = flat(part);
        assert_near(&flat["area"], area);
        assert_eq!(count(&flat["marks"]), marks, "{part}");
    }
}

/// The integral of `function` from `low` to `high`.
fn integral(low: f64, high: f64, function: impl Fn(f64) -> f64) -> f64 {
    let step = (high - low) / 1e4;
    (0..10_000).map(|at| function(low + (f64::from(at) + 0.5) * step) * step).sum()
}

#[test]
fn a_sheet_that_is_rolled_to_a_free_curve_has_its_neutral_fibre_nearer_the_inside_of_each_turn() {
    let middle = integral(0.0, 40.0 * PI, |x| (0.5 * (x / 20.0).cos()).hypot(1.0));
    for way in ["", "-spline"] {
        let flat = flat(&format!("tests/parts/wave{way}"));
        assert_near(&flat["length"], middle - (1.0 - FIBRE) * 4.0 * 0.5_f64.atan());
        assert_eq!(json!([flat["width"], flat["cutouts"], count(&flat["bends"])]), json!([50.0, 1, 1]), "{way}");
    }
    assert!(featcat(["classify", "tests/parts/wave.step.gz"]).stdout.contains("folded_sheet, 2 thick"));
}

#[test]
fn a_hole_through_a_bend_is_cut_only_where_both_sides_are_open() {
    let hole = |aside: f64| {
        integral(-3.0, 3.0, |along| {
            let half = (9.0 - along * along).sqrt();
            let angles = |across: f64| [8.0, 10.0].map(|radius| (across / radius).asin());
            let ([a, b], [c, d]) = (angles(aside - half), angles(aside + half));
            (c.min(d) - a.max(b)).max(0.0) * (8.0 + FIBRE)
        })
    };
    for way in ["", "-turned"] {
        let flat = flat(&format!("tests/parts/drilled-bend{way}"));
        assert_near(&flat["area"], 60.0 * (70.0 + allowance(90.0, 8.0)) - hole(0.0) - hole(3.0));
    }
}

#[test]
fn flanges_that_lie_against_each_other_keep_all_their_metal() {
    let bend = allowance(90.0, 2.0);
    let walls = 9600.0 + 188.0 * (30.0 + bend);
    for (part, area, cutouts) in [
        ("lapped", walls + 15.0 * (19.0 + bend) - 8.0 * PI, 2),
        ("lapped-outside", walls + 15.0 * (23.0 + bend), 0),
        ("lapped-midway", walls + 15.0 * (19.0 + bend) + 240.0, 0),
        ("hemmed-both-ways", 50.0 * (140.0 + 2.0 * allowance(180.0, 0.0)), 0),
    ] {
        let flat = flat(&format!("tests/parts/{part}"));
        assert_near(&flat["area"], area);
        assert_eq!(json!([flat["cutouts"], flat["overlaps"]]), json!([cutouts, false]), "{part}");
    }
}

#[test]
fn closed_corners_are_ripped_along_the_shortest_seams() {
    let (sharp, round) = (allowance(90.0, 0.0), allowance(90.0, 2.0));
    for (part, area, seam, bends) in [
        ("shelled-pan", 7000.0 + 340.0 * (25.0 + sharp) - 9.0 * PI, 100.0, 4),
        ("rounded-pan", 96.0 * 66.0 + 324.0 * (23.0 + round) + 92.0 * round, 92.0 + 6.0 * round, 8),
        ("rimmed-box", 6600.0 + 340.0 * (40.0 + 2.0 * sharp) - 9.0 * PI, 120.0 + 40.0 * 2.0_f64.sqrt(), 8),
        ("mitred-lips", 6000.0 + 320.0 * (30.0 + 2.0 * round) - 4.0 * PI, 40.0 * 2.0_f64.sqrt(), 8),
    ] {
        let part = format!("tests/parts/{part}.step.gz");
        assert!(exits(1, ["unfold", &part]).stdout.contains("`--rip` cuts it open"), "{part}");
        let flat = flat_with(&part, &["--k-factor", "0.4", "--rip"]);
        assert_near(&flat["area"], area);
        assert_near(&flat["seam_length"], seam);
        let figures = json!([count(&flat["bends"]), count(&flat["marks"]), flat["overlaps"]]);
        assert_eq!(figures, json!([bends, 0, false]), "{part}");
    }
}

#[test]
fn both_edges_of_a_seam_are_marked_and_a_sheet_that_lies_flat_has_none() {
    let folder = Folder::new();
    folder.copy("tests/parts/shelled-pan.step.gz", "pan.step.gz");
    let report = folder.exits(0, ["unfold", "pan.step.gz", "--rip", "-o", "pan.dxf", "--units", "in", "-f", "json"]);
    assert_near(&report.json()["parts"][0]["flat"]["seam_length"], 100.0 / 25.4);
    assert_eq!(String::from_utf8(folder.read("pan.dxf")).unwrap().matches("LINE\r\n  8\r\nSEAM").count(), 8);
    let mut ripped = flat_with(BRACKET, &["--rip"]);
    assert_eq!(ripped.as_object_mut().unwrap().remove("seam_length"), Some(json!(0.0)));
    assert_eq!(ripped, flat_with(BRACKET, &[]));
    assert!(exits(1, ["unfold", "tests/parts/cup.step.gz", "--rip"]).stdout.contains("drawn"));
}

/// The K-factors of the bracket's bends, of R3 and R1, and the warnings.
fn by_table(csv: &str, args: &[&str]) -> (Value, String) {
    let folder = Folder::new();
    folder.write("bends.csv", csv);
    let printed =
        featcat([&["unfold", BRACKET, "-f", "json", "--bend-table", &folder.path("bends.csv")], args].concat());
    let bends = printed.json()["parts"][0]["flat"]["bends"].take();
    (json!([0, 1].map(|at| (bends[at]["k_factor"].as_f64().unwrap() * 1e3).round() / 1e3)), printed.stderr)
}

#[test]
fn the_k_of_din_6935_is_halved_where_the_table_says_so_and_suspected_where_it_does_not() {
    let with = |heading| by_table(&format!("thickness,radius,{heading}\n2,1,0.5\n2,3,0.74\n"), &[]);
    assert_eq!(with("k (DIN 6935)"), (json!([0.37, 0.25]), String::new()));
    assert_eq!(with("k (ANSI)"), (json!([0.74, 0.5]), String::new()));
    assert!(with("k").1.contains("may be the k of DIN 6935"));
}

#[test]
fn a_deduction_past_a_right_angle_may_be_measured_to_the_tangent() {
    let with = |heading: &str, degrees: f64| {
        let row =
            |radius: f64| format!("2,{radius},{degrees},{:.5}\n", 2.0 * (radius + 2.0) - allowance(degrees, radius));
        by_table(&format!("thickness,radius,angle,{heading}\n{}{}", row(3.0), row(1.0)), &[])
    };
    for (heading, degrees) in [("deduction", 135.0), ("deduction", 180.0), ("tangent deduction (mm)", 95.0)] {
        assert_eq!(with(heading, degrees), (json!([0.4, 0.4]), String::new()), "{degrees}");
    }
    let (k_factors, warning) = with("deduction", 95.0);
    assert!(k_factors == json!([0.4, 0.4]) && warning.contains("as measured to the tangent"), "{warning}");
}

#[test]
fn a_table_of_several_materials_gives_the_rows_of_one_or_none() {
    let csv =
        "Material,thickness,radius,k\nSteel,2,1,0.41\nAluminium,2,1,0.31\nｓｔｅｅｌ,2,3,4.3E-01\nAluminium,2,3,0.33\n";
    assert_eq!(by_table(csv, &["--material", "steel"]).0, json!([0.43, 0.41]));
    assert_eq!(by_table(csv, &["--material", "aluminum"]).0, json!([0.33, 0.31]));
    let folder = Folder::new();
    folder.write("bends.csv", csv);
    let refusal = |more: &[&str]| folder.exits(2, [&["unfold", "a.step", "--bend-table", "bends.csv"], more].concat());
    assert!(refusal(&[]).stderr.contains("several materials (Steel, Aluminium): choose one with --material"));
    assert!(refusal(&["--material", "brass"]).stderr.contains("no rows for brass"));
}

#[test]
fn a_blank_that_overlaps_itself_says_so() {
    let printed = featcat(["unfold", "tests/parts/clashing.step.gz"]);
    assert!(printed.stderr.contains("overlaps itself") && printed.stdout.contains("overlaps itself"));
    assert_eq!(
        [flat("tests/parts/clashing"), flat("tests/parts/tray")].map(|flat| flat["overlaps"].clone()),
        [true, false]
    );
}

#[test]
fn classify_match_and_unfold_give_the_same_bends() {
    let run = |command| featcat([command, "catalog/parts", "tests/parts/sliver.step.gz", "--format", "json"]).json();
    let [stock, features, flats] = ["classify", "match", "unfold"].map(run);
    let bends = |list: &Value| {
        let bends = list
            .as_array()
            .into_iter()
            .flatten()
            .filter(|it| matches!(it["tags"][0].as_str(), None | Some("bend" | "hem")));
        let figures = bends.map(|bend| (bend.get("measures").unwrap_or(bend), &bend["faces"]));
        let mut bends: Vec<_> =
            figures.map(|(it, faces)| json!([faces, it["angle"], it["radius"], it["length"]]).to_string()).collect();
        bends.sort();
        bends
    };
    let mut total = 0;
    for at in 0..count(&stock) {
        let expected = bends(&stock[at]["parts"][0]["bends"]);
        assert_eq!(bends(&features[at]["parts"][0]["features"]), expected, "{}", stock[at]["file"]);
        assert_eq!(bends(&flats[at]["parts"][0]["flat"]["bends"]), expected, "{}", stock[at]["file"]);
        total += expected.len();
    }
    assert!(total > 15, "{total}");
}

#[test]
fn a_bend_table_gives_k_factors_or_deductions_and_is_named() {
    let folder = Folder::new();
    let deduction = format!("{:.6}", 10.0 - FRAC_PI_2 * (3.0 + 2.0 * 0.3)).replace('.', ",");
    folder.write("steel.csv", format!("Thickness (mm);Radius (mm);K;Deduction (mm)\n2;3;;{deduction}\n2;1;0,35;\n"));
    let table = folder.path("steel.csv");
    let args = ["--bend-table", &table];
    assert_near(&flat_with(BRACKET, &args)["length"], 100.0 + FRAC_PI_2 * 3.6 + PI / 3.0 * 1.7);
    assert!(featcat([&["unfold", BRACKET], &args[..]].concat()).stdout.contains("2 bends, by bend table"));
}

#[test]
fn a_bend_that_the_table_lacks_gets_the_k_factor_and_a_warning() {
    let folder = Folder::new();
    folder.copy(BRACKET, "bracket.step.gz");
    folder.write("steel.csv", "thickness (in),radius (in),k\n0.0787,0.1181,0.3\n");
    let printed = folder.exits(0, ["unfold", "bracket.step.gz", "--bend-table", "steel.csv", "-k", "0.5"]);
    assert!(printed.stderr.contains("steel.csv has nothing for R1 mm in 2 mm sheet"), "{}", printed.stderr);
    assert!(printed.stdout.contains("by bend table steel.csv and K-factor 0.5"), "{}", printed.stdout);
}

#[test]
fn a_bad_table_or_k_factor_is_refused_with_its_cause() {
    let folder = Folder::new();
    for (text, cause) in [
        ("thickness,k\n2,0.4\n", "needs the columns"),
        ("thickness,radius,k\n2,1,0.4\n2,3,44\n", "line 3: a K-factor is between 0 and 1"),
        ("thickness,radius,deduction\n2,1,9\n", "line 2: no bend has that deduction"),
        ("thickness,radius,k\n2,1,0.4\n2,1,0.3\n", "line 3: line 2 gives the same bend another value"),
        ("thickness,radius,k\n2,1,0.4\n2,tight,0.3\n", "`tight`"),
        ("thickness (deg),radius,k\n2,1,0.4\n", "should be a length"),
    ] {
        folder.write("bad.csv", text);
        let stderr = folder.exits(2, ["unfold", "part.step", "--bend-table", "bad.csv"]).stderr;
        assert!(stderr.contains("bad.csv") && stderr.contains(cause), "{stderr}");
    }
    assert!(exits(2, ["unfold", BRACKET, "--bend-table", "missing.csv"]).stderr.contains("missing.csv"));
    assert!(exits(2, ["unfold", BRACKET, "--k-factor", "-0.4"]).stderr.contains("between 0 and 1"));
}

#[test]
fn a_shop_sets_its_k_factor_and_the_widest_tab_for_all_three_commands() {
    let folder = Folder::new();
    folder.copy("catalog/parts/low-flange.step.gz", "part.step.gz");
    folder.copy(BRACKET, "bracket.step.gz");
    folder.write("shop.feat", "use builtin\nset widest_tab = 60\nset k_factor = 0.33\n");
    let printed = |command, part| folder.exits(0, [command, part, "--catalog", "shop.feat"]).stdout;
    assert!(printed("classify", "part.step.gz").contains("flat_plate, 2 thick, unfoldable, 0 bends"));
    assert!(printed("match", "part.step.gz").contains("lance"));
    assert!(printed("unfold", "part.step.gz").contains("area 14000,"));
    assert!(printed("unfold", "bracket.step.gz").contains("by K-factor 0.33"));
}

#[test]
fn a_part_that_cannot_be_unfolded_gets_the_reason_and_no_file() {
    let folder = Folder::new();
    for (part, reason) in [("pipe", "360°"), ("cup", "drawn"), ("angle", "constant section")] {
        folder.copy(&format!("tests/parts/{part}.step.gz"), "part.step.gz");
        assert!(folder.exits(1, ["unfold", "part.step.gz", "-o", "part.dxf"]).stdout.contains(reason), "{part}");
        assert!(!Path::new(&folder.path("part.dxf")).exists());
    }
}

#[test]
fn a_folder_gives_a_file_for_each_sheet_part() {
    let folder = Folder::new();
    for (part, name) in [("bracket", "in/a/lid (2)"), ("tray", "in/b/lid (2)"), ("pipe", "in/pipe")] {
        folder.copy(&format!("tests/parts/{part}.step.gz"), &format!("{name}.step.gz"));
    }
    folder.copy("tests/parts/hole-plate.step", "in/thick.step");
    let csv = folder.exits(0, ["unfold", "in", "-o", "out", "--format", "csv"]).stdout;
    assert!(folder.exits(0, ["unfold", "in/thick.step", "-o", "thick.dxf"]).stderr.contains("too thick"));
    assert!(!folder.read("thick.dxf").is_empty());
    let mut names: Vec<_> =
        Path::new(&folder.path("out")).read_dir().unwrap().map(|file| file.unwrap().file_name()).collect();
    names.sort();
    assert_eq!(names, ["lid_2.dxf", "lid_2~2.dxf"]);
    assert!(csv.contains(",false,K-factor 0.44,out/lid_2~2.dxf,"), "{csv}");
    assert!(folder.exits(2, ["unfold", "in", "-o", "all.dxf"]).stderr.contains("need a folder"));
    assert!(folder.exits(2, ["unfold", "in/pipe.step.gz", "-o", "pipe.dwg"]).stderr.contains("a .dxf file"));
}

#[test]
fn a_report_follows_the_units_and_a_drawing_stays_in_millimetres() {
    let folder = Folder::new();
    folder.copy(BRACKET, "part.step.gz");
    let report = folder.exits(0, ["unfold", "part.step.gz", "--units", "in", "-o", "part.svg", "-f", "json"]).json();
    assert_near(&report["parts"][0]["flat"]["width"], 50.0 / 25.4);
    let svg = String::from_utf8(folder.read("part.svg")).unwrap();
    assert!(svg.contains("× 50 mm, K-factor 0.44") && svg.contains("UP 90° R3"), "{svg}");
}

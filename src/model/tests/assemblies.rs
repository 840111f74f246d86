//! Prototypes, instances and other files.

use std::fs;

use super::*;

/// Makes the product definition `#n`, named `Pn`, and uses `child` in it `count` times.
fn assembly(n: u32, child: u32, count: u32) -> String {
    let uses = (1..=count).map(|at| format!("; #{n}1{at} = NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#{n},#{child},$)"));
    format!(
        "#{n} = PRODUCT_DEFINITION('','',#{n}00,#9); #{n}00 = PRODUCT_DEFINITION_FORMATION('','',#{n}01);
        #{n}01 = PRODUCT('','P{n}','',(#8)){}",
        uses.collect::<String>()
    )
}

/// The box twice in a shape, #900, that is no product's: where it is, and 20 higher.
fn mapped() -> Text {
    block().with(
        "#900 = SHAPE_REPRESENTATION('',(#902,#903),#165); #901 = REPRESENTATION_MAP(#11,#10);
        #902 = MAPPED_ITEM('',#901,#11); #903 = MAPPED_ITEM('',#901,#161)",
    )
}

fn heights(model: &Model) -> Vec<f64> {
    let assembly = model.assembly();
    assembly[assembly.roots()[0]].instances().iter().map(|instance| instance.placement()[2][3]).collect()
}

#[test]
fn a_prototype_is_read_once_and_counted_through_every_level() {
    let model = Text::of("chassis.step.gz").model();
    assert_eq!(quantities(&model), [("shaft", 2), ("wheel", 4)]);
    let faces: Vec<_> = model.parts().iter().map(|part| part.face_id(crate::brep::FaceIx(0)).0).collect();
    assert_eq!(faces, [1, 4]);
}

#[test]
fn placements_are_in_millimetres_whatever_the_unit() {
    for part in ["chassis.step.gz", "chassis-inch.step.gz"] {
        let model = Text::of(part).model();
        let rear = model.assembly().resolve("axle[2]").unwrap()[0];
        let placed = rear.placement.transform_point3([0.0, 0.0, 5.0].into());
        assert!(placed.abs_diff_eq([-100.0, 5.0, 30.0].into(), 1e-6), "{part}: {placed}");
        assert_eq!(rear.name(), "rear");
    }
}

#[test]
fn mapped_items_are_instances() {
    let model = mapped().with("#3 = SHAPE_DEFINITION_REPRESENTATION(#4,#900)").model();
    assert_eq!((quantities(&model), heights(&model)), (vec![("Box", 2)], vec![0.0, 20.0]));
}

#[test]
fn a_usage_that_is_also_a_mapped_item_counts_once() {
    let shape = "#904 = PRODUCT_DEFINITION_SHAPE('','',#1000); #905 = SHAPE_DEFINITION_REPRESENTATION(#904,#900)";
    let model = mapped().with(&assembly(1000, 5, 2)).with(shape).model();
    assert_eq!((quantities(&model), heights(&model)), (vec![("Box", 2)], vec![0.0, 20.0]));
}

#[test]
fn a_usage_counts_once_when_the_mapped_item_is_of_what_its_shape_shows() {
    let shapes = "#904 = PRODUCT_DEFINITION_SHAPE('','',#1000); #905 = SHAPE_DEFINITION_REPRESENTATION(#904,#900);
        #3 = SHAPE_DEFINITION_REPRESENTATION(#4,#906); #906 = SHAPE_REPRESENTATION('',(#907),#165);
        #907 = MAPPED_ITEM('',#901,#11)";
    let model = mapped().with(&assembly(1000, 5, 2)).with(shapes).model();
    assert_eq!((model.parts()[0].quantity(), heights(&model)), (2, vec![0.0, 20.0]));
}

#[test]
fn a_placement_is_read_whichever_representation_comes_first() {
    for (representations, frames) in [("#10,#900", "#11,#161"), ("#900,#10", "#161,#11")] {
        let records = format!(
            "#900 = SHAPE_REPRESENTATION('',(#161),#165); #901 = PRODUCT_DEFINITION_SHAPE('','',#1000);
            #902 = SHAPE_DEFINITION_REPRESENTATION(#901,#900); #903 = PRODUCT_DEFINITION_SHAPE('','',#100011);
            #904 = CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#905,#903); #906 = ITEM_DEFINED_TRANSFORMATION('','',{frames});
            #905 = (REPRESENTATION_RELATIONSHIP('','',{representations})
                REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#906) SHAPE_REPRESENTATION_RELATIONSHIP())"
        );
        assert_eq!(heights(&block().with(&assembly(1000, 5, 1)).with(&records).model()), [20.0]);
    }
}

#[test]
fn a_scaled_instance_gets_a_warning() {
    let scaled = "#903 = MAPPED_ITEM('',#901,#904); #904 = CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,$,#25,2.,$)";
    let model = mapped().with("#3 = SHAPE_DEFINITION_REPRESENTATION(#4,#900)").with(scaled).model();
    assert_eq!(heights(&model), [0.0, 20.0]);
    assert_says(&model.warnings()[0], "at a scale of 2");
}

#[test]
fn several_roots_add_up() {
    let model = block().with(&assembly(1000, 5, 2)).with(&assembly(1001, 5, 3)).model();
    assert_eq!((quantities(&model), model.assembly().roots().len()), (vec![("Box", 5)], 2));
}

#[test]
fn each_body_has_the_units_of_its_own_context() {
    let model = block()
        .with(
            "#900 = ADVANCED_BREP_SHAPE_REPRESENTATION('Large',(#901),#902); #901 = MANIFOLD_SOLID_BREP('',#16);
            #902 = GLOBAL_UNIT_ASSIGNED_CONTEXT('','',(#903)); #903 = (LENGTH_UNIT() SI_UNIT(.CENTI.,.METRE.))",
        )
        .model();
    let heights: Vec<_> = model.parts().iter().map(|part| (part.name(), part.body.vertices[1].z)).collect();
    assert_eq!(heights, [("Box", 20.0), ("Large", 200.0)]);
}

#[test]
fn an_assembly_past_the_limits_is_refused() {
    let nested = |levels: u32, count| {
        (1000..1000 + levels).fold(block(), |text, n| text.with(&assembly(n, if n == 1000 { 5 } else { n - 1 }, count)))
    };
    assert_says(&nested(2, 1).with(&assembly(1000, 1001, 1)).refusal(), "contains itself");
    assert_says(&nested(260, 1).refusal(), "more than 256 levels");
    assert_says(&nested(40, 9).refusal(), "more than 100000000 instances");
    assert_eq!(quantities(&nested(6, 9).model()), [("Box", 531_441)]);
}

/// An assembly with no body that uses the part in `file` three times.
fn referring_to(file: &str) -> Text {
    block().with(&assembly(1000, 5, 3)).without("#15 ").with(&format!(
        "#10 = SHAPE_REPRESENTATION('',(#11),#165); #900 = DOCUMENT_FILE('{file}','','',$,'',$);
        #901 = APPLIED_DOCUMENT_REFERENCE(#900,'',(#5))"
    ))
}

#[test]
fn a_file_that_is_referred_to_is_read_from_beside_the_assembly() {
    let folder = tempfile::tempdir().unwrap();
    let [top, middle, leaf] = ["top.step", "middle.stp", "Leaf.STP"].map(|name| folder.path().join(name));
    fs::write(&top, referring_to(r"C:\\jobs\\MIDDLE.stp").text()).unwrap();
    fs::write(&middle, referring_to("leaf.stp").text()).unwrap();
    assert_says(&Model::open(&top).unwrap_err().to_string(), "only refers to other files: leaf.stp can't be found");
    fs::write(&leaf, block().text()).unwrap();
    let model = Model::open(&top).unwrap();
    assert_eq!((quantities(&model), model.files()), (vec![("Box", 9)], &[top, middle, leaf][..]));
}

#[test]
fn a_reference_never_leads_out_of_the_folder_or_round_in_a_circle() {
    let folder = tempfile::tempdir().unwrap();
    let top = folder.path().join("job/top.step");
    fs::create_dir(folder.path().join("job")).unwrap();
    fs::write(folder.path().join("other.step"), block().text()).unwrap();
    fs::write(&top, referring_to("../other.step").text()).unwrap();
    assert_says(&Model::open(&top).unwrap_err().to_string(), "other.step can't be found");
    fs::write(&top, referring_to("top.step").text()).unwrap();
    assert_says(&Model::open(&top).unwrap_err().to_string(), "contains itself");
}

#[test]
fn an_absent_file_is_named_and_the_rest_is_read() {
    let own = "#910 = SHAPE_REPRESENTATION('Own',(#911),#165); #911 = MANIFOLD_SOLID_BREP('',#16)";
    let model = referring_to("lid.stp").with(own).model();
    assert_eq!(quantities(&model), [("Own", 1)]);
    assert_says(&model.warnings()[0], "lid.stp can't be found");
}

#[test]
fn a_mapped_instance_can_be_singled_out() {
    let text = mapped().with("#3 = SHAPE_DEFINITION_REPRESENTATION(#4,#900)").text();
    let source = Source::from_bytes("part.step", text.clone().into()).unwrap();
    let model = read(read(text).single(&source, "Box/Box[2]").unwrap().text);
    assert_eq!((quantities(&model), heights(&model)), (vec![("Box", 1), ("Box-2", 1)], vec![0.0, 20.0]));
}

#[test]
fn files_in_memory_are_found_as_those_in_a_folder_are() {
    let top = referring_to("jobs/MIDDLE.stp").text();
    let middle = ("upload/middle.stp", referring_to("leaf.stp").text().into_bytes());
    let leaf = ("Leaf.stp.gz", gzipped(block().text().as_bytes()));
    let model = Model::from_bytes_with("top.step", top.clone(), [middle.clone(), leaf]).unwrap();
    assert_eq!((quantities(&model), model.files().len(), model.parts()[0].file), (vec![("Box", 9)], 0, 2));
    assert_says(&Model::from_bytes_with("top.step", top, [middle]).unwrap_err().to_string(), "leaf.stp can't be found");
}

#[test]
fn frames_are_told_by_their_representations_whichever_comes_first() {
    for (representations, frames) in [("#10,#900", "#161,#11"), ("#900,#10", "#11,#161")] {
        let records = format!(
            "#900 = SHAPE_REPRESENTATION('',(#11,#161),#165); #901 = PRODUCT_DEFINITION_SHAPE('','',#1000);
            #902 = SHAPE_DEFINITION_REPRESENTATION(#901,#900); #903 = PRODUCT_DEFINITION_SHAPE('','',#100011);
            #904 = CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#905,#903); #906 = ITEM_DEFINED_TRANSFORMATION('','',{frames});
            #905 = REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION('','',{representations},#906)"
        );
        assert_eq!(heights(&block().with(&assembly(1000, 5, 1)).with(&records).model()), [20.0]);
    }
}

#[test]
fn a_mapped_item_of_a_linked_shape_counts_once() {
    let linked = "#904 = PRODUCT_DEFINITION_SHAPE('','',#1000); #905 = SHAPE_DEFINITION_REPRESENTATION(#904,#900);
        #3 = SHAPE_DEFINITION_REPRESENTATION(#4,#906); #906 = SHAPE_REPRESENTATION('',(#11),#165);
        #907 = SHAPE_REPRESENTATION_RELATIONSHIP('','',#906,#10)";
    let model = mapped().with(&assembly(1000, 5, 2)).with(linked).model();
    assert_eq!((quantities(&model), heights(&model)), (vec![("Box", 2)], vec![0.0, 20.0]));
}

#[test]
fn a_file_may_be_named_by_a_managed_document_or_as_in_ap203() {
    let managed = "#901 = APPLIED_DOCUMENT_REFERENCE(#902,'',(#5)); #902 = DOCUMENT('','',$,$);
        #903 = DOCUMENT_PRODUCT_EQUIVALENCE('equivalence',$,#902,#904); #904 = PRODUCT_DEFINITION_FORMATION('1','',#905);
        #905 = PRODUCT('1','box-Doc','',(#8)); #906 = PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS('1','',#904,#9,(#900))";
    let ap203 = "#5 = PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS('','',#6,#9,(#900)); #901 = UNUSED();
        #900 = DOCUMENT('','box.stp','CAD Model associated to the part',$)";
    for records in [managed, ap203] {
        let top = referring_to("box.stp").with(records).text();
        let model = Model::from_bytes_with("top.stp", top, [("box.stp", block().text())]).unwrap();
        assert_eq!((quantities(&model), model.assembly().roots().len()), (vec![("Box", 3)], 1));
    }
}

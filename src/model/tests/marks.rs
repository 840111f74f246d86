//! Tolerances, colours and layers, and the bodies that are no parts.

use super::*;
use crate::brep::{Annotation, Characteristic, Color, FaceIx};

/// The box with the aspect #900, which is its first face, and lengths in the unit #902, an inch.
fn annotated(records: &str) -> Model {
    let aspect = "#900 = SHAPE_ASPECT('','',#4,.T.); #901 = GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#900,#10,#17);
        #902 = CONVERSION_BASED_UNIT(*,'INCH',#903); #903 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#166);
        #904 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.01),#902)";
    block().with(aspect).with(records).model()
}

fn annotations(model: &Model) -> &[Annotation] {
    &model.parts()[0].body.marks.annotations
}

fn styled(n: u32, item: u32, color: &str) -> String {
    format!(
        "#{n}0 = STYLED_ITEM('',(#{n}1),#{item}); #{n}1 = PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.),#{n}2));
        #{n}2 = SURFACE_STYLE_USAGE(.BOTH.,#{n}3); #{n}3 = SURFACE_SIDE_STYLE('',(#{n}4));
        #{n}4 = SURFACE_STYLE_RENDERING(.NORMAL_SHADING.,#{n}5); #{n}5 = {color}"
    )
}

#[test]
fn limits_become_deviations_in_millimetres() {
    let model = annotated(
        "#910 = DIMENSIONAL_SIZE(#900,'thickness'); #911 = DIMENSIONAL_CHARACTERISTIC_REPRESENTATION(#910,#912);
        #912 = SHAPE_DIMENSION_REPRESENTATION('',(#913,#914),#165);
        #913 = MEASURE_REPRESENTATION_ITEM('upper limit',LENGTH_MEASURE(1.25),#902);
        #914 = MEASURE_REPRESENTATION_ITEM('lower limit',LENGTH_MEASURE(0.75),#902)",
    );
    let [it] = annotations(&model) else { panic!("{:?}", annotations(&model)) };
    assert_eq!((it.kind, &it.faces[..]), (Characteristic::Distance, &[FaceIx(0)][..]));
    assert!((it.value.unwrap() - 25.4).abs() + (it.deviations.unwrap()[0] + 6.35).abs() < 1e-9, "{it:?}");
}

#[test]
fn a_tolerance_has_its_datums_in_order_in_either_protocol() {
    let datums = "#920 = DATUM('','',#4,.F.,'A'); #921 = DATUM('','',#4,.F.,'B'); #922 = DATUM('','',#4,.F.,'C')";
    let ap242 = "#910 = PARALLELISM_TOLERANCE('','',#904,#900,(#911)); #911 = DATUM_SYSTEM('','',#4,.F.,(#912,#913));
        #912 = DATUM_REFERENCE_COMPARTMENT('','',#4,.F.,#922,$);
        #913 = DATUM_REFERENCE_COMPARTMENT('','',#4,.F.,COMMON_DATUM_LIST((#914,#915)),$);
        #914 = DATUM_REFERENCE_ELEMENT('','',#4,.F.,#920,$); #915 = DATUM_REFERENCE_ELEMENT('','',#4,.F.,#921,$)";
    let ap214 = "#910 = PARALLELISM_TOLERANCE('','',#904,#900,(#911,#912)); #911 = DATUM_REFERENCE(2,#920);
        #912 = DATUM_REFERENCE(1,#922)";
    for (records, expected) in [(ap242, ["C", "A-B"]), (ap214, ["C", "A"])] {
        let model = annotated(&format!("{datums}; {records}"));
        let it = &annotations(&model)[0];
        assert_eq!(
            (it.kind, it.value, &it.datums),
            (Characteristic::Parallelism, Some(0.254), &expected.map(String::from).to_vec())
        );
    }
}

#[test]
fn a_tolerance_on_an_edge_is_on_both_its_faces_and_one_on_the_whole_shape_on_none() {
    let model = annotated(
        "#901 = GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#900,#10,#21); #910 = STRAIGHTNESS_TOLERANCE('','',#904,#900);
        #911 = SURFACE_PROFILE_TOLERANCE('','',#904,#4)",
    );
    assert_eq!(Vec::from_iter(annotations(&model).iter().map(|it| it.faces.len())), [2, 0]);
}

#[test]
fn an_annotation_that_is_bad_or_only_drawn_gets_a_warning_and_stops_nothing() {
    let model = annotated(
        "#910 = FLATNESS_TOLERANCE('','',#999,#900); #911 = FLATNESS_TOLERANCE('','',#904,#900);
        #912 = SHAPE_ASPECT_RELATIONSHIP('','',#900,#900); #920 = DRAUGHTING_CALLOUT('',()); #921 = DRAUGHTING_CALLOUT('',());
        #922 = DRAUGHTING_MODEL_ITEM_ASSOCIATION('','',#911,#10,#920)",
    );
    assert_eq!(annotations(&model).len(), 1);
    assert_says(&model.warnings()[0], "tolerances may be missing, so check the drawing: record #999");
    assert_says(&model.warnings()[1], "1 annotation is only drawn");
}

#[test]
fn a_face_has_its_own_colour_and_layer_or_else_its_bodys() {
    let text = block().with(&styled(90, 15, "COLOUR_RGB('',0.,0.5,1.)")).with(&styled(
        91,
        17,
        "DRAUGHTING_PRE_DEFINED_COLOUR('yellow')",
    ));
    let layers =
        "#920 = PRESENTATION_LAYER_ASSIGNMENT('All','',(#15)); #921 = PRESENTATION_LAYER_ASSIGNMENT('Ream','',(#910))";
    let model = text.with(layers).model();
    let [own, other] = [0, 1].map(|at| model.parts()[0].body.marks.look(FaceIx(at)).unwrap());
    assert_eq!((own.color, own.layers.join(" ")), (Some(Color([255, 255, 0])), "Ream All".into()));
    assert_eq!((other.color, other.layers.join(" ")), (Some(Color([0, 128, 255])), "All".into()));
}

#[test]
fn a_hidden_body_is_no_part_unless_it_is_the_only_one() {
    let two = block().with("#10 = SHAPE_REPRESENTATION('',(#15,#800),#165); #800 = MANIFOLD_SOLID_BREP('lid',#16)");
    let by_style = format!("{}; #920 = INVISIBILITY((#900))", styled(90, 15, "COLOUR_RGB('',0.,0.,0.)"));
    let by_layer = "#921 = PRESENTATION_LAYER_ASSIGNMENT('','',(#15)); #920 = INVISIBILITY((#921))";
    for hiding in [by_style.as_str(), by_layer] {
        let model = two.clone().with(hiding).model();
        assert_eq!((quantities(&model), model.parts()[0].face_id(FaceIx(0)).0), (vec![("Box (lid)", 1)], 7));
        assert_says(&model.warnings()[0], "hidden in the file: \"Box (body 1)\"");
        assert_eq!(quantities(&block().with(hiding).model()), [("Box", 1)]);
    }
}

#[test]
fn a_body_that_is_hidden_in_one_instance_is_still_a_part() {
    let two = block().with("#10 = SHAPE_REPRESENTATION('',(#15,#800),#165); #800 = MANIFOLD_SOLID_BREP('lid',#16)");
    let hiding = "#920 = INVISIBILITY((#921)); #921 = OVER_RIDING_STYLED_ITEM('',(#922),#15,#900);
        #922 = PRESENTATION_STYLE_BY_CONTEXT((#902),#923); #923 = SHAPE_REPRESENTATION('',(#11),#165)";
    let text = two.with(&styled(90, 15, "COLOUR_RGB('',0.,0.,0.)")).with(hiding);
    assert_eq!(text.model().parts().len(), 2);
    let painted = crate::step::painted(text.text().as_bytes(), &[], [128; 3]).unwrap();
    assert_eq!(Model::from_bytes("painted.step", painted).unwrap().parts().len(), 2);
}

#[test]
fn an_open_surface_beside_a_solid_is_construction_geometry() {
    let model = block()
        .with("#10 = SHAPE_REPRESENTATION('',(#15,#800),#165); #800 = SHELL_BASED_SURFACE_MODEL('trim',(#801))")
        .with("#801 = OPEN_SHELL('',(#17,#57))")
        .model();
    assert_eq!((quantities(&model), model.bodies().len()), (vec![("Box (body 1)", 1)], 2));
    assert_says(&model.warnings()[0], "a construction surface: \"Box (trim)\"");
}

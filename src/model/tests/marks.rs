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

/// The marked plate, whose Ø16 H7 is #521, with one piece of its text written another way.
fn marked(old: &str, new: &str) -> Model {
    let text = crate::model::source::Source::open("tests/parts/marked-plate.step.gz".as_ref()).unwrap().text;
    let text = String::from_utf8(text).unwrap();
    assert!(text.contains(old), "{old}");
    Model::from_bytes("marked", text.replace(old, new)).unwrap()
}

/// The size #910 of the aspect #900, whose representation has `items`.
fn sized(items: &str, records: &str) -> Annotation {
    let size = "#910 = DIMENSIONAL_SIZE(#900,'thickness'); #911 = DIMENSIONAL_CHARACTERISTIC_REPRESENTATION(#910,#912)";
    annotations(&annotated(&format!("{size}; #912 = SHAPE_DIMENSION_REPRESENTATION('',({items}),#165); {records}")))[0]
        .clone()
}

#[test]
fn a_dimension_keeps_its_limit_and_its_modifiers() {
    let plain = "#913 = MEASURE_REPRESENTATION_ITEM('nominal value',LENGTH_MEASURE(1.),#902)";
    let qualified =
        "#913 = (LENGTH_MEASURE_WITH_UNIT() MEASURE_REPRESENTATION_ITEM() MEASURE_WITH_UNIT(LENGTH_MEASURE(1.),#902)
        QUALIFIED_REPRESENTATION_ITEM((#914)) REPRESENTATION_ITEM('nominal value')); #914 = TYPE_QUALIFIER('maximum')";
    let apart = format!("{plain}; #914 = TYPE_QUALIFIER('MIN'); #915 = MEASURE_QUALIFICATION('','',#913,(#914))");
    let noted = format!(
        "{plain}; #914 = COMPOUND_REPRESENTATION_ITEM('',SET_REPRESENTATION_ITEM((#915)));
        #915 = DESCRIPTIVE_REPRESENTATION_ITEM('','controlled radius')"
    );
    for (it, modifier) in [
        (sized("#913", qualified), "maximum"),
        (sized("#913", &apart), "minimum"),
        (sized("#913,#914", &noted), "controlled_radius"),
    ] {
        assert_eq!((it.value, it.modifiers), (Some(25.4), vec![modifier.to_owned()]));
    }
}

#[test]
fn a_zone_is_round_by_any_of_its_names() {
    for (form, is_round) in
        [("within a cylinder", true), ("within a sphere", true), ("between two coaxial cylinders", false)]
    {
        let model = marked("cylindrical or circular", form);
        let position = annotations(&model).iter().find(|it| it.kind == Characteristic::Position).unwrap();
        assert_eq!(position.modifiers.contains(&"diameter".to_owned()), is_round, "{form}");
    }
}

#[test]
fn of_a_pair_of_fits_a_hole_takes_its_own() {
    for pair in ["'H7/g6','',''", "'H/g','','7/6'", "'H','','7/g6'", "'g6/H7','',''"] {
        let model = marked("'H','hole','7'", pair);
        let it = annotations(&model).iter().find(|it| it.fit.is_some()).unwrap();
        assert_eq!((it.fit.as_ref().unwrap().to_string(), it.deviations), ("H7".into(), Some([0.0, 0.018])), "{pair}");
    }
}

#[test]
fn a_diameter_at_a_rim_is_on_the_face_of_that_size_alone() {
    let path = "catalog/parts/holes-crossed.step.gz";
    let (model, text) = (Model::open(path).unwrap(), crate::model::source::Source::open(path.as_ref()).unwrap().text);
    let shape = crate::brep::Shape::new(&model.parts()[0].body);
    let radius = |side| match shape.support(shape.side(side).face).form() {
        crate::geometry::Form::Cylinder { radius, .. } => Some(radius),
        _ => None,
    };
    let rim = shape.edges().find(|sides| radius(sides[0]).zip(radius(sides[1])).is_some_and(|(a, b)| a != b)).unwrap();
    for &side in rim {
        let (edge, size) = (shape.body.edges[shape.side(side).edge.0 as usize].entity, 2.0 * radius(side).unwrap());
        let records = format!(
            "#90000 = SHAPE_ASPECT('','',#4,.T.); #90001 = GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#90000,#10,#{edge});
            #90002 = DIMENSIONAL_SIZE(#90000,'diameter'); #90003 = DIMENSIONAL_CHARACTERISTIC_REPRESENTATION(#90002,#90004);
            #90004 = SHAPE_DIMENSION_REPRESENTATION('',(#90005),$); #90006 = (LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.));
            #90005 = MEASURE_REPRESENTATION_ITEM('',LENGTH_MEASURE({size:?}),#90006);"
        );
        let text = String::from_utf8_lossy(&text).replace("\nDATA;", &format!("\nDATA; {records}"));
        assert_eq!(annotations(&Model::from_bytes("crossed", text).unwrap())[0].faces, [shape.side(side).face]);
    }
}

#[test]
fn a_datum_is_on_the_face_where_its_target_is_placed() {
    let model = annotated(
        "#910 = DATUM('','',#4,.F.,'A'); #911 = PLACED_DATUM_TARGET_FEATURE('','point',#4,.T.,'1');
        #912 = SHAPE_ASPECT_RELATIONSHIP('','',#911,#910); #913 = PROPERTY_DEFINITION('','',#911);
        #914 = SHAPE_DEFINITION_REPRESENTATION(#913,#915); #915 = SHAPE_REPRESENTATION_WITH_PARAMETERS('',(#916),#165);
        #916 = AXIS2_PLACEMENT_3D('orientation',#917,$,$); #917 = CARTESIAN_POINT('',(0.03,2.,3.))",
    );
    assert_eq!(annotations(&model)[0].faces, [FaceIx(0)]);
}

#[test]
fn a_datum_is_on_each_face_of_a_set_or_of_a_group_that_is_tied_backwards() {
    let datum = "#910 = DATUM('','',#4,.F.,'A'); #912 = SHAPE_ASPECT_RELATIONSHIP('','',#911,#910)";
    let set = "#911 = DATUM_FEATURE('','',#4,.T.); #913 = GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#911,#10,#914);
        #914 = CONNECTED_FACE_SET('',(#17,#57))";
    let group = "#911 = COMPOSITE_SHAPE_ASPECT('','',#4,.T.); #913 = SHAPE_ASPECT_RELATIONSHIP('','',#900,#911);
        #914 = SHAPE_ASPECT('','',#4,.T.); #915 = GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#914,#10,#57);
        #916 = SHAPE_ASPECT_RELATIONSHIP('','',#914,#911)";
    for records in [set, group] {
        assert_eq!(annotations(&annotated(&format!("{datum}; {records}")))[0].faces, [FaceIx(0), FaceIx(1)]);
    }
}

#[test]
fn a_distance_that_is_a_datum_feature_gives_its_faces_to_both() {
    let model = annotated(
        "#910 = DIMENSIONAL_LOCATION_WITH_DATUM_FEATURE('','',#4,.T.,'linear distance','',#900,#914);
        #911 = DIMENSIONAL_CHARACTERISTIC_REPRESENTATION(#910,#912); #912 = SHAPE_DIMENSION_REPRESENTATION('',(#913),#165);
        #913 = MEASURE_REPRESENTATION_ITEM('',LENGTH_MEASURE(1.),#902); #914 = SHAPE_ASPECT('','',#4,.T.);
        #915 = GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#914,#10,#57); #916 = DATUM('','',#4,.F.,'A');
        #917 = SHAPE_ASPECT_RELATIONSHIP('','',#910,#916)",
    );
    let read = Vec::from_iter(annotations(&model).iter().map(|it| (it.kind, it.value, it.faces.len())));
    assert_eq!(read, [(Characteristic::Distance, Some(25.4), 2), (Characteristic::Datum, None, 2)]);
}

#[test]
fn a_hole_that_is_stated_as_a_feature_has_its_diameter_and_its_depth() {
    let model = annotated(
        "#900 = BASIC_ROUND_HOLE_OCCURRENCE('','',#4,.T.,#910); #910 = BASIC_ROUND_HOLE('',$,#904,$,#911,#912,#10,.F.);
        #911 = POSITIVE_LENGTH_MEASURE_WITH_UNIT(POSITIVE_LENGTH_MEASURE(8.),#166); #912 = LIMITS_AND_FITS('H','hole','7','')",
    );
    let read = Vec::from_iter(annotations(&model).iter().map(|it| (it.kind, it.value, it.deviations, it.faces.len())));
    let diameter = (Characteristic::Diameter, Some(8.0), Some([0.0, 0.015]), 1);
    assert_eq!(read, [diameter, (Characteristic::Distance, Some(0.254), None, 1)]);
}

#[test]
fn whatever_is_not_read_is_counted() {
    let model = annotated(
        "#910 = DIMENSIONAL_SIZE(#900,'diameter'); #911 = DRAUGHTING_CALLOUT('',(#912)); #913 = LEADER_DIRECTED_CALLOUT('',());
        #912 = TESSELLATED_ANNOTATION_OCCURRENCE('',(),#11); #914 = DRAUGHTING_MODEL_ITEM_ASSOCIATION('','',#910,#10,#911);
        #915 = ANNOTATION_PLANE('',(),#11,(#911)); #916 = ANNOTATION_TEXT_OCCURRENCE('',(),#11);
        #920 = PARALLELISM_TOLERANCE('','',#904,#900,(#921)); #921 = DATUM_SYSTEM('','',#4,.F.,(#922));
        #922 = DATUM_REFERENCE_COMPARTMENT('','',#4,.F.,#923,(SIMPLE_DATUM_REFERENCE_MODIFIER(.MAXIMUM_MATERIAL_REQUIREMENT.)));
        #923 = DATUM('','',#4,.F.,'A'); #924 = PROJECTED_ZONE_DEFINITION(#11,(),#900,#904)",
    );
    assert_says(&model.warnings()[0], "3 annotations are only drawn");
    assert_says(&model.warnings()[1], "the modifiers on the datums of 1 tolerance; the projection or shape of 1 zone");
}

#[test]
fn the_colour_of_a_faces_back_counts_only_where_it_has_no_other() {
    let [front, back] =
        [(90, "red"), (91, "blue")].map(|(n, name)| styled(n, 17, &format!("DRAUGHTING_PRE_DEFINED_COLOUR('{name}')")));
    let back = block().with(&back.replace(".BOTH.", ".NEGATIVE."));
    let both = back.clone().with(&front.replace(".BOTH.", ".POSITIVE."));
    let in_one = both.clone().with("#911 = PRESENTATION_STYLE_ASSIGNMENT((#912,#902))");
    let colors = [back, both, in_one].map(|text| text.model().parts()[0].body.marks.look(FaceIx(0)).unwrap().color);
    assert_eq!(colors, [[0, 0, 255], [255, 0, 0], [255, 0, 0]].map(|channels| Some(Color(channels))));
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

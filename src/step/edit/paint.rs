//! Colours and names faces, as the CAx-IF's recommended practice for model styling has it.

use std::collections::BTreeMap;

use memchr::memmem;
use rustc_hash::{FxHashMap, FxHashSet};

use super::editor::Editor;
use super::remove::remove;
use crate::step::fault::{BadStep, Id, Parsed};
use crate::step::keyword::Keyword;
use crate::step::{products, topology};

/// Red, green and blue in sRGB.
type Color = [u8; 3];

/// A name and a colour for the face with this record number.
pub(crate) struct Paint {
    pub face: u64,
    pub name: String,
    pub color: Color,
}

/// The file with the given faces painted, and every other face in the colour `rest`.
pub(crate) fn painted(text: &[u8], paints: &[Paint], rest: Color) -> Result<Vec<u8>, BadStep> {
    let mut editor = Editor::new(text)?;
    strip_colors(&mut editor);
    let mut paints: FxHashMap<Id, &Paint> = paints.iter().map(|paint| (Id(paint.face), paint)).collect();
    let mut styles = Styles::default();
    let mut items_by_context = BTreeMap::<Id, Vec<Id>>::new();
    for (body, holder) in products::read(&editor.index).bodies {
        let context = editor.index.record(holder.representation)?.part("REPRESENTATION")?.skip(2)?.reference()?;
        let items = items_by_context.entry(context).or_default();
        let style = styles.of(&mut editor, rest)?;
        let whole = editor.add(&format!("STYLED_ITEM('color',({style}),{body})"))?;
        items.push(whole);
        for face in faces(&editor, body) {
            let Some(paint) = paints.remove(&face) else { continue };
            editor.change(face, |draft| draft.set_text(0, &paint.name));
            let style = styles.of(&mut editor, paint.color)?;
            items.push(editor.add(&format!("OVER_RIDING_STYLED_ITEM('overriding color',({style}),{face},{whole})"))?);
        }
    }
    for (context, items) in items_by_context {
        let items = items.iter().map(Id::to_string).collect::<Vec<_>>().join(",");
        editor.add(&format!("MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({items}),{context})"))?;
    }
    Ok(with_color_schema(editor.finish()))
}

/// Drops the styles of bodies, shells and faces, which would be taken for the new ones or win over them.
fn strip_colors(editor: &mut Editor) {
    let styles_a_surface = |&id: &Id| {
        let is_surface = |item| {
            let keyword = editor.index.keyword(item);
            keyword.is_body()
                || (Keyword::Face..=Keyword::OrientedClosedShell).contains(&keyword)
                || keyword == Keyword::ShapeRepresentation
        };
        editor.index.keyword(id).is_style()
            && editor.original(id).references().any(|(item, in_list)| !in_list && is_surface(item))
    };
    let doomed: FxHashSet<Id> = editor.ids().filter(styles_a_surface).collect();
    if !doomed.is_empty() {
        let mentions = editor.mentions();
        remove(editor, &mentions, doomed);
    }
}

/// The records of a body's faces, through any oriented shells and faces.
fn faces(editor: &Editor, body: Id) -> Vec<Id> {
    let mut pending = topology::shells(&editor.index, body).unwrap_or_default();
    let (mut faces, mut seen) = (Vec::new(), FxHashSet::default());
    while let Some(id) = pending.pop() {
        match editor.index.keyword(id) {
            Keyword::Face | Keyword::FaceSurface => faces.push(id),
            keyword if keyword.is_topology() && seen.insert(id) => {
                pending.extend(editor.original(id).references().map(|(member, _)| member));
            }
            _ => {}
        }
    }
    faces.reverse();
    faces
}

/// The style records written so far, one a colour.
#[derive(Default)]
struct Styles(FxHashMap<Color, Id>);

impl Styles {
    fn of(&mut self, editor: &mut Editor, color: Color) -> Parsed<Id> {
        if let Some(&style) = self.0.get(&color) {
            return Ok(style);
        }
        let [red, green, blue] = color.map(|channel| f64::from(channel) / 255.0);
        let mut style = editor.add(&format!("COLOUR_RGB('',{red:.6},{green:.6},{blue:.6})"))?;
        for wrapper in [
            "FILL_AREA_STYLE_COLOUR('',#)",
            "FILL_AREA_STYLE('',(#))",
            "SURFACE_STYLE_FILL_AREA(#)",
            "SURFACE_SIDE_STYLE('',(#))",
            "SURFACE_STYLE_USAGE(.BOTH.,#)",
            "PRESENTATION_STYLE_ASSIGNMENT((#))",
        ] {
            style = editor.add(&wrapper.replace('#', &style.to_string()))?;
        }
        self.0.insert(color, style);
        Ok(style)
    }
}

/// The first edition of AP203 has no colours; a file must name the module that adds them.
fn with_color_schema(mut text: Vec<u8>) -> Vec<u8> {
    const PLAIN: &[u8] = b"'CONFIG_CONTROL_DESIGN'";
    let header = &text[..memmem::find(&text, b"ENDSEC").unwrap_or(0)];
    if let (Some(at), None) = (memmem::rfind(header, PLAIN), memmem::find(header, b"SHAPE_APPEARANCE_LAYER")) {
        text.splice(at + PLAIN.len()..at + PLAIN.len(), *b",'SHAPE_APPEARANCE_LAYER_MIM'");
    }
    text
}

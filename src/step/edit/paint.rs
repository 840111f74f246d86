//! Colours and names faces, as the CAx-IF's recommended practice for model styling has it.

use std::collections::BTreeMap;

use memchr::memmem;
use rustc_hash::{FxHashMap, FxHashSet};

use super::editor::Editor;
use crate::step::fault::{BadStep, Id, Parsed};
use crate::step::keyword::Keyword;
use crate::step::styles::StyledItem;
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
    let mut paints: FxHashMap<Id, &Paint> = paints.iter().map(|paint| (Id(paint.face), paint)).collect();
    let mut styles = Styles::default();
    let old = restyle(&mut editor, &mut styles, |item| paints.get(&item).map_or(rest, |paint| paint.color))?;
    let mut items_by_context = BTreeMap::<Id, Vec<Id>>::new();
    for (body, holder) in products::read(&editor.index).bodies {
        let context = editor.index.record(holder.representation)?.part("REPRESENTATION")?.skip(2)?.reference()?;
        let items = items_by_context.entry(context).or_default();
        let mut styled = |editor: &mut Editor, item: Id, color: Color, over: Option<Id>| -> Parsed<Id> {
            if let Some(&known) = old.get(&item) {
                return Ok(known);
            }
            let style = styles.of(editor, color)?;
            let id = editor.add(&match over {
                None => format!("STYLED_ITEM('color',({style}),{item})"),
                Some(whole) => format!("OVER_RIDING_STYLED_ITEM('overriding color',({style}),{item},{whole})"),
            })?;
            items.push(id);
            Ok(id)
        };
        let whole = styled(&mut editor, body, rest, None)?;
        for face in faces(&editor, body) {
            let Some(paint) = paints.remove(&face) else { continue };
            editor.change(face, |draft| draft.set_text(0, &paint.name));
            styled(&mut editor, face, paint.color, Some(whole))?;
        }
    }
    for (context, items) in items_by_context.into_iter().filter(|(_, items)| !items.is_empty()) {
        let items = items.iter().map(Id::to_string).collect::<Vec<_>>().join(",");
        editor.add(&format!("MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({items}),{context})"))?;
    }
    Ok(with_color_schema(editor.finish()))
}

/// Gives the styles of bodies, shells and faces their new colours, and returns that of each item.
///
/// The records themselves must stay: it is by naming them that a file puts things on layers and hides them.
fn restyle(editor: &mut Editor, styles: &mut Styles, color: impl Fn(Id) -> Color) -> Parsed<FxHashMap<Id, Id>> {
    let old = StyledItem::all(&editor.index).filter(|it| editor.index.keyword(it.item).is_surface());
    let mut by_item = FxHashMap::default();
    // A style with a context is all that ties its record to one instance.
    for StyledItem { id, styles: old, item, .. } in
        old.filter(|it| !it.styles.is_empty() && !it.is_by_context).collect::<Vec<_>>()
    {
        let (mut new, old) = (Some(styles.of(editor, color(item))?), FxHashSet::from_iter(old));
        editor.change(id, |draft| draft.replace(|id| if old.contains(&id) { new.take() } else { Some(id) }));
        // One for a single instance doesn't colour the others.
        if editor.index.keyword(id) != Keyword::ContextDependentOverRidingStyledItem {
            by_item.insert(item, id);
        }
    }
    Ok(by_item)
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

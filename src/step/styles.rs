//! The colours, names and layers of faces, and which bodies are hidden.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::fault::{Depth, Fault, Id, Parsed};
use super::index::Index;
use super::keyword::Keyword;
use super::plan::Plan;
use super::record::Record;
use crate::brep::{Body, Color, Look};

pub(super) struct StyledItem {
    pub id: Id,
    pub styles: Vec<Id>,
    pub item: Id,
    /// Whether its styles name one instance of the item as their context, as Open CASCADE writes them.
    pub is_by_context: bool,
}

impl StyledItem {
    /// Those that can be read; each after any that it may override.
    pub fn all<'a>(index: &'a Index) -> impl Iterator<Item = Self> + 'a {
        let kinds = [Keyword::StyledItem, Keyword::OverRidingStyledItem, Keyword::ContextDependentOverRidingStyledItem];
        kinds.into_iter().flat_map(|kind| index.all(kind)).filter_map(|id| Self::read(index, id).ok())
    }

    fn read(index: &Index, id: Id) -> Parsed<Self> {
        let mut record = index.record(id)?;
        let styles = members(record.inherited(1)?.part("STYLED_ITEM")?)?;
        let has_context = |style: &Id| index.record(*style).is_ok_and(|it| it.is("PRESENTATION_STYLE_BY_CONTEXT"));
        let is_by_context = index.keyword(id) == Keyword::OverRidingStyledItem && styles.iter().any(has_context);
        Ok(Self { id, styles, item: record.reference()?, is_by_context })
    }
}

/// The references in a list, which may also have values such as `NULL_STYLE(.NULL.)`.
fn members(record: &mut Record) -> Parsed<Vec<Id>> {
    let member = |record: &mut Record| match record.peek() {
        Some(b'#') => record.reference().map(Some),
        _ => record.skip(1).map(|_| None),
    };
    Ok(record.optional(|record| record.list(member))?.into_iter().flatten().flatten().collect())
}

/// What a file says of each face, shell, body and shape, by its record.
#[derive(Default)]
pub(super) struct Styles {
    colors: FxHashMap<Id, Color>,
    /// Those that are only for the back of a surface, which lies inside a solid.
    back_colors: FxHashMap<Id, Color>,
    layers: FxHashMap<Id, Vec<Arc<str>>>,
    hidden: FxHashSet<Id>,
    /// The first record that couldn't be read.
    pub fault: Option<Fault>,
}

impl Styles {
    pub fn read(index: &Index) -> Self {
        let mut styles = Self::default();
        let hidden = index.all(Keyword::Invisibility).map(|id| members(index.record(id)?.part("INVISIBILITY")?));
        let hidden: FxHashSet<Id> = hidden.filter_map(|items| styles.kept(items)).flatten().collect();
        // A layer or an invisibility may name an item's style in the place of the item.
        let (mut items, mut known) = (FxHashMap::default(), FxHashMap::default());
        for StyledItem { id, styles: assigned, item, is_by_context } in StyledItem::all(index) {
            let is_for_one_instance =
                is_by_context || index.keyword(id) == Keyword::ContextDependentOverRidingStyledItem;
            if index.keyword(item).is_surface() && !is_for_one_instance {
                items.insert(id, item);
                let [front, back] = [false, true].map(|is_back| {
                    assigned.iter().find_map(|&style| {
                        let read = || styles.kept(color(index, style, is_back, Depth::default())).flatten();
                        *known.entry((style, is_back)).or_insert_with(read)
                    })
                });
                styles.colors.extend(front.map(|color| (item, color)));
                styles.back_colors.extend(back.map(|color| (item, color)));
            }
        }
        let item = |id: Id| items.get(&id).copied().unwrap_or(id);
        styles.hidden.extend(hidden.iter().copied().map(item));
        for id in index.all(Keyword::Layer) {
            let read = |mut record: Record| Ok((record.text()?, members(record.skip(1)?)?));
            let Some((name, members)) = styles.kept(index.record(id).and_then(read)) else { continue };
            let name = Arc::<str>::from(name);
            for member in members.into_iter().map(item) {
                styles.layers.entry(member).or_default().extend((!name.is_empty()).then(|| name.clone()));
                styles.hidden.extend(hidden.contains(&id).then_some(member));
            }
        }
        styles
    }

    fn kept<T>(&mut self, read: Parsed<T>) -> Option<T> {
        read.map_err(|fault| _ = self.fault.get_or_insert(fault)).ok()
    }

    fn hand_down(&mut self, holder: Id, face: Id) {
        for colors in [&mut self.colors, &mut self.back_colors] {
            if let Some(&color) = colors.get(&holder) {
                colors.entry(face).or_insert(color);
            }
        }
        if let Some(layers) = self.layers.get(&holder).cloned() {
            self.layers.entry(face).or_insert(layers);
        }
        self.hidden.extend(self.hidden.contains(&holder).then_some(face));
    }

    /// Marks the body that was made by `plan`.
    pub fn apply(&mut self, index: &Index, plan: &Plan, body: &mut Body) {
        for (holders, face) in plan.pieces(index) {
            holders.into_iter().for_each(|holder| self.hand_down(holder, face));
        }
        let wholes = plan.wholes(index);
        let inherited = wholes.iter().find_map(|whole| self.colors.get(whole));
        let behind = wholes.iter().find_map(|whole| self.back_colors.get(whole));
        let mut shared = Vec::from_iter(wholes.iter().filter_map(|whole| self.layers.get(whole)).flatten());
        shared.sort_unstable();
        shared.dedup();
        let ids = || body.faces.iter().map(|face| Id(face.entity));
        for (at, id) in ids().enumerate() {
            let own = self.layers.get(&id).map_or(&[][..], Vec::as_slice);
            if index.spend(size_of::<Arc<str>>() * shared.len()).is_err() {
                return;
            }
            let look = Look {
                color: self.colors.get(&id).or(inherited).or(self.back_colors.get(&id)).or(behind).copied(),
                name: index.record(id).ok().and_then(Record::name).map(Arc::from),
                layers: own
                    .iter()
                    .chain(shared.iter().copied().filter(|layer| !own.contains(layer)))
                    .cloned()
                    .collect(),
            };
            if look != Look::default() {
                body.marks.looks.resize_with(body.faces.len(), Look::default);
                body.marks.looks[at] = look;
            }
        }
        let is_hidden = |id: Id| self.hidden.contains(&id);
        body.marks.is_hidden = wholes.iter().copied().any(is_hidden) || ids().all(is_hidden);
    }
}

/// The colour that a style, or any record on the way from one to its colour, gives one side of a surface.
fn color(index: &Index, id: Id, is_back: bool, depth: Depth) -> Parsed<Option<Color>> {
    let (mut record, depth) = (index.record(id)?, depth.enter(id)?);
    let next = match record.keyword {
        Keyword::SurfaceStyleUsage if { record }.enumeration().is_ok_and(|side| side == b"NEGATIVE") != is_back => {
            return Ok(None);
        }
        Keyword::PresentationStyleAssignment => members(record.part("PRESENTATION_STYLE_ASSIGNMENT")?)?,
        Keyword::SurfaceSideStyle | Keyword::FillAreaStyle => members(record.skip(1)?)?,
        Keyword::SurfaceStyleFillArea => return color(index, record.reference()?, is_back, depth),
        Keyword::SurfaceStyleUsage | Keyword::SurfaceStyleRendering | Keyword::FillAreaStyleColour => {
            return record
                .skip(1)?
                .optional(Record::reference)?
                .map_or(Ok(None), |next| color(index, next, is_back, depth));
        }
        Keyword::ColourRgb => {
            let channels = [record.inherited(1)?.part("COLOUR_RGB")?.number()?, record.number()?, record.number()?];
            return Ok(Some(Color(channels.map(|share| (share * 255.0).round() as u8))));
        }
        Keyword::PreDefinedColour => {
            // In the order of their bits: red, green and blue.
            let names = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
            let name = record.part("PRE_DEFINED_ITEM")?.text()?;
            let bits = names.iter().position(|known| name.eq_ignore_ascii_case(known));
            return Ok(bits.map(|bits| Color([1, 2, 4].map(|bit| if bits & bit == 0 { 0 } else { 255 }))));
        }
        _ => return Ok(None),
    };
    next.into_iter().find_map(|next| color(index, next, is_back, depth).transpose()).transpose()
}

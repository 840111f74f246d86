//! The terms that look something up in a table, or among the features that were found.

use crate::aag::FaceSet;
use crate::geometry::Bounds;
use crate::matcher::binding::Binding;
use crate::matcher::inventory::Inventory;
use crate::matcher::placement::arrangement::Spacing;
use crate::matcher::placement::clearance::{self, Edges};
use crate::matcher::value::{ItemId, Value};
use crate::pattern::table::Cell;
use crate::pattern::words::Survey;
use crate::pattern::{Op, Term, Type};

/// Of so few features, each is measured; of more, only those that lie near.
const FEW: usize = 16;

impl Binding<'_> {
    pub fn look_up(&mut self, term: &Term) -> Option<Value> {
        let tables = &self.scene.library.tables;
        let [a, b] = [0, 1].map(|at| term.args.get(at).map(|arg| self.value(arg)).unwrap_or_default());
        let found = |id: &ItemId| self.inventory?.matches.get(id.0);
        Some(match &term.op {
            Op::Rows(table) => (0..tables[table.0].lines.len()).map(ItemId).collect(),
            Op::Cell(table, column) => match &tables[table.0].columns[*column].cells[a.items().first()?.0] {
                Cell::Empty => Value::Nothing,
                Cell::Number(number) => Value::Number(*number),
                Cell::Text(text) => Value::Text(text.clone()),
            },
            Op::Features(labels) => self.inventory?.labelled(labels),
            Op::Attribute(name) => found(a.items().first()?)?.attribute(name, term.ty)?,
            Op::MembersOf => found(a.items().first()?)?.members.iter().copied().collect(),
            Op::FacesOf => Value::Faces(self.faces_of(&a)),
            Op::ToOutline => {
                Value::finite(self.least_distance(&a, &Edges::outline(self.scene, a.nodes()), f64::INFINITY))
            }
            Op::Survey(survey) => self.survey(*survey, &a, &b)?,
            _ => return None,
        })
    }

    /// A term's value for a note or a warning, in which a table's plain number stands as it is written.
    pub fn quoted(&mut self, term: &Term) -> (Type, Value) {
        let value = self.value(term);
        let (Op::Cell(table, column), Value::Number(_), [row]) = (&term.op, &value, &term.args[..]) else {
            return (term.ty, value);
        };
        let written = &self.scene.library.tables[table.0].columns[*column].written;
        let text = self.value(row).items().first().and_then(|row| written.get(row.0));
        text.map_or((term.ty, value), |text| (Type::Text, Value::Text(text.clone())))
    }

    fn faces_of(&mut self, value: &Value) -> FaceSet {
        let inventory = self.inventory;
        let features = value.items().iter().filter_map(|id| inventory?.matches.get(id.0));
        let nodes: FaceSet = features.flat_map(|found| found.nodes.iter()).chain(value.nodes()).copied().collect();
        self.steps += nodes.len();
        nodes
    }

    fn survey(&mut self, survey: Survey, a: &Value, b: &Value) -> Option<Value> {
        let inventory = self.inventory;
        let spacing = || {
            let (Value::Items(set), inventory) = (a, inventory?) else { return None };
            Some(
                *set.spacing.get_or_init(|| Spacing::of(set.ids.iter().map(|id| inventory.centre_line(*id)).collect())),
            )
        };
        self.steps += a.items().len();
        Some(Value::finite(match survey {
            Survey::Clearance => self.clearance(a, b),
            Survey::Distance => inventory?.centre_line_of(a.items())?.distance(&inventory?.centre_line_of(b.items())?),
            Survey::Center => return Some(Value::Point(inventory?.centre_line_of(a.items())?.middle)),
            Survey::Near => {
                let near = inventory?.near(a.items(), b.number()?);
                self.steps += near.len();
                return Some(near.into_iter().collect());
            }
            Survey::Pitch => spacing()?.pitch?,
            Survey::CrossPitch => spacing()?.cross_pitch?,
            Survey::CircleDiameter => spacing()?.circle_diameter?,
        }))
    }

    /// A feature has no clearance to itself, so that it can be measured against all of its kind.
    fn clearance(&mut self, a: &Value, b: &Value) -> f64 {
        let (merged, own) = (self.scene.merged, Value::Faces(self.faces_of(a)));
        let Some(inventory) = self.inventory.filter(|_| b.nodes().is_empty() && own.exists()) else {
            return self.least_distance(&own, &Edges::of(merged, b.nodes()), f64::INFINITY);
        };
        let bounds = clearance::bounds(merged, own.nodes());
        let (mut least, mut reach) = (f64::INFINITY, bounds.diagonal().max(1.0));
        loop {
            let (mut others, is_all) = candidates(inventory, b, &bounds, reach);
            others.retain(|(_, id)| !a.has_item(*id));
            others.sort_by(|a, b| a.0.total_cmp(&b.0));
            self.steps += others.len();
            for (gap, id) in others {
                if gap < least {
                    least = self.least_distance(&own, &Edges::of(merged, &inventory[id].nodes), least);
                }
            }
            if is_all || least <= reach || self.is_spent() {
                return least;
            }
            reach *= 4.0;
        }
    }

    fn least_distance(&mut self, faces: &Value, others: &Edges, known: f64) -> f64 {
        let own = Edges::of(self.scene.merged, faces.nodes());
        self.steps += own.len() * others.len();
        if self.is_spent() { known } else { own.distance(others, known) }
    }
}

/// Those of `set` that may lie within `reach` of `bounds`, each with the least that it can be away; and whether those
/// are all of them.
fn candidates(inventory: Inventory, set: &Value, bounds: &Bounds, reach: f64) -> (Vec<(f64, ItemId)>, bool) {
    let (boxes, tree) = inventory.tree();
    let gap = |id: ItemId| (boxes.get(id.0).map_or(0.0, |other| clearance::gap(bounds, other)), id);
    let has_groups = set.items().last().is_some_and(|id| id.0 >= boxes.len());
    if set.items().len() <= FEW || has_groups || reach >= tree.bounds().diagonal() {
        return (set.items().iter().copied().map(gap).collect(), true);
    }
    (inventory.within(bounds.grown(reach)).into_iter().filter(|id| set.has_item(*id)).map(gap).collect(), false)
}

//! What prototypes and bodies are called.

use rustc_hash::FxHashMap;

use super::fault::{Id, Parsed};
use super::index::Index;
use super::plan::Plan;
use super::record::Record;
use super::representation::{Representation, lineage};
use crate::assembly::Prototype;

/// What a part is called when its file gives it no name.
const UNNAMED: &str = "Unnamed";

/// The name of a product definition's product, or of a representation.
pub(super) fn of_prototype(index: &Index, id: Id) -> Parsed<String> {
    if !index.keyword(id).is_product_definition() {
        return Ok(meaningful(Representation::read(index, id)?.name));
    }
    let [_, product] = lineage(index, id)?;
    first_name(index.record(product)?.part("PRODUCT")?)
}

/// The name of a record that opens with an identifier and a name; failing that, the identifier.
pub(super) fn first_name(record: &mut Record) -> Parsed<String> {
    let (identifier, name) = (meaningful(record.text()?), meaningful(record.text()?));
    Ok(if name.is_empty() { identifier } else { name })
}

/// Drops what exporters write for want of a name.
fn meaningful(name: String) -> String {
    if name.eq_ignore_ascii_case("none") { String::new() } else { name }
}

/// Names each body after its product, and tells the bodies of one product apart by their own names or by number.
pub(super) fn of_bodies(index: &Index, plans: &[Plan], prototypes: &mut [Prototype]) -> Vec<String> {
    let own_name = |plan: &Plan| index.record(plan.ids[0])?.part("REPRESENTATION_ITEM")?.text().map(meaningful);
    let own: Vec<String> = plans.iter().map(|plan| own_name(plan).unwrap_or_default()).collect();
    let (mut counts, mut namesakes) = (vec![0; prototypes.len()], FxHashMap::<_, usize>::default());
    for (plan, own) in plans.iter().zip(&own) {
        counts[plan.prototypes[0].0] += 1;
        *namesakes.entry((plan.prototypes[0], own)).or_default() += 1;
    }
    // A shape that is no product goes by the name of the product that shows it.
    for parent in 0..prototypes.len() {
        for at in 0..prototypes[parent].instances.len() {
            let child = prototypes[parent].instances[at].prototype.0;
            if prototypes[child].name.is_empty() && !index.keyword(Id(prototypes[child].entity)).is_product_definition()
            {
                prototypes[child].name = prototypes[parent].name.clone();
            }
        }
    }
    for (plan, own) in plans.iter().zip(&own) {
        let at = plan.prototypes[0].0;
        if prototypes[at].name.is_empty() && counts[at] == 1 {
            prototypes[at].name.clone_from(own);
        }
    }
    prototypes
        .iter_mut()
        .filter(|prototype| prototype.name.is_empty())
        .for_each(|prototype| prototype.name = UNNAMED.into());
    let mut numbers = vec![0; prototypes.len()];
    let name = |(plan, own): (&Plan, &String)| {
        let id = plan.prototypes[0];
        let product = &prototypes[id.0].name;
        numbers[id.0] += 1;
        match counts[id.0] {
            1 => product.clone(),
            _ if !own.is_empty() && namesakes[&(id, own)] == 1 => format!("{product} ({own})"),
            _ => format!("{product} (body {})", numbers[id.0]),
        }
    };
    plans.iter().zip(&own).map(name).collect()
}

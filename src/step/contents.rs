//! Everything that one file holds: its bodies and the prototypes that use them.

use rustc_hash::FxHashMap;

use super::fault::{BadStep, Fault, Id, Parsed, Problem};
use super::index::Index;
use super::keyword::Keyword;
use super::products::{self, Structure};
use super::representation::Representation;
use super::topology;
use super::units::{LengthUnit, Units};
use crate::assembly::{Prototype, PrototypeId};
use crate::brep::Body;

/// What a part is called when its file gives it no name.
const UNNAMED: &str = "Unnamed";

pub(crate) struct Contents {
    /// In the order of their record numbers.
    pub bodies: Vec<NamedBody>,
    /// Their `parts` are positions in `bodies`.
    pub prototypes: Vec<Prototype>,
    pub warnings: Vec<String>,
}

pub(crate) struct NamedBody {
    pub name: String,
    pub body: Body,
    pub unit: LengthUnit,
}

/// The records that make one body, and who has it.
struct Plan {
    ids: Vec<Id>,
    representation: Option<Id>,
    prototypes: Vec<PrototypeId>,
}

/// Reads a file that has a body, or that refers to other files for them.
///
/// The standard lets a line break fall inside a number or keyword. That is rare, and costly to allow for in the
/// lexer, so such breaks are taken out of `text` only when a first reading stumbles.
pub(crate) fn read(text: &mut Vec<u8>) -> Result<Contents, BadStep> {
    let first = read_as_it_is(text);
    if first.as_ref().is_ok_and(|contents| contents.warnings.is_empty()) || !has_broken_token(text) {
        return first;
    }
    text.retain(|byte| !matches!(byte, b'\r' | b'\n'));
    read_as_it_is(text).or(first)
}

fn has_broken_token(text: &[u8]) -> bool {
    let in_token = |byte: &u8| byte.is_ascii_alphanumeric() || b"#._-+/*".contains(byte);
    let lines = || text.split(|byte| matches!(byte, b'\r' | b'\n')).filter(|line| !line.is_empty());
    lines()
        .zip(lines().skip(1))
        .any(|(line, next)| line.last().is_some_and(in_token) && next.first().is_some_and(in_token))
}

fn read_as_it_is(text: &[u8]) -> Result<Contents, BadStep> {
    let index = Index::new(text)?;
    let Structure { mut prototypes, bodies, mut faults } = products::read(&index);
    faults.extend(index.duplicates.iter().map(|&id| Fault::from(Problem::Duplicate(id))));
    let holders = bodies.into_iter().map(|(id, holder)| Plan {
        ids: vec![id],
        representation: Some(holder.representation),
        prototypes: holder.prototypes,
    });
    let mut plans = gather_loose_faces(&index, holders);
    if plans.is_empty() {
        for id in index.bodies() {
            plans.push(Plan { ids: vec![id], representation: None, prototypes: vec![PrototypeId(prototypes.len())] });
            prototypes.push(Prototype { entity: id.0, ..Prototype::default() });
        }
    }
    let names = names(&index, &plans, &mut prototypes);
    let (mut bodies, mut warnings, mut first_failure, mut unitless) = (Vec::new(), Vec::new(), None, false);
    for (plan, name) in plans.iter().zip(names) {
        match build(&index, plan) {
            Ok((body, units)) => {
                unitless |= !units.stated;
                plan.prototypes.iter().for_each(|id| prototypes[id.0].parts.push(bodies.len()));
                bodies.push(NamedBody { name, body, unit: units.length_unit() });
            }
            Err(fault) => {
                warnings.push(format!("the body \"{name}\" ({}) is left out: {fault}; export it again", plan.ids[0]));
                first_failure.get_or_insert(fault);
            }
        }
    }
    if index.is_exhausted() {
        return Err(Fault::from(Problem::Exhausted).into());
    }
    if bodies.is_empty() && prototypes.iter().all(|prototype| prototype.external.is_none()) {
        return Err(first_failure.or(faults.into_iter().next()).map_or_else(|| no_bodies(&index), BadStep::from));
    }
    if unitless {
        warnings.push("the file states no length unit, so millimetres are assumed; check a known size".into());
    }
    if let Some(fault) = faults.first() {
        let more = if faults.len() > 1 { format!(" (and {} more)", faults.len() - 1) } else { String::new() };
        warnings.push(format!("parts, names or quantities may be missing: {fault}{more}"));
    }
    warnings.extend(unread_meshes(&index, &prototypes));
    warnings.extend(scaled_instances(&prototypes));
    Ok(Contents { bodies, prototypes, warnings })
}

fn build(index: &Index, plan: &Plan) -> Parsed<(Body, Units)> {
    let units = plan.representation.map_or(Ok(Units::default()), |id| Representation::units(index, id))?;
    Ok((topology::body(index, &plan.ids, units)?, units))
}

/// Joins the surface models of one face each that a product holds: they are one body that was never sewn.
fn gather_loose_faces(index: &Index, plans: impl Iterator<Item = Plan>) -> Vec<Plan> {
    let is_loose = |id: Id| -> Parsed<bool> {
        let [shell] = topology::shells(index, id)?[..] else { return Ok(false) };
        Ok(index.keyword(shell) == Keyword::OpenShell
            && index.record(shell)?.inherited(1)?.part("CONNECTED_FACE_SET")?.references()?.len() == 1)
    };
    let (mut gathered, mut homes) = (Vec::<Plan>::new(), FxHashMap::default());
    for plan in plans {
        let mut home = gathered.len();
        if is_loose(plan.ids[0]).unwrap_or(false) {
            let units = plan.representation.and_then(|id| Representation::units(index, id).ok()).unwrap_or_default();
            home =
                *homes.entry((plan.prototypes.clone(), [units.length, units.angle].map(f64::to_bits))).or_insert(home);
        }
        match gathered.get_mut(home) {
            Some(home) => home.ids.extend(plan.ids),
            None => gathered.push(plan),
        }
    }
    gathered
}

/// Names each body after its product, and tells the bodies of one product apart by their own names or by number.
fn names(index: &Index, plans: &[Plan], prototypes: &mut [Prototype]) -> Vec<String> {
    let own_name =
        |plan: &Plan| index.record(plan.ids[0])?.part("REPRESENTATION_ITEM")?.text().map(products::meaningful);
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

fn no_bodies(index: &Index) -> BadStep {
    let has = |keyword| index.all(keyword).next().is_some();
    if has(Keyword::Triangles) {
        BadStep::OnlyTriangles
    } else if has(Keyword::GeometricSet) {
        BadStep::OnlyWireframe
    } else {
        BadStep::NoBodies
    }
}

/// Names the components that have no body, in a file that has meshes: they would otherwise go unmentioned.
fn unread_meshes(index: &Index, prototypes: &[Prototype]) -> Option<String> {
    index.all(Keyword::Triangles).next()?;
    let used = prototypes.iter().flat_map(|parent| &parent.instances).map(|instance| &prototypes[instance.prototype.0]);
    let is_bare = |it: &&Prototype| it.parts.is_empty() && it.instances.is_empty() && it.external.is_none();
    let bare = used.filter(is_bare).find(|it| index.keyword(Id(it.entity)).is_product_definition())?;
    Some(format!(
        "parts that are only triangles, such as \"{}\", are left out; export them with exact geometry",
        bare.name
    ))
}

fn scaled_instances(prototypes: &[Prototype]) -> Option<String> {
    let instances = prototypes.iter().flat_map(|parent| &parent.instances);
    let mut scales = instances.map(|it| (&prototypes[it.prototype.0].name, it.placement.matrix3.x_axis.length()));
    let (name, scale) = scales.find(|(_, scale)| (scale - 1.0).abs() > crate::geometry::tolerance::NOISE)?;
    Some(format!("\"{name}\" is placed at a scale of {scale}, and is measured as it was before scaling"))
}

//! Everything that one file holds: its bodies and the prototypes that use them.

use super::fault::{BadStep, Fault, Parsed, Problem};
use super::index::Index;
use super::keyword::Keyword;
use super::plan::{Plan, gather_loose_faces};
use super::products;
use super::representation::Representation;
use super::structure::Structure;
use super::styles::Styles;
use super::units::{LengthUnit, Units};
use super::{caveats, names, pmi, topology};
use crate::assembly::{Prototype, PrototypeId};
use crate::brep::Body;

pub(crate) struct Contents {
    /// In the order of their record numbers.
    pub bodies: Vec<NamedBody>,
    /// Their `parts` are positions in `bodies`.
    pub prototypes: Vec<Prototype>,
    pub warnings: Vec<String>,
    /// How many of the warnings are about the bodies and their assembly.
    trouble: usize,
}

pub(crate) struct NamedBody {
    pub name: String,
    pub body: Body,
    pub unit: LengthUnit,
}

/// Reads a file that has a body, or that refers to other files for them.
///
/// The standard lets a line break fall inside a number or keyword. That is rare, and costly to allow for in the
/// lexer, so such breaks are taken out of `text` only when a first reading stumbles.
pub(crate) fn read(text: &mut Vec<u8>) -> Result<Contents, BadStep> {
    let trouble = |reading: &Result<Contents, _>| reading.as_ref().map_or(usize::MAX, |it| it.trouble);
    let first = read_as_it_is(text);
    if trouble(&first) == 0 || !has_broken_token(text) {
        return first;
    }
    let unbroken: Vec<u8> = text.iter().copied().filter(|byte| !matches!(byte, b'\r' | b'\n')).collect();
    let second = read_as_it_is(&unbroken);
    if trouble(&second) >= trouble(&first) {
        return first;
    }
    *text = unbroken;
    second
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
    let names = names::of_bodies(&index, &plans, &mut prototypes);
    let mut styles = Styles::read(&index);
    let (mut bodies, mut warnings, mut first_failure, mut unitless) = (Vec::new(), Vec::new(), None, false);
    for (plan, name) in plans.iter().zip(names) {
        match build(&index, plan) {
            Ok((mut body, units)) => {
                styles.apply(&index, plan, &mut body);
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
        let fault = first_failure.or(faults.into_iter().next()).map(BadStep::from);
        return Err(index.damaged_line().map(BadStep::Syntax).or(fault).unwrap_or_else(|| no_bodies(&index)));
    }
    if unitless {
        warnings.push("the file states no length unit, so millimetres are assumed; check a known size".into());
    }
    if let Some(fault) = faults.first() {
        let more = if faults.len() > 1 { format!(" (and {} more)", faults.len() - 1) } else { String::new() };
        warnings.push(format!("parts, names or quantities may be missing: {fault}{more}"));
    }
    warnings.extend(caveats::damage(&index));
    warnings.extend(caveats::stray_solids(&index, &plans));
    warnings.extend(caveats::unread_meshes(&index, &prototypes));
    warnings.extend(caveats::scaled_instances(&prototypes));
    let trouble = warnings.len();
    warnings.extend(styles.fault.map(|fault| format!("colours or layers may be missing: {fault}")));
    warnings.extend(pmi::annotate(&index, &prototypes, &mut Vec::from_iter(bodies.iter_mut().map(|it| &mut it.body))));
    Ok(Contents { bodies, prototypes, warnings, trouble })
}

fn build(index: &Index, plan: &Plan) -> Parsed<(Body, Units)> {
    let units = plan.representation.map_or(Ok(Units::default()), |id| Representation::units(index, id))?;
    Ok((topology::body(index, &plan.ids, units)?, units))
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

//! Answers "why wasn't this found?".

use super::readings::readings;
use crate::aag::Merged;
use crate::brep::{FaceId, FaceIx};
use crate::catalog::{Catalog, Diagnostic, UnknownName};
use crate::matcher::{self, Match, NearMiss, Wording};
use crate::model::{Model, NoSuchFace, Part};
use crate::pattern::syntax::Span;
use crate::pattern::{Origin, Problem};

/// How many matches are listed, and how many of a miss's faults.
const MOST_LISTED: usize = 10;
const MOST_FAULTS: usize = 3;

/// Why there is nothing to explain.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExplainError {
    /// The catalog has no such entry.
    #[error(transparent)]
    UnknownName(#[from] UnknownName),
    /// The model has no such face.
    #[error("there is no face {}; the faces are 1 to {}", .0.face, .0.count)]
    NoSuchFace(#[from] NoSuchFace),
}

/// What became of an entry in a model. It displays as `featcat explain` prints it; the wording may change.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// What was found, what lost an overlap, and which faces came nearest.
    pub summary: Vec<String>,
    /// The words of the entry that reject those faces.
    pub faults: Vec<Diagnostic>,
}

impl Explanation {
    /// As it displays, and in a terminal's colours if asked.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// let explanation = featcat::Catalog::builtin().explain(&model, "plain_blind_hole", Some(featcat::FaceId(7)))?;
    /// assert_eq!(explanation.render(false), explanation.to_string());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn render(&self, color: bool) -> String {
        let faults = self.faults.iter().map(|fault| format!("\n{}", fault.render_as("rejected", color)));
        self.summary.iter().cloned().chain(faults).collect::<Vec<_>>().join("\n")
    }
}

impl std::fmt::Display for Explanation {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.render(false))
    }
}

fn listed(part: &Part, faces: &[FaceIx]) -> String {
    let ids: Vec<_> = faces.iter().map(|face| part.face_id(*face).to_string()).collect();
    format!("{} {}", if ids.len() == 1 { "face" } else { "faces" }, ids.join(", "))
}

impl Catalog {
    /// What became of the entry, group or rule `name` in a model, or at one of its faces.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// let explanation = featcat::Catalog::builtin().explain(&model, "plain_blind_hole", Some(featcat::FaceId(7)))?;
    /// assert_eq!(explanation.summary[0], "plain_blind_hole was not found at face 7.");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn explain(&self, model: &Model, name: &str, face: Option<FaceId>) -> Result<Explanation, ExplainError> {
        let library = self.library();
        let later = library.groups.iter().chain(&library.rules).copied();
        let positions = self.positions_among((0..library.patterns.len()).chain(later), name)?;
        model.own_faces(face)?;
        let text = |span: Span| {
            let words = self.source(span.file).text.get(span.start..span.end).unwrap_or_default();
            words.split_whitespace().collect::<Vec<_>>().join(" ")
        };

        let mut matches: Vec<(&Part, Match)> = Vec::new();
        let mut nearest: Option<(&Part, NearMiss)> = None;
        let (mut whole_parts, mut read_as) = (Vec::new(), Vec::new());
        for part in model.parts().iter().filter(|part| face.is_none_or(|face| part.face_ix(face).is_some())) {
            let wording = Wording { text: &text, id: &|face| part.face_id(face) };
            let focus = face.and_then(|face| part.face_ix(face));
            let graph = Merged::new(&part.body);
            let inquiry = matcher::inquire(&graph, library, &positions, focus, wording);
            if let Some((cuts, face)) = inquiry.cuts.zip(focus) {
                read_as = readings(&cuts, graph.node_of(face), |nodes| listed(part, &graph.faces_of(nodes)));
            }
            matches.extend(inquiry.matches.into_iter().map(|found| (part, found)));
            whole_parts.extend(inquiry.is_of_part.then(|| format!("  the part {}", part.name())));
            let is_nearer = |miss: &NearMiss| nearest.as_ref().is_none_or(|(_, known)| miss.weight < known.weight);
            nearest = inquiry.miss.filter(is_nearer).map(|miss| (part, miss)).or(nearest);
        }

        let (found, mut lost): (Vec<_>, Vec<_>) = matches.iter().partition(|(_, found)| found.lost_to.is_none());
        // Losing to another reading of the same faces by the same entry is no loss.
        lost.retain(|(_, loser)| found.is_empty() || loser.lost_to.is_none_or(|winner| !positions.contains(&winner)));
        let place = face.map(|face| format!(" at face {face}")).unwrap_or_default();
        let mut summary = vec![match found.len() + whole_parts.len() {
            0 => format!("{name} was not found{place}."),
            1 => format!("{name} was found{}:", if face.is_some() { &place } else { " once" }),
            count => format!("{name} was found {count} times:"),
        }];
        let is_nowhere = matches.is_empty() && whole_parts.is_empty();
        summary.extend(whole_parts);
        summary.extend(found.iter().take(MOST_LISTED).map(|(part, found)| format!("  {}", listed(part, &found.faces))));
        summary.extend((found.len() > MOST_LISTED).then(|| format!("  and {} more", found.len() - MOST_LISTED)));
        for (part, loser) in lost.iter().take(MOST_LISTED) {
            let why = loser.lost_to.map(|winner| self.overlap(loser.pattern, winner)).unwrap_or_default();
            summary.push(format!("It fits {}, but {why}.", listed(part, &loser.faces)));
        }

        summary.extend(read_as);

        let mut faults = Vec::new();
        if let Some((part, miss)) = nearest.filter(|_| lost.is_empty()) {
            summary.extend((!miss.roles.is_empty()).then(|| "The nearest miss:".to_owned()));
            let widest = miss.roles.iter().map(|(role, _)| role.chars().count()).max().unwrap_or(0);
            summary.extend(miss.roles.iter().map(|(role, faces)| format!("  {role:widest$}  {}", listed(part, faces))));
            faults.extend(miss.reasons.into_iter().take(MOST_FAULTS).map(|reason| {
                let problem = Problem::warning("near_miss", reason.span, reason.message, "not met");
                Diagnostic::new(&problem, self.source(reason.span.file))
            }));
        } else if is_nowhere {
            summary.push("No faces come near it.".to_owned());
        }
        Ok(Explanation { summary, faults })
    }

    /// Who won an overlap, and by which rule.
    fn overlap(&self, position: usize, winner: usize) -> String {
        let (loser, winner) = (self.library().pattern(position), self.library().pattern(winner));
        let rule = if winner.displaces.contains(&position) {
            "it is a refinement".to_owned()
        } else if loser.is_secondary && !winner.is_secondary {
            "it `hides` such features".to_owned()
        } else if matches!((winner.origin, loser.origin), (Origin::Shop, Origin::Recent(_))) && winner.priority >= 0 {
            "a built-in entry that came after the first release gives way to yours".to_owned()
        } else if winner.priority > loser.priority {
            format!("its priority is {}, against {}", winner.priority, loser.priority)
        } else {
            "at the same priority, more faces win, and then the first name".to_owned()
        };
        format!("{} ({}) won the overlap: {rule}", winner.name, self.place(winner.span))
    }
}

//! Compiles arcs, and the fixed ranges that they and tests take.

use std::f64::consts::PI;
use std::ops::RangeInclusive;

use super::scope::Scope;
use crate::geometry::tolerance;
use crate::pattern::Problem;
use crate::pattern::compiled::RoleArc;
use crate::pattern::filter::{ArcFilter, Place, RoleId};
use crate::pattern::syntax::{Arc, Bounds, Name, Span, Spanned};
use crate::pattern::types::Type;
use crate::pattern::words::{self, ArcKinds, look_up};

impl<'a> Scope<'a> {
    pub fn arcs(&mut self, first: &'a Name, rest: &'a [(Spanned<Arc>, Name)]) {
        let mut left = (first, self.single_role(first));
        for (arc, name) in rest {
            let right = (name, self.single_role(name));
            let filter = self.arc(arc, &[&left.0.value], &[&name.value]);
            if let (Some(from), Some(to)) = (left.1, right.1) {
                if from == to {
                    let problem = Problem::error(
                        "bad_arc",
                        name.span,
                        format!("an arc joins `{}` to itself", name.value),
                        "the same role",
                    );
                    self.problems.push(problem.help("two faces need two roles"));
                } else {
                    self.join(from, to, filter, arc.span);
                }
            }
            left = right;
        }
    }

    fn single_role(&mut self, name: &Name) -> Option<RoleId> {
        let role = self.known_role(name)?;
        if self.pattern[role].is_set() {
            let message = format!("`{}` is a set, and an arc joins two single faces", name.value);
            let help = format!("say it of each face: `where all({}, it -concave- other)`", name.value);
            self.problems.push(Problem::error("bad_arc", name.span, message, "a set of faces").help(help));
            return None;
        }
        Some(role)
    }

    fn join(&mut self, from: RoleId, to: RoleId, filter: ArcFilter, span: Span) {
        if from < to {
            return self.join(to, from, filter.reversed(), span);
        }
        if from.0 < self.pattern.core {
            self.pattern.roles[to.0].arcs.push(RoleArc { to: from, filter: filter.reversed(), span });
        }
        if self.is_settled_before(to, from, span) {
            self.pattern.roles[from.0].arcs.push(RoleArc { to, filter, span });
        }
    }

    /// What `exact` means: required faces that no arc joins don't touch.
    pub fn keep_the_rest_apart(&mut self, span: Span) {
        for from in self.pattern.core_roles() {
            let mut is_stated = vec![false; self.pattern.core];
            self.pattern[from].arcs.iter().for_each(|arc| is_stated[arc.to.0] = true);
            for to in (0..from.0).filter(|to| !is_stated[*to]) {
                self.join(from, RoleId(to), ArcFilter::of(ArcKinds::NONE), span);
            }
        }
    }

    /// `here` and `there` are the names by which `inner of` may call the two ends.
    pub fn arc(&mut self, arc: &'a Spanned<Arc>, here: &[&str], there: &[&str]) -> ArcFilter {
        let mut filter = ArcFilter::of(ArcKinds::default());
        for Name { value: word, span } in &arc.value.kinds {
            if let Some(kinds) = look_up(words::ARC_KINDS, word) {
                filter.kinds = filter.kinds | kinds;
            } else {
                let problem =
                    Problem::error("unknown_arc", *span, format!("faces can't meet in a `{word}` arc"), "not known");
                let help = "arcs are `convex`, `concave`, `smooth`, `any` or `none`";
                self.problems.push(problem.suggest(word, words::names(words::ARC_KINDS), help));
            }
        }
        filter.angle = arc.value.angle.as_ref().and_then(|bounds| self.constant_range(bounds, Type::ANGLE));
        if filter.angle.as_ref().is_some_and(|angle| *angle.end() < 0.0 || *angle.start() > PI + tolerance::ANGLE) {
            let problem =
                Problem::error("bad_arc", arc.span, "faces meet at 0 deg to 180 deg", "no arc has this angle");
            self.problems.push(problem.help("give the angle without a sign: both corners of a step are 90 deg"));
        }
        filter.place = arc.value.place.as_ref().map(|place| {
            let Some(Name { value: name, span }) = &place.of else {
                return Place { inner: place.inner, here: true, there: true };
            };
            let (is_here, is_there) = (here.contains(&name.as_str()), there.contains(&name.as_str()));
            if !is_here && !is_there {
                let problem =
                    Problem::error("bad_arc", *span, format!("`{name}` is at neither end of this arc"), "not an end");
                self.problems.push(problem.suggest(
                    name,
                    here.iter().chain(there).copied(),
                    "name one of the two faces",
                ));
            }
            Place { inner: place.inner, here: is_here, there: !is_here }
        });
        filter
    }

    /// An arc that is to be followed.
    pub fn path(&mut self, arc: &'a Spanned<Arc>, here: &[&str], there: &[&str]) -> ArcFilter {
        let filter = self.arc(arc, here, there);
        if !filter.joins() {
            let problem = Problem::error("bad_arc", arc.span, "`via none` leads nowhere", "not an arc to follow");
            self.problems.push(problem.help("name the arcs to follow, such as `via concave | smooth`"));
        }
        filter
    }

    pub fn constant_range(&mut self, bounds: &'a Bounds, ty: Type) -> Option<RangeInclusive<f64>> {
        let [min, max] = self.bounds(bounds, ty);
        let unfixed = [&min, &max]
            .into_iter()
            .find(|term| term.number().is_none() || !matches!(ty, Type::Number(..) | Type::Unknown));
        if let Some(term) = unfixed {
            let problem =
                Problem::error("not_constant", term.span, "a fixed number is needed here", "not a fixed number");
            self.problems.push(problem.help("write a number or a `const`; anything else can be said with `where`"));
        }
        Some(min.number()?..=max.number()?).filter(|_| min.ty != Type::Unknown && max.ty != Type::Unknown)
    }

    pub fn empty_range(&mut self, span: Span) {
        let problem = Problem::error("empty_range", span, "this range holds no value", "it ends before it starts");
        self.problems.push(problem.help("write the smaller number first"));
    }
}

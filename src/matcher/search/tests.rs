//! The pruned search against brute force, on small random graphs.

use std::collections::BTreeSet;
use std::f64::consts::FRAC_PI_2;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::aag::{Adjacency, Link, Merged, NodeId, Vexity};
use crate::brep::Body;
use crate::geometry::SurfaceKind;
use crate::matcher::heuristics::Heuristics;
use crate::matcher::scene::Scene;
use crate::pattern::syntax::FileId;
use crate::pattern::words::Qualities;
use crate::pattern::{Input, Library, Listing, compile, parse};

const KINDS: [SurfaceKind; 2] = [SurfaceKind::Plane, SurfaceKind::Cylinder];
const KIND_WORDS: [&str; 3] = ["plane", "cylinder", "any"];
const VEXITIES: [Vexity; 2] = [Vexity::Convex, Vexity::Concave];
const ARC_WORDS: [&str; 4] = ["convex", "concave", "any", "none"];

/// Kinds, and for each pair `a < b` what joins them, as positions in the tables above.
#[derive(Clone, Debug)]
struct Sketch {
    kinds: Vec<usize>,
    arcs: Vec<(usize, usize, usize)>,
}

impl Sketch {
    fn arc(&self, a: usize, b: usize) -> Option<usize> {
        self.arcs.iter().find(|arc| (arc.0, arc.1) == (a.min(b), a.max(b))).map(|arc| arc.2)
    }

    fn degree(&self, node: usize) -> usize {
        self.arcs.iter().filter(|arc| arc.0 == node || arc.1 == node).count()
    }

    fn adjacency(&self) -> Adjacency {
        let link = |&(a, b, vexity): &(usize, usize, usize)| {
            let (to, vexity) = (NodeId(b as u32), VEXITIES[vexity]);
            (NodeId(a as u32), Link { to, vexity, angle: FRAC_PI_2, inner_here: false, inner_there: false })
        };
        Adjacency::new(self.kinds.len(), self.arcs.iter().map(link))
    }

    fn statements(&self) -> String {
        let roles = self.kinds.iter().enumerate().map(|(role, kind)| format!("face r{role}: {}\n", KIND_WORDS[*kind]));
        roles.chain(self.arcs.iter().map(|(a, b, kind)| format!("r{a} -{}- r{b}\n", ARC_WORDS[*kind]))).collect()
    }
}

fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(|b| (0..b).map(move |a| (a, b)))
}

fn parts() -> impl Strategy<Value = Sketch> {
    (vec(0..2usize, 1..9), vec(0..4usize, 28)).prop_map(|(kinds, dice)| {
        let arcs = pairs(kinds.len()).zip(dice).filter(|(_, die)| *die < 2).map(|((a, b), die)| (a, b, die)).collect();
        Sketch { kinds, arcs }
    })
}

/// Connected, since each role is joined to some earlier one.
fn patterns() -> impl Strategy<Value = Sketch> {
    (vec(0..3usize, 1..5), vec(0..4usize, 4), vec(0..9usize, 6)).prop_map(|(kinds, parents, dice)| {
        let die = |((a, b), die): ((usize, usize), usize)| (a, b, if a == parents[b] % b { die % 3 } else { die });
        Sketch { arcs: pairs(kinds.len()).zip(dice).map(die).filter(|arc| arc.2 < 4).collect(), kinds }
    })
}

fn library(text: &str) -> Library {
    let parsed = parse(text, FileId(0));
    let (library, problems) = compile(&[Input::alone(&parsed.file)], &Listing::EMPTY, None, &mut |_| None);
    assert!(parsed.problems.iter().chain(&problems).all(|problem| problem.is_warning), "{text}\n{problems:?}");
    library
}

/// The faces of each match of the library's last entry, once for each time that the search met them.
fn search(part: &Sketch, library: &Library, heuristics: Heuristics) -> (Vec<Vec<usize>>, bool) {
    let (body, adjacency) = (Body::default(), part.adjacency());
    let merged = Merged::new(&body);
    let qualities = part.kinds.iter().map(|kind| Qualities::of(KINDS[*kind])).collect();
    let scene = Scene::of_graph(&merged, &adjacency, qualities, library, heuristics);
    let finds = scene.finds(library.patterns.len() - 1);
    (
        finds.found.iter().map(|found| found.nodes.iter().map(|node| node.index()).collect()).collect(),
        finds.is_cut_short,
    )
}

fn brute_force(
    part: &Sketch,
    pattern: &Sketch,
    is_exact: bool,
    also: impl Fn(&[usize]) -> bool,
) -> BTreeSet<Vec<usize>> {
    let (faces, roles) = (part.kinds.len(), pattern.kinds.len());
    let all = (0..faces.pow(roles as u32))
        .map(|code| (0..roles).map(|role| code / faces.pow(role as u32) % faces).collect::<Vec<_>>());
    let fits = |map: &Vec<usize>| {
        let has_kinds = map.iter().zip(&pattern.kinds).all(|(face, kind)| *kind == 2 || part.kinds[*face] == *kind);
        let has_arcs = pairs(roles).all(|(a, b)| {
            let actual = part.arc(map[a], map[b]);
            map[a] != map[b]
                && match pattern.arc(a, b) {
                    None => !is_exact || actual.is_none(),
                    Some(3) => actual.is_none(),
                    Some(2) => actual.is_some(),
                    vexity => actual == vexity,
                }
        });
        has_kinds && has_arcs && also(map)
    };
    all.filter(fits).map(|map| map.into_iter().collect::<BTreeSet<_>>().into_iter().collect()).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(2020), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_pruned_search_finds_what_brute_force_finds(
        part in parts(), pattern in patterns(), [is_exact, reduces, compares, inherits]: [bool; 4], switches: [bool; 3],
    ) {
        let last = pattern.kinds.len() - 1;
        let said = |is_said, statement: &str| if is_said { format!("{statement}\n") } else { String::new() };
        let text = format!(
            "feature base {{\n{}{}{}{}{}}}",
            pattern.statements(),
            said(is_exact, "exact"),
            said(reduces, "reduce convex_only"),
            said(inherits, "}\nfeature heir extends base {"),
            said(compares, &format!("where r0.degree >= r{last}.degree and r0.degree > 1")),
        );
        let expected = brute_force(&part, &pattern, is_exact, |map| {
            let has_concave = |face: &usize| (0..part.kinds.len()).any(|other| part.arc(*face, other) == Some(1));
            let degree = part.degree(map[0]);
            (!reduces || map.iter().all(has_concave)) && (!compares || (degree >= part.degree(map[last]) && degree > 1))
        });
        let [sparse, refine, symmetry] = switches;
        for heuristics in [Heuristics::default(), Heuristics { reduce: true, sparse, refine, symmetry }] {
            let found: BTreeSet<_> = search(&part, &library(&text), heuristics).0.into_iter().collect();
            prop_assert_eq!(&found, &expected, "{}", text);
        }
    }
}

fn star(leaves: usize) -> Sketch {
    Sketch { kinds: [vec![0], vec![1; leaves]].concat(), arcs: (1..=leaves).map(|leaf| (0, leaf, 0)).collect() }
}

#[test]
fn a_symmetric_pattern_is_met_once() {
    let library = library(&format!("feature star {{\n{}}}", star(4).statements()));
    assert_eq!(search(&star(4), &library, Heuristics::default()).0.len(), 1);
    assert_eq!(search(&star(4), &library, Heuristics { symmetry: false, ..Heuristics::default() }).0.len(), 24);
}

#[test]
fn a_face_with_very_many_neighbours_does_not_exhaust_the_search() {
    // Each notch is two cylinders on the one plane, joined by a third. Going from the plane to the second would
    // take 20,000² steps.
    let notches = 20_000;
    let notch = |at: usize| [(0, at, 0), (0, at + 1, 0), (at, at + 2, 1), (at + 1, at + 2, 1)];
    let sketch =
        |count| Sketch { arcs: (0..count).flat_map(|index| notch(1 + 3 * index)).collect(), ..star(3 * count) };
    let library = library(&format!("feature notch {{\n{}}}", sketch(1).statements()));
    let (found, is_cut_short) = search(&sketch(notches), &library, Heuristics::default());
    assert_eq!((found.len(), is_cut_short), (notches, false));
}

#[test]
fn a_large_part_is_searched_component_by_component_with_the_same_result() {
    let count = 20_000;
    let part = Sketch { kinds: vec![0; 2 * count], arcs: (0..count).map(|at| (2 * at, 2 * at + 1, 1)).collect() };
    let library = library("feature corner { face a: plane face b: plane a -concave- b }");
    let expected: Vec<_> = (0..count).map(|at| vec![2 * at, 2 * at + 1]).collect();
    assert_eq!(search(&part, &library, Heuristics::default()), (expected, false));
}

#[test]
fn a_search_with_too_many_answers_is_cut_short() {
    let library = library(&format!("feature star {{\n{}}}", star(8).statements()));
    assert!(search(&star(200), &library, Heuristics::default()).1);
}

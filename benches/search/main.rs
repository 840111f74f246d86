//! Times the search alone, beside dense Ullmann and VF2, and with each heuristic switched off.
//!
//!     cargo bench --features benchmark -- PLATE...
//!
//! `scripts/make_parts.py --plate N` makes a plate of N × N blind counterbored holes.

mod dense;

use std::error::Error;
use std::time::{Duration, Instant};

use featcat::benchmark::{Face, SurfaceKind, subject};
use featcat::{Catalog, Model, Vexity};
use petgraph::graph::UnGraph;

const ENTRY: &str = "feature seat {
  face bore:     cylinder, hollow, closed, loops 2
  face shoulder: plane, loops 2
  face shaft:    cylinder, hollow, closed, loops 2
  face bottom:   plane, loops 1
  bore -concave- shoulder -convex- shaft -concave- bottom
  exact
  reduce convex_only
}";

/// A baseline that takes longer than this on one plate is not run on the larger ones.
const CAP: Duration = Duration::from_secs(60);

type Graph = UnGraph<Face, Vexity>;
type Matches = Vec<Vec<usize>>;
type Baseline = fn(&Graph, &Graph) -> Matches;

fn graph(faces: &[Face], arcs: &[(usize, usize, Vexity)]) -> Graph {
    let mut graph = Graph::default();
    let nodes: Vec<_> = faces.iter().map(|face| graph.add_node(*face)).collect();
    arcs.iter().for_each(|(a, b, vexity)| _ = graph.add_edge(nodes[*a], nodes[*b], *vexity));
    graph
}

/// [`ENTRY`], for the baselines.
fn pattern() -> Graph {
    let bore = Face { kind: SurfaceKind::Cylinder, hollow: true, closed: true, loops: 2 };
    let flat = |loops| Face { kind: SurfaceKind::Plane, hollow: false, closed: false, loops };
    graph(&[bore, flat(2), bore, flat(1)], &[(0, 1, Vexity::Concave), (1, 2, Vexity::Convex), (2, 3, Vexity::Concave)])
}

fn vf2(pattern: &Graph, part: &Graph) -> Matches {
    let (mut same_face, mut same_arc) = (Face::eq, Vexity::eq);
    let matches = petgraph::algo::subgraph_isomorphisms_iter(&pattern, &part, &mut same_face, &mut same_arc);
    matches.into_iter().flatten().collect()
}

/// The best time of as many runs as fit in half a second, once the result is known to be `expected`.
fn time(expected: &Matches, search: impl Fn() -> Matches) -> Duration {
    let (started, mut best) = (Instant::now(), Duration::MAX);
    while started.elapsed() < Duration::from_millis(500) {
        let run = Instant::now();
        let mut found = search();
        best = best.min(run.elapsed());
        found.iter_mut().for_each(|faces| faces.sort_unstable());
        found.sort();
        assert_eq!(&found, expected, "the searches disagree");
    }
    best
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut paths: Vec<_> = std::env::args().skip(1).filter(|arg| !arg.starts_with("--")).collect();
    if paths.is_empty() {
        paths.push("tests/parts/hole-plate.step".to_owned());
    }
    let mut models = paths.iter().map(Model::open).collect::<Result<Vec<_>, _>>()?;
    models.sort_by_key(|model| model.parts()[0].face_count());
    let (catalog, pattern) = (Catalog::from_text("seat.feat", ENTRY)?, pattern());
    let mut baselines: [Option<Baseline>; 2] = [Some(dense::ullmann), Some(vf2)];

    println!(
        "| faces | found | featcat | dense Ullmann | VF2 | no reduction | no sparse M0 | no refinement | no symmetry breaking |"
    );
    println!("{}|", "|--:".repeat(9));
    for model in &models {
        let subject = subject(&model.parts()[0], &catalog);
        let (part, expected) = (graph(&subject.faces(), &subject.arcs()), subject.search(""));
        let own = time(&expected, || subject.search(""));
        let ratio = |other: Duration| format!("{:.2}×", other.as_secs_f64() / own.as_secs_f64());
        let theirs = baselines.each_mut().map(|baseline| {
            let Some(search) = *baseline else { return "capped".to_owned() };
            let taken = time(&expected, || search(&pattern, &part));
            *baseline = baseline.filter(|_| taken < CAP);
            ratio(taken)
        });
        let hobbled =
            ["reduce", "sparse", "refine", "symmetry"].map(|off| ratio(time(&expected, || subject.search(off))));
        println!(
            "| {} | {} | {own:.2?} | {} | {} |",
            part.node_count(),
            expected.len(),
            theirs.join(" | "),
            hobbled.join(" | ")
        );
    }
    Ok(())
}

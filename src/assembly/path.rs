//! Paths such as `chassis/axle[2]/wheel[1]`, which name one occurrence.

use rustc_hash::FxHashMap;

use super::{Assembly, Instance, PrototypeId};

/// How many of the possible next steps an error lists.
const SUGGESTIONS: usize = 12;

#[derive(Debug, thiserror::Error)]
pub(crate) enum BadPath {
    #[error("the path names the top of the assembly, which occurs only once; add the instances below it")]
    Root,
    #[error("\"{parent}\" has no instances, so the path can't go on with \"{rest}\"")]
    Leaf { parent: String, rest: String },
    #[error("\"{rest}\" doesn't start with one instance of {parent}; the choices are {choices}")]
    Step { parent: String, rest: String, choices: String },
}

/// Each name as a step of a path: with its number among its namesakes, if it has any.
fn steps<'a>(names: impl Iterator<Item = &'a str> + Clone) -> Vec<String> {
    let mut counts = FxHashMap::<&str, [usize; 2]>::default();
    names.clone().for_each(|name| counts.entry(name).or_default()[0] += 1);
    let step = |name| {
        let [total, seen] = counts.entry(name).or_default();
        *seen += 1;
        if *total == 1 { name.to_owned() } else { format!("{name}[{seen}]") }
    };
    names.map(step).collect()
}

/// Which of `steps` a path starts with, and what follows. Names may hold slashes, so the longest step wins.
fn first_step<'a>(steps: &[String], path: &'a str) -> Option<(usize, &'a str)> {
    let rest = |(at, step): (usize, &String)| {
        let rest = path.strip_prefix(step.as_str())?;
        let rest = rest.strip_prefix("[1]").unwrap_or(rest);
        Some((at, if rest.is_empty() { rest } else { rest.strip_prefix('/')? }))
    };
    steps.iter().enumerate().filter_map(rest).min_by_key(|(_, rest)| rest.len())
}

fn no_step(parent: String, steps: &[String], rest: &str) -> BadPath {
    let more = if steps.len() > SUGGESTIONS { ", …" } else { "" };
    let choices = steps[..steps.len().min(SUGGESTIONS)].join(", ") + more;
    BadPath::Step { parent, rest: rest.to_owned(), choices }
}

impl Assembly {
    /// What each of a prototype's instances is called in a path.
    pub(crate) fn steps(&self, parent: PrototypeId) -> Vec<String> {
        steps(self[parent].instances.iter().map(|instance| self[instance.prototype].name()))
    }

    /// The instances along a path, from the top down. The root's name may be left out if there is only one root.
    pub(crate) fn resolve(&self, path: &str) -> Result<Vec<&Instance>, BadPath> {
        let path = path.strip_prefix('/').unwrap_or(path);
        let roots = steps(self.roots().iter().map(|&root| self[root].name()));
        let (mut parent, mut rest) = match (first_step(&roots, path), self.roots()) {
            (Some((at, rest)), roots) => (roots[at], rest),
            (None, &[root]) => (root, path),
            (None, _) => return Err(no_step("the file".into(), &roots, path)),
        };
        let mut instances = Vec::new();
        while !rest.is_empty() {
            let (steps, name) = (self.steps(parent), self[parent].name());
            if steps.is_empty() {
                return Err(BadPath::Leaf { parent: name.to_owned(), rest: rest.to_owned() });
            }
            let (at, after) = first_step(&steps, rest).ok_or_else(|| no_step(format!("\"{name}\""), &steps, rest))?;
            let instance = &self[parent].instances[at];
            instances.push(instance);
            (parent, rest) = (instance.prototype, after);
        }
        if instances.is_empty() { Err(BadPath::Root) } else { Ok(instances) }
    }
}

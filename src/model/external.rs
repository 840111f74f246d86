//! Follows an assembly's references to the files that hold its parts.

use std::collections::BTreeSet;
use std::path::Path;

use encoding_rs::Encoding;
use rustc_hash::FxHashMap;

use super::beside::{Dependencies, Neighbours, file_name};
use super::code_page;
use super::error::{Cause, MAX_BYTES};
use super::source::Source;
use crate::assembly::{Instance, Placement, Prototype, PrototypeId};
use crate::step::{self, BadStep, Contents, NamedBody};

/// The contents of a file and of all that it refers to, numbered as one.
#[derive(Default)]
pub(super) struct Gathered {
    /// Each with the position of its file among those read.
    pub bodies: Vec<(usize, NamedBody)>,
    pub prototypes: Vec<Prototype>,
    /// How many of the prototypes are the first file's.
    pub own_prototypes: usize,
    pub warnings: Vec<String>,
}

pub(super) fn gather(source: &mut Source, files: &mut Dependencies) -> Result<Gathered, Cause> {
    let mut all = Gathered::default();
    let roots = all.add(read(&mut source.text, source.code_page)?, 0, "");
    all.own_prototypes = all.prototypes.len();
    let own_name = source.path.as_deref().and_then(Path::file_name).unwrap_or(file_name(&source.name).as_ref());
    let mut roots_of = FxHashMap::from_iter([(own_name.to_owned(), roots)]);
    let (mut folder, mut bytes) = (None, source.text.len() as u64);
    let (mut absent, mut unread) = (BTreeSet::new(), Vec::new());
    let mut next = 0;
    while let Some(prototype) = all.prototypes.get(next) {
        let (user, reference) = (PrototypeId(next), prototype.external.clone());
        next += 1;
        let Some(reference) = reference else { continue };
        // Only the name counts: a file from a stranger must not reach into other folders.
        let name = file_name(&reference);
        let Some(place) = folder.get_or_insert_with(|| Neighbours::in_folder(&source.beside)).find(name) else {
            files.missing.extend(absent.insert(name.to_owned()).then(|| source.beside.path().join(name)));
            continue;
        };
        let key = place.path().file_name().unwrap_or_default().to_owned();
        let (is_first_use, file) = (!roots_of.contains_key(&key), roots_of.len());
        let roots = roots_of.entry(key).or_insert_with(|| {
            let contents = Source::read(&place).map_err(|error| error.reason()).and_then(|mut other| {
                bytes += other.text.len() as u64;
                read(&mut other.text, source.code_page).map_err(|error| error.to_string())
            });
            files.read.extend(place.disk_path().map(Path::to_owned));
            match contents {
                Ok(contents) => all.add(contents, file, &format!("in {name}, ")),
                Err(reason) => {
                    unread.push(format!("{name} is left out: {reason}"));
                    Vec::new()
                }
            }
        });
        if bytes > MAX_BYTES {
            return Err(Cause::TooLarge);
        }
        all.graft(user, roots, is_first_use);
    }
    if !absent.is_empty() {
        let names = Vec::from_iter(absent).join(", ");
        unread.push(format!("{names} can't be found; put the files that an assembly refers to in its folder"));
    }
    if all.bodies.is_empty() && !unread.is_empty() {
        return Err(Cause::OnlyReferences(unread.join("; ")));
    }
    all.warnings.extend(unread.into_iter().map(|reason| format!("parts are missing: {reason}")));
    Ok(all)
}

fn read(text: &mut Vec<u8>, page: Option<&'static Encoding>) -> Result<Contents, BadStep> {
    let doubt = code_page::escape(text, page);
    let mut contents = step::read(text)?;
    contents.warnings.extend(doubt);
    Ok(contents)
}

impl Gathered {
    /// Appends one file's contents, and returns its roots.
    fn add(&mut self, contents: Contents, file: usize, warning_prefix: &str) -> Vec<PrototypeId> {
        let (first_body, first) = (self.bodies.len(), self.prototypes.len());
        let mut is_root = vec![true; contents.prototypes.len()];
        for mut prototype in contents.prototypes {
            prototype.file = file;
            prototype.parts.iter_mut().for_each(|part| *part += first_body);
            for instance in &mut prototype.instances {
                is_root[instance.prototype.0] = false;
                instance.prototype.0 += first;
            }
            self.prototypes.push(prototype);
        }
        self.bodies.extend(contents.bodies.into_iter().map(|body| (file, body)));
        self.warnings.extend(contents.warnings.iter().map(|warning| format!("{warning_prefix}{warning}")));
        (first..self.prototypes.len()).filter(|at| is_root[at - first]).map(PrototypeId).collect()
    }

    /// Gives a product the shape that another file holds for it.
    ///
    /// That file's root is the same product, so its contents are taken over and the tree gains no level. Where they
    /// are yet to be fetched, or have been taken over before, the root becomes an instance instead.
    fn graft(&mut self, user: PrototypeId, roots: &[PrototypeId], is_first_use: bool) {
        for &root in roots {
            if is_first_use && self.prototypes[root.0].external.is_none() {
                let Prototype { parts, instances, .. } = self.prototypes[root.0].clone();
                self.prototypes[user.0].parts.extend(parts);
                self.prototypes[user.0].instances.extend(instances);
            } else {
                let (name, records, placement) = (String::new(), Vec::new(), Placement::IDENTITY);
                self.prototypes[user.0].instances.push(Instance { name, records, prototype: root, placement });
            }
        }
    }
}

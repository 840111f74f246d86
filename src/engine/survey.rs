//! Goes through the parts of a model, for any kind of report.

use rayon::prelude::*;

use crate::aag::Merged;
use crate::model::{Model, Part};
use crate::report::{Report, Unit};

/// An assembly with fewer faces than this is done before threads would have started.
const FACES_WORTH_THREADS: usize = 200;

impl<P> Report<P> {
    /// Reports what `examine` says of each part of `model`; it is lent a list for its warnings.
    pub(crate) fn of(model: &Model, examine: impl Fn(&Part, &Merged, &mut Vec<String>) -> P + Sync) -> Self
    where
        P: Send,
    {
        let several = model.parts().len() > 1;
        let study = |part: &Part| {
            let graph = Merged::new(&part.body);
            let mut warnings = graph.warnings();
            let found = examine(part, &graph, &mut warnings);
            if several {
                warnings.iter_mut().for_each(|warning| *warning = format!("{}: {warning}", part.name()));
            }
            (found, warnings)
        };
        let is_large = model.parts().iter().map(Part::face_count).sum::<usize>() >= FACES_WORTH_THREADS;
        let (parts, warnings): (_, Vec<_>) = if several && is_large {
            model.parts().par_iter().map(study).unzip()
        } else {
            model.parts().iter().map(study).unzip()
        };
        let warnings = model.warnings().iter().cloned().chain(warnings.into_iter().flatten()).collect();
        Self::new(model.name().to_owned(), drawn_in(model), parts, warnings)
    }
}

/// The unit that the file's author worked in.
pub(super) fn drawn_in(model: &Model) -> Unit {
    if model.length_unit().is_imperial() { Unit::Inch } else { Unit::Millimetre }
}

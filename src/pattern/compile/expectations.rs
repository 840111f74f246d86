//! Compiles the tests that an entry carries.

use super::scope::Scope;
use crate::pattern::Problem;
use crate::pattern::compiled::{Expected, Test};
use crate::pattern::syntax::{Bounds, Entry, ExprKind, Name, Spanned, Statement};

impl<'a> Scope<'a> {
    pub fn tests(&mut self, entry: &'a Entry) {
        for statement in &entry.statements {
            let Statement::Test(written) = &statement.value else { continue };
            let (part, count, faces) = (written.part.clone(), written.count, written.faces.clone());
            let mut test = Test { span: statement.span, part, count, measures: Vec::new(), notes: Vec::new(), faces };
            written.measures.iter().for_each(|(name, bounds)| self.expectation(name, bounds, &mut test));
            self.pattern.tests.push(test);
        }
    }

    fn expectation(&mut self, name: &Name, bounds: &'a Bounds, test: &mut Test) {
        if let Bounds::Near { value: Spanned { value: ExprKind::Text(text), .. }, tolerance: None } = bounds
            && self.pattern.notes.iter().any(|(note, _)| *note == name.value)
        {
            return test.notes.push((name.clone(), text.clone()));
        }
        // What only some members of a family measure may be asked of those that are found.
        let kin = self.kin.iter().map(|position| &self.done[*position].pattern);
        let own = [&self.pattern].into_iter().chain(kin).find_map(|pattern| {
            let measure = pattern.measures.iter().find(|measure| measure.name == name.value)?;
            Some(pattern.values[measure.value].ty)
        });
        let Some(ty) = own.or_else(|| self.measure_of(self.pattern.subjects(), &name.value, |_| true)) else {
            let message = format!("this entry has no measure named `{}`", name.value);
            let problem = Problem::error("unknown_measure", name.span, message, "not measured");
            let names = self.pattern.measures.iter().map(|measure| measure.name.as_str());
            return self.problems.push(problem.suggest(
                &name.value,
                names,
                format!("add `measure {} = …`", name.value),
            ));
        };
        test.measures.extend(self.constant_range(bounds, ty).map(|range| Expected { name: name.clone(), ty, range }));
    }
}

//! Compiles constants, functions and tables, each of which is spelt out where it is used.

use super::scope::Scope;
use crate::pattern::Problem;
use crate::pattern::resolve::{DefinitionId, Names, Realm};
use crate::pattern::syntax::{DefinitionKind, EntryKind, ExprKind, File, Span, Spanned};
use crate::pattern::table::Table;
use crate::pattern::term::{Op, Sort, TableId, Term};
use crate::pattern::types::Type;

impl<'a> Scope<'a> {
    /// Reads the tables, and checks what can be checked of each definition without a use of it. Gives the constants.
    pub fn definitions(&mut self, read: &mut dyn FnMut(Spanned<&str>) -> Option<Table>) -> Vec<(String, f64)> {
        let names = self.names;
        let mut wanted: Vec<_> = names.definition_ids().filter(|id| names[*id].is_wanted).collect();
        wanted.retain(|id| names[*id].syntax.kind != DefinitionKind::Setting);
        for &id in wanted.iter().filter(|id| names[**id].syntax.kind == DefinitionKind::Table) {
            let path = &names[names[id].setting.unwrap_or(id)].syntax.value;
            if let ExprKind::Text(text) = &path.value {
                let table = read(Spanned { value: text, span: path.span });
                self.table_of.extend(table.is_some().then_some((id, TableId(self.tables.len()))));
                self.tables.extend(table);
            } else {
                let problem = Problem::error("wrong_type", path.span, "a table is set to a file", "not a file's name");
                self.problems.push(problem.help(format!("write `set {} = \"ours.csv\"`", names[id].syntax.name)));
            }
        }
        let constants = wanted.into_iter().filter_map(|id| {
            let definition = names[id].syntax;
            // The built-in functions are checked where the built-in entries use them.
            if names[id].home.realm != Realm::Shop && !definition.parameters.is_empty() {
                return None;
            }
            let unknowns = definition.parameters.iter().map(|name| Term::unknown(name.span)).collect();
            // A function may be meant for rules, which alone can ask for features.
            self.pattern.kind = EntryKind::Rule;
            let term = self.expand(id, unknowns, definition.name.span);
            self.finish(false);
            Some((id, term.number().filter(|_| definition.parameters.is_empty())?))
        });
        limits(names, &constants.collect::<Vec<_>>())
    }

    /// A definition's value, with `arguments` in the place of its parameters.
    pub fn expand(&mut self, id: DefinitionId, arguments: Vec<Term>, span: Span) -> Term {
        let (definition, setting) = (self.names[id].syntax, self.names[id].setting);
        let name = definition.name.value.as_str();
        if definition.kind == DefinitionKind::Table {
            let Some(&table) = self.table_of.get(&id) else { return Term::unknown(span) };
            return Term::leaf(Op::Rows(table), Type::Rows, span).of_sort(Some(Sort::Rows(table)));
        }
        if arguments.len() != definition.parameters.len() {
            let parameters: Vec<_> = definition.parameters.iter().map(|parameter| parameter.value.as_str()).collect();
            return self.wrong_count(name, arguments.len(), &parameters.join(", "), span);
        }
        if self.expanding.contains(&id) {
            let problem = Problem::error("circular_value", span, format!("`{name}` depends on itself"), "used here");
            return self.fail(problem.help("a definition can only build on other definitions"));
        }
        let parameters = definition.parameters.iter().map(|parameter| parameter.value.as_str());
        let outer = std::mem::replace(&mut self.locals, parameters.zip(arguments).collect());
        self.expanding.push(id);
        let mut term = self.term(&definition.value);
        if let Some(setting) = setting {
            let set = self.term(&self.names[setting].syntax.value);
            // A mismatch is shown at the setting, and never in the file that has the constant.
            let usual = Term::leaf(Op::Absent, term.ty, set.span);
            term = Term { ty: self.common_type(&[usual, set.clone()]), ..set };
        }
        self.expanding.pop();
        self.locals = outer;
        Term { span, ..term }
    }
}

/// The built-in ones among `constants`. A shop's constant stands in for one only in a copy of a built-in file, which
/// has most of that file's constants, and only while the original isn't loaded.
fn limits(names: &Names, constants: &[(DefinitionId, f64)]) -> Vec<(String, f64)> {
    let of = |realm| constants.iter().filter(move |(id, _)| names[*id].home.realm == realm);
    let is_copy = |copy: &File, original: &File| {
        let offered = || original.definitions().filter(|it| !it.is_private && it.parameters.is_empty());
        let copied = offered().filter(|it| copy.definitions().any(|own| own.name == it.name && own.kind == it.kind));
        2 * copied.count() > offered().count().max(2)
    };
    let limits = of(Realm::Builtin).map(|(id, value)| {
        let original = &names[*id];
        let mut namesakes = of(Realm::Shop).filter(|(own, _)| names[*own].syntax.name == original.syntax.name);
        let copied =
            namesakes.find(|(own, _)| !original.home.is_loaded && is_copy(names[*own].home.file, original.home.file));
        (original.syntax.name.value.clone(), copied.map_or(*value, |(_, value)| *value))
    });
    limits.collect()
}

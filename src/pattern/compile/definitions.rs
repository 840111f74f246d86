//! Compiles constants, functions and tables, each of which is spelt out where it is used.

use super::scope::Scope;
use crate::pattern::Problem;
use crate::pattern::resolve::{DefinitionId, Realm};
use crate::pattern::syntax::{DefinitionKind, EntryKind, ExprKind, Span, Spanned};
use crate::pattern::table::Table;
use crate::pattern::term::{Op, Sort, TableId, Term};
use crate::pattern::types::Type;

impl<'a> Scope<'a> {
    /// Reads the tables, and checks what can be checked of each definition without a use of it. Gives the constants.
    pub fn definitions(&mut self, read: &mut dyn FnMut(Spanned<&str>) -> Option<Table>) -> Vec<(String, f64)> {
        let names = self.names;
        let mut wanted: Vec<_> = names.definition_ids().filter(|id| names[*id].is_wanted).collect();
        wanted.retain(|id| names[*id].syntax.kind != DefinitionKind::Setting);
        wanted.sort_by_key(|id| (!names[*id].home.is_loaded, names[*id].home.realm == Realm::Shop));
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
            let is_offered = definition.parameters.is_empty() && !definition.is_private;
            Some((definition.name.value.clone(), term.number().filter(|_| is_offered)?))
        });
        constants.collect()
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

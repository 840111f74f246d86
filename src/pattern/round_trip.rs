//! Property tests: printing, formatting and RON keep what a catalog says, and no text makes a reader panic.

use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::syntax::*;
use super::{Parsed, format, parse, ron};

fn at<T>(value: T) -> Spanned<T> {
    Spanned { value, span: Span::default() }
}

/// Among them, words that are keywords or units somewhere else.
fn name() -> impl Strategy<Value = Name> {
    let words = [
        "a", "m", "mm", "top", "inner_1", "face", "test", "note", "exact", "priority", "gap", "use", "größe", "rule",
        "private", "warn", "for",
    ];
    select(words.to_vec()).prop_map(|word| at(word.to_owned()))
}

fn names() -> impl Strategy<Value = Vec<Name>> {
    vec(select(vec!["plane", "hole", "top", "any", "größe"]).prop_map(|word| at(word.to_owned())), 1..3)
}

fn text() -> impl Strategy<Value = String> {
    select(vec!["", "T12", "1/4\" // no comment", "C:\\parts\\new.step", "/* } Ø"]).prop_map(str::to_owned)
}

fn bounds(value: BoxedStrategy<Expr>) -> impl Strategy<Value = Bounds> {
    prop_oneof![
        (value.clone(), option::of(value.clone())).prop_map(|(value, tolerance)| Bounds::Near { value, tolerance }),
        (value.clone(), value).prop_map(|(min, max)| Bounds::Range { min, max }),
    ]
}

fn arc(value: BoxedStrategy<Expr>) -> impl Strategy<Value = Spanned<Arc>> {
    let kinds = vec(select(vec!["convex", "smooth concave", "any", "gap"]).prop_map(|kind| at(kind.to_owned())), 1..3);
    let place = (any::<bool>(), option::of(name())).prop_map(|(inner, of)| Place { inner, of });
    (kinds, option::weighted(0.3, bounds(value)), option::of(place))
        .prop_map(|(kinds, angle, place)| at(Arc { kinds, angle: angle.map(Box::new), place }))
}

fn expression() -> BoxedStrategy<Expr> {
    use Operator::*;
    let unit = option::of(select(vec![Unit::Millimetre, Unit::Metre, Unit::Inch, Unit::Degree]));
    let number =
        (select(vec![0.0, 2.0, 6.6, 1e-7, 1e21]), unit).prop_map(|(value, unit)| ExprKind::Number { value, unit });
    let leaf = prop_oneof![number, name().prop_map(|name| ExprKind::Name(name.value)), text().prop_map(ExprKind::Text)]
        .prop_map(at);
    let operators = vec![Or, And, Equal, NotEqual, Less, GreaterOrEqual, Add, Subtract, Multiply, Divide];
    let tree = leaf.prop_recursive(4, 24, 3, move |inner| {
        let one = || inner.clone().prop_map(Box::new);
        let via = option::of(arc(inner.clone()));
        let kinds = prop_oneof![
            4 => (select(operators.clone()), one(), one()).prop_map(|(op, left, right)| ExprKind::Binary { op, left, right }),
            1 => (one(), name()).prop_map(|(of, field)| ExprKind::Field { of, field }),
            1 => (name(), vec(inner.clone(), 0..3)).prop_map(|(function, arguments)| ExprKind::Call { function, arguments }),
            1 => (one(), via).prop_map(|(of, via)| ExprKind::Around { of, via }),
            2 => (one(), select(vec![ExprKind::Negate as fn(_) -> _, ExprKind::Not])).prop_map(|(of, wrap)| wrap(of)),
            1 => (one(), bounds(inner.clone())).prop_map(|(value, it)| ExprKind::Within { value, bounds: Box::new(it) }),
            1 => (one(), vec(inner.clone(), 1..3)).prop_map(|(value, options)| ExprKind::Listed { value, options }),
            1 => (one(), one()).prop_map(|(face, set)| ExprKind::Member { face, set }),
            1 => (one(), names()).prop_map(|(face, one_of)| ExprKind::Is { face, one_of }),
            1 => (one(), arc(inner.clone()), one()).prop_map(|(left, arc, right)| ExprKind::Meets { left, arc, right }),
            1 => (one(), one(), one()).prop_map(|(condition, then, otherwise)| ExprKind::If { condition, then, otherwise }),
        ];
        kinds.prop_map(at)
    });
    tree.boxed()
}

fn role() -> impl Strategy<Value = Role> {
    let ends = select(vec![(Some(2), Some(2)), (Some(3), Some(5)), (Some(4), None), (None, Some(8))]);
    let count = ends.prop_map(|(min, max)| Trait::Count { what: at("loops".to_owned()), min, max });
    let traits = vec(prop_oneof![names().prop_map(Trait::OneOf), count], 1..3);
    let reach = select(vec![Reach::Among, Reach::Around, Reach::From]);
    let field = |(of, field): (Name, _)| at(ExprKind::Field { of: Box::new(at(ExprKind::Name(of.value))), field });
    let seed = prop_oneof![name().prop_map(Seed::Role), (name(), name()).prop_map(field).prop_map(Seed::Field)];
    let gather = (any::<bool>(), reach, vec(seed, 1..3), option::of(arc(expression())))
        .prop_map(|(is_set, reach, seeds, via)| Gather { is_set, reach, seeds, via });
    let presence = select(vec![Presence::Required, Presence::Optional, Presence::Forbidden]);
    (name(), any::<(bool, bool)>(), presence, traits, option::of(gather), option::of(expression())).prop_map(
        |(name, (is_private, is_context), presence, traits, gather, condition)| Role {
            name,
            is_private,
            is_context,
            presence,
            traits,
            gather,
            condition,
        },
    )
}

fn member() -> impl Strategy<Value = Member> {
    let nearby = (expression(), name()).prop_map(|(distance, of)| Whereabouts::Within { distance, of });
    let whereabouts = prop_oneof![Just(Whereabouts::Anywhere), nearby, name().prop_map(Whereabouts::On)];
    (name(), any::<bool>(), names(), whereabouts, option::of(expression())).prop_map(
        |(name, is_set, labels, whereabouts, condition)| {
            let is_set = matches!(whereabouts, Whereabouts::On(_)) || (is_set && whereabouts != Whereabouts::Anywhere);
            Member { name, is_set, labels, whereabouts, condition }
        },
    )
}

/// Text, and a value after it.
fn message() -> impl Strategy<Value = Vec<Expr>> {
    let value = expression().prop_filter("text would join its neighbour", |it| !matches!(it.value, ExprKind::Text(_)));
    (text(), option::of(value))
        .prop_map(|(text, value)| [at(ExprKind::Text(text + " {"))].into_iter().chain(value).collect())
}

fn statement() -> impl Strategy<Value = Statement> {
    let when = || option::of(expression());
    let test =
        (text(), 0..3_usize, vec((name(), bounds(expression())), 0..3), vec(vec(1..99_u32, 0..3).prop_map(at), 0..2));
    let lists = select(vec![Statement::Across as fn(_) -> _, Statement::Hides, Statement::Shares, Statement::Reduce]);
    prop_oneof![
        (names(), when()).prop_map(|(names, when)| Statement::Tag { names, when }),
        role().prop_map(Statement::Role),
        (name(), vec((arc(expression()), name()), 1..3)).prop_map(|(first, rest)| Statement::Arcs { first, rest }),
        (select(vec![Statement::Where as fn(_) -> _, Statement::Prefer]), expression()).prop_map(|(say, it)| say(it)),
        (any::<bool>(), name(), expression()).prop_map(|(is_private, name, value)| Statement::Let {
            is_private,
            name,
            value
        }),
        member().prop_map(Statement::Member),
        (message(), when()).prop_map(|(pieces, when)| Statement::Warn { pieces, when }),
        (name(), expression(), when()).prop_map(|(name, value, when)| Statement::Measure { name, value, when }),
        (name(), expression(), when()).prop_map(|(name, value, when)| Statement::Note { name, value, when }),
        (lists, names()).prop_map(|(list, names)| list(names)),
        option::of(any::<i32>()).prop_map(|priority| priority.map_or(Statement::Exact, Statement::Priority)),
        test.prop_map(|(part, count, measures, faces)| Statement::Test(Test {
            part: at(part),
            count,
            measures,
            faces
        })),
    ]
}

fn file() -> impl Strategy<Value = File> {
    let doc = || select(vec!["", "A hole.", "One.\n\n  \"Two\" // three"]).prop_map(str::to_owned);
    let kind = select(vec![EntryKind::Feature, EntryKind::Group, EntryKind::Rule]);
    let entry = (doc(), kind, name(), any::<[bool; 4]>(), names(), vec(statement().prop_map(at), 0..6));
    let import = select(vec![Import::Path as fn(_) -> _, Import::Private, |_| Import::Builtin]);
    let definition = (doc(), any::<bool>(), name(), vec(name(), 0..3), expression(), text(), 0..3);
    let item = prop_oneof![
        1 => (import, text()).prop_map(|(import, path)| Item::Use(at(import(path)))),
        1 => Just(Item::OptIn),
        2 => definition.prop_map(|(doc, is_private, name, parameters, value, path, kind)| {
            let (kind, is_private, parameters, value) = match kind {
                0 => (DefinitionKind::Value, is_private, parameters, value),
                1 => (DefinitionKind::Table, is_private, Vec::new(), at(ExprKind::Text(path))),
                _ => (DefinitionKind::Setting, false, Vec::new(), value),
            };
            Item::Definition(Definition { doc, kind, is_private, name, parameters, value })
        }),
        6 => entry.prop_map(|(doc, kind, name, flags, names, statements)| {
            let [is_private, is_abstract, is_secondary, extends] = flags.map(|flag| flag && kind != EntryKind::Rule);
            let [bases, subjects] =
                [extends, kind == EntryKind::Rule].map(|has| if has { names.clone() } else { Vec::new() });
            Item::Entry(Entry { doc, kind, name, is_private, is_abstract, is_secondary, bases, subjects, statements })
        }),
    ];
    vec(item, 0..4).prop_map(|items| File { items })
}

#[track_caller]
fn sound(parsed: Parsed, text: &str) -> Parsed {
    assert_eq!(parsed.problems, [], "in\n{text}");
    parsed
}

/// The text with its spaces and line ends, outside quotes and doc comments, swapped in turn for the `gaps`.
fn untidy(text: &str, gaps: &[usize]) -> String {
    const SPACES: [&str; 4] = ["  ", "\t", " /* why */ ", " // why\n        "];
    const ENDS: [&str; 4] = ["\n\n\n", " // why\n", "\n  // why\n\n", "\n/* why\n not */\n"];
    let (mut gaps, mut out) = (gaps.iter().cycle(), String::new());
    for line in text.lines() {
        if line.starts_with("///") {
            out += &format!("{line}\n");
            continue;
        }
        // After a comma, a line may always break.
        let (code, quoted) = line.split_at(line.find('"').unwrap_or(line.len()));
        for piece in code.split_inclusive(", ") {
            out += piece;
            out += gaps.next().and_then(|gap| SPACES.get(*gap)).filter(|_| piece.ends_with(", ")).unwrap_or(&"");
        }
        out += quoted;
        out += gaps.next().and_then(|gap| ENDS.get(*gap)).unwrap_or(&"\n");
    }
    out
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_printed_file_reads_back_the_same(file in file()) {
        let text = file.to_string();
        let read = sound(parse(&text, FileId(0)), &text).file;
        prop_assert!(read == file, "{text}was read as\n{read}");
    }

    #[test]
    fn a_file_written_as_ron_reads_back_the_same(file in file()) {
        let text = ron::write(&file).unwrap();
        prop_assert_eq!(sound(ron::read(&text, FileId(0)), &text).file, file);
    }

    #[test]
    fn formatting_keeps_meaning_and_comments_and_is_done_in_one_pass(file in file(), gaps in vec(0..9_usize, 1..20)) {
        let text = untidy(&file.to_string(), &gaps);
        let tidy = format(&text, &sound(parse(&text, FileId(0)), &text));
        let again = sound(parse(&tidy, FileId(0)), &tidy);
        prop_assert!(again.file == file, "{text}became\n{tidy}");
        prop_assert_eq!(tidy.matches("why").count(), text.matches("why").count());
        prop_assert_eq!(format(&tidy, &again), tidy);
    }

    #[test]
    fn a_damaged_file_is_read_and_compiled_without_a_panic(file in file(), cuts in vec((any::<usize>(), 0..12_usize, text()), 1..4)) {
        let texts = [(file.to_string(), parse as fn(&str, FileId) -> Parsed), (ron::write(&file).unwrap(), ron::read)];
        for (mut text, read) in texts {
            for (at, length, patch) in &cuts {
                let start = text.floor_char_boundary(at % (text.len() + 1));
                text.replace_range(start..text.floor_char_boundary(start + length), patch);
            }
            let parsed = read(&text, FileId(0));
            let (_, problems) = super::compile(&[super::Input::alone(&parsed.file)], &super::Listing::EMPTY, None, &mut |_| None);
            prop_assert!(problems.iter().chain(&parsed.problems).all(|problem| problem.span.start <= text.len()));
        }
    }
}

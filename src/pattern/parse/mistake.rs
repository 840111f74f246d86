//! Says what the grammar didn't accept, in the words of whoever wrote it.

use pest::error::{Error, ErrorVariant, InputLocation};

use super::grammar::Rule;
use super::tree::Origin;
use super::{Failure, trivia};
use crate::pattern::Problem;
use crate::pattern::syntax::Span;

/// The words that open an item, each with an example.
const ITEMS: &[(&str, &str)] = &[
    ("feature", "feature my_hole extends plain_through_hole { … }"),
    ("abstract", "abstract feature bore { … }"),
    ("secondary", "secondary feature blend { … }"),
    ("use", "use \"holes.feat\""),
    ("const", "const clearance = 6.6 mm"),
    ("define", "define upright(wall, floor) = perpendicular(wall, floor)"),
    ("rule", "rule deep_hole for hole { … }"),
    ("group", "group motor_mount { … }"),
    ("table", "table taps = \"taps.csv\""),
    ("set", "set deepest_drilling = 8"),
    ("private", "private const clearance = 6.6 mm"),
];

/// The words that open a statement, each with an example.
const STATEMENTS: &[(&str, &str)] = &[
    ("face", "face bore: cylinder, hollow"),
    ("faces", "faces walls: any around floor via concave"),
    ("context", "context face top: plane"),
    ("optional", "optional face lead_in: cone"),
    ("no", "no face bottom: plane"),
    ("where", "where bore.diameter in 6 mm .. 8 mm"),
    ("measure", "measure diameter = bore.diameter"),
    ("let", "let radius = bore.diameter / 2"),
    ("tag", "tag hole, blind"),
    ("note", "note tool = \"T12\""),
    ("test", "test \"plate.step\" finds 2 { diameter = 6.6 mm }"),
    ("across", "across fillet, chamfer"),
    ("hides", "hides fillet"),
    ("shares", "shares walls"),
    ("prefer", "prefer floor is aligned"),
    ("reduce", "reduce convex_only"),
    ("priority", "priority 10"),
    ("exact", "exact"),
    ("warn", "warn \"{depth} is too deep\""),
    ("member", "member bore: hole"),
    ("members", "members screws: hole within 25 mm of bore"),
    ("private", "private let radius = bore.diameter / 2"),
];

const ARC_EXAMPLE: &str = "bore -concave(90 deg)- shoulder";

pub(super) fn unclosed_entry(header: Span) -> Problem {
    Problem::error("unclosed_entry", header, "this entry is never closed", "opened here")
        .help("end it with `}` after its last statement")
}

pub(super) fn decimal_comma(span: Span, digits: &str) -> Problem {
    Problem::error("decimal_comma", span, format!("`{digits}` has a decimal comma"), "numbers take a point")
        .help(format!("write `{}`; or put a space after the comma if these are two values", digits.replace(',', ".")))
}

/// Describes the failure to read a `wanted` at `origin`.
pub(super) fn describe(error: &Error<Rule>, wanted: Rule, origin: Origin) -> Failure {
    let (InputLocation::Pos(reached) | InputLocation::Span((reached, _))) = error.location;
    let site = Site { origin, at: origin.offset + reached };
    let problem = match &error.variant {
        ErrorVariant::ParsingError { positives, negatives } if !negatives.contains(&Rule::too_deep) => site
            .stray_character()
            .or_else(|| site.unknown_opening(wanted))
            .unwrap_or_else(|| site.unexpected(positives, wanted)),
        _ => Problem::error("too_deep", site.found_span(), "this expression is nested too deeply", "too deep")
            .help("name its inner parts with `let`"),
    };
    Failure { at: site.at, problem: Box::new(problem) }
}

/// The place that reading reached.
struct Site<'a> {
    origin: Origin<'a>,
    at: usize,
}

impl Site<'_> {
    /// A character that is wrong for a well-known reason.
    fn stray_character(&self) -> Option<Problem> {
        let (before, rest) = self.origin.text.split_at(self.at);
        let error = |code, message: &str, label: &str, help: &str| {
            Some(Problem::error(code, self.found_span(), message, label).help(help))
        };
        let ends_in_digit = before.ends_with(|c: char| c.is_ascii_digit());
        match rest.chars().next()? {
            ',' if ends_in_digit && rest[1..].starts_with(|c: char| c.is_ascii_digit()) => {
                let start = before.trim_end_matches(|c: char| c.is_ascii_digit()).len();
                let end = self.at + 1 + word(&rest[1..]).len();
                Some(decimal_comma(self.origin.span(start, end), &self.origin.text[start..end]))
            }
            '"' | '”' | '″' if ends_in_digit => {
                error("inch_mark", "a quote mark is no unit", "inches?", "write `in`, as in `0.25 in`")
            }
            '“' | '”' | '„' | '‘' | '’' | '«' | '»' => error(
                "curly_quote",
                "text needs straight quotes, and this one is curly",
                "a word processor's quote",
                "type \" at both ends of the text, in a plain text editor",
            ),
            '\'' => error("syntax", "text needs double quotes", "a single quote", "type \" at both ends of the text"),
            '"' if self.found() == "\"" => {
                error("unclosed_text", "this text is never closed", "opened here", "end it with \" on the same line")
            }
            '/' if rest.starts_with("/*") => {
                error("unclosed_comment", "this comment is never closed", "opened here", "end it with `*/`")
            }
            '–' | '—' | '−' => {
                error("syntax", "this dash is no minus sign", "a word processor's dash", "type `-`")
            }
            '#' => error("syntax", "`#` starts no comment", "not understood", "a comment starts with `//`"),
            ';' => error("syntax", "statements need no `;`", "not needed", "remove it"),
            '&' => error("syntax", "`&` joins no conditions", "not understood", "write `and`"),
            '|' if rest.starts_with("||") => {
                error("syntax", "`||` joins no conditions", "not understood", "write `or`")
            }
            _ => None,
        }
    }

    /// A first word that opens nothing.
    fn unknown_opening(&self, wanted: Rule) -> Option<Problem> {
        let Origin { text, offset, .. } = self.origin;
        let first = Site { at: offset, ..*self };
        let found = first.found();
        let (known, what, help) = match wanted {
            Rule::item => (
                ITEMS,
                "an entry",
                "a catalog is made of `feature`, `rule`, `group`, `table`, `use`, `const` and `define`",
            ),
            Rule::statement if !self.is_arcs() => {
                (STATEMENTS, "a statement", "most statements start with `face`, `where`, `measure`, `tag` or `test`")
            }
            _ => return None,
        };
        if example(known, found).is_some() {
            return None;
        }
        let message = format!("{} can't start {what}", shown(found));
        let problem = Problem::error("unknown_statement", first.found_span(), message, "not understood");
        let before = text[..offset].trim_end_matches([' ', '\t']);
        Some(if wanted == Rule::item && example(STATEMENTS, found).is_some() {
            problem.help("statements stand inside `feature NAME { … }`: is there a `}` too many above?")
        } else if before.is_empty() || before.ends_with(['\n', '{']) {
            problem.suggest(found, known.iter().map(|(word, _)| *word), help)
        } else {
            problem.help("is a comma or an operator missing before it?")
        })
    }

    fn is_arcs(&self) -> bool {
        let Origin { text, offset, .. } = self.origin;
        let first = word(&text[offset..]);
        !first.is_empty() && text[trivia::skip(text, offset + first.len())..].starts_with('-')
    }

    fn unexpected(&self, rules: &[Rule], wanted: Rule) -> Problem {
        let Origin { text, offset, .. } = self.origin;
        let last = trivia::tokens(&text[..self.at], offset).last().map_or(self.at, |token| token.end);
        let ended = self.at == text.len() || text[last..self.at].contains('\n');
        let problem = match expectation(rules) {
            // The next line is innocent: the gap is at the end of this one.
            Some(expected) if ended && last > offset => {
                let start = text[..last].trim_end_matches(is_letter).len().min(text.floor_char_boundary(last - 1));
                let message = format!("expected {expected} after `{}`", &text[start..last]);
                Problem::error("syntax", self.origin.span(start, last), message, format!("{expected} should follow"))
            }
            Some(expected) => {
                let message = format!("expected {expected}, but found {}", shown(self.found()));
                Problem::error("syntax", self.found_span(), message, format!("expected {expected}"))
            }
            None => {
                let message = format!("{} doesn't belong here", shown(self.found()));
                Problem::error("syntax", self.found_span(), message, "not understood")
            }
        };
        let first = word(&text[offset..]);
        let like = |example| format!("it should look like `{example}`");
        problem.help(match (self.found(), wanted) {
            ("<" | ">" | "≤" | "≥", _) => {
                "for a range, write `x in 1 mm .. 2 mm`, or join comparisons with `and`".into()
            }
            ("+" | "±", _) if !rules.contains(&Rule::sum) => "a tolerance follows `~`: `x ~ 6.6 mm +- 0.1 mm`".into(),
            ("via", _) if first == "face" => like(STATEMENTS[1].1),
            (_, Rule::item) => like(example(ITEMS, first).unwrap_or(ITEMS[0].1)),
            (_, Rule::statement | Rule::only_arcs) => like(example(STATEMENTS, first).unwrap_or(ARC_EXAMPLE)),
            (_, Rule::only_traits) => like("cylinder | cone, hollow, loops 2"),
            (_, Rule::only_arc) => like("concave(90 deg)"),
            (_, Rule::only_bounds) => like("6.6 mm +- 0.1 mm"),
            (_, Rule::only_member) => like("members screws: hole within 25 mm of bore"),
            (_, Rule::only_name) => "a name is one word of letters, digits and `_`".into(),
            _ => like("bore.diameter > 6 mm"),
        })
    }

    /// The word, the quoted text or the character that stands here.
    fn found(&self) -> &str {
        let rest = &self.origin.text[self.at..];
        match word(rest) {
            "" if rest.starts_with("/*") => &rest[..2],
            "" => trivia::tokens(rest, 0).next().map_or("", |token| &rest[token.at..token.end]),
            word => word,
        }
    }

    fn found_span(&self) -> Span {
        self.origin.span(self.at, self.at + self.found().len())
    }
}

/// What has to come next, of all that the grammar tried; nothing, if the statement could have ended.
fn expectation(rules: &[Rule]) -> Option<&'static str> {
    const NEEDED: &[(&[Rule], &str)] = &[
        (&[Rule::expression, Rule::sum, Rule::near, Rule::range, Rule::number, Rule::group], "a value"),
        (&[Rule::bounds], "an angle, `inner` or `outer`"),
        (&[Rule::close_paren], "`)`"),
        (&[Rule::close_bracket], "`]`"),
        (&[Rule::close_brace], "`}`"),
        (&[Rule::close_dash], "`-`"),
        (&[Rule::open_brace], "`{`"),
        (&[Rule::open_bracket], "`[`"),
        (&[Rule::colon], "`:`"),
        (&[Rule::equals], "`=`"),
        (&[Rule::then_word], "`then`"),
        (&[Rule::else_word], "`else`"),
        (&[Rule::finds_word], "`finds`"),
        (&[Rule::close_quote], "`\"` (a brace in a warning is doubled)"),
        (&[Rule::for_word], "`for`"),
        (&[Rule::of_word], "`of`"),
        (&[Rule::nearby, Rule::within_word], "`within` or `on`"),
        (&[Rule::feature_word], "`feature`"),
        (&[Rule::face_word], "`face` or `faces`"),
        (&[Rule::builtin_word], "`builtin` or a file's name in quotes"),
        (&[Rule::none_word], "a count or `none`"),
        (&[Rule::text, Rule::message], "text in quotes"),
        (&[Rule::quality], "a kind of face, such as `plane` or `any`"),
        (&[Rule::gather, Rule::gather_word], "`around`, `from` or `among`"),
        (&[Rule::arc, Rule::kind], "a kind of edge, such as `convex` or `concave`"),
        (&[Rule::name, Rule::word, Rule::field, Rule::seed], "a name"),
        (&[Rule::whole, Rule::integer], "a whole number"),
    ];
    if rules.contains(&Rule::boundary) || rules.contains(&Rule::EOI) {
        return None;
    }
    let needed = NEEDED.iter().find(|(any, _)| any.iter().any(|rule| rules.contains(rule)));
    needed.map(|(_, words)| *words).or(rules.contains(&Rule::dots).then_some("`..`"))
}

fn example(known: &[(&str, &'static str)], word: &str) -> Option<&'static str> {
    known.iter().find(|(opening, _)| *opening == word).map(|(_, example)| *example)
}

fn is_letter(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn word(text: &str) -> &str {
    &text[..text.len() - text.trim_start_matches(is_letter).len()]
}

fn shown(found: &str) -> String {
    match found.chars().next() {
        None => "nothing".to_owned(),
        Some(c) if c.escape_debug().len() > 2 => format!("the invisible character U+{:04X}", u32::from(c)),
        Some(_) => format!("`{}`", found.chars().take(40).collect::<String>()),
    }
}

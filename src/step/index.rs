//! Where each record of a file lies, found in one pass.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::ops::Range;

use memchr::memchr2_iter;
use rustc_hash::FxHashMap;

use super::fault::{BadStep, Id, Parsed, Problem};
use super::keyword::Keyword;
use super::lexer::Lexer;
use super::record::Record;
use super::units::Units;

/// Reading may go over a file's bytes this many times. Real files need two or three; the limit stops a small
/// file from describing an enormous body by using its records over and over.
const REREADS: usize = 16;

/// What a small file may read beyond that, in bytes.
const ALLOWANCE: usize = 16 << 20;

/// A file with more broken statements than this is not to be trusted, and each may cost a pass over the rest.
const MOST_DAMAGE: usize = 16;

/// A record from its keyword to its semicolon. Offsets fit, since a text is smaller than 4 GiB.
#[derive(Clone, Copy, Default)]
struct Entry {
    start: u32,
    end: u32,
    /// How far the first attribute lies from `start`; zero for a complex instance.
    head: u16,
    keyword: Keyword,
}

impl Entry {
    fn span(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

pub(super) struct Index<'a> {
    pub text: &'a [u8],
    /// By record number. Numbers that would make this table large for the file go in `sparse`.
    dense: Vec<Entry>,
    sparse: BTreeMap<u64, Entry>,
    listed: Vec<(Keyword, Id)>,
    pub duplicates: Vec<Id>,
    /// Where each statement that is no record starts.
    damage: Vec<usize>,
    budget: Cell<usize>,
    units: RefCell<FxHashMap<Id, Units>>,
}

/// Whether a text starts as a STEP file does.
pub(crate) fn is_step(text: &[u8]) -> bool {
    let first = Lexer::new(text).word();
    first.eq_ignore_ascii_case(b"ISO-10303-21") || first == b"STEP"
}

impl<'a> Index<'a> {
    pub fn new(text: &'a [u8]) -> Result<Self, BadStep> {
        let budget = Cell::new(text.len().saturating_mul(REREADS).saturating_add(ALLOWANCE));
        let (dense, sparse, listed, duplicates, units) = Default::default();
        let mut index = Self { text, dense, sparse, listed, duplicates, damage: Vec::new(), budget, units };
        let mut lexer = Lexer::new(text);
        let (mut has_data, mut in_section) = (false, true);
        let truncated = || BadStep::Truncated(Lexer { text, at: text.len() }.line());
        while let Some(first) = lexer.peek() {
            let start = lexer;
            if first == b'#' {
                match scan_record(&mut lexer) {
                    Some((id, entry)) => index.insert(id, entry),
                    None => lexer = index.pass_damage(start)?.ok_or_else(truncated)?,
                }
                (has_data, in_section) = (true, true);
                continue;
            }
            match &lexer.word().to_ascii_uppercase()[..] {
                b"END-ISO-10303-21" => {
                    (has_data, in_section) = (true, false);
                    break;
                }
                b"ENDSEC" => in_section = false,
                _ if has_data && !in_section && { start }.pass_statement().is_none() => break,
                b"" if first == b';' => {}
                _ if has_data && in_section => {
                    lexer = index.pass_damage(start)?.ok_or_else(truncated)?;
                    continue;
                }
                _ => {}
            }
            lexer.pass_statement().ok_or_else(truncated)?;
        }
        if in_section || !has_data {
            return Err(truncated());
        }
        index.listed.sort_unstable();
        Ok(index)
    }

    /// Notes a statement that is no record, and goes to the next one: after its semicolon, or on a later line.
    #[cold]
    fn pass_damage(&mut self, start: Lexer<'a>) -> Result<Option<Lexer<'a>>, BadStep> {
        if let Some(line) = self.damaged_line().filter(|_| self.damage.len() >= MOST_DAMAGE) {
            return Err(BadStep::Syntax(line));
        }
        let mut ends = memchr2_iter(b';', b'\n', &self.text[start.at..]).map(|at| start.at + at + 1);
        let end = ends.find(|&end| {
            let next = self.text[end..].iter().position(|&byte| byte != b' ').map_or(end, |indent| end + indent);
            let mut next = Lexer { at: next, ..start };
            self.text[end - 1] == b';'
                || self.text.get(next.at) == Some(&b'#') && next.reference().is_some() && next.eat(b'=')
        });
        let Some(end) = end else { return Ok(None) };
        if let Some(id) = (self.text[start.at] == b'#').then(|| { start }.reference()).flatten() {
            let entry = Entry { start: start.at as u32, end: end as u32, head: 0, keyword: Keyword::Damaged };
            self.insert(Id(id), entry);
        }
        self.damage.push(start.at);
        Ok(Some(Lexer { at: end, ..start }))
    }

    /// The line of the first statement that is no record.
    pub fn damaged_line(&self) -> Option<usize> {
        self.damage.first().map(|at| Lexer { text: self.text, at: at + 1 }.line())
    }

    fn insert(&mut self, id: Id, entry: Entry) {
        let slot = if id.0 <= (self.text.len() / 16) as u64 {
            let at = id.0 as usize;
            if at >= self.dense.len() {
                self.dense.resize(at + 1024, Entry::default());
            }
            &mut self.dense[at]
        } else {
            self.sparse.entry(id.0).or_default()
        };
        if slot.keyword == Keyword::Absent {
            *slot = entry;
            if entry.keyword.is_listed() {
                self.listed.push((entry.keyword, id));
            }
        } else if slot.keyword != Keyword::Duplicate && self.text[slot.span()] != self.text[entry.span()] {
            slot.keyword = Keyword::Duplicate;
            self.duplicates.push(id);
        }
    }

    #[inline(always)]
    fn entry(&self, id: Id) -> Entry {
        match usize::try_from(id.0).ok().and_then(|at| self.dense.get(at)) {
            Some(entry) if entry.keyword != Keyword::Absent => *entry,
            _ => self.sparse.get(&id.0).copied().unwrap_or_default(),
        }
    }

    pub fn keyword(&self, id: Id) -> Keyword {
        self.entry(id).keyword
    }

    /// What follows a record's `=`; nothing if there is no such record.
    pub fn text_of(&self, id: Id) -> &'a [u8] {
        &self.text[self.entry(id).span()]
    }

    /// The records of a [listed](Keyword::is_listed) type, by number, so that their order in the file is no matter.
    pub fn all(&self, keyword: Keyword) -> impl Iterator<Item = Id> + '_ {
        let first = self.listed.partition_point(|&(listed, _)| listed < keyword);
        self.listed[first..].iter().take_while(move |(listed, _)| *listed == keyword).map(|&(_, id)| id)
    }

    pub fn bodies(&self) -> impl Iterator<Item = Id> + '_ {
        self.listed.iter().filter(|(keyword, _)| keyword.is_body()).map(|&(_, id)| id)
    }

    /// The record, ready to give its first attribute.
    #[inline(always)]
    pub fn record(&self, id: Id) -> Parsed<Record<'a>> {
        let entry = self.entry(id);
        match entry.keyword {
            Keyword::Absent => Err(Problem::Dangling(id).into()),
            Keyword::Duplicate => Err(Problem::Duplicate(id).into()),
            Keyword::Damaged => Err(Problem::Damaged(id).into()),
            keyword => {
                self.spend(entry.span().len())?;
                Ok(Record::new(id, keyword, &self.text[entry.span()], usize::from(entry.head)))
            }
        }
    }

    /// The record, which must be of one type, ready to give the attribute after its name.
    #[inline(always)]
    pub fn item(&self, id: Id, keyword: Keyword, expected: &'static str) -> Parsed<Record<'a>> {
        let mut record = self.record(id)?;
        if record.keyword != keyword {
            return Err(record.wrong_type(expected));
        }
        record.inherited(1)?;
        Ok(record)
    }

    /// The units of a record, read only once: an assembly's long record is asked for them by each of its instances.
    pub fn remembered_units(&self, id: Id, read: impl FnOnce() -> Parsed<Units>) -> Parsed<Units> {
        if let Some(&units) = self.units.borrow().get(&id) {
            return Ok(units);
        }
        read().inspect(|&units| _ = self.units.borrow_mut().insert(id, units))
    }

    /// Counts work, in bytes, against the file's budget.
    #[inline(always)]
    pub fn spend(&self, bytes: usize) -> Parsed<()> {
        self.budget.set(self.budget.get().saturating_sub(bytes));
        if self.is_exhausted() { Err(Problem::Exhausted.into()) } else { Ok(()) }
    }

    pub fn is_exhausted(&self) -> bool {
        self.budget.get() == 0
    }
}

#[inline]
fn scan_record(lexer: &mut Lexer) -> Option<(Id, Entry)> {
    let id = Id(lexer.reference()?);
    lexer.eat(b'=').then_some(())?;
    let first = lexer.peek()?;
    let start = lexer.at;
    let (mut keyword, mut head) = (Keyword::Other, 0);
    if lexer.eat(b'(') {
        while !lexer.eat(b')') {
            keyword = keyword.max(Keyword::of(lexer.word()));
            lexer.eat(b'(').then_some(())?;
            lexer.pass_list()?;
        }
    } else if first != b'<' {
        // `#1 = <address>` is an entry of a REFERENCE section.
        keyword = Keyword::of(lexer.word());
        lexer.eat(b'(').then_some(())?;
        head = u16::try_from(lexer.at - start).ok()?;
    }
    lexer.pass_statement()?;
    Some((id, Entry { start: start.try_into().ok()?, end: lexer.at.try_into().ok()?, head, keyword }))
}

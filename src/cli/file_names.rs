//! Names for a file a part, in one folder. Parts are named by strangers, so nothing in a name may lead elsewhere.

use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Of each half of a name, in bytes: file systems stop at 255.
const LONGEST: usize = 100;

/// What Windows takes for a device, whatever its extension, and with a digit after the last two.
const DEVICES: [&str; 6] = ["con", "prn", "aux", "nul", "com", "lpt"];

/// The start of the names of each input's parts. It depends on the inputs' order alone, not on which is done first.
pub(super) struct FileNames(FxHashMap<String, String>);

impl FileNames {
    pub fn new<'a>(inputs: impl Iterator<Item = &'a Path>) -> Self {
        let mut taken = FxHashSet::default();
        Self(inputs.map(|path| (path.display().to_string(), unique(safe(&stem(path)), &mut taken))).collect())
    }

    /// Without an extension: the file's own name for its only part, and otherwise `FILE--PART`.
    pub fn of(&self, file: &str, parts: &[&str]) -> Vec<String> {
        let start = self.0.get(file).cloned().unwrap_or_else(|| safe(&stem(Path::new(file))));
        if parts.len() == 1 {
            return vec![start];
        }
        let mut taken = FxHashSet::default();
        parts.iter().map(|part| format!("{start}--{}", unique(safe(part), &mut taken))).collect()
    }
}

fn stem(path: &Path) -> String {
    let is_packed = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"));
    let path = path.file_stem().filter(|_| is_packed).map_or(path, Path::new);
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// Letters and digits, with one `-`, `.` or `_` for whatever stands between them.
fn safe(name: &str) -> String {
    let mut safe = String::new();
    for letter in name.nfc() {
        if safe.len() >= LONGEST {
            break;
        } else if letter.is_alphanumeric() || is_combining_mark(letter) && !safe.is_empty() {
            safe.push(letter);
        } else if !safe.is_empty() && !safe.ends_with(['-', '.', '_']) {
            safe.push(if matches!(letter, '-' | '.') { letter } else { '_' });
        }
    }
    let safe = safe.trim_end_matches(['-', '.', '_']);
    let first = safe.split('.').next().unwrap_or_default().trim_end_matches(|letter: char| letter.is_ascii_digit());
    match safe {
        "" => "part".into(),
        _ if DEVICES.contains(&first.to_lowercase().as_str()) => format!("_{safe}"),
        _ => safe.into(),
    }
}

/// Some file systems ignore case.
fn unique(name: String, taken: &mut FxHashSet<String>) -> String {
    let numbered = (2..).map(|number| format!("{name}~{number}"));
    [name.clone()].into_iter().chain(numbered).find(|name| taken.insert(name.to_lowercase())).unwrap_or(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_name_leaves_the_folder_hides_or_is_a_device() {
        let names = ["../../a b/c", "C:\\x", ".hidden", "???", "NUL.1", "Träger 02.1-A"].map(safe);
        assert_eq!(names, ["a_b_c", "C_x", "hidden", "part", "_NUL.1", "Träger_02.1-A"]);
    }

    #[test]
    fn an_accent_stays_with_its_letter() {
        assert_eq!(["Tra\u{308}ger", "フ\u{3099}ラケット", "แผ่น 2"].map(safe), ["Träger", "ブラケット", "แผ่น_2"]);
    }

    #[test]
    fn files_and_parts_of_one_name_are_told_apart() {
        let names = FileNames::new(["a/lid.step.gz", "b/LID.stp"].into_iter().map(Path::new));
        assert_eq!(names.of("b/LID.stp", &["Lid"]), ["LID~2"]);
        assert_eq!(names.of("a/lid.step.gz", &["Side", "side?"]), ["lid--Side", "lid--side~2"]);
    }
}

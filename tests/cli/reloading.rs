//! `featcat match --watch`, and `LiveCatalog`.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use featcat::LiveCatalog;

use crate::folder::Folder;

/// Only there so that a broken watcher fails the test and doesn't hang it.
const PATIENCE: Duration = Duration::from_secs(60);

fn entry(name: &str) -> String {
    format!("feature {name} {{ face wall: cylinder, closed }}")
}

/// A running `match --watch`, and the lines that it prints to either stream.
struct Watching(Child, Receiver<String>);

impl Watching {
    fn start(folder: &Folder, part: &str) -> Self {
        let (reader, writer) = std::io::pipe().unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_featcat"));
        command.current_dir(folder.path("")).args(["match", part, "--catalog", "shop.feat", "--watch", "-f", "jsonl"]);
        let child = command.stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap();
        let (sender, lines) = mpsc::channel();
        std::thread::spawn(move || {
            BufReader::new(reader).lines().map_while(Result::ok).try_for_each(|it| sender.send(it))
        });
        Self(child, lines)
    }

    /// The next line that holds `words`.
    #[track_caller]
    fn prints(&self, words: &str) -> String {
        let mut lines = std::iter::from_fn(|| self.1.recv_timeout(PATIENCE).ok());
        lines.find(|line| line.contains(words)).unwrap_or_else(|| panic!("it never printed `{words}`"))
    }
}

impl Drop for Watching {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

#[test]
fn watch_follows_good_saves_and_outlasts_broken_ones() {
    let folder = Folder::new();
    folder.copy("tests/parts/boss.step", "part.step");
    folder.write("shop.feat", entry("first"));
    let watching = Watching::start(&folder, "part.step");
    watching.prints("\"first\"");

    folder.write("shop.feat", entry("saved"));
    watching.prints("\"saved\"");

    folder.write("shop.feat", "feature broken { face wall: cilinder }");
    watching.prints("did you mean `cylinder`?");
    folder.copy("tests/parts/hole-plate.step", "part.step");
    assert!(watching.prints("Motor plate").contains("\"saved\""));

    for name in ["renamed", "renamed_again"] {
        folder.write("draft.tmp", entry(name));
        fs::rename(folder.path("draft.tmp"), folder.path("shop.feat")).unwrap();
        watching.prints(&format!("\"{name}\""));
    }

    folder.write("shop.feat", "");
    watching.prints("emptied_file");
    fs::remove_file(folder.path("shop.feat")).unwrap();
    watching.prints("no such file");

    folder.write("shop.feat", "use \"later/on/more.feat\"");
    watching.prints("unreadable_import");
    for name in ["imported", "imported_again"] {
        folder.write("later/on/more.feat", entry(name));
        watching.prints(&format!("\"{name}\""));
    }
}

#[test]
fn watch_reports_on_a_part_that_is_put_into_its_folder_and_not_on_the_rest() {
    let folder = Folder::new();
    folder.copy("tests/parts/boss.step", "inbox/a.step");
    folder.write("shop.feat", entry("round"));
    let watching = Watching::start(&folder, "inbox");
    watching.prints("watching");
    folder.copy("tests/parts/box.step", "inbox/new/b.step");
    assert!(watching.prints("\"file\"").contains("b.step"));
}

#[test]
fn a_live_catalog_gives_each_thread_the_last_good_save() {
    let folder = Folder::new();
    folder.write("shop/a.feat", entry("first"));
    let (sender, reloads) = mpsc::channel();
    let live = LiveCatalog::watch([folder.path("shop")], move |outcome| _ = sender.send(outcome.is_ok())).unwrap();
    let reload = |is_good| while reloads.recv_timeout(PATIENCE).unwrap() != is_good {};
    let names = |live: LiveCatalog| {
        let elsewhere = std::thread::spawn(move || live.current().entries());
        elsewhere.join().unwrap().into_iter().map(|entry| entry.name).collect::<Vec<_>>()
    };

    folder.write("shop/a.feat", "feature broken {");
    reload(false);
    assert_eq!(names(live.clone()), ["first"]);
    folder.write("draft", entry("second"));
    fs::rename(folder.path("draft"), folder.path("shop/a.feat")).unwrap();
    reload(true);
    assert_eq!(names(live), ["second"]);

    // The last handle is gone, so the watching thread ends and drops its sender.
    while reloads.recv_timeout(PATIENCE).is_ok() {}
    assert_eq!(reloads.try_recv(), Err(mpsc::TryRecvError::Disconnected));
}

#[test]
fn watch_follows_the_files_that_an_assembly_refers_to() {
    let folder = Folder::new();
    folder.copy("tests/parts/two-boxes.step", "top.step");
    folder.write("shop.feat", entry("round"));
    let watching = Watching::start(&folder, "top.step");
    watching.prints("box.step can't be found");
    watching.prints("watching");
    for (part, words) in [("boss", "\"round\""), ("hole-plate", "Motor plate")] {
        folder.copy(&format!("tests/parts/{part}.step"), "box.step");
        watching.prints(words);
    }
}

#[test]
#[cfg(unix)]
fn watch_follows_a_link_that_is_pointed_elsewhere_and_a_folder_that_is_replaced() {
    let folder = Folder::new();
    let point = |target: &str| {
        std::os::unix::fs::symlink(target, folder.path("next")).unwrap();
        fs::rename(folder.path("next"), folder.path("current")).unwrap();
    };
    folder.copy("tests/parts/boss.step", "part.step");
    folder.write("shop.feat", "use \"current/a/b/more.feat\"");
    folder.write("one/a/b/more.feat", entry("first"));
    folder.write("two/a/b/more.feat", entry("linked"));
    folder.write("new/b/more.feat", entry("replaced"));
    point("one");
    let watching = Watching::start(&folder, "part.step");
    let save = |name: &str| {
        folder.write("two/a/b/more.feat", entry(name));
        watching.prints(&format!("\"{name}\""));
    };
    watching.prints("watching");

    point("two");
    watching.prints("\"linked\"");
    save("saved");
    fs::rename(folder.path("two/a"), folder.path("old")).unwrap();
    fs::rename(folder.path("new"), folder.path("two/a")).unwrap();
    watching.prints("\"replaced\"");
    save("saved_again");
}

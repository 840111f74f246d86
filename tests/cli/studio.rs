//! The server of `featcat studio`; `tests/browser` drives its page.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

use crate::folder::Folder;

const CATALOG: &str = "// The shop's own.\nfeature bore { face wall: cylinder, hollow }";

struct Studio {
    folder: Folder,
    process: Child,
    /// `127.0.0.1:PORT`
    host: String,
}

impl Studio {
    fn start(catalog: impl AsRef<[u8]>) -> Self {
        let folder = Folder::new();
        folder.write("shop.feat", catalog);
        Self::start_in(folder, &["--catalog", "shop.feat"])
    }

    fn start_in(folder: Folder, args: &[&str]) -> Self {
        folder.copy("tests/parts/hole-plate.step", "plate.step");
        let mut command = Command::new(env!("CARGO_BIN_EXE_featcat"));
        command.args(["studio", "plate.step"]).args(args).current_dir(folder.path(""));
        let mut process = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let url = BufReader::new(process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Self { folder, process, host: url.trim_start_matches("http://").trim_end_matches('/').to_owned() }
    }

    /// The status and the body of the answer to `request`, in which `OURS` stands for the studio's address.
    fn send(&self, request: &str) -> (u16, String) {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        stream.write_all(request.replace("OURS", &self.host).as_bytes()).unwrap();
        let mut answer = String::new();
        stream.read_to_string(&mut answer).unwrap();
        let (head, body) = answer.split_once("\r\n\r\n").unwrap();
        (head.split(' ').nth(1).unwrap().parse().unwrap(), body.to_owned())
    }

    fn post(&self, path: &str, headers: &str, body: &Value) -> (u16, String) {
        let length = body.to_string().len();
        let head = format!("{headers}\r\nContent-Type: application/json\r\nContent-Length: {length}");
        self.send(&format!("POST {path} HTTP/1.1\r\n{head}\r\n\r\n{body}"))
    }

    fn add(&self, name: &str) -> (u16, String) {
        self.post("/add", "Host: OURS\r\nOrigin: http://OURS", &tapping_hole(name))
    }

    /// Follows the news until `wanted` holds.
    fn news_until(&self, wanted: impl Fn(&Value) -> bool) -> Value {
        let mut news = json!({"version": 0});
        loop {
            let known = news["version"].clone();
            let (_, body) = self.send(&format!("GET /news?after={known} HTTP/1.1\r\nHost: OURS\r\n\r\n"));
            news = serde_json::from_str(&body).unwrap();
            if wanted(&news) {
                return news;
            }
            assert_ne!(news["version"], known, "nothing more happened: {news}");
        }
    }
}

impl Drop for Studio {
    fn drop(&mut self) {
        self.process.kill().and_then(|()| self.process.wait()).unwrap();
    }
}

fn tapping_hole(name: &str) -> Value {
    json!({"name": name, "faces": [8], "around": true, "sameSize": false})
}

#[test]
fn a_request_with_a_foreign_host_or_origin_is_refused_and_changes_nothing() {
    let studio = Studio::start(CATALOG);
    assert!(studio.host.starts_with("127.0.0.1:"));
    let port = studio.host.trim_start_matches("127.0.0.1");
    assert_eq!(studio.send(&format!("GET / HTTP/1.1\r\nHost: localhost{port}\r\n\r\n")).0, 200);
    for headers in [
        "Accept: */*",
        &format!("Host: example.com{port}"),
        &format!("Host: localhost.example.com{port}"),
        "Host: OURS\r\nOrigin: http://example.com",
        "Host: OURS\r\nOrigin: http://127.0.0.1:1",
        "Host: OURS\r\nOrigin: null",
    ] {
        assert_eq!(studio.send(&format!("GET / HTTP/1.1\r\n{headers}\r\n\r\n")).0, 403, "{headers}");
        assert_eq!(studio.post("/add", headers, &tapping_hole("tap")).0, 403, "{headers}");
    }
    assert_eq!(studio.folder.read("shop.feat"), CATALOG.as_bytes());
}

#[test]
fn no_file_is_served_and_no_bad_request_stops_the_studio() {
    let studio = Studio::start(CATALOG);
    for (request, status) in [
        ("GET /shop.feat HTTP/1.1\r\nHost: OURS\r\n\r\n", 404),
        ("GET /../plate.step HTTP/1.1\r\nHost: OURS\r\n\r\n", 404),
        ("GET /add HTTP/1.1\r\nHost: OURS\r\n\r\n", 404),
        ("POST /add HTTP/1.1\r\nHost: OURS\r\nContent-Length: 999999999999999\r\n\r\n", 413),
        ("POST /add HTTP/1.1\r\nHost: OURS\r\nContent-Type: text/plain\r\nContent-Length: 2\r\n\r\n{}", 400),
        ("hello\r\n\r\n", 400),
        ("GET / HTTP/1.1\r\nHost: OURS\r\n\r\n", 200),
    ] {
        assert_eq!(studio.send(request).0, status, "{request}");
    }
    let (status, reason) = studio.post("/explain", "Host: OURS", &json!({"entry": "bore", "face": 99}));
    assert_eq!((status, reason.as_str()), (422, "there is no face 99; the faces are 1 to 22"));
}

#[test]
fn an_added_entry_follows_every_byte_of_the_file_and_passes_its_test() {
    let windows = format!("\u{feff}{}\r\n// no line end", CATALOG.replace('\n', "\r\n"));
    let studio = Studio::start(&windows);
    assert_eq!(studio.add("tap").0, 200);
    let after = String::from_utf8(studio.folder.read("shop.feat")).unwrap();
    let added = after.strip_prefix(&windows).unwrap();
    assert!(added.starts_with("\r\n\r\n") && !added.replace("\r\n", "").contains(['\n', '\u{feff}']), "{added:?}");
    studio.news_until(|news| {
        ["bore", "tap"].iter().all(|name| news["entries"].as_array().unwrap().contains(&json!(name)))
    });
    studio.folder.exits(0, ["test", "shop.feat"]);
}

#[test]
fn a_studio_without_a_catalog_keeps_what_it_is_taught_in_a_file_of_its_own() {
    let studio = Studio::start_in(Folder::new(), &[]);
    assert_eq!(studio.add("tap").0, 200);
    studio.news_until(|news| news["findings"]["groups"].as_array().unwrap().iter().any(|it| it["kind"] == "tap"));
    assert_eq!(studio.add("tap").0, 422);
    studio.folder.exits(0, ["test", "learnt.feat"]);
}

#[test]
fn nothing_is_added_under_a_name_in_use_or_to_a_broken_catalog() {
    let studio = Studio::start(CATALOG);
    assert_eq!(studio.add("bore"), (422, "the catalog already has a `bore`: choose another name".into()));
    studio.folder.write("shop.feat", "feature open {");
    assert_eq!(studio.add("tap"), (422, "the catalog has errors: mend those first".into()));
    assert_eq!(studio.folder.read("shop.feat"), b"feature open {");
}

#[test]
fn the_studio_starts_on_a_broken_catalog_and_follows_saves_of_it_and_of_the_part() {
    let studio = Studio::start("feature open {");
    assert_eq!(studio.news_until(|_| true)["isBroken"], true);
    studio.folder.write("shop.feat", CATALOG);
    let mended = studio.news_until(|news| news["isBroken"] == false);
    assert_eq!(mended["findings"]["groups"][0]["kind"], "bore");
    studio.folder.copy("tests/parts/box.step", "plate.step");
    let replaced = studio.news_until(|news| news["partVersion"] != mended["partVersion"]);
    assert_eq!(replaced["findings"]["groups"], json!([]));
}

#[test]
fn a_catalog_that_does_not_exist_is_refused_with_the_way_to_start_one() {
    let folder = Folder::new();
    let printed = folder.exits(2, ["studio", "plate.step", "--catalog", "shop.feat"]);
    assert!(printed.stderr.contains("there is no shop.feat; to start a catalog"), "{}", printed.stderr);
}

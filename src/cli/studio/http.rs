//! As much of HTTP as one page needs: a request a connection, of bounded size, from that page alone.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::thread;
use std::time::Duration;

/// Cookies of other servers on this computer are sent here too.
const MOST_HEAD_BYTES: u64 = 64 << 10;
const MOST_BODY_BYTES: usize = 64 << 10;
const TIMEOUT: Duration = Duration::from_secs(30);

pub(super) struct Request {
    pub method: String,
    /// The path, with its query.
    pub target: String,
    pub body: Vec<u8>,
}

pub(super) struct Response {
    status: Status,
    content_type: &'static str,
    body: Vec<u8>,
}

#[derive(Clone, Copy)]
pub(super) enum Status {
    Ok = 200,
    BadRequest = 400,
    Forbidden = 403,
    NotFound = 404,
    TooLarge = 413,
    Unprocessable = 422,
}

impl Response {
    pub fn page(body: Vec<u8>) -> Self {
        Self { status: Status::Ok, content_type: "text/html", body }
    }

    pub fn json(value: &serde_json::Value) -> Self {
        Self { status: Status::Ok, content_type: "application/json", body: value.to_string().into_bytes() }
    }

    pub fn refusal(status: Status, reason: impl ToString) -> Self {
        Self { status, content_type: "text/plain", body: reason.to_string().into_bytes() }
    }

    fn send(&self, mut stream: &TcpStream) -> io::Result<()> {
        let head = format!(
            "HTTP/1.1 {} \r\nContent-Type: {}; charset=utf-8\r\nContent-Length: {}\r\nConnection: close\r\n\
             Cache-Control: no-store\r\nX-Content-Type-Options: nosniff\r\nX-Frame-Options: DENY\r\n\
             Cross-Origin-Resource-Policy: same-origin\r\n\r\n",
            self.status as u16,
            self.content_type,
            self.body.len()
        );
        stream.write_all(head.as_bytes())?;
        stream.write_all(&self.body)
    }
}

/// Answers for ever, each connection on a thread of its own, since a request for news waits.
pub(super) fn serve(listener: &TcpListener, port: u16, answer: impl Fn(&Request) -> Response + Sync) {
    let converse = |stream: TcpStream| {
        stream.set_read_timeout(Some(TIMEOUT))?;
        stream.set_write_timeout(Some(TIMEOUT))?;
        receive(&stream, port).map_or_else(|refusal| refusal, |request| answer(&request)).send(&stream)?;
        stream.shutdown(Shutdown::Write)?;
        // Closing with a refused body still unread would reset the connection, and take the refusal with it.
        io::copy(&mut stream.take(16 * MOST_BODY_BYTES as u64), &mut io::sink())
    };
    thread::scope(|scope| {
        for stream in listener.incoming().flatten() {
            // A connection that fails, or gets no thread, concerns only its own client.
            let _ = thread::Builder::new().stack_size(8 << 20).spawn_scoped(scope, || converse(stream));
        }
    });
}

fn receive(stream: impl Read, port: u16) -> Result<Request, Response> {
    let malformed = || Response::refusal(Status::BadRequest, "the request is malformed, or its head is too long");
    let (mut reader, mut head) = (BufReader::new(stream), Vec::new());
    let mut limited = reader.by_ref().take(MOST_HEAD_BYTES);
    while !head.ends_with(b"\r\n\r\n") {
        limited.read_until(b'\n', &mut head).ok().filter(|read| *read > 0).ok_or_else(malformed)?;
    }
    let mut headers = [httparse::EMPTY_HEADER; 64];
    let mut parsed = httparse::Request::new(&mut headers);
    parsed.parse(&head).map_err(|_| malformed())?;
    let header = |name: &str| {
        let found = parsed.headers.iter().find(|header| header.name.eq_ignore_ascii_case(name));
        found.map(|header| String::from_utf8_lossy(header.value).to_ascii_lowercase())
    };

    // Another site's page can reach this port in two ways: under its own name, by pointing that at 127.0.0.1,
    // which shows in Host; or under ours, which shows in Origin.
    let is_ours = |host: &str| {
        let (name, own_port) = host.split_once(':').unwrap_or((host, "80"));
        matches!(name, "127.0.0.1" | "localhost") && own_port == port.to_string()
    };
    let is_foreign = |origin: String| !origin.strip_prefix("http://").is_some_and(is_ours);
    if !header("host").is_some_and(|host| is_ours(&host)) || header("origin").is_some_and(is_foreign) {
        return Err(Response::refusal(Status::Forbidden, format!("only http://127.0.0.1:{port}/ is served here")));
    }
    let length = header("content-length").map_or(Ok(0), |length| length.parse()).map_err(|_| malformed())?;
    if length > MOST_BODY_BYTES {
        return Err(Response::refusal(Status::TooLarge, format!("a request may hold {MOST_BODY_BYTES} bytes")));
    }
    // A form on another site can't send JSON, even from a browser so old that it names no origin.
    if length > 0 && !header("content-type").is_some_and(|kind| kind.starts_with("application/json")) {
        return Err(Response::refusal(Status::BadRequest, "a request's body must be application/json"));
    }
    let mut body = vec![0; length];
    reader.read_exact(&mut body).map_err(|_| malformed())?;
    let [method, target] = [parsed.method, parsed.path].map(|text| text.unwrap_or_default().to_owned());
    Ok(Request { method, target, body })
}

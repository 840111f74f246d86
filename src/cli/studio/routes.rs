//! What the page may ask. No request names a file, or brings text to be written to one.

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::bench::Bench;
use super::http::{Request, Response, Status};
use super::lesson;
use crate::FaceId;
use crate::output::html::{self, Purpose};

#[derive(Deserialize)]
struct Question {
    entry: String,
    face: Option<FaceId>,
}

pub(super) fn answer(bench: &Bench, request: &Request) -> Response {
    let (path, query) = request.target.split_once('?').unwrap_or((&request.target, ""));
    match (request.method.as_str(), path) {
        ("GET", "/") => {
            let mut page = Vec::new();
            html::write(Purpose::Studio, &[&bench.state().page], &mut page).expect("memory takes every write");
            Response::page(page)
        }
        ("GET", "/news") => {
            let known = query.strip_prefix("after=").and_then(|version| version.parse().ok());
            Response::json(&bench.state_after(known.unwrap_or_default()).news(&bench.target))
        }
        ("POST", "/learn") => with_body(request, |example| lesson::preview(bench, &example)),
        ("POST", "/add") => with_body(request, |example| lesson::add(bench, &example)),
        ("POST", "/explain") => with_body(request, |question| explain(bench, &question)),
        _ => Response::refusal(Status::NotFound, "the studio has no such page"),
    }
}

fn with_body<T: DeserializeOwned>(request: &Request, act: impl FnOnce(T) -> Result<Value, String>) -> Response {
    match serde_json::from_slice(&request.body).map(act) {
        Ok(Ok(answer)) => Response::json(&answer),
        Ok(Err(reason)) => Response::refusal(Status::Unprocessable, reason),
        Err(error) => Response::refusal(Status::BadRequest, error),
    }
}

fn explain(bench: &Bench, Question { entry, face }: &Question) -> Result<Value, String> {
    let state = bench.state();
    let catalog = state.catalog.as_ref().ok_or("the catalog doesn't compile yet")?;
    let explanation = catalog.explain(&state.model, entry, *face).map_err(|error| error.to_string())?;
    Ok(json!({ "text": explanation.render(false) }))
}

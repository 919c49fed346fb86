//! What users stored with an earlier release opens whole in this one: see `fixtures/frozen/README.md`.

#[path = "../common/mod.rs"]
mod common;

use std::path::{Path, PathBuf};

use common::{Sandbox, fixture};
use serde_json::Value;

fn frozen(folder: &str, extensions: &[&str]) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(fixture(&format!("frozen/{folder}")))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let paths: Vec<_> =
        paths.filter(|path| extensions.iter().any(|it| path.extension().unwrap() == *it)).collect();
    assert!(!paths.is_empty());
    paths
}

/// Where `now` differs from `then`. Fields may have been added, and the last digits of a number may differ
/// with the system's mathematics.
fn difference(then: &Value, now: &Value) -> Option<String> {
    let inside = |(key, then, now): (String, &Value, &Value)| {
        difference(then, now).map(|rest| format!("/{key}{rest}"))
    };
    match (then, now) {
        (Value::Object(then), Value::Object(_)) => {
            then.iter().map(|(key, then)| (key.clone(), then, &now[key])).find_map(inside)
        }
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => old
            .iter()
            .zip(new)
            .enumerate()
            .map(|(index, (then, now))| (index.to_string(), then, now))
            .find_map(inside),
        _ if then
            .as_f64()
            .zip(now.as_f64())
            .is_some_and(|(then, now)| (then - now).abs() < 1e-9) =>
        {
            None
        }
        _ => (then != now).then(|| format!(": {then} has become {now}")),
    }
}

fn text(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap()
}

#[test]
fn every_frozen_drawing_gives_its_frozen_result() {
    for drawing in frozen("drawings", &["pcad", "step"]) {
        let then: Value = serde_json::from_str(&text(&drawing.with_extension("json"))).unwrap();
        let now =
            Sandbox::new().run(&["build", drawing.to_str().unwrap(), "--format", "json"]).json();
        assert_eq!(difference(&then, &now), None, "{}", drawing.display());
    }
}

#[test]
fn every_frozen_capture_drafts_its_frozen_drawing() {
    for capture in frozen("captures", &["capture"]) {
        let drawn = Sandbox::new()
            .run(&["replay", capture.to_str().unwrap(), "--strict"])
            .succeeded()
            .stdout;
        assert_eq!(drawn, text(&capture.with_extension("pcad")), "{}", capture.display());
    }
}

#[test]
fn every_frozen_capture_and_conversation_passes_paracad_test() {
    let run = Sandbox::new().run(&["test", &fixture("frozen/captures"), &fixture("frozen/plots")]);
    assert_eq!(run.status, Some(0), "{}", run.stdout);
}

#[test]
fn what_was_refused_is_still_refused_and_changes_nothing() {
    for capture in frozen("refusals", &["capture"]) {
        let replayed = Sandbox::new().run(&["replay", capture.to_str().unwrap()]).succeeded();
        assert_eq!(replayed.stdout, text(&capture.with_extension("pcad")));
        let places = replayed.stderr.lines().filter_map(|line| line.split_once(".capture:"));
        let lines: Vec<_> = places.map(|(_, rest)| rest.split(':').next().unwrap()).collect();
        assert_eq!(lines, text(&capture.with_extension("lines")).lines().collect::<Vec<_>>());
    }
}

#[test]
fn every_frozen_model_plots_a_line_in_its_frozen_place() {
    for model in frozen("models", &["toml"]) {
        let command = ["build", "-", "--no-optimize", "--plotter", model.to_str().unwrap()];
        let line = "line from (0, 0) to (30, 20)";
        let hpgl = Sandbox::new().run_with_input(&command, line).succeeded().stdout;
        for piece in text(&model.with_extension("expected")).lines() {
            assert!(hpgl.contains(piece), "{}: no {piece} in {hpgl}", model.display());
        }
    }
}

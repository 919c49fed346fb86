//! The drawing API, driven by shell scripts.

use serde_json::json;

use crate::PATIENT;
use crate::common::{Finished, Sandbox};

const OPENING: &str = "ask() { printf '%s\\n' \"$1\"; read -r answer; }\nask 'paracad-api 1'\n";

fn run_script(script: &str, options: &[&str]) -> Finished {
    let sandbox = Sandbox::new();
    sandbox.write("client.sh", script).write("out.json", "old");
    let finished = sandbox.run(&[&["run", "sh", "client.sh", "-o", "out.json"], options].concat());
    assert_eq!(sandbox.read("out.json") == "old", finished.status != Some(0));
    Finished { stdout: sandbox.read("out.json"), ..finished }
}

/// Runs a client that has greeted, and has `ask`.
fn run(script: &str) -> Finished {
    run_script(&format!("{OPENING}{script}"), &PATIENT)
}

fn manual_script() -> &'static str {
    let manual = include_str!("../../docs/protocol.md");
    let script = &manual[manual.find("#!/bin/sh").unwrap()..];
    &script[..script.find("```").unwrap()]
}

#[test]
fn the_manuals_script_draws_its_plate() {
    let drawn = run_script(manual_script(), &[&["--set", "holes=2"][..], &PATIENT].concat()).json();
    assert_eq!(drawn["parameters"], json!({"holes": 2}));
    assert_eq!(drawn["attributes"], json!({"cut": 120}));
    assert_eq!(drawn["entities"].as_array().unwrap().len(), 3);
    assert_eq!(
        drawn["entities"][2],
        json!({"name": "Holes[2].H", "kind": "circle", "center": [30, 10], "radius": 4, "pen": 2})
    );
}

#[test]
fn each_sort_of_value_is_answered_as_a_request_would_write_it() {
    let script = r#"
        show() { ask "$1"; printf '%s\n' "$answer" >&2; }
        show 'L = line from (0, 0) by (3, -4)'
        show 'value length(_1) / 2'
        show 'value _1.end'
        show 'value 1 < 2'
        show 'value outside'
        show 'value "a\n{{{1 / 3}\""'
        show 'members group(_1, (1, 2))'
        show 'given width'
        show 'begin'
        show 'end'
        show 'members _3'"#;
    let answers =
        "_1\n2.5\n(3, -4)\ntrue\noutside\n\"a\\n{{0.3333\\\"\"\n_2 (1,2)\nfalse\nok\n_3\n\n";
    assert_eq!(run(script).succeeded().stderr, answers);
}

#[test]
fn a_program_that_reads_no_answers_may_still_draw() {
    let script = "printf 'paracad-api 1\\r\\nunits inch\\r\\ncircle((0, 0), 2)'";
    let drawn = run_script(script, &PATIENT).json();
    assert_eq!((&drawn["units"], &drawn["entities"][0]["radius"]), (&json!("inch"), &json!(2)));
}

#[test]
fn samples_that_fail_do_not_stop_other_values() {
    let script = format!(
        "{OPENING}ask 'param a = 0'; a=$answer; ask \"require $a > 0\"; ask 'param b = 0'\n\
         ask \"circle((0, 0), $answer)\""
    );
    let drawn = run_script(&script, &[&["--set", "a=1", "--set", "b=2"][..], &PATIENT].concat());
    assert_eq!(drawn.json()["entities"][0]["radius"], 2);
}

#[test]
fn a_trial_that_fails_on_the_samples_is_repeated_with_the_values() {
    let script = format!(
        "{OPENING}ask 'param a = 0'; ask \"circle((0, 0), 1 / $answer)\"; ask 'param b = 2'"
    );
    let set = |values: &[&str]| run_script(&script, &[values, &PATIENT].concat());
    let drawn = set(&["--set", "a=0,5", "--set", "b=3"]).json();
    assert_eq!(drawn["parameters"], json!({"a": 0.5, "b": 3}));
    set(&["--set", "b=3"]).refused(&["trial start failed", "circle((0, 0), 1 / 0)"]);
}

#[test]
fn a_value_for_no_parameter_or_of_the_wrong_type_is_refused() {
    let set = |value| run_script(manual_script(), &[&["--set", value][..], &PATIENT].concat());
    set("hole=2").refused(&["no parameter `hole`", "did you mean `holes`?"]);
    set("holes=many").refused(&["`many` is not a number"]);
}

#[test]
fn a_fault_names_its_request_its_turn_and_the_values() {
    run("ask 'param r = -1'; ask 'begin Row'; ask turn; ask turn; ask 'C = circle((0, 0), -1)'")
        .refused(&["has no solution", "request 6: C = circle((0, 0), -1)", "in Row[2]", "r = -1"]);
}

#[test]
fn nonsense_is_refused() {
    run_script("echo Hello, world", &PATIENT).refused(&["must be `paracad-api 1`", "Hello, world"]);
    run_script("echo paracad-api 2", &PATIENT).refused(&["only version 1"]);
    for (script, cause) in [
        ("ask 'working hard'", "no request of the drawing API"),
        ("ask 'valeu 3'", "did you mean `value`?"),
        ("ask ''", "empty"),
        ("ask 'value _7'", "unknown name `_7`"),
        ("ask 'a = 1'; ask 'value a'", "only labels"),
        ("ask 'use \"client.sh\"'", "the program's own"),
        ("ask 'H = for i from 1 to 3'", "the program's own"),
        ("ask end", "no block is open"),
        ("ask 'call Wheel'", "ended inside Wheel"),
        ("ask 'L = line from (0, 0) floating'", "L still has a floating end"),
        ("ask 'param a = 1'; ask 'param A = 1'", "a parameter already"),
        ("ask 'circle((0, 0), 1)'; ask 'units inch'", "before anything is drawn"),
        ("ask 'fail out of stock'", "out of stock"),
        ("printf '\\377\\n'", "not UTF-8"),
    ] {
        run(script).refused(&[cause]);
    }
}

#[test]
fn a_program_that_fails_or_cannot_start_is_reported() {
    run("ask 'circle((0, 0), 1)'; echo 'no luck' >&2; exit 3")
        .refused(&["no luck", "exit status 3"]);
    run("kill -9 $$").refused(&["crashed", "signal"]);
    run_script("", &PATIENT).refused(&["without making any request"]);
    let sandbox = Sandbox::new();
    sandbox
        .write("a.f90", "end")
        .run(&["run", "a.f90"])
        .refused(&["cannot run a.f90", "compile it"]);
    sandbox.run(&["run", "./missing"]).refused(&["cannot run ./missing"]);
}

#[test]
fn a_program_that_falls_silent_floods_or_never_ends_is_stopped() {
    let limited = |script: &str, limits: &[&str]| run_script(&format!("{OPENING}{script}"), limits);
    limited("read -r never", &["--silence", "0.05"]).refused(&["0.05 s", "flush", "--silence"]);
    limited("exec sleep 600 >&-", &["--silence", "0.05"]).refused(&["nor ended"]);
    let counting = "while :; do ask \"value $((n += 1))\"; done";
    limited(counting, &["--timeout", "0.05", "--silence", "600"]).refused(&["--timeout"]);
    let few_steps = [&["--max-steps", "5000"][..], &PATIENT].concat();
    limited(counting, &few_steps).refused(&["40 requests", "--max-steps"]);
    limited("while :; do ask 'value 1'; done", &few_steps).refused(&["10 repeats", "--max-steps"]);
    limited("exec cat /dev/zero", &PATIENT).refused(&["over the limit of 1 MiB"]);
    let never_reads = format!("exec yes 'value \"{}\"'", "x".repeat(1000));
    // On a loaded machine it may be refused for its silence, before it has filled the pipe.
    limited(&never_reads, &["--silence", "0.05"]).refused(&["for 0.05 s"]);
}

#[test]
fn a_trial_ends_once_it_has_seen_the_parameters_that_are_set_and_their_units() {
    let script = format!(
        "{OPENING}ask 'param r = 1'; r=$answer; ask 'units inch'; ask \"circle((0, 0), $r)\"\n\
         echo \"drew $r\" >&2"
    );
    let finished = run_script(&script, &[&["--set", "r=50.8mm"][..], &PATIENT].concat());
    assert_eq!(finished.succeeded().stderr, "drew 2\n");
}

#[test]
fn a_program_reaches_the_labels_inside_its_blocks() {
    let script = "ask 'begin Holes'; for x in 3 4; do ask turn; ask \"H = circle(($x, 0), 1)\"; done\n\
                  ask end; ask \"M = move(group(Row = $answer), (0, 1inch))\"\n\
                  ask \"attribute at = $answer.Row.H.center\"";
    assert_eq!(run(script).json()["attributes"]["at"], json!([[3, 25.4], [4, 25.4]]));
}

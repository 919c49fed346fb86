//! `--setup` and `ports --probe` against `emulate tablet --make`, through pseudo-terminals.

use std::io::{BufRead, BufReader};
use std::process::Stdio;
use std::time::Duration;

use paracad_drivers::serial::{Link, PseudoTerminal};

use crate::common::{Finished, Sandbox};
use crate::emulated::{Running, emulate};

/// One press at 3 by 2 inches.
const HAND: &str =
    "paracad-capture 1\n0 tablet C0 04 58 00 03 10  C0 04 58 00 03 10  80 04 58 00 03 10";

fn presses(finished: &Finished) -> Vec<&str> {
    finished.stdout.lines().filter_map(|line| Some(line.split_once("pressed ")?.1)).collect()
}

#[test]
fn each_make_is_found_and_started_and_its_recording_reads_the_same() {
    let cases = [
        ("kurta", "KURTA823A3", "600 400"),
        ("summagraphics", "11.7 x 11.7 inches", "1500 1000"),
        ("bitpad", "BIT PAD II", "600 400"),
        ("summagrid", "24 x 18 inches", "3000 2000"),
        ("calcomp", "CalComp", "3000 2000"),
        ("gtco", "24 x 18 inches", "3000 2000"),
        ("wacom-artpad", "5 x 4 inches", "3810 2540"),
        ("wacom-sd", "SD-", "3000 2000"),
        ("intuos", "12 x 9 inches", "7620 5080"),
    ];
    std::thread::scope(|scope| {
        for (make, words, counts) in cases {
            scope.spawn(move || {
                let sandbox = Sandbox::new();
                sandbox.write("hand.capture", HAND);
                let (_tablet, port) =
                    emulate(&sandbox, &format!("tablet --make {make} hand.capture"));
                let args = ["tablet", &port, "--setup", "--events", "--record", "a.capture"];
                let live = sandbox.run(&args).succeeded();
                assert!(live.stderr.contains(words), "{make}: {}", live.stderr);
                assert_eq!(presses(&live), [format!("{counts} button 1")], "{make}");
                let again = sandbox.run_line("tablet a.capture --events").succeeded();
                assert_eq!(presses(&again), presses(&live), "{make}");
            });
        }
    });
}

#[test]
fn without_setup_nothing_is_sent() {
    let (sandbox, mut tablet) = (Sandbox::new(), PseudoTerminal::new().unwrap());
    let mut command = sandbox.command(&["tablet", tablet.path(), "--count", "1"]);
    let mut reader =
        Running(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap());
    let mut messages = BufReader::new(reader.0.stderr.take().unwrap()).lines();
    assert!(messages.next().unwrap().unwrap().contains("listening"));
    tablet.send(&[0x80, 0x09, 0x30, 0x00, 0x06, 0x20].repeat(4)).unwrap();
    assert!(reader.first_line().contains("1200"));
    assert!(reader.0.wait().unwrap().success());
    assert_eq!(tablet.receive(&mut [0], Duration::ZERO), Ok(0));
}

#[test]
fn another_make_is_started_after_an_unplug() {
    let sandbox = Sandbox::new();
    let plug = |make| {
        let (tablet, port) = emulate(&sandbox, &format!("tablet --make {make}"));
        let _ = std::fs::remove_file(sandbox.path("ttyUSB0"));
        std::os::unix::fs::symlink(port, sandbox.path("ttyUSB0")).unwrap();
        tablet
    };
    let first = plug("kurta");
    let mut command = sandbox.command(&["tablet", "./ttyUSB0", "--setup", "--json"]);
    let mut reader = Running(command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap());
    let mut lines = BufReader::new(reader.0.stdout.take().unwrap()).lines().map(Result::unwrap);
    // Each stylus rests in the middle of its tablet.
    assert_eq!(lines.next().unwrap(), r#"{"x":1200,"y":1200,"button":0}"#);
    let _second = plug("intuos");
    drop(first);
    assert!(lines.any(|line| line == r#"{"x":15240,"y":11430,"button":0}"#));
}

#[test]
fn a_probe_finds_a_tablet() {
    let sandbox = Sandbox::new();
    let (_tablet, port) = emulate(&sandbox, "tablet --make wacom");
    let found = sandbox.run(&["ports", "--probe", &port]).succeeded().stdout;
    for words in ["Wacom", "UD-1212", "9600 8N1", "--setup"] {
        assert!(found.contains(words), "{found}");
    }
}

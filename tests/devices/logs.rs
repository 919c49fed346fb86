//! Other tools' logs, wherever a capture is read.

use crate::common::{Sandbox, fixture};

#[test]
fn a_log_gives_the_reports_of_the_capture_that_it_stands_for() {
    let sandbox = Sandbox::new();
    let reports = |name: &str| {
        sandbox
            .run(&["tablet", &fixture(&format!("field/logs/{name}")), "--json"])
            .succeeded()
            .stdout
    };
    let expected = reports("expected.capture");
    assert_eq!(expected.lines().count(), 4);
    for name in ["raw.bin", "hexdump-plain.log", "realterm-hex.txt", "strace-default.log"] {
        assert_eq!(reports(name), expected, "{name}");
        sandbox.run(&["replay", &fixture(&format!("field/logs/{name}"))]).succeeded();
    }
}

#[test]
fn a_log_is_turned_into_a_capture() {
    let sandbox = Sandbox::new();
    let log = fixture("field/logs/saleae-logic2.csv");
    sandbox.run(&["tablet", &log, "--record", "new.capture"]).succeeded();
    let expected = sandbox.read(&fixture("field/logs/expected.capture"));
    assert_eq!(sandbox.read("new.capture"), expected.replace("capture 1", "capture 2"));
    sandbox.run_line("tablet new.capture --record new.capture").refused(&["is an input"]);
}

#[test]
fn socat_without_hex_is_refused() {
    let log = fixture("field/logs/socat-v.log");
    Sandbox::new().run(&["tablet", &log]).refused(&["socat-v.log:1:", "-x"]);
}

#[test]
fn a_real_wacom_in_xxd_gives_its_four_reports_and_keeps_its_protocol() {
    let (sandbox, dump) = (Sandbox::new(), fixture("field/tablets/wacom219-real.xxd"));
    let run = sandbox.run(&["tablet", &dump, "--json", "--record", "wacom.capture"]).succeeded();
    assert_eq!(run.stdout.lines().count(), 4);
    assert!(run.stdout.starts_with(r#"{"x":6585,"y":2974,"#), "{}", run.stdout);
    assert!(!run.stderr.contains("speed"), "{}", run.stderr);
    assert!(sandbox.read("wacom.capture").contains("protocol wacom\n"));
}

//! `plot --write-only`, to a pseudo-terminal and to a FIFO; refills, and a model's sequences.

use std::process::{Command, Stdio};
use std::time::Duration;

use paracad_drivers::serial::{Link, PseudoTerminal};

use crate::common::{Finished, Sandbox};
use crate::{BAR, strokes_of, ticks};

const CUTTER: &str = "like = '7470A'\nname = 'Cutter'\nstart = 'IN;FS80;'\nend = 'PU0,0;!PG;'";

/// What `plot` writes to a FIFO.
fn printed(sandbox: &Sandbox, args: &[&str]) -> String {
    let fifo = sandbox.path("lp0");
    assert!(fifo.exists() || Command::new("mkfifo").arg(&fifo).status().unwrap().success());
    let reader = std::thread::spawn(move || std::fs::read_to_string(fifo).unwrap());
    sandbox.run(&[&["plot", "--write-only", "--port", "lp0"], args].concat()).succeeded();
    reader.join().unwrap()
}

#[test]
fn nothing_is_sent_from_xoff_to_xon_and_all_arrives() {
    let (sandbox, mut device) = (Sandbox::new(), PseudoTerminal::new().unwrap());
    let (program, _) = ticks(40);
    let args = ["plot", "ticks.hpgl", "--write-only", "--port", device.path()];
    let mut command = sandbox.write("ticks.hpgl", &program).command(&args);
    let child = command.stdin(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let mut received = Vec::<u8>::new();
    let mut listen = |device: &mut PseudoTerminal, milliseconds| {
        let mut bytes = [0; 4096];
        let count = device.receive(&mut bytes, Duration::from_millis(milliseconds)).unwrap();
        received.extend(&bytes[..count]);
        (count, received.len())
    };
    assert!(listen(&mut device, 60_000).0 > 0);
    device.send(b"\x13").unwrap();
    while listen(&mut device, 500).0 > 0 {}
    assert!(listen(&mut device, 0).1 < program.len());
    device.send(b"\x11").unwrap();
    while matches!(listen(&mut device, 60_000), (1.., total) if total < program.len()) {}
    let message = Finished::from(child.wait_with_output().unwrap()).succeeded().stderr;
    assert!(message.contains("sent ticks.hpgl"), "{message}");
    assert_eq!(received, program.as_bytes());
}

#[test]
fn a_printer_device_gets_more_than_its_queue_holds_with_no_query() {
    let (sandbox, (program, _)) = (Sandbox::new(), ticks(1200));
    sandbox.write("ticks.hpgl", format!("\x1b.(OI;{}", program.repeat(4)));
    let sent = printed(&sandbox, &["ticks.hpgl"]);
    assert!(!sent.contains(['\x1b', 'O']));
    assert_eq!(strokes_of(&sent), strokes_of(&program.repeat(4)));
    sandbox.run(&["plot", "ticks.hpgl", "--port", "lp0"]).refused(&["--write-only"]);
}

#[test]
fn a_file_named_as_the_port_is_neither_changed_nor_made() {
    let sandbox = Sandbox::new();
    sandbox.write("bar.pcad", BAR).write("notes.lp", "mine");
    let plot = |port| sandbox.run(&["plot", "bar.pcad", "--write-only", "--port", port]);
    plot("notes.lp").refused(&["not a serial port"]);
    plot("lp1").refused(&["no port"]);
    assert!(sandbox.read("notes.lp") == "mine" && !sandbox.path("lp1").exists());
}

#[test]
fn a_models_sequences_enclose_a_plot_once() {
    let sandbox = Sandbox::new();
    sandbox.write("bar.pcad", BAR).write("cutter.toml", CUTTER);
    sandbox.run(&["build", "bar.pcad", "--plotter", "cutter.toml", "-o", "bar.hpgl"]).succeeded();
    let plots =
        ["bar.pcad", "bar.hpgl"].map(|it| printed(&sandbox, &[it, "--plotter", "cutter.toml"]));
    for sent in plots.into_iter().chain([sandbox.read("bar.hpgl")]) {
        assert!(sent.starts_with("IN;FS80;PA;") && sent.ends_with("PU0,0;!PG;"), "{sent}");
        assert_eq!((sent.matches("IN;").count(), sent.matches("!PG").count()), (1, 1));
    }
}

#[test]
fn a_refill_is_asked_for_after_each_length_of_ink() {
    let sandbox = Sandbox::new();
    sandbox.write("bars.pcad", "for i from 1 to 7\n  L = line from (0, i) by (100, 0)\nend\n");
    let args =
        ["plot", "bars.pcad", "--port", "virtual", "--write-only", "--refill-after", "0.25m"];
    assert_eq!(sandbox.run(&args).succeeded().stderr.matches("refill pen 1").count(), 2);
}

//! `paracad pgc`, `paracad tablet` and `paracad emulate tablet`, through the real binary.

#[path = "../common/mod.rs"]
mod common;
#[path = "../common/devices.rs"]
mod emulated;
mod logs;
mod tablet_formats;
mod tablet_keys;
#[cfg(target_os = "linux")]
mod tablet_setup;

use common::Sandbox;

const CAPTURE: &str = "paracad-capture 1
# A press, split across lines.
0 type la0,0
0 key enter
100 tablet 80 09 30 00 06 20
120 tablet C0 09 30 00 06 20 C0 09
140 tablet 30 00 06 20 80 09 30 00 06 20
";
const PRESSED: &str = r#"{"x":1200,"y":800,"button":1}"#;

fn windows_text(text: &str) -> Vec<u8> {
    format!("\u{feff}{}", text.replace('\n', "\r\n"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect()
}

#[test]
fn ascii_and_hex_files_give_the_same_picture() {
    let sandbox = Sandbox::new();
    let hex = b"\xEE\x05\x0F\x08\x00\x0F\x05";
    for file in [windows_text("lut 5 15 8 0\nclears 5"), hex.to_vec(), [b"CX ", &hex[..]].concat()]
    {
        sandbox.write("in.pgc", file).run_line("pgc in.pgc -o out.png").succeeded();
        let png = std::io::Cursor::new(std::fs::read(sandbox.path("out.png")).unwrap());
        let mut rgb = vec![0; 640 * 480 * 3];
        png::Decoder::new(png).read_info().unwrap().next_frame(&mut rgb).unwrap();
        assert_eq!(rgb[..3], [255, 136, 0]);
    }
}

#[test]
fn a_wrong_or_endless_command_file_leaves_the_old_picture() {
    let sandbox = Sandbox::new();
    sandbox.write("out.png", "old").write("bad.pgc", "MOVE 0 0\n  CIRCLE 9000\n");
    sandbox.write("loop.pgc", "CB 1 PT CE CB 2 CL 1 -1 CE CL 2 -1");
    sandbox.run_line("pgc bad.pgc -o out.png").refused(&["bad.pgc:2:3", "CIRCLE", "Range"]);
    sandbox.run_line("pgc loop.pgc -o out.png --work-limit 1").refused(&["work limit"]);
    assert_eq!(sandbox.read("out.png"), "old");
}

#[test]
fn a_capture_in_any_encoding_gives_its_reports_and_one_press() {
    let sandbox = Sandbox::new();
    sandbox.write("a.capture", windows_text(CAPTURE));
    let reports = sandbox.run_line("tablet a.capture --json").succeeded().stdout;
    let hover = r#"{"x":1200,"y":800,"button":0}"#;
    assert_eq!(reports.lines().collect::<Vec<_>>(), [hover, PRESSED, PRESSED, hover]);
    let events = sandbox.run_line("tablet a.capture --events").succeeded().stdout;
    assert_eq!(events.matches("pressed 1200 800").count(), 1);
}

#[test]
fn a_dump_is_recognised_or_gets_a_hint() {
    let sandbox = Sandbox::new();
    let summagraphics = sandbox.run_with_input(&["tablet", "-", "--json"], b"\x99\x30\x09\x20\x06");
    assert_eq!(summagraphics.succeeded().stdout.trim(), PRESSED);
    sandbox
        .run_with_input(&["tablet", "-"], b"\x00\xF8\x80\xE6".repeat(20))
        .refused(&["speed or parity"]);
}

#[test]
fn a_wrong_capture_is_refused_with_its_place() {
    let run = |text| Sandbox::new().run_with_input(&["tablet", "-"], text);
    run("paracad-capture 3\n").refused(&["format 3", "newer"]);
    run("paracad-capture 1\n0 tablet 80 0G\n").refused(&[":2:13", "0G"]);
}

#[cfg(unix)]
#[test]
fn a_reader_of_the_emulated_tablet_loses_no_byte_of_more_than_the_port_holds() {
    let sandbox = Sandbox::new();
    let reports = "0 tablet C0 09 30 00 06 20\n".repeat(3000);
    sandbox.write("a.capture", format!("paracad-capture 1\n{reports}"));
    let (mut emulator, port) = emulated::emulate(&sandbox, "tablet a.capture");
    let heard =
        sandbox.run(&["tablet", &port, "--json", "--record", "b.capture"]).succeeded().stdout;
    assert!(emulator.0.wait().unwrap().success());
    assert_eq!(heard, format!("{PRESSED}\n").repeat(3000));
    assert_eq!(sandbox.run_line("tablet b.capture --json").succeeded().stdout, heard);
}

use std::path::{Path, PathBuf};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::tablet::capture::{Capture, Input};

const PACKETS: &[u8] = b"\x80\t0\0\x06 \xc0\t0\0\x06 \xc0\t0\0\x06 \x80\t0\0\x06 ";

fn fixtures(folder: &str) -> Vec<(String, PathBuf)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fixtures").join(folder);
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let named = paths.map(|path| (path.file_name().unwrap().to_str().unwrap().to_owned(), path));
    let mut logs: Vec<_> = named.filter(|(name, _)| !name.ends_with(".py")).collect();
    logs.sort();
    logs
}

fn read(log: impl AsRef<[u8]>) -> Result<Capture, String> {
    Capture::from_bytes(Path::new("log"), log.as_ref().into()).map_err(|error| error.to_string())
}

/// What the host sent, and what the device sent.
fn sides(capture: &Capture) -> [Vec<u8>; 2] {
    let mut sides = [Vec::new(), Vec::new()];
    for arrival in &capture.arrivals {
        match &arrival.input {
            Input::Host(bytes) => sides[0].extend(bytes),
            Input::Tablet(bytes) | Input::Plotter(bytes) => sides[1].extend(bytes),
            _ => {}
        }
    }
    sides
}

fn times(capture: &Capture) -> Vec<u128> {
    capture.tablet_bytes().map(|(time, _)| time.as_millis()).collect()
}

#[test]
fn each_field_log_holds_the_four_packets_at_their_times() {
    for (name, path) in fixtures("field/logs").into_iter().filter(|(name, _)| name != "socat-v.log")
    {
        let capture = Capture::load(&path).unwrap();
        assert_eq!(sides(&capture), [b"", PACKETS], "{name}");
        // The differences of the stamps, to the nearest millisecond.
        let expected = match name.split(['.', '-']).collect::<Vec<_>>()[..] {
            ["expected" | "portmon" | "saleae" | "sigrok", ..] => [0, 20, 40, 60],
            ["jpnevulator", "timing", ..] | ["socat", ..] | ["strace", "xx", ..] => [0, 20, 40, 61],
            ["strace", ..] => [0, 22, 40, 62],
            _ => {
                assert!(capture.is_untimed, "{name}");
                continue;
            }
        };
        assert_eq!(times(&capture), expected, "{name}");
    }
}

#[test]
fn the_real_tools_are_read_with_other_options() {
    for (name, path) in
        fixtures("logs").into_iter().filter(|(name, _)| !name.starts_with("plotter"))
    {
        let capture = Capture::load(&path).unwrap();
        let host = if name.contains("both") { &b"5E"[..] } else { b"" };
        assert_eq!(sides(&capture), [host, PACKETS], "{name}");
        assert_eq!(capture.is_untimed, !name.contains("timed"), "{name}");
        if !capture.is_untimed {
            let times = times(&capture);
            assert_eq!(times.len(), 4, "{name}");
            assert!(
                times.windows(2).all(|it| (70..130).contains(&(it[1] - it[0]))),
                "{name}: {times:?}"
            );
        }
    }
}

#[test]
fn the_side_that_sends_hpgl_is_the_host_of_a_plotter() {
    for (name, path) in fixtures("logs").into_iter().filter(|(name, _)| name.starts_with("plotter"))
    {
        let capture = Capture::load(&path).unwrap();
        assert!(capture.plotter.is_some(), "{name}");
        assert_eq!(
            sides(&capture),
            [&b"IN;OI;SP1;PU0,0;PD400,300;PU;SP0;"[..], b"7475A\r"],
            "{name}"
        );
    }
}

#[test]
fn other_forms_give_each_side_its_bytes() {
    for log in [
        "< 0x35 (5)\n> \t0xc0\n> \t0x3a (:)\n> \t0x20 ( )\n",
        "[97846621:000100]   < 35(5)\n[97846621:020100]   > \tc0(@):3a(:):20( )\n",
        "1  0.00000000  My CAD.exe  IRP_MJ_WRITE  Serial0  Length 1: 35\n1  0.001  SUCCESS\n\
         2  0.00000000  My CAD.exe  IRP_MJ_READ  Serial0  Length 9\n2  0.02  TIMEOUT  Length 3: C0 3A 20\n",
        "1\t11:59:59 PM\ta.exe\tIRP_MJ_WRITE\tSerial1\tSUCCESS\tLength 1: 5\t\n\
         2\t12:00:00 AM\ta.exe\tIRP_MJ_READ\tSerial1\tSUCCESS\tLength 3: C0 3A 20 \t\n",
        "Time [s], Analyzer Name, Decoded Protocol Result\n-0.1,A,5\n0.2,B,'192'\n0.3,B,: (0x3A)\n0.4,B,' '\n",
        "name,type,start_time,duration,\"data\"\n\"B\",\"data\",0.2,0.001,192\n\"B\",\"data\",0.3,0.001,58\n\
         \"B\",\"data\",0.4,0.001,32\n\"A\",\"data\",0.1,0.001,53\n",
        "[pid 8] 23:59:59.9 read(4,  <unfinished ...>\n[pid 9] 23:59:59.95 write(4, \"5\", 1) = 1\n\
         [pid 8] 00:00:00.1 <... read resumed>\"\\300: \", 64) = 3\n",
        "2026-12-31 23:59:59.900000: pc\n35\n2027-01-01 00:00:00.100000: pad\nC0 3A 20\n",
    ] {
        let capture = read(log).unwrap();
        assert_eq!(sides(&capture), [&b"5"[..], b"\xc0: "], "{log}");
        assert!(matches!(capture.arrivals[0].input, Input::Host(_)), "{log}");
        assert!(times(&capture).iter().all(|&time| time <= 1000), "{log}");
    }
}

#[test]
fn socat_counts_nanoseconds_if_any_fraction_is_too_large_for_microseconds() {
    let transfer = |time| format!("> 2026/02/28 23:59:{time}  length=2 from=0 to=1\n c0 09\n");
    assert_eq!(
        times(&read(transfer("59.000100000") + &transfer("59.250100000")).unwrap()),
        [0, 250]
    );
    assert_eq!(times(&read(transfer("58.900000") + &transfer("59.000100")).unwrap()), [0, 100]);
}

#[test]
fn repeats_are_filled_in_and_an_odd_byte_loses_its_padding() {
    let row = "0201 ".repeat(8);
    let capture = read(format!("0000000 {row}\n*\n0000030 0003\n0000031\n")).unwrap();
    assert_eq!(sides(&capture)[1], [[1, 2].repeat(24), vec![3]].concat());
}

#[test]
fn the_repeats_of_od_are_counted_in_octal_and_those_of_hexdump_in_hexadecimal() {
    let length =
        |row: String| sides(&read(format!("0000000 {row}\n*\n0000100\n")).unwrap())[1].len();
    assert_eq!(length("81 02 ".repeat(8)), 0o100);
    assert_eq!(length("001201 ".repeat(8)), 0o100);
    assert_eq!(length("0281 ".repeat(8)), 0x100);
}

#[test]
fn a_log_saved_by_powershell_or_appended_to_by_putty_is_read() {
    let text = "\u{feff}00000000: 8009 3000 0620  ..0.. \r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(sides(&read(utf16).unwrap())[1], PACKETS[..6]);
    let banner =
        b"=~=~=~=~=~=~=~=~=~=~=~= PuTTY log 2026.12.21 09:52:28 =~=~=~=~=~=~=~=~=~=~=~=\r\n";
    let log = [banner, &PACKETS[..9], banner, &PACKETS[9..]].concat();
    assert_eq!(sides(&read(log).unwrap())[1], PACKETS);
}

#[test]
fn a_log_that_lost_bytes_or_breaks_a_limit_is_refused_with_its_line() {
    let row = "0201 ".repeat(8);
    let socat = |date| format!("> {date} 00:00:00.1  length=1 from=0 to=0\n c0\n");
    for (log, line, advice) in [
        ("read(3, \"\\300\\t\"..., 64) = 48\n".into(), 1, "-s 65536"),
        ("1 0.1 a.exe IRP_MJ_READ Serial0 SUCCESS Length 3: ..0\n".into(), 1, "Show Hex"),
        (
            "1 0.1 a.exe IRP_MJ_READ Serial0 SUCCESS Length 90: C0 09\n".into(),
            1,
            "Max Output Bytes",
        ),
        ("10-90 uart-1: 80\n40-120 uart-1: 35\n".into(), 2, "jsontrace"),
        ("Time [s],Channel 0\n0.1,1\n".into(), 1, "Async Serial"),
        (format!("0000000 {row}\n0000030 {row}\n0000040\n"), 2, "offset"),
        (format!("0000000 {row}\n*\nfff0000\n"), 3, "64 MiB"),
        (socat("2024/01/01") + &socat("2026/01/01"), 3, "a year"),
        ("80 09 30 00 06 20\n*\nc0 09 30 00 06 20\n".into(), 2, "-v"),
    ] {
        let error = read(&log).unwrap_err();
        assert!(error.starts_with(&format!("log:{line}: ")) && error.contains(advice), "{error}");
    }
}

#[test]
fn a_tablets_own_text_is_no_log() {
    for dump in [
        "1200,0800,0\r\n",
        "AP00600004000\r",
        "0120008000\r\n",
        "1 1200 0800\r\n",
        "00600 00400 1\r",
    ] {
        let dump = dump.repeat(9);
        let capture = Capture::from_any_bytes(Path::new("dump"), dump.clone().into()).unwrap();
        assert_eq!(sides(&capture)[1], dump.as_bytes());
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_log_is_read_or_refused_by_name(
        (_, path) in prop::sample::select([fixtures("logs"), fixtures("field/logs")].concat()),
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..9_usize, "[ é*\\\\\"<0-9:.\n-]{0,3}"), 1..4),
    ) {
        let mut log = std::fs::read(path).unwrap();
        for (at, length, text) in edits {
            let at = at.index(log.len());
            log.splice(at..log.len().min(at + length), text.bytes());
        }
        prop_assert!(read(log).err().is_none_or(|error| error.contains("log")));
    }
}

//! The starter against the emulated tablets and against scripts, on a simulated cable and clock.

use std::time::Duration;

use paracad_drivers::digitiser::{
    Digitiser, EmulatedTablet, Event, FoundTablet, Settings, StartAction, Starter, StylusState,
    TabletModel,
};
use paracad_drivers::serial::LineSettings;

const TICK: Duration = Duration::from_millis(5);
const HOVERING: StylusState = with_button(0);
const PRESSING: StylusState = with_button(1);

const fn with_button(button: u8) -> StylusState {
    StylusState::new(3.0, 2.0, button)
}

/// A starter, and what it has done.
struct SimulatedHost {
    starter: Starter,
    line: LineSettings,
    now: Duration,
    sent: Vec<u8>,
    outcome: Option<(Option<FoundTablet>, Duration)>,
    driver: Digitiser,
    events: Vec<Event>,
    incoming: Vec<u8>,
}

impl SimulatedHost {
    fn new(starter: Starter) -> Self {
        Self {
            starter,
            line: Starter::LINES[0],
            now: Duration::ZERO,
            sent: Vec::new(),
            outcome: None,
            driver: Digitiser::new(Settings::default()),
            events: Vec::new(),
            incoming: Vec::new(),
        }
    }

    fn starting(settings: Settings) -> Self {
        Self::new(Starter::new(&settings, Starter::LINES[0], Starter::LINES).unwrap())
    }

    /// `device` is given the host's bytes, the host's line and the time, and gives its own bytes.
    fn run(&mut self, ms: u64, mut device: impl FnMut(&[u8], LineSettings, Duration) -> Vec<u8>) {
        let end = self.now + Duration::from_millis(ms);
        while self.now < end {
            let mut reports = Vec::new();
            for action in self.starter.advance(&std::mem::take(&mut self.incoming), self.now) {
                match action {
                    StartAction::SetLine(line) => self.line = line,
                    StartAction::Send(bytes) => {
                        self.incoming.extend(device(&bytes, self.line, self.now));
                        self.sent.extend(bytes);
                    }
                    StartAction::Found(tablet) => {
                        self.driver = Digitiser::new(tablet.settings(Settings::default()));
                        self.outcome = Some((Some(tablet), self.now));
                    }
                    StartAction::Reports(bytes) => reports = bytes,
                    _ => self.outcome = Some((None, self.now)),
                }
            }
            self.incoming.extend(device(&[], self.line, self.now));
            self.events.extend(self.driver.feed(&reports, self.now));
            self.now += TICK;
        }
    }

    /// On any line but its own, the tablet hears nothing and is heard as noise.
    fn run_with(&mut self, ms: u64, tablet: &mut EmulatedTablet, baud: u32) {
        self.run(ms, |bytes, line, now| {
            let is_right = line == LineSettings { baud, ..tablet.line() };
            let said = tablet.advance(if is_right { bytes } else { &[] }, now);
            let noise = |byte: &u8| [0x00, 0x80, 0x78, 0xF8, 0xFE][usize::from(*byte) % 5];
            if is_right { said } else { said.iter().map(noise).collect() }
        });
    }

    fn found(&self) -> &FoundTablet {
        self.outcome.as_ref().and_then(|(tablet, _)| tablet.as_ref()).expect("no tablet was found")
    }

    /// Where each press was, in hundredths of an inch.
    fn presses(&self) -> Vec<[u32; 2]> {
        let resolution = self.driver.decoder().resolution();
        let place = |event: &Event| match event {
            Event::Pressed { at, .. } => Some([at.x, at.y].map(|count| count * 100 / resolution)),
            _ => None,
        };
        self.events.iter().filter_map(place).collect()
    }
}

fn emulator(name: &str, stylus: Option<StylusState>) -> EmulatedTablet {
    let mut tablet = EmulatedTablet::new(name.parse().unwrap());
    tablet.set_stylus(stylus);
    tablet
}

fn click(host: &mut SimulatedHost, tablet: &mut EmulatedTablet, baud: u32) {
    for (button, ms) in [(0, 500), (1, 80), (0, 200)] {
        tablet.set_stylus(Some(with_button(button)));
        host.run_with(ms, tablet, baud);
    }
}

#[test]
fn every_tablet_is_found_within_five_seconds_at_any_speed_and_then_its_clicks_are_read() {
    for model in TabletModel::all() {
        let fastest = if model.description.contains("Wacom") { 38400 } else { 19200 };
        for baud in [9600, 19200, fastest, 4800, 2400] {
            for stylus in [None, Some(HOVERING), Some(PRESSING)] {
                let case = format!("{model} at {baud} with {stylus:?}");
                let (mut host, mut tablet) =
                    (SimulatedHost::starting(Settings::default()), emulator(model.name, stylus));
                host.run_with(5000, &mut tablet, baud);
                let Some((Some(found), _)) = host.outcome.clone() else { panic!("{case}") };
                assert!(found.make.is_some() && found.line.baud == baud, "{case}: {found}");
                let has_no_size = model.name.starts_with("kurta") || model.name == "wacom-sd";
                assert_eq!(found.size, (!has_no_size).then_some(model.size), "{case}");
                host.events.clear();
                click(&mut host, &mut tablet, baud);
                assert_eq!(
                    (host.presses(), host.driver.hints()),
                    (vec![[300, 200]], vec![]),
                    "{case}"
                );
            }
        }
    }
}

#[test]
fn with_no_setup_every_tablet_that_speaks_at_power_on_has_its_clicks_read() {
    for model in TabletModel::all().filter(|model| !model.description.contains("silent")) {
        let (mut tablet, mut driver) =
            (EmulatedTablet::new(model), Digitiser::new(Settings::default()));
        let mut presses = 0;
        for ms in (0..2000).step_by(2) {
            let now = Duration::from_millis(ms);
            tablet.set_stylus(Some(if ms % 400 >= 340 { PRESSING } else { HOVERING }));
            let events = driver.feed(&tablet.advance(&[], now), now);
            presses += events.iter().filter(|it| matches!(it, Event::Pressed { .. })).count();
        }
        presses += driver.finish().iter().filter(|it| matches!(it, Event::Pressed { .. })).count();
        assert_eq!((presses, driver.hints()), (5, vec![]), "{model}");
    }
}

#[test]
fn a_silent_port_is_listened_to_first_and_given_up_within_five_seconds() {
    let mut host = SimulatedHost::starting(Settings::default());
    host.run(290, |_, _, _| Vec::new());
    assert_eq!(host.sent, []);
    host.run(4710, |_, _, _| Vec::new());
    assert!(matches!(host.outcome, Some((None, _))));
    assert_eq!(host.line, LineSettings::new(9600));
    // A reset, or a resolution to a Kurta and relative counts to a Summagraphics.
    assert!(!host.sent.iter().any(|byte| b"\x005EF".contains(byte)));

    let mut late = emulator("intuos", None);
    host.run_with(7000, &mut late, 9600);
    assert_eq!(host.found().make, Some("Wacom"));
}

#[test]
fn a_kurta_is_polled_only_while_it_is_silent() {
    for (name, is_polled) in [("kurta", true), ("kurta-auto", false)] {
        let mut host = SimulatedHost::starting(Settings::kurta());
        host.run_with(1000, &mut emulator(name, Some(HOVERING)), 9600);
        let (start, polls) = host.sent.split_at(2);
        assert_eq!((start, !polls.is_empty()), (&b"5E"[..], is_polled));
        assert!(polls.iter().all(|&byte| byte == b'2') && polls.len() <= 50);
    }
}

#[test]
fn a_wanted_resolution_is_set_and_an_unknown_one_refused() {
    let mut settings = Settings::default();
    settings.resolution = Some(1000);
    for name in ["kurta", "summagraphics", "wacom", "calcomp", "gtco"] {
        let (mut host, mut tablet) = (SimulatedHost::starting(settings), emulator(name, None));
        host.run_with(3000, &mut tablet, 9600);
        click(&mut host, &mut tablet, 9600);
        assert_eq!(
            (host.found().resolution, host.presses()),
            (Some(1000), vec![[300, 200]]),
            "{name}"
        );
    }
    settings = Settings::kurta();
    settings.resolution = Some(500);
    let refusal = Starter::new(&settings, LineSettings::default(), &[]).unwrap_err();
    assert!(refusal.to_string().contains("200 and 1000"));
}

#[test]
fn a_wacom_that_imitates_another_make_is_brought_back() {
    for reset in ["&&", "%%", "$"] {
        for stylus in [None, Some(HOVERING)] {
            let (mut host, mut tablet) =
                (SimulatedHost::starting(Settings::default()), emulator("wacom", stylus));
            tablet.advance(reset.as_bytes(), Duration::ZERO);
            host.run_with(5000, &mut tablet, 9600);
            click(&mut host, &mut tablet, 9600);
            assert_eq!(
                (host.found().make, host.presses()),
                (Some("Wacom"), vec![[300, 200]]),
                "{reset}"
            );
        }
    }
}

#[test]
fn a_tablet_that_is_slow_to_reply_is_not_taken_for_another() {
    for model in TabletModel::all() {
        let (mut host, mut tablet) =
            (SimulatedHost::starting(Settings::default()), EmulatedTablet::new(model));
        let mut on_their_way = std::collections::VecDeque::new();
        host.run(5000, |bytes, _, now| {
            on_their_way.push_back((now + Duration::from_millis(120), tablet.advance(bytes, now)));
            let mut arrived = Vec::new();
            while let Some((_, bytes)) = on_their_way.pop_front_if(|(due, _)| *due <= now) {
                arrived.extend(bytes);
            }
            arrived
        });
        let mut prompt = SimulatedHost::starting(Settings::default());
        prompt.run_with(5000, &mut EmulatedTablet::new(model), 9600);
        assert_eq!(host.found().to_string(), prompt.found().to_string());
    }
}

#[test]
fn a_copy_of_the_mm_that_ignores_z_commands_gets_the_documented_start() {
    let mut host = SimulatedHost::starting(Settings::default());
    // 5850 by 5850 counts.
    host.run(
        3000,
        |bytes, _, _| if bytes == b"a" { vec![0x98, 0x5A, 0x2D, 0x5A, 0x2D] } else { vec![] },
    );
    assert_eq!(host.found().size, "11.7x11.7".parse().ok());
    assert!(host.sent.ends_with(b" \0\x11Bz?haF@"), "{:?}", host.sent);
}

#[test]
fn a_tablet_that_only_talks_is_read_as_it_is_heard() {
    let (mut host, mut tablet) =
        (SimulatedHost::starting(Settings::default()), emulator("calcomp", Some(HOVERING)));
    host.run(4000, |_, _, now| tablet.advance(&[], now));
    assert_eq!((host.found().make, host.found().heard), (None, "calcomp".parse().ok()));
    click(&mut host, &mut tablet, 9600);
    assert_eq!(host.presses(), [[300, 200]]);
}

#[test]
fn a_probe_leaves_a_tablet_as_it_was() {
    for model in TabletModel::all().filter(|model| model.name != "intuos") {
        let mut probed = EmulatedTablet::new(model);
        let mut host = SimulatedHost::new(Starter::probe(Starter::LINES[0], Starter::LINES));
        host.run_with(5000, &mut probed, 9600);
        assert!(host.found().make.is_some(), "{model}");
        let [probed, fresh] = [probed, EmulatedTablet::new(model)].map(|mut tablet| {
            tablet.set_stylus(Some(PRESSING));
            [6, 7].map(|seconds| tablet.advance(&[], Duration::from_secs(seconds)))
        });
        assert_eq!(probed, fresh, "{model}");
    }
}

#[test]
fn the_emulated_tablets_answer_as_their_manuals_say() {
    for (name, sent, answer) in [
        ("wacom", &b"~C\r"[..], &b"~C15240,15240\r"[..]),
        ("wacom", b"~R\r", b"~RE202C100,002,02,1270,1270\r"),
        ("wacom", b"~*E232C100,000,02,1000,1000\r~R\r", b"~RE232C100,000,02,1000,1000\r"),
        ("wacom-artpad", b"~#\r", b"~#KT-0405-R00 V1.3-6\r"),
        ("wacom-sd", b"~C\r", b""),
        ("kurta", b"3", b"KURTA823A3\r"),
        ("summagraphics", b"ha", &[0x98, 0x5A, 0x2D, 0x5A, 0x2D]),
        ("calcomp", b"\x1b%JR200,0\r\x1b%VS\r", &[0x80, 0x12, 0x60, 0x00, 0x12, 0x60]),
        ("gtco", b"\x01SZ\rQQ\x1b", b">SZ1824\r>QQ?"),
    ] {
        assert_eq!(emulator(name, None).advance(sent, Duration::ZERO), answer, "{name}");
    }
}

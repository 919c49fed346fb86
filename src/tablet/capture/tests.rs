use paracad_drivers::digitiser::Mode;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn step() -> impl Strategy<Value = Step> {
    let aim = || {
        (-1e6..1e6, -1.0..1.0, any::<bool>())
            .prop_map(|(x, y, is_free)| Aim { point: crate::geometry::Point::new(x, y), is_free })
    };
    prop_oneof![
        "[ #\">aØ]{0,5}".prop_map(Step::Choose),
        "[ #\",aØ]{0,5}".prop_map(Step::Answer),
        aim().prop_map(Step::Hover),
        (aim(), aim()).prop_map(|(from, to)| Step::Drag(from, to)),
        (1e-9..1e9).prop_map(Step::Zoom),
    ]
}

fn input() -> impl Strategy<Value = Input> {
    let names = "enter esc backspace delete tab left right up down home end page-up page-down f1 ctrl-z ctrl-# ctrl-space ctrl-u+1b";
    let keys: Vec<Key> = names.split(' ').map(|name| name.parse().unwrap()).collect();
    prop_oneof![
        "[ #\"\\\\aØ\n\u{0}\u{1a}\u{a0}語]{0,5}".prop_map(Input::Text),
        prop::sample::select(keys).prop_map(Input::Key),
        any::<Vec<u8>>().prop_map(Input::Tablet),
        any::<Vec<u8>>().prop_map(Input::Mouse),
        any::<Vec<u8>>().prop_map(Input::Host),
        any::<Vec<u8>>().prop_map(Input::Plotter),
        Just(Input::Unplugged),
        any::<bool>().prop_map(Input::Shift),
        step().prop_map(Input::Step),
        step().prop_map(Input::Means),
        Just(Input::Found(StatedSettings::of(&Settings::default().with_size(Default::default())))),
        prop::sample::select(vec![
            IoOutcome::Done,
            IoOutcome::Exists,
            IoOutcome::Failed("a\nb".into())
        ])
        .prop_map(Input::Outcome),
    ]
}

#[test]
fn host_lines_alone_are_for_a_plotter_unless_a_tablet_was_being_looked_for() {
    let is_for_plotter = |header: &str| {
        let text = format!("paracad-capture 2\n{header}\n300 host \"z?\"");
        Capture::parse(&text).unwrap().plotter.is_some()
    };
    assert!(is_for_plotter(""));
    assert!(!is_for_plotter("protocol auto"));
    assert!(!is_for_plotter("start {}"));
}

#[test]
fn a_plotters_setting_in_a_capture_for_the_editor_is_refused() {
    let error = Capture::parse("paracad-capture 1\npaper a4\n0 type l").unwrap_err().to_string();
    assert!(error.starts_with("2:1: `paper`") && error.contains("line 3"), "{error}");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn what_is_recorded_reads_back_while_still_open(inputs in prop::collection::vec(input(), 0..30)) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("session.capture");
        let mut settings = Settings::default();
        (settings.resolution, settings.mode, settings.tolerance) = (Some(1000), Mode::Draw, 2);
        settings.size = "297x210mm".parse().unwrap();
        let mut recorder = Recorder::create(&path, &settings, EditorKind::Default).unwrap();
        let start = Start { drawing: "paracad 1\n# Ø\n".into(), ..Start::default() };
        recorder.start(&start).unwrap();
        inputs.iter().for_each(|input| recorder.record(Duration::from_millis(7), input).unwrap());
        let capture = Capture::load(&path).unwrap();
        prop_assert_eq!(capture.settings(), settings);
        prop_assert_eq!(capture.start, Some(start));
        prop_assert_eq!(capture.arrivals.into_iter().map(|arrival| arrival.input).collect::<Vec<_>>(), inputs);
    }

    #[test]
    fn a_wrong_line_is_refused_with_its_number(line in "(0 |size |)(type|key|tablet|mouse|)[ \"#é0-9a-f\\\\]{0,9}") {
        if let Err(error) = Capture::parse(&format!("paracad-capture 1\n\n{line}")) {
            prop_assert!(error.to_string().starts_with("3:"));
        }
    }
}

//! A tablet's line, in both directions. The first two bytes choose the protocol and the chunking.

#![no_main]

use std::time::Duration;

use paracad::drivers::digitiser::{
    Decoder, Decoding, Digitiser, EmulatedTablet, Event, Packet, Protocol, Settings, StartAction,
    Starter, StylusState, TabletModel,
};
use paracad::drivers::serial::LineSettings;
use paracad_fuzz as _;

/// Stands for a silence in the stream.
const PAUSE: u8 = 0xf5;
const PAUSE_TIME: Duration = Duration::from_millis(70);

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&[protocol, chunking], stream)) = input.split_first_chunk() else { return };
    let mut settings = Settings::default();
    // Beyond the last protocol, it is recognised from the stream.
    settings.protocol = Protocol::ALL.get(usize::from(protocol % 32)).copied();
    settings.decoding = if protocol < 128 { Decoding::Second } else { Decoding::First };
    let size = usize::from(chunking % 16) + 1;
    assert_eq!(decode(settings, stream, size), decode(settings, stream, usize::MAX));

    answer_starter(settings, stream);
    command_emulator(protocol, stream);
});

fn bursts(stream: &[u8]) -> impl Iterator<Item = (&[u8], Duration)> {
    stream.split(|&byte| byte == PAUSE).zip((0..).map(|count| PAUSE_TIME * count))
}

fn decode(settings: Settings, stream: &[u8], size: usize) -> (Vec<Packet>, Vec<Event>) {
    let (mut decoder, mut digitiser) = (Decoder::new(settings), Digitiser::new(settings));
    let (mut packets, mut events) = (Vec::new(), Vec::new());
    for (burst, time) in bursts(stream) {
        for chunk in burst.chunks(size) {
            packets.extend(decoder.feed(chunk, time));
            events.extend(digitiser.feed(chunk, time));
        }
    }
    packets.extend(decoder.finish());
    events.extend(digitiser.finish());
    digitiser.hints();
    (packets, events)
}

/// Each burst is what the host hears after it next sends something.
fn answer_starter(settings: Settings, stream: &[u8]) {
    let Ok(mut starter) = Starter::new(&settings, LineSettings::default(), &[]) else { return };
    let mut now = Duration::ZERO;
    for (answer, _) in bursts(stream).take(40) {
        let mut actions = starter.advance(answer, now);
        for _ in 0..10 {
            if actions.iter().any(|action| matches!(action, StartAction::Send(_))) {
                break;
            }
            now = starter.deadline().clamp(now, now + Duration::from_secs(5));
            actions.extend(starter.advance(&[], now));
        }
        for action in actions {
            if let StartAction::Found(tablet) = action {
                let _ = (tablet.to_string(), decode(tablet.settings(settings), answer, usize::MAX));
            }
        }
    }
}

fn command_emulator(model: u8, stream: &[u8]) {
    let models: Vec<_> = TabletModel::all().collect();
    let mut tablet = EmulatedTablet::new(models[usize::from(model) % models.len()]);
    tablet.set_stylus(Some(StylusState::new(3.0, 4.0, 1)));
    for (commands, time) in bursts(stream) {
        tablet.advance(commands, time);
    }
}

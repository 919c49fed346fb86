//! Summagraphics MM and SummaSketch, and their copies. A command is one character, or `z` and another.
//! Kurta's copies ignore the `z` commands.

use super::{Make, MakeQuery, Round, StartRequest, Started, XOFF, XON};
use crate::digitiser::tablet_state::{TabletConfig, TabletModel, TabletState, Trigger};
use crate::digitiser::wire::{RESET_TIME, TabletWire, size};
use crate::digitiser::{Protocol, Size};
use crate::serial::{LineSettings, Parity};

const PROTOCOLS: &[Protocol] = &[Protocol::SUMMAGRAPHICS, Protocol::SUMMAGRAPHICS_TEXT];
/// The command for each resolution. Only that for 500 is confirmed.
const RESOLUTIONS: [(u8, u32); 5] =
    [(b'd', 100), (b'e', 200), (b'g', 400), (b'h', 500), (b'j', 1000)];

pub(super) const POWER_ON: TabletConfig = TabletConfig {
    line: LineSettings { parity: Parity::Odd, ..LineSettings::new(9600) },
    ..TabletConfig::new(Protocol::SUMMAGRAPHICS, 500, Trigger::WhilePressed)
};

pub(super) const MAKE: Make = Make {
    name: "Summagraphics MM",
    protocols: PROTOCOLS,
    imitates: &[Protocol::BITPAD_TEXT],
    top_speed: 19200,
    questions: &[
        MakeQuery { round: Round::First, parity: None, ask: |wire| Box::pin(name(wire)) },
        MakeQuery { round: Round::Second, parity: None, ask: |wire| Box::pin(tells_size(wire)) },
    ],
    has_resolution: |counts| resolution_command(counts).is_some(),
    resolutions: "100, 200, 400, 500 and 1000",
    start: |wire, request| Box::pin(start(wire, request)),
    poll: None,
    models: &[TabletModel {
        name: "summagraphics",
        description: "Summagraphics MM II 1201, which reports only while pressed",
        identity: "MM2 12x12 emulated by Paracad",
        size: Size::new(11.7, 11.7),
        power_on: POWER_ON,
        obey,
    }],
};

fn resolution_command(resolution: u32) -> Option<u8> {
    RESOLUTIONS.iter().find(|(_, counts)| *counts == resolution).map(|(command, _)| *command)
}

/// The reply has no fixed words, so any line will do that has some and is no other make's.
async fn name(wire: &TabletWire) -> Option<String> {
    let is_name = |line: &str| {
        let has_word =
            line.as_bytes().windows(4).any(|run| run.iter().all(u8::is_ascii_alphabetic));
        let is_another = ["~", "KURTA", "BIT PAD", "WAC"].iter().any(|word| line.contains(word));
        (line.contains("MM") && line.len() >= 6 || has_word && line.contains(' ')) && !is_another
    };
    wire.ask_text("z?", |line| is_name(line).then(|| line.to_owned())).await
}

async fn tells_size(wire: &TabletWire) -> Option<String> {
    wire.tells_extent(b"a", &[Protocol::SUMMAGRAPHICS]).await.then(String::new)
}

/// Reports with odd parity can often be read with none, but commands must have it. A jumper takes
/// the parity away, so the line on which the tablet was found is the second choice.
async fn start(wire: &TabletWire, request: StartRequest) -> Started {
    let found = wire.line();
    let odd = LineSettings { parity: Parity::Odd, ..found };
    wire.set_line(odd);
    let mut started = start_on_line(wire, &request).await;
    if started.size.is_none() && found != odd {
        wire.set_line(found);
        started = start_on_line(wire, &request).await;
    }
    wire.send("F@");
    started
}

async fn start_on_line(wire: &TabletWire, request: &StartRequest) -> Started {
    let resolution = request.resolution.unwrap_or(500);
    wire.send(b" \0");
    wire.pause(RESET_TIME).await;
    wire.stop_stream([XON, b'B']).await;
    let model = name(wire).await;
    // A copy that ignores the `z` might take the `b` for "origin at the top".
    if model.is_some() || request.protocol == Some(Protocol::SUMMAGRAPHICS_TEXT) {
        wire.send("zb");
    }
    // The packet has room for 16 inches at 1000, so the size is asked at 500.
    wire.send("h");
    let extent = wire.ask_extent("a", &[Protocol::SUMMAGRAPHICS]).await;
    if let Some(command) = resolution_command(resolution).filter(|_| resolution != 500) {
        wire.send([command]);
    }
    Started {
        model,
        protocol: extent.map(|_| Protocol::SUMMAGRAPHICS),
        resolution: Some(resolution),
        size: extent.and_then(|extent| size(extent, 500)),
    }
}

pub(super) fn obey(device: &mut TabletState, command: &[u8]) -> bool {
    let config = &mut device.config;
    match *command {
        [b'z' | b'I'] => return false,
        // A reset does not cancel XOFF.
        [0] => *config = TabletConfig { is_stopped: config.is_stopped, ..POWER_ON },
        [XON] => config.is_stopped = false,
        [XOFF] => config.is_stopped = true,
        [b'@'] => config.trigger = Trigger::Stream,
        [b'A'] => config.trigger = Trigger::WhilePressed,
        [b'B'] => config.trigger = Trigger::Point,
        [b'D'] => config.trigger = Trigger::Request,
        [b'P'] => device.poll(),
        [b'I', step] => config.step = step.saturating_sub(32).into(),
        [b'b'] => config.is_y_down = true,
        [b'c'] => config.is_y_down = false,
        [b'a'] => device.say_extent(),
        [b'z', b'a'] => config.protocol = Protocol::SUMMAGRAPHICS_TEXT,
        [b'z', b'b'] => config.protocol = Protocol::SUMMAGRAPHICS,
        [b'z', b't'] => device.say_line("CSR4"),
        [b'z', b'?'] => device.say_line(device.model.identity),
        [letter] => {
            let found = RESOLUTIONS.iter().find(|(command, _)| *command == letter);
            config.resolution = found.map_or(config.resolution, |(_, counts)| *counts);
        }
        _ => {}
    }
    true
}

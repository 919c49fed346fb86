//! CalComp DrawingBoard, DrawingSlate and UltraSlate. A command is ESC, `%`, its code and CR.

use std::time::Duration;

use super::{ESC, Make, MakeQuery, Round, StartRequest, Started, number};
use crate::digitiser::tablet_state::{TabletConfig, TabletModel, TabletState, Trigger};
use crate::digitiser::wire::{TabletWire, size};
use crate::digitiser::{Protocol, Size};

/// The formats that are read, by CalComp's numbers.
const FORMATS: [(u32, Protocol); 4] = [
    (23, Protocol::CALCOMP),
    (4, Protocol::CALCOMP_TEXT),
    (30, Protocol::SUMMAGRAPHICS),
    (31, Protocol::UIOF),
];

pub(super) const MAKE: Make = Make {
    name: "CalComp",
    protocols: &[Protocol::CALCOMP, Protocol::CALCOMP_TEXT],
    imitates: &[Protocol::KURTA, Protocol::SUMMAGRAPHICS, Protocol::UIOF],
    top_speed: 19200,
    questions: &[MakeQuery {
        round: Round::Second,
        parity: None,
        ask: |wire| Box::pin(tells_size(wire)),
    }],
    has_resolution: |counts| counts <= 2540,
    resolutions: "up to 2540",
    start: |wire, request| Box::pin(start(wire, request)),
    poll: None,
    models: &[TabletModel {
        name: "calcomp",
        description: "CalComp DrawingSlate, which streams",
        identity: "",
        size: Size::USUAL,
        power_on: TabletConfig::new(Protocol::CALCOMP, 1000, Trigger::Stream),
        obey,
    }],
};

fn command(code: &str) -> String {
    format!("\x1b%{code}\r")
}

/// The first CR ends whatever the tablet has been sent before.
async fn tells_size(wire: &TabletWire) -> Option<String> {
    let protocols = FORMATS.map(|(_, protocol)| protocol);
    wire.tells_extent(format!("\r{}", command("VS")).as_bytes(), &protocols).await.then(String::new)
}

async fn start(wire: &TabletWire, request: StartRequest) -> Started {
    let resolution = request.resolution.unwrap_or(1000);
    wire.stop_stream(command("H")).await;
    wire.send(["^23", &format!("JR{resolution},0"), "JLL"].map(command).concat());
    let extent = wire.ask_extent(command("VS"), &[Protocol::CALCOMP]).await;
    wire.send(command("R"));
    Started {
        model: None,
        protocol: Some(Protocol::CALCOMP),
        resolution: Some(resolution),
        size: extent.and_then(|extent| size(extent, resolution)),
    }
}

fn obey(device: &mut TabletState, command: &[u8]) -> bool {
    let config = &mut device.config;
    let code = match command {
        [ESC, b'%', code @ .., b'\r'] => code,
        [ESC] | [ESC, b'%', ..] => return false,
        &[prompt] if prompt == config.prompt => {
            device.poll();
            return true;
        }
        _ => return true,
    };
    let first_number = |text: &[u8]| text.split(|&byte| byte == b',').next().and_then(number);
    match code {
        b"R" => (config.trigger, config.is_stopped) = (Trigger::Stream, false),
        b"P" => (config.trigger, config.is_stopped) = (Trigger::Point, false),
        b"IR" => (config.trigger, config.is_stopped) = (Trigger::Change, false),
        &[b'Q', prompt] => (config.trigger, config.prompt) = (Trigger::Request, prompt),
        b"H" => config.is_stopped = true,
        b"JLL" => config.is_y_down = false,
        b"JUL" => config.is_y_down = true,
        b"VS" => device.say_extent(),
        b"VR" => device.reset(),
        [b'J', b'R', counts @ ..] => config.set_resolution(first_number(counts)),
        [b'J', b'M', counts @ ..] => {
            config
                .set_resolution(first_number(counts).map(|counts| counts.saturating_mul(254) / 10));
        }
        [b'X' | b'Y', step @ ..] => config.step = number(step).unwrap_or(config.step),
        [b'W', rate @ ..] => {
            let interval = number(rate).and_then(|rate| Duration::from_secs(1).checked_div(rate));
            config.interval = interval.unwrap_or(config.interval);
        }
        [b'^', format @ ..] => {
            let found = FORMATS.iter().find(|(known, _)| Some(*known) == number(format));
            config.protocol = found.map_or(config.protocol, |(_, protocol)| *protocol);
        }
        _ => {}
    }
    true
}

//! Summagraphics Microgrid and Summagrid, in UIOF. A command is ESC and one or two characters, in seven
//! bits with even parity. None is known for the name or the resolution.

use super::{ESC, Make, MakeQuery, Round, StartRequest, Started};
use crate::digitiser::tablet_state::{TabletConfig, TabletModel, TabletState, Trigger};
use crate::digitiser::wire::{RESET_TIME, TabletWire, size};
use crate::digitiser::{Protocol, Size};
use crate::serial::Parity;

const SIZE: &[u8] = b"\x1ba";

pub(super) const MAKE: Make = Make {
    name: "Summagrid",
    protocols: &[Protocol::UIOF],
    imitates: &[],
    top_speed: 19200,
    questions: &[
        MakeQuery {
            round: Round::Second,
            parity: Some(Parity::Even),
            ask: |wire| Box::pin(tells_size(wire)),
        },
        MakeQuery { round: Round::Second, parity: None, ask: |wire| Box::pin(tells_size(wire)) },
    ],
    has_resolution: |_| true,
    resolutions: "any",
    start: |wire, request| Box::pin(start(wire, request)),
    poll: None,
    models: &[TabletModel {
        name: "summagrid",
        description: "Summagrid V, which sends one UIOF report for each press",
        identity: "",
        size: Size::new(24.0, 18.0),
        power_on: TabletConfig {
            parity: Parity::Even,
            ..TabletConfig::new(Protocol::UIOF, 1000, Trigger::Point)
        },
        obey,
    }],
};

async fn tells_size(wire: &TabletWire) -> Option<String> {
    wire.tells_extent(SIZE, &[Protocol::UIOF]).await.then(String::new)
}

async fn start(wire: &TabletWire, request: StartRequest) -> Started {
    let resolution = request.resolution.unwrap_or(1000);
    wire.send("\x1bZ");
    wire.pause(RESET_TIME).await;
    wire.send("\x1bMB");
    let extent = wire.ask_extent(SIZE, &[Protocol::UIOF]).await;
    wire.send("\x1bM5\x1bM0");
    Started {
        model: None,
        protocol: Some(Protocol::UIOF),
        resolution: Some(resolution),
        size: extent.and_then(|extent| size(extent, resolution)),
    }
}

fn obey(device: &mut TabletState, command: &[u8]) -> bool {
    match command {
        [ESC] | [ESC, b'M' | b'B' | b'p' | b'z'] => return false,
        [ESC, b'Z'] => device.reset(),
        [ESC, b'a'] => device.say_extent(),
        [ESC, b'M', b'0'] => device.config.trigger = Trigger::Stream,
        [ESC, b'M', b'1'] => device.config.trigger = Trigger::WhilePressed,
        [ESC, b'M', b'2'] => device.config.trigger = Trigger::Point,
        _ => {}
    }
    true
}

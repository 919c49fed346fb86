//! Summagraphics Bit Pad Two. A command is one character, framed like its reports. Its switches choose
//! the format and the resolution, and one of them makes it ignore commands.

use super::{Make, MakeQuery, Round, StartRequest, Started, XOFF, XON, from_word};
use crate::digitiser::tablet_state::{TabletConfig, TabletModel, TabletState, Trigger};
use crate::digitiser::wire::{RESET_TIME, TabletWire, size};
use crate::digitiser::{Protocol, Size};
use crate::serial::Parity;

const ENQ: u8 = 0x05;
const PROTOCOLS: &[Protocol] = &[Protocol::BITPAD, Protocol::BITPAD_TEXT];

pub(super) const POWER_ON: TabletConfig = TabletConfig {
    parity: Parity::Even,
    ..TabletConfig::new(Protocol::BITPAD, 200, Trigger::Stream)
};

pub(super) const MAKE: Make = Make {
    name: "Bit Pad",
    protocols: PROTOCOLS,
    imitates: &[Protocol::SUMMAGRAPHICS_TEXT],
    top_speed: 19200,
    questions: &[
        // ENQ has even parity as it is.
        MakeQuery { round: Round::First, parity: None, ask: |wire| Box::pin(name(wire)) },
        MakeQuery {
            round: Round::Second,
            parity: Some(Parity::Even),
            ask: |wire| Box::pin(tells_size(wire)),
        },
    ],
    has_resolution: |_| true,
    resolutions: "any",
    start: |wire, request| Box::pin(start(wire, request)),
    poll: None,
    models: &[
        BIT_PAD_TWO,
        TabletModel {
            name: "mm1103",
            description: "a Bit Pad Two that sends text, only while pressed",
            power_on: TabletConfig {
                protocol: Protocol::BITPAD_TEXT,
                trigger: Trigger::WhilePressed,
                ..POWER_ON
            },
            ..BIT_PAD_TWO
        },
    ],
};

const BIT_PAD_TWO: TabletModel = TabletModel {
    name: "bitpad",
    description: "Summagraphics Bit Pad Two, which streams with even parity",
    identity: "MM1103 BIT PAD II emulated by Paracad",
    size: Size::new(11.0, 11.0),
    power_on: POWER_ON,
    obey,
};

async fn name(wire: &TabletWire) -> Option<String> {
    let read = |line: &str| from_word(line, "MM1103").or_else(|| from_word(line, "BIT PAD"));
    let name = wire.ask_text([ENQ], read).await?;
    wire.follow_parity();
    Some(name)
}

async fn tells_size(wire: &TabletWire) -> Option<String> {
    wire.tells_extent(b"a", PROTOCOLS).await.then(String::new)
}

async fn start(wire: &TabletWire, request: StartRequest) -> Started {
    wire.send(b" \0");
    wire.pause(RESET_TIME).await;
    wire.send([XON]);
    let extent = wire.ask_extent("a", PROTOCOLS).await;
    wire.send("@O");
    let resolution = request.resolution.unwrap_or(200);
    let size = extent.and_then(|extent| size(extent, resolution));
    Started { size, resolution: size.map(|_| resolution), ..Started::default() }
}

pub(super) fn obey(device: &mut TabletState, command: &[u8]) -> bool {
    let config = &mut device.config;
    match command[0] {
        0 => config.trigger = device.model.power_on.trigger,
        XON => config.is_stopped = false,
        XOFF => config.is_stopped = true,
        b'@'..=b'G' => config.trigger = Trigger::WhilePressed,
        b'H'..=b'O' => config.trigger = Trigger::Stream,
        b'P' => config.trigger = Trigger::Point,
        b'S' => config.trigger = Trigger::Request,
        b'a' => device.say_extent(),
        ENQ => device.say_line(device.model.identity),
        _ => {}
    }
    true
}

//! Kurta Series Three. A command is one character: `5` resets, `E` and `F` set 200 and 1000 points an
//! inch, `2` asks for a report and `3` for the status. None is known for the mode or the size.

use super::{Make, MakeQuery, Round, StartRequest, Started, from_word};
use crate::digitiser::tablet_state::{TabletConfig, TabletModel, TabletState, Trigger};
use crate::digitiser::wire::{RESET_TIME, TabletWire, places};
use crate::digitiser::{Protocol, Size};
use crate::serial::Parity;

const POLL: u8 = b'2';
const PROTOCOLS: &[Protocol] = &[Protocol::KURTA, Protocol::KURTA_TEXT];

pub(super) const MAKE: Make = Make {
    name: "Kurta",
    protocols: PROTOCOLS,
    // At 1000 points an inch its packets cannot be told from a CalComp's.
    imitates: &[Protocol::CALCOMP],
    top_speed: 19200,
    questions: &[
        MakeQuery { round: Round::First, parity: None, ask: |wire| Box::pin(status(wire)) },
        // Format 5 has seven bits.
        MakeQuery {
            round: Round::Second,
            parity: Some(Parity::Odd),
            ask: |wire| Box::pin(status(wire)),
        },
        MakeQuery { round: Round::Second, parity: None, ask: |wire| Box::pin(answers_polls(wire)) },
    ],
    has_resolution: |counts| matches!(counts, 200 | 1000),
    resolutions: "200 and 1000",
    start: |wire, request| Box::pin(start(wire, request)),
    poll: Some(POLL),
    models: &[
        SERIES_THREE,
        TabletModel {
            name: "kurta-auto",
            description: "a Kurta that streams at 200 points an inch",
            power_on: TabletConfig::new(Protocol::KURTA, 200, Trigger::Stream),
            ..SERIES_THREE
        },
    ],
};

const SERIES_THREE: TabletModel = TabletModel {
    name: "kurta",
    description: "Kurta Series Three, silent until it is polled",
    identity: "KURTA823A3",
    size: Size::USUAL,
    power_on: TabletConfig::new(Protocol::KURTA, 1000, Trigger::Request),
    obey,
};

async fn status(wire: &TabletWire) -> Option<String> {
    wire.ask_text("3", |line| from_word(line, "KURTA")).await
}

async fn answers_polls(wire: &TabletWire) -> Option<String> {
    for _ in 0..2 {
        let reply = wire.ask([POLL], |_| false).await;
        let is_one_report =
            |&protocol| matches!(places(&reply, protocol), (at, 0) if at.len() == 1);
        PROTOCOLS.iter().any(is_one_report).then_some(())?;
    }
    Some(String::new())
}

/// The switches choose the format, so it is left to be recognised.
async fn start(wire: &TabletWire, request: StartRequest) -> Started {
    let usual = request.protocol.filter(|it| PROTOCOLS.contains(it)).unwrap_or(Protocol::KURTA);
    let resolution = request.resolution.unwrap_or(usual.resolution());
    wire.send("5");
    wire.pause(RESET_TIME).await;
    wire.send(if resolution == 200 { "E" } else { "F" });
    Started { resolution: Some(resolution), ..Started::default() }
}

fn obey(device: &mut TabletState, command: &[u8]) -> bool {
    match command {
        b"Q" | b"Q3" => return false,
        b"Q32" => device.config.protocol = Protocol::KURTA_TEXT,
        b"5" => device.reset(),
        b"E" => device.config.resolution = 200,
        b"F" => device.config.resolution = 1000,
        [POLL] => device.poll(),
        b"3" => device.say_line(device.model.identity),
        _ => {}
    }
    true
}

//! GTCO Super L and AccuTab. 01 stops the reports and brings a prompt. A command is two capitals, each
//! of which is echoed. Then CR brings another prompt, and ESC goes back to digitising.

use super::{ESC, Make, MakeQuery, Round, StartRequest, Started};
use crate::digitiser::tablet_state::{TabletConfig, TabletModel, TabletState, Trigger};
use crate::digitiser::wire::TabletWire;
use crate::digitiser::{Protocol, Size};

const ATTENTION: u8 = 0x01;
const POLL: u8 = 0x02;
const CANCEL: u8 = 0x18;
const PROMPT: char = '>';
const RESOLUTIONS: [(&str, u32); 3] = [("LR", 200), ("HR", 1000), ("H1", 2000)];

pub(super) const MAKE: Make = Make {
    name: "GTCO",
    protocols: &[Protocol::CALCOMP, Protocol::GTCO_TEXT],
    imitates: &[Protocol::KURTA, Protocol::KURTA_TEXT, Protocol::CALCOMP_TEXT],
    top_speed: 19200,
    questions: &[MakeQuery {
        round: Round::First,
        parity: None,
        ask: |wire| Box::pin(firmware(wire)),
    }],
    has_resolution: |counts| resolution_command(counts).is_some(),
    resolutions: "200, 1000 and 2000",
    start: |wire, request| Box::pin(start(wire, request)),
    poll: None,
    models: &[TabletModel {
        name: "gtco",
        description: "GTCO Super L, set to send a line of text for each press",
        identity: "Emulated by Paracad",
        size: Size::new(24.0, 18.0),
        power_on: TabletConfig::new(Protocol::GTCO_TEXT, 1000, Trigger::Point),
        obey,
    }],
};

fn resolution_command(resolution: u32) -> Option<&'static str> {
    RESOLUTIONS.iter().find(|(_, counts)| *counts == resolution).map(|(command, _)| *command)
}

fn text(reply: &[u8]) -> String {
    reply.iter().map(|byte| char::from(byte & 0x7F)).collect()
}

fn ends_in_prompt(reply: &[u8]) -> bool {
    text(reply).trim_end().ends_with(PROMPT)
}

/// A packet may end in the prompt's character too, so this waits for the silence after it.
async fn prompts(wire: &TabletWire) -> bool {
    ends_in_prompt(&wire.ask([ATTENTION], |_| false).await)
}

/// Gives what came back, if both letters were echoed.
async fn spell(wire: &TabletWire, code: &str) -> Option<String> {
    let mut heard = String::new();
    for letter in code.chars() {
        let is_echoed = |reply: &[u8]| text(reply).contains(letter);
        let reply = wire.ask([letter as u8], is_echoed).await;
        is_echoed(&reply).then(|| heard += &text(&reply))?;
    }
    Some(heard)
}

/// Gives the reply, which may come before the CR or after it.
async fn run(wire: &TabletWire, code: &str) -> Option<String> {
    let heard = spell(wire, code).await? + &text(&wire.ask("\r", ends_in_prompt).await);
    let (_, reply) = heard.split_once(code)?;
    let is_padding = |letter: char| letter <= ' ' || letter == PROMPT;
    Some(reply.trim_matches(is_padding).replace(char::is_control, " "))
}

/// ESC is sent even if no prompt has come, so that one that is late does not leave it stopped.
async fn firmware(wire: &TabletWire) -> Option<String> {
    let version = if prompts(wire).await { run(wire, "VR").await } else { None };
    wire.send([ESC]);
    version.map(|version| version.replace('?', ""))
}

async fn start(wire: &TabletWire, request: StartRequest) -> Started {
    let resolution = request.resolution.unwrap_or(1000);
    if !prompts(wire).await {
        return Started::default();
    }
    for code in ["BI"].into_iter().chain(resolution_command(resolution)).chain(["IN"]) {
        run(wire, code).await;
    }
    let size = run(wire, "SZ").await.and_then(|reply| size(&reply));
    spell(wire, "CN").await;
    wire.send([ESC]);
    Started { model: None, protocol: Some(Protocol::CALCOMP), resolution: Some(resolution), size }
}

/// Four digits: the height, then the width.
fn size(reply: &str) -> Option<Size> {
    let digits = reply.split(|letter: char| !letter.is_ascii_digit()).find(|run| run.len() == 4)?;
    format!("{}x{}", &digits[2..], &digits[..2]).parse().ok()
}

fn obey(device: &mut TabletState, command: &[u8]) -> bool {
    match (device.config.is_stopped, command) {
        (_, [.., ATTENTION]) | (true, [.., CANCEL | b'\r']) => {
            device.config.is_stopped = true;
            device.say(&[PROMPT as u8]);
        }
        (false, [POLL]) => device.poll(),
        (true, [.., ESC]) => device.config.is_stopped = false,
        (true, &[letter]) => {
            device.say(&[letter]);
            return false;
        }
        (true, &[_, letter]) => {
            device.say(&[letter]);
            obey_code(device, command);
        }
        _ => {}
    }
    true
}

fn obey_code(device: &mut TabletState, code: &[u8]) {
    let (config, Size { width, height }) = (&mut device.config, device.size);
    match code {
        b"RS" => *config = TabletConfig { is_stopped: true, ..device.model.power_on },
        b"CN" => config.trigger = Trigger::Stream,
        b"LN" => config.trigger = Trigger::WhilePressed,
        b"PT" => config.trigger = Trigger::Point,
        b"RM" => config.trigger = Trigger::Request,
        b"BI" => config.protocol = Protocol::CALCOMP,
        b"AS" => config.protocol = Protocol::GTCO_TEXT,
        b"IN" | b"IP" => {}
        b"VR" => device.say_line(device.model.identity),
        b"SZ" => device.say_line(&format!("{:02}{:02}", height.ceil(), width.ceil())),
        _ => match RESOLUTIONS.iter().find(|(command, _)| command.as_bytes() == code) {
            Some((_, counts)) => config.resolution = *counts,
            None => device.say(b"?"),
        },
    }
}

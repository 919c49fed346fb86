//! The search for a tablet: listen, and then ask, on one line after another.

use std::time::Duration;

use super::owners;
use crate::digitiser::make::{self, Make, MakeQuery, Round};
use crate::digitiser::protocol::Framing;
use crate::digitiser::wire::{REPLY_TIMEOUT, TabletWire, text_lines};
use crate::digitiser::{Decoder, Packet, Protocol, Reading, Settings};
use crate::serial::{LineSettings, Parity};

/// How long the first line is listened to before anything is sent.
const FIRST_LISTENING: Duration = Duration::from_millis(300);
/// How long each other line is listened to, if the first was noisy.
const LATER_LISTENING: Duration = Duration::from_millis(150);
/// How long a reply is waited for on the first line. One that comes later is still noticed, and then
/// the questions are put again with the full [`REPLY_TIMEOUT`].
const FIRST_TIMEOUT: Duration = Duration::from_millis(70);
/// The same on the other lines.
const LATER_TIMEOUT: Duration = Duration::from_millis(25);
/// A space teaches an autobaud tablet the speed, and XON undoes an XOFF that was left in force.
const OPENING: &[u8] = b" \x11";
/// Below this speed there is time only for the first round of questions.
const SLOW: u32 = 2400;

#[derive(Clone, Default)]
pub(super) struct Finding {
    /// The make that answered, or else the likeliest.
    pub(super) make: Option<&'static Make>,
    /// What the tablet called itself, which may be nothing, if it answered.
    pub(super) model: Option<String>,
    pub(super) heard: Option<Protocol>,
}

/// Leaves the wire on the tablet's line, or on the first. A make that is `named` is taken to be there.
pub(super) async fn search(
    wire: &TabletWire,
    lines: &[LineSettings],
    named: Option<Protocol>,
) -> Option<Finding> {
    let assumed =
        named.map(|protocol| Finding { make: owners(protocol).last(), ..Finding::default() });
    // A make that must be polled is silent whether it is there or not, and may have no name.
    if let Some(make) = assumed.as_ref().and_then(|it| it.make).filter(|make| make.poll.is_some()) {
        return Some(Finding { make: Some(make), model: Some(String::new()), heard: None });
    }
    let is_wanted = |make: &Make| named.is_none_or(|protocol| make.protocols.contains(&protocol));
    if let Some(finding) = listen(wire, lines).await {
        return Some(finding);
    }
    for (index, &line) in lines.iter().enumerate() {
        wire.set_line(line);
        let suits = |make: &Make| {
            let mut protocols = make.protocols.iter().chain(make.imitates);
            let has_parity = line.parity == lines[0].parity
                || (make.poll.is_none() && protocols.any(|it| it.line().parity == line.parity));
            is_wanted(make) && (index == 0 || (line.baud <= make.top_speed && has_parity))
        };
        let last_round = if index > 0 && line.baud < SLOW { Round::First } else { Round::Second };
        let timeout = if index == 0 || named.is_some() { FIRST_TIMEOUT } else { LATER_TIMEOUT };
        if let Some(finding) = ask_on_line(wire, questions(suits, last_round), timeout).await {
            return Some(finding);
        }
    }
    wire.set_line(lines[0]);
    assumed
}

/// Looks for a stream, and sends nothing until it has one. Noise that goes on is a stream on another
/// line. It can even look like packets, so a stream whose sender does not answer is the last choice.
async fn listen(wire: &TabletWire, lines: &[LineSettings]) -> Option<Finding> {
    let mut unanswered: Option<(Finding, LineSettings, Option<Parity>)> = None;
    let mut silent_lines = 0;
    wire.state().sample.clear();
    for (index, &line) in lines.iter().enumerate() {
        wire.set_line(line);
        wire.pause(if index == 0 { FIRST_LISTENING } else { LATER_LISTENING }).await;
        let sample = wire.state().sample.clone();
        let asked = unanswered.as_ref().and_then(|(finding, ..)| finding.heard);
        if let Some(heard) = recognise(&sample).filter(|&heard| Some(heard) != asked) {
            let finding = ask_sender(wire, heard).await;
            if finding.model.is_some() {
                return Some(finding);
            }
            unanswered.get_or_insert((finding, line, wire.state().parity));
        }
        silent_lines = if sample.is_empty() { silent_lines + 1 } else { 0 };
        if silent_lines > index.min(1) {
            break;
        }
    }
    let (finding, line, parity) = unanswered?;
    wire.set_line(line);
    wire.state().parity = parity;
    Some(finding)
}

/// The questions for the makes that `suit`, in the order in which they are put.
fn questions(
    suits: impl Fn(&Make) -> bool,
    last: Round,
) -> Vec<(&'static Make, &'static MakeQuery)> {
    let makes = make::ALL.iter().copied().filter(|make| suits(make));
    let all = makes.flat_map(|make| make.questions.iter().map(move |question| (make, question)));
    let mut questions: Vec<_> = all.filter(|(_, question)| question.round <= last).collect();
    questions.sort_by_key(|(_, question)| question.round);
    questions
}

async fn ask_on_line(
    wire: &TabletWire,
    questions: Vec<(&'static Make, &MakeQuery)>,
    timeout: Duration,
) -> Option<Finding> {
    questions.first()?;
    wire.state().sample.clear();
    wire.send(OPENING);
    for &(make, question) in &questions {
        if let Some(finding) = ask(wire, make, question, question.parity, timeout).await {
            return Some(finding);
        }
        let sample = wire.state().sample.clone();
        if recognise(&sample).is_some() || has_words(&sample) {
            break;
        }
    }
    wire.pause(timeout).await;
    let sample = wire.state().sample.clone();
    if let Some(heard) = recognise(&sample) {
        return Some(ask_sender(wire, heard).await);
    }
    for &(make, question) in questions.iter().filter(|_| has_words(&sample)) {
        if let Some(finding) = ask(wire, make, question, question.parity, REPLY_TIMEOUT).await {
            return Some(finding);
        }
    }
    None
}

/// Asks each make that can send what is `heard`.
async fn ask_sender(wire: &TabletWire, heard: Protocol) -> Finding {
    let has_seven_bits = !matches!(heard.0.framing, Framing::Binary { sync: 0x80, .. });
    let parity = wire.heard_parity().filter(|_| has_seven_bits);
    let sends = |make: &Make| make.protocols.contains(&heard) || make.imitates.contains(&heard);
    for (make, question) in questions(sends, Round::Second) {
        if question.parity.is_some() && !has_seven_bits {
            continue;
        }
        if let Some(finding) =
            ask(wire, make, question, parity.or(question.parity), REPLY_TIMEOUT).await
        {
            return Finding { heard: Some(heard), ..finding };
        }
    }
    wire.state().parity = parity;
    Finding { make: owners(heard).last(), model: None, heard: Some(heard) }
}

async fn ask(
    wire: &TabletWire,
    make: &'static Make,
    question: &MakeQuery,
    parity: Option<Parity>,
    reply_timeout: Duration,
) -> Option<Finding> {
    {
        let mut state = wire.state();
        (state.parity, state.reply_timeout) = (parity, reply_timeout);
    }
    let model = (question.ask)(wire).await?;
    Some(Finding { make: Some(make), model: Some(model), heard: None })
}

/// The protocol of `sample`, if nearly all of it is packets. Either end may cut one short.
fn recognise(sample: &[u8]) -> Option<Protocol> {
    let mut decoder = Decoder::new(Settings::default());
    let packets = [decoder.feed(sample, Duration::ZERO), decoder.finish()].concat();
    let protocol = decoder.protocol()?;
    // Noise readily has bit 6 in every fifth byte, but not the parity to go with it.
    let needs_parity = matches!(protocol.0.framing, Framing::Binary { sync: 0x40, .. });
    let is_whole = |packet: &&Packet| {
        !matches!(packet.reading, Reading::Torn | Reading::Stray)
            && (!needs_parity || (protocol.0.is_typical)(packet.bytes()))
    };
    let (whole, dropped) = packets.iter().partition(is_whole);
    let bytes = |packets: Vec<&Packet>| packets.iter().map(|it| it.bytes().len()).sum::<usize>();
    (bytes(whole) >= 3 * bytes(dropped)).then_some(protocol)
}

/// Whether `sample` is a reply that came late: a line of text, or a prompt.
fn has_words(sample: &[u8]) -> bool {
    let printable: usize = text_lines(sample).iter().map(String::len).sum();
    sample.trim_ascii() == b">" || (printable >= 6 && 2 * printable > sample.len())
}

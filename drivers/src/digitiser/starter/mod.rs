//! Finds a tablet's make and speed, starts it, and from then on polls it if it needs that.

mod search;

use std::fmt;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::task::{Context, Waker};
use std::time::Duration;

use self::search::{Finding, search};
use super::make::{self, Conversation, Make, StartRequest};
use super::wire::{PortOrder, REPLY_TIMEOUT, TabletWire, WireState};
use super::{Protocol, SettingError, Settings, Size};
use crate::serial::{LineSettings, Parity};

/// How long a port that has been wholly silent is left before it is searched again.
const RETRY: Duration = Duration::from_secs(5);
/// How long a tablet that can be polled is given to stream unasked.
const FIRST_POLL: Duration = Duration::from_millis(300);
/// How long after a report the next is asked for.
const POLL_GAP: Duration = Duration::from_millis(22);
/// How long after a poll that had no answer the next is sent.
const UNANSWERED_POLL_GAP: Duration = Duration::from_millis(50);

/// What the owner of a [`Starter`] is to do, in order.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum StartAction {
    /// Change the port's speed and framing.
    SetLine(LineSettings),
    /// Send these bytes.
    Send(Vec<u8>),
    /// Read what follows with this tablet's [`settings`](FoundTablet::settings).
    Found(FoundTablet),
    /// Nothing streams or answers. Whatever comes later is passed on all the same.
    NotFound,
    /// Give these bytes to a [`Digitiser`](super::Digitiser). They are no reply to a command.
    Reports(Vec<u8>),
}

/// A tablet that has been found. It displays as a description.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FoundTablet {
    /// Its make, if it answered.
    pub make: Option<&'static str>,
    /// What it calls itself.
    pub model: Option<String>,
    /// The speed and the framing that it was left with.
    pub line: LineSettings,
    /// The protocol that it was heard in before it was asked anything.
    pub heard: Option<Protocol>,
    /// The protocol that it was set to.
    pub protocol: Option<Protocol>,
    /// The counts in an inch that it was set to.
    pub resolution: Option<u32>,
    /// The active area that it told of.
    pub size: Option<Size>,
}

impl FoundTablet {
    /// How to read it, given what the user has `stated`. Only a stated size outweighs its own word.
    pub fn settings(&self, mut stated: Settings) -> Settings {
        stated.protocol = self.protocol.or(stated.protocol);
        stated.resolution = self.resolution.or(stated.resolution);
        stated.stated_size().or(self.size).map_or(stated, |size| stated.with_size(size))
    }
}

impl fmt::Display for FoundTablet {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.make, self.heard) {
            (Some(make), _) => write!(out, "a {make} tablet")?,
            (None, Some(heard)) => {
                write!(out, "a tablet that sends {heard} reports and does not answer")?
            }
            (None, None) => out.write_str("a tablet that has not answered")?,
        }
        self.model.iter().try_for_each(|model| write!(out, " ({model})"))?;
        let tenths = |inches: f64| (inches * 10.0).round() / 10.0;
        if let Some(Size { width, height }) = self.size {
            write!(out, ", {} x {} inches", tenths(width), tenths(height))?;
        }
        self.resolution.iter().try_for_each(|counts| write!(out, ", {counts} points an inch"))?;
        write!(out, ", at {}", self.line)
    }
}

/// The host's side of a tablet's line, from the moment that the port is opened.
///
/// It listens first, and then asks for each make in the least harmful order, on each line in turn. It
/// has found a tablet or given up within five seconds.
pub struct Starter {
    wire: TabletWire,
    conversation: Option<Conversation<'static, ()>>,
    actions: Receiver<StartAction>,
}

/// What a conversation works with.
struct Host {
    wire: TabletWire,
    lines: Vec<LineSettings>,
    actions: Sender<StartAction>,
}

impl Starter {
    /// The lines on which a tablet is looked for, the likeliest first.
    pub const LINES: &[LineSettings] = &[
        LineSettings::new(9600),
        odd(9600),
        LineSettings::new(19200),
        LineSettings::new(38400),
        LineSettings::new(4800),
        LineSettings::new(2400),
        odd(19200),
        odd(4800),
        odd(2400),
        LineSettings::new(1200),
    ];

    /// For a port that is open on the line `first`. The `others` are tried after it.
    ///
    /// If `settings` name a protocol, only the makes whose own it is are asked for, and it is an error
    /// if they have no command for the resolution.
    pub fn new(
        settings: &Settings,
        first: LineSettings,
        others: &[LineSettings],
    ) -> Result<Self, SettingError> {
        let (protocol, resolution) = (settings.protocol, settings.resolution);
        if let Some((protocol, counts)) = protocol.zip(resolution)
            && let Some(Make { name, has_resolution, resolutions, .. }) = owners(protocol).last()
            && !has_resolution(counts)
        {
            return Err(SettingError(format!(
                "a {name}'s commands are known only for {resolutions} points an inch"
            )));
        }
        Ok(Self::with(first, others, |host| Box::pin(host.serve(protocol, resolution))))
    }

    /// Only finds the tablet, and changes none of its settings. Its last action is [`StartAction::Found`]
    /// or [`StartAction::NotFound`].
    pub fn probe(first: LineSettings, others: &[LineSettings]) -> Self {
        Self::with(first, others, |host| Box::pin(host.probe()))
    }

    fn with(
        first: LineSettings,
        others: &[LineSettings],
        converse: impl FnOnce(Host) -> Conversation<'static, ()>,
    ) -> Self {
        let mut lines = vec![first];
        for line in others {
            lines.extend((!lines.contains(line)).then_some(line));
        }
        let (wire, (sender, actions)) = (TabletWire::default(), channel());
        wire.state().line = first;
        let host = Host { wire: wire.clone(), lines, actions: sender };
        Self { wire, conversation: Some(converse(host)), actions }
    }

    /// What to do, given that `heard` arrived at the time `now`. Call it at once with no bytes, and
    /// again whenever some arrive or the [`deadline`](Self::deadline) comes.
    pub fn advance(&mut self, heard: &[u8], now: Duration) -> Vec<StartAction> {
        let Some(conversation) = &mut self.conversation else { return Vec::new() };
        self.wire.state().receive(heard, now);
        if conversation.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_ready() {
            self.conversation = None;
        }
        self.actions.try_iter().chain(take_orders(&self.wire)).collect()
    }

    /// When it next has something to do, if nothing is heard before.
    pub fn deadline(&self) -> Duration {
        self.wire.state().deadline
    }
}

impl fmt::Debug for Starter {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Starter").field("line", &self.wire.line()).finish_non_exhaustive()
    }
}

impl Host {
    async fn probe(self) {
        let finding = search(&self.wire, &self.lines, None).await;
        self.emit(
            finding
                .map_or(StartAction::NotFound, |finding| StartAction::Found(self.tablet(&finding))),
        );
    }

    async fn serve(self, protocol: Option<Protocol>, resolution: Option<u32>) {
        let finding = loop {
            if let Some(finding) = search(&self.wire, &self.lines, protocol).await {
                break finding;
            }
            self.emit(StartAction::NotFound);
            let retry = self.wire.state().now + RETRY;
            self.wire.state().reply.clear();
            if self.pass_on(|_| retry).await {
                return self.relay(None).await;
            }
        };
        let poll = finding.make.and_then(|make| make.poll).filter(|_| finding.model.is_some());
        let tablet = self.start(finding, protocol, resolution).await;
        self.wire.state().reply.clear();
        self.emit(StartAction::Found(tablet));
        self.relay(poll).await;
    }

    async fn start(
        &self,
        finding: Finding,
        named: Option<Protocol>,
        counts: Option<u32>,
    ) -> FoundTablet {
        let found = self.tablet(&finding);
        let Some(make) = finding.make else { return found };
        let request = StartRequest {
            model: finding.model,
            protocol: finding.heard.or(named),
            resolution: counts.filter(|&counts| (make.has_resolution)(counts)),
        };
        self.wire.state().reply_timeout = REPLY_TIMEOUT;
        let started = (make.start)(&self.wire, request).await;
        let found = FoundTablet { line: self.wire.line(), ..found };
        // A tablet that has answered nothing may not have obeyed either.
        if found.make.is_none() && started.size.is_none() {
            return found;
        }
        FoundTablet {
            make: Some(make.name),
            model: started.model.or(found.model),
            protocol: started.protocol,
            resolution: started.resolution,
            size: started.size,
            ..found
        }
    }

    fn tablet(&self, finding: &Finding) -> FoundTablet {
        FoundTablet {
            make: finding.make.filter(|_| finding.model.is_some()).map(|make| make.name),
            model: finding.model.clone().filter(|model| !model.is_empty()),
            line: self.wire.line(),
            heard: finding.heard,
            protocol: None,
            resolution: None,
            size: None,
        }
    }

    /// Passes on the reports for ever. A silence is broken with `poll`.
    async fn relay(&self, poll: Option<u8>) {
        let first = self.wire.state().now + FIRST_POLL;
        let due = |state: &WireState| {
            let is_answered = state.last_heard + state.line.byte_time() > state.sent_by;
            let next = if is_answered {
                state.last_heard + POLL_GAP
            } else {
                state.sent_by + UNANSWERED_POLL_GAP
            };
            poll.map_or(Duration::MAX, |_| next.max(first))
        };
        loop {
            if !self.pass_on(due).await {
                self.wire.send(poll.as_slice());
            }
        }
    }

    /// Passes on the next bytes that are heard. Gives false if `deadline` came first.
    async fn pass_on(&self, deadline: impl Fn(&WireState) -> Duration) -> bool {
        self.wire
            .wait(|state| if state.reply.is_empty() { deadline(state) } else { state.now })
            .await;
        let bytes = std::mem::take(&mut self.wire.state().reply);
        let has_heard = !bytes.is_empty();
        if has_heard {
            self.emit(StartAction::Reports(bytes));
        }
        has_heard
    }

    fn emit(&self, action: StartAction) {
        for action in take_orders(&self.wire).chain([action]) {
            // The receiver is dropped only with this conversation.
            let _ = self.actions.send(action);
        }
    }
}

fn take_orders(wire: &TabletWire) -> impl Iterator<Item = StartAction> + use<> {
    std::mem::take(&mut wire.state().orders).into_iter().map(|order| match order {
        PortOrder::SetLine(line) => StartAction::SetLine(line),
        PortOrder::Send(bytes) => StartAction::Send(bytes),
    })
}

/// The makes whose own protocol this is.
fn owners(protocol: Protocol) -> impl Iterator<Item = &'static Make> {
    make::ALL.iter().copied().filter(move |make| make.protocols.contains(&protocol))
}

const fn odd(baud: u32) -> LineSettings {
    LineSettings { parity: Parity::Odd, ..LineSettings::new(baud) }
}

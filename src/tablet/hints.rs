//! Why a tablet's input is being lost and what to try, for the diagnostic, the editor and replays alike.

use std::time::Duration;

use paracad_drivers::digitiser::{Decoder, Digitiser, Health, Hint, Position};

use crate::advice::{Remedy, Wording};

/// What to check when a port is silent, and when no tablet answers on it.
pub(crate) const SILENT: &str = "nothing has arrived; bring the stylus near and hold a button down, \
                                 then check the power, and try a null-modem cable";
pub(crate) const NOT_FOUND: &str = "no tablet answers at any speed; bring the stylus near, then \
                                    check the power, and try a null-modem cable";
/// How long a port may be silent at first before that is remarked on.
pub(crate) const SILENCE: Duration = Duration::from_secs(3);
/// After this long with no bytes, a driver has given all that it was keeping back.
pub(crate) const SETTLING: Duration = Duration::from_millis(60);

/// How often a live tablet is looked at.
const INTERVAL: Duration = Duration::from_millis(250);
/// Plugging in makes some noise. So many bytes are more than that.
const SETTLED_BYTES: u64 = 120;
/// So are bytes in this many separate intervals.
const SETTLED_INTERVALS: u32 = 3;
/// How soon the same cause of dropped packets is told again, while they are still being dropped.
const REPEAT: Duration = Duration::from_secs(5);
/// The resolutions that a tablet's switches are likely to be set to, the likeliest first.
const RESOLUTIONS: [u32; 5] = [1000, 1270, 2000, 2540, 4000];

/// A hint about the stream that `decoder` is reading, with the settings that act on it.
pub(crate) fn explain(hint: Hint, decoder: &Decoder, wording: Wording) -> String {
    format!("{hint}{}", wording.advice(remedies(hint, decoder)))
}

pub(super) fn remedies(hint: Hint, decoder: &Decoder) -> Vec<Remedy> {
    let setting = |name, value: &dyn ToString| Remedy::TabletSetting(name, value.to_string());
    match hint {
        Hint::SevenBits => vec![Remedy::TabletSetup, Remedy::LineSetting("data-bits")],
        Hint::SpeedOrParity => {
            vec![Remedy::TabletSetup, Remedy::LineSetting("baud"), Remedy::LineSetting("parity")]
        }
        Hint::OtherProtocol(protocol) => vec![setting("protocol", &protocol)],
        Hint::Tolerance(counts) => vec![setting("tolerance", &counts)],
        Hint::Mode(mode) => vec![setting("mode", &mode)],
        Hint::ResolutionOrSize(Position { x, y }) => {
            let (extent, resolution) = (decoder.extent(), decoder.resolution());
            let fits = |count: u32, largest: u32, finer: u32| {
                u64::from(count) * u64::from(resolution) <= u64::from(largest) * u64::from(finer)
            };
            let finer =
                RESOLUTIONS.into_iter().find(|&it| fits(x, extent.x, it) && fits(y, extent.y, it));
            let [width, height] =
                [x.max(extent.x), y.max(extent.y)].map(|it| it.div_ceil(resolution));
            let size =
                (width.max(height) <= 200).then(|| setting("size", &format!("{width}x{height}")));
            finer.map(|counts| setting("resolution", &counts)).into_iter().chain(size).collect()
        }
        _ => vec![Remedy::TabletSetup],
    }
}

pub(super) fn is_about_presses(hint: Hint) -> bool {
    matches!(hint, Hint::Tolerance(_) | Hint::Mode(_))
}

pub(super) fn dropped(health: &Health) -> u64 {
    health.torn + health.off_tablet + health.stray_bytes
}

/// Decides when a live tablet's hints are due: one for each lost press, and others now and then.
#[derive(Debug, Default)]
pub(crate) struct HintTimer {
    looked_at: Duration,
    health: Health,
    intervals_with_bytes: u32,
    lost_presses: u64,
    /// When dropped packets were last told of, and how many there had been.
    told: Option<(Duration, u64)>,
}

impl HintTimer {
    pub(crate) fn due(&mut self, driver: &Digitiser, now: Duration) -> Vec<Hint> {
        let health = driver.decoder().health();
        let has_lost_press = driver.lost_presses() > self.lost_presses;
        if now < self.looked_at + INTERVAL && !has_lost_press {
            return Vec::new();
        }
        self.intervals_with_bytes += u32::from(health.bytes > self.health.bytes);
        (self.looked_at, self.lost_presses) = (now, driver.lost_presses());
        self.health = health.clone();
        let is_settled =
            health.bytes >= SETTLED_BYTES || self.intervals_with_bytes >= SETTLED_INTERVALS;
        let is_new =
            self.told.is_none_or(|(time, before)| now >= time + REPEAT && dropped(health) > before);
        let (mut presses, packets): (Vec<_>, Vec<_>) =
            driver.hints().into_iter().partition(|&hint| is_about_presses(hint));
        let is_due =
            |hint: &Hint| is_new && (is_settled || matches!(hint, Hint::ResolutionOrSize(_)));
        let packets = packets.into_iter().find(is_due);
        self.told = packets.map(|_| (now, dropped(health))).or(self.told);
        packets.into_iter().chain(presses.pop().filter(|_| has_lost_press)).collect()
    }
}

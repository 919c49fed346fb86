//! Names and words for a plot's operator.

use paracad_drivers::plotter::{Activity, Hold};

/// What the spooler is doing, and what it needs if it is waiting for someone.
pub(crate) fn describe_activity(activity: Activity) -> String {
    match activity {
        Activity::Connecting => "asking the plotter what it is",
        Activity::EarlierWork => "waiting for the plotter to finish some earlier work",
        Activity::SlowPen => "waiting for the pen, which is on a slow stroke",
        Activity::Held(Hold::View) => "VIEW is on: press it again to carry on",
        Activity::Held(Hold::LeverRaised) => "the paper lever is up: lower it to carry on",
        Activity::Paused => "paused",
        Activity::PenChange(pen) => return format!("put pen {pen} in stall 1"),
        Activity::Refill(pen) => return format!("refill pen {pen} and put it back"),
        Activity::WaitingForRoom => "waiting for the device to signal that it has room",
        Activity::Finishing => "finishing",
        Activity::Stopping => "stopping",
        _ => "drawing",
    }
    .into()
}

/// Such as `pen 2` or `pens 1, 4, 2`.
pub(crate) fn pen_names(pens: &[u8]) -> String {
    let numbers: Vec<_> = pens.iter().map(u8::to_string).collect();
    match &numbers[..] {
        [] => "no pen".into(),
        [only] => format!("pen {only}"),
        several => format!("pens {}", several.join(", ")),
    }
}

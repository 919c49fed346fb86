//! Names and words for a plot's operator.

use std::path::{Path, PathBuf};
use std::time::Duration;

use hp_gl::Paper;
use paracad_drivers::plotter::{Activity, Hold};

/// What the spooler is doing, and what it needs if it is waiting for someone.
pub(crate) fn explain(activity: Activity) -> String {
    match activity {
        Activity::Connecting => "asking the plotter what it is",
        Activity::EarlierWork => "waiting for the plotter to finish some earlier work",
        Activity::SlowPen => "waiting for the pen, which is on a slow stroke",
        Activity::Held(Hold::View) => "VIEW is on: press it again to carry on",
        Activity::Held(Hold::LeverRaised) => "the paper lever is up: lower it to carry on",
        Activity::Paused => "paused",
        Activity::PenChange(pen) => return format!("put pen {pen} in stall 1"),
        Activity::Finishing => "finishing",
        Activity::Stopping => "stopping",
        _ => "drawing",
    }
    .into()
}

/// Such as `0:07`, `12:30` or `1:02:03`.
pub(crate) fn clock_time(time: Duration) -> String {
    let seconds = time.as_secs_f64().round() as u64;
    match (seconds / 3600, seconds / 60 % 60, seconds % 60) {
        (0, minutes, seconds) => format!("{minutes}:{seconds:02}"),
        (hours, minutes, seconds) => format!("{hours}:{minutes:02}:{seconds:02}"),
    }
}

/// As on the plotter's panel, such as `A4`.
pub(crate) fn paper_name(paper: &Paper) -> String {
    paper.name.to_uppercase()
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

/// The file for one of several sheets. Its number takes the place of `{sheet}` or `{row}`, or else
/// follows the name.
pub(crate) fn sheet_path(pattern: &Path, number: usize) -> PathBuf {
    let (text, number) = (pattern.to_string_lossy(), number.to_string());
    let numbered = text.replace("{sheet}", &number).replace("{row}", &number);
    if numbered != text {
        return numbered.into();
    }
    let mut name = pattern.file_stem().unwrap_or_default().to_owned();
    name.extend([format!("-{number}.").as_ref(), pattern.extension().unwrap_or_default()]);
    pattern.with_file_name(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hours_appear_only_when_there_are_some() {
        let shown = [6.6, 59.7, 3723.0].map(|time| clock_time(Duration::from_secs_f64(time)));
        assert_eq!(shown, ["0:07", "1:00", "1:02:03"]);
    }
}

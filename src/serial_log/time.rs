//! Dates and times of day, as seconds.

pub(super) const DAY: f64 = 86_400.0;

/// `09:50:18.752`, with or without the fraction, as seconds since midnight.
pub(super) fn of_day(text: &str) -> Option<f64> {
    let (hours, rest) = text.split_once(':')?;
    let (minutes, rest) = rest.split_once(':')?;
    let whole = u32::from(hours.parse::<u8>().ok()?) * 60 + u32::from(minutes.parse::<u8>().ok()?);
    Some(f64::from(whole) * 60.0 + seconds(rest)?)
}

/// A plain decimal number, with either decimal separator.
pub(super) fn seconds(text: &str) -> Option<f64> {
    let is_plain = text.bytes().all(|it| it.is_ascii_digit() || b".,-".contains(&it));
    text.replace(',', ".").parse().ok().filter(|it: &f64| is_plain && it.is_finite())
}

/// `2026-12-21` or `2026/12/21`, and a time of day, as seconds since the year 0.
pub(super) fn of_date(date: &str, time: &str) -> Option<f64> {
    let mut fields = date.split(['-', '/']).map(|it| it.parse::<u16>().ok().map(i32::from));
    let (year, month, day) = (fields.next()??, fields.next()??, fields.next()??);
    // Years that start in March end with the leap day.
    let (year, month) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
    let days = 365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day;
    Some(f64::from(days) * DAY + of_day(time)?)
}

/// Counts the days for a log that gives only times of day.
#[derive(Debug, Default)]
pub(super) struct Days {
    latest: f64,
}

impl Days {
    pub(super) fn at(&mut self, time_of_day: f64) -> f64 {
        let days = ((self.latest - time_of_day) / DAY).round().max(0.0);
        self.latest = time_of_day + days * DAY;
        self.latest
    }
}

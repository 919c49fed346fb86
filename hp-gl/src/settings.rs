//! How a program has each pen handled: its speed, its force and the like. None of it shows
//! in the strokes, so it is gathered beside them for a writer to put back.

use std::collections::{BTreeMap, BTreeSet};

use crate::{Event, Mnemonic};

const VS: Mnemonic = Mnemonic(*b"VS");

/// Drawing speeds in cm/s. A pen with none set draws at the plotter's full speed.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Speeds {
    every_pen: Option<f64>,
    by_pen: BTreeMap<u8, f64>,
}

impl Speeds {
    /// Sets the speed of every pen that has none of its own.
    pub fn set_all(&mut self, cm_per_second: f64) {
        self.every_pen = Some(cm_per_second);
    }

    /// Sets the speed of one pen.
    pub fn set(&mut self, pen: u8, cm_per_second: f64) {
        self.by_pen.insert(pen, cm_per_second);
    }

    /// The speed of `pen`, if one is set.
    pub fn of(&self, pen: u8) -> Option<f64> {
        self.by_pen.get(&pen).copied().or(self.every_pen)
    }
}

/// What a program set for each pen with `FS`, `AS`, `AP`, `CV`, `EC`, `MT`, `QL`, `ST`, `VA` or `VN`.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct PenSettings {
    given: BTreeSet<Mnemonic>,
    /// The least value that each pen drew with.
    least: BTreeMap<(u8, Mnemonic), f64>,
    varied: BTreeSet<(Mnemonic, u8)>,
}

impl PenSettings {
    /// Those of the instructions that the program gave.
    pub fn given(&self) -> impl Iterator<Item = Mnemonic> {
        self.given.iter().copied()
    }

    /// The least value that `pen` drew with, unless it only ever had the default.
    pub fn of(&self, pen: u8, mnemonic: Mnemonic) -> Option<f64> {
        self.least.get(&(pen, mnemonic)).copied()
    }

    /// Each instruction, `VS` included, with a pen that drew with more than one value of it.
    pub fn varied(&self) -> impl Iterator<Item = (Mnemonic, u8)> {
        self.varied.iter().copied()
    }
}

/// Follows a program's events to find what each pen draws with.
#[derive(Default)]
pub(crate) struct SettingsRecorder {
    found: PenSettings,
    /// The values in force, for one pen or for all.
    current: BTreeMap<(Mnemonic, Option<u8>), Option<f64>>,
    /// The values with which each pen first drew.
    first: BTreeMap<u8, BTreeMap<Mnemonic, f64>>,
    /// The pen that last drew, if nothing has been set since.
    unchanged: Option<u8>,
}

impl SettingsRecorder {
    #[inline]
    pub(crate) fn follow(&mut self, event: &Event) {
        match *event {
            Event::Speed(speed) => self.set(VS, None, speed),
            Event::Setting { mnemonic, value, pen } => {
                self.found.given.insert(mnemonic);
                self.set(mnemonic, pen, value);
            }
            Event::Initialised => {
                self.current.clear();
                self.unchanged = None;
            }
            _ => {}
        }
    }

    /// Notes that `pen` draws with the values in force.
    #[inline]
    pub(crate) fn draw(&mut self, pen: u8) {
        if self.unchanged.replace(pen) != Some(pen) {
            self.compare(pen);
        }
    }

    /// The speeds and the other settings, with those of pen 0 under the number `pen_zero`.
    pub(crate) fn finish(self, pen_zero: u8) -> (Speeds, PenSettings) {
        let PenSettings { given, least, varied } = self.found;
        let number = |pen| if pen == 0 { pen_zero } else { pen };
        let varied = varied.into_iter().map(|(mnemonic, pen)| (mnemonic, number(pen))).collect();
        let (mut speeds, mut others) = (Speeds::default(), BTreeMap::new());
        for ((pen, mnemonic), value) in least {
            match mnemonic {
                VS => speeds.set(number(pen), value),
                _ => drop(others.insert((number(pen), mnemonic), value)),
            }
        }
        (speeds, PenSettings { given, least: others, varied })
    }

    fn set(&mut self, mnemonic: Mnemonic, pen: Option<u8>, value: Option<f64>) {
        if pen.is_none() {
            self.current.retain(|&(other, _), _| other != mnemonic);
        }
        self.current.insert((mnemonic, pen), value);
        self.unchanged = None;
    }

    fn compare(&mut self, pen: u8) {
        let mnemonics: Vec<_> = self.found.given().chain([VS]).collect();
        let value = |&mnemonic: &Mnemonic| {
            let own = self.current.get(&(mnemonic, Some(pen)));
            Some((mnemonic, (*own.or(self.current.get(&(mnemonic, None)))?)?))
        };
        let values: BTreeMap<_, _> = mnemonics.iter().filter_map(value).collect();
        for (&mnemonic, &value) in &values {
            let least = self.found.least.entry((pen, mnemonic)).or_insert(value);
            *least = least.min(value);
        }
        let first = self.first.entry(pen).or_insert_with(|| values.clone());
        let varied = mnemonics.into_iter().filter(|it| first.get(it) != values.get(it));
        self.found.varied.extend(varied.map(|mnemonic| (mnemonic, pen)));
    }
}

//! The units that `$INSUNITS` can state, and a note where they are missing or look wrong.

use crate::advice::Remedy;
use crate::display::significant;
use crate::geometry::Vec2;
use crate::import::ImportOptions;

/// A drawing whose longer side is outside this range, in millimetres, may be in another unit.
const LIKELY_SIZE: std::ops::Range<f64> = 2.0..5000.0;

#[derive(Debug, Clone, Copy)]
pub(super) struct DxfUnit {
    /// The plural in prose, then other spellings.
    names: &'static [&'static str],
    pub(super) millimetres: f64,
}

const SURVEY_FOOT: f64 = 1_200_000.0 / 3937.0;

/// In the order of their numbers, from 1.
const UNITS: [(&[&str], f64); 24] = [
    (&["inches", "inch", "in"], 25.4),
    (&["feet", "foot", "ft"], 304.8),
    (&["miles", "mile"], 1_609_344.0),
    (&["millimetres", "millimeters", "mm"], 1.0),
    (&["centimetres", "centimeters", "cm"], 10.0),
    (&["metres", "meters", "m"], 1e3),
    (&["kilometres", "kilometers", "km"], 1e6),
    (&["microinches"], 25.4e-6),
    (&["mils", "mil", "thou"], 0.0254),
    (&["yards", "yard", "yd"], 914.4),
    (&["angstroms"], 1e-7),
    (&["nanometres", "nm"], 1e-6),
    (&["micrometres", "um", "µm"], 1e-3),
    (&["decimetres", "dm"], 100.0),
    (&["decametres"], 1e4),
    (&["hectometres"], 1e5),
    (&["gigametres"], 1e12),
    (&["astronomical units"], 1.495_978_707e14),
    (&["light years"], 9.460_730_472_580_8e18),
    (&["parsecs"], 3.085_677_581_491_367e19),
    (&["US survey feet"], SURVEY_FOOT),
    (&["US survey inches"], SURVEY_FOOT / 12.0),
    (&["US survey yards"], SURVEY_FOOT * 3.0),
    (&["US survey miles"], SURVEY_FOOT * 5280.0),
];

/// Illustration programs write these, though DXF has no number for them.
const UNNUMBERED: [(&[&str], f64); 2] =
    [(&["points", "pt"], 25.4 / 72.0), (&["pixels", "px"], 25.4 / 96.0)];

pub(super) fn unit_numbered(number: i64) -> Option<DxfUnit> {
    let &(names, millimetres) = UNITS.get(usize::try_from(number).ok()?.checked_sub(1)?)?;
    Some(DxfUnit { names, millimetres })
}

/// The millimetres in a unit such as `inch` or `cm`.
pub(crate) fn unit_named(name: &str) -> Option<f64> {
    let is_named = |names: &[&str]| names.iter().any(|it| it.eq_ignore_ascii_case(name));
    UNITS.iter().chain(&UNNUMBERED).find(|(names, _)| is_named(names)).map(|&(_, size)| size)
}

/// What to tell of a drawing that came out at `size` millimetres.
pub(super) fn note(stated: Option<DxfUnit>, size: Vec2, options: &ImportOptions) -> Option<String> {
    let longest = size.x.max(size.y);
    let [x, y] = [size.x, size.y].map(significant);
    let taken = match stated {
        Some(unit) => format!("states that it is in {}", unit.names[0]),
        None => "states no units, so it is taken as millimetres".into(),
    };
    if options.is_rescaled || longest == 0.0 || LIKELY_SIZE.contains(&longest) {
        let advice = options.wording.advice([Remedy::OtherUnits]);
        return stated.is_none().then(|| format!("{taken}: {x} x {y} mm{advice}"));
    }
    let in_units = longest / stated.map_or(1.0, |unit| unit.millimetres);
    let fits =
        |name: &&str| unit_named(name).is_some_and(|it| LIKELY_SIZE.contains(&(in_units * it)));
    let likelier = ["mm", "inch", "m", "mil", "um"].into_iter().find(fits);
    let advice =
        options.wording.advice([likelier.map_or(Remedy::OtherUnits, Remedy::Units), Remedy::Fit]);
    let very = if longest < LIKELY_SIZE.start { "small" } else { "large" };
    Some(format!("{taken}, and comes out very {very}: {x} x {y} mm{advice}"))
}

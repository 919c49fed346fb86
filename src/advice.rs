//! What to try after a refusal, said in terms that the caller can act on.
//!
//! The code that refuses knows the [`Remedy`]. Only its caller knows what that is called there, or
//! whether it is to be had at all, and so supplies the [`Wording`].

/// Something that would get past a refusal or a warning.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Remedy {
    /// This scale, as it is to be shown.
    Scale(String),
    SmallerScale,
    WriteOnly,
    Fit,
    Centre,
    Rotate,
    NoRotation,
    /// The paper of this name.
    Paper(String),
    ReportedPaper,
    NamedModel,
    LeavePenOut,
    PartAtATime,
    ChoosePens,
    Dpi(f64),
    LowerDpi,
    DefaultDpi,
    /// Drawing an HP-GL file again in plain instructions.
    Redraw,
    SendAsItIs,
    OnePage,
    SlowerPen,
    /// A tablet's setting by its name in a capture, and a value for it.
    TabletSetting(&'static str, String),
    /// Another value for this setting of a serial line.
    LineSetting(&'static str),
    TabletSetup,
    /// Reading a DXF file in the unit of this name.
    Units(&'static str),
    OtherUnits,
    PixelsPerInch(u32),
    NoCrop,
    MapPens,
    MoreEntities,
    MoreSteps,
    /// For a program that `run` serves: more time in all, or between two requests.
    LongerTimeout,
    LongerSilence,
    /// What any caller can do, in words that follow "try".
    Other(&'static str),
}

/// A caller's words for each remedy that it has. They follow "try".
#[derive(Debug, Clone, Copy)]
pub(crate) struct Wording(pub(crate) fn(&Remedy) -> Option<String>);

impl Wording {
    /// For users of the library.
    pub(crate) const PLAIN: Self = Self(plain);

    /// For a caller that has no settings to change.
    pub(crate) const FIXED: Self = Self(|remedy| match remedy {
        Remedy::Other(words) => Some((*words).into()),
        _ => None,
    });

    /// The choices of the editor's Output menu.
    pub(crate) const EDITOR: Self = Self(|remedy| match remedy {
        Remedy::Scale(scale) => Some(format!("Scale {scale}")),
        Remedy::SmallerScale => Some("a smaller Scale".into()),
        Remedy::Rotate | Remedy::NoRotation => Some("Rotate".into()),
        Remedy::Paper(name) => Some(format!("Paper {name}")),
        Remedy::ReportedPaper => Some("Paper any".into()),
        _ => Self::CLASSIC.name(remedy),
    });

    /// The classic editor's only setting for output is its choice called Fit.
    pub(crate) const CLASSIC: Self = Self(|remedy| match remedy {
        Remedy::Fit => Some("Fit".into()),
        _ => Self::FIXED.name(remedy),
    });

    pub(crate) fn name(self, remedy: &Remedy) -> Option<String> {
        self.0(remedy)
    }

    /// The end of a message, as `; if CONDITION, try A`. It is empty if the caller has no `remedy`.
    pub(crate) fn advice_if(self, condition: &str, remedy: Remedy) -> String {
        self.name(&remedy).map(|name| format!("; if {condition}, try {name}")).unwrap_or_default()
    }

    /// The end of a message, as `; try A or B`. It is empty if the caller has none of `remedies`.
    pub(crate) fn advice(self, remedies: impl IntoIterator<Item = Remedy>) -> String {
        let names: Vec<_> = remedies.into_iter().filter_map(|it| self.name(&it)).collect();
        if names.is_empty() { String::new() } else { format!("; try {}", names.join(" or ")) }
    }
}

/// Settings are equal however their refusals are worded.
impl PartialEq for Wording {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Wording {}

fn plain(remedy: &Remedy) -> Option<String> {
    Some(match remedy {
        Remedy::Scale(scale) => format!("a scale of {scale}"),
        Remedy::WriteOnly => "plotting write-only".into(),
        Remedy::SmallerScale => "a smaller scale".into(),
        Remedy::Fit => "scaling it to fit".into(),
        Remedy::Rotate => "turning it by 90 degrees".into(),
        Remedy::NoRotation => "not turning it".into(),
        Remedy::Paper(name) => format!("{} paper", name.to_uppercase()),
        Remedy::LeavePenOut => "leaving that pen out".into(),
        Remedy::PartAtATime => "a layer or a pen at a time".into(),
        Remedy::Dpi(dpi) => format!("{dpi} dpi"),
        Remedy::LowerDpi => "a lower dpi".into(),
        Remedy::DefaultDpi => "the default dpi".into(),
        Remedy::TabletSetting(name, value) => format!("the line `{name} {value}`"),
        _ => return Wording::FIXED.name(remedy),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::output::{self, Format, Options};
    use crate::{Drawing, Values};

    fn refusal(options: &Options) -> String {
        let drawing = Drawing::parse("circle((0, 0), 900)").unwrap().build(&Values::new()).unwrap();
        output::render(&drawing, Format::Hpgl, options).err().unwrap().to_string()
    }

    #[test]
    fn the_library_names_no_option() {
        let message = refusal(&Options::default());
        assert!(message.contains("try a scale of 0.1") && !message.contains("--"), "{message}");
    }

    #[test]
    fn the_editor_names_only_its_own_choice() {
        let message = refusal(&Options { wording: Wording::CLASSIC, ..Options::default() });
        assert!(message.ends_with("; try Fit"), "{message}");
    }
}

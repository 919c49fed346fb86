//! A file as a plotter should get it: as it is, or redrawn in plain HP-GL.

use super::{
    HpglError, HpglFile, OutOfReach, Pages, Prepared, PreparedProgram, Repairs, Treatment,
};
use crate::advice::Remedy;
use crate::output::Options;

impl HpglFile<'_> {
    /// What to spool to the model and paper of `options`. It has no escapes or queries of its own.
    pub(crate) fn for_plotter(
        self,
        options: &Options,
        repairs: &Repairs,
    ) -> Result<Prepared, HpglError> {
        // A file that was written for this model has the sequences that a job will add again.
        let bytes = options.model.without_sequences(self.bytes);
        Self { bytes, ..self }.prepare(options, repairs)
    }

    fn prepare(self, options: &Options, repairs: &Repairs) -> Result<Prepared, HpglError> {
        if repairs.redraws(options) {
            return self.redraw(options, repairs, Pages::Apart, OutOfReach::Refused);
        }
        let report = self.check_compatibility(options)?;
        if !report.problems.is_empty() && repairs.treatment != Treatment::AsItIs {
            let (model, problems) = (&options.model.description, report.problems.join("\n  "));
            let regardless = options.wording.name(&Remedy::SendAsItIs);
            let regardless = regardless.map(|name| format!("\n  {name} sends it regardless"));
            let regardless = regardless.unwrap_or_default();
            return Err(
                self.refusal(format!("does not suit the {model}:\n  {problems}{regardless}"))
            );
        }
        let mut warnings = [report.remarks, report.problems].concat();
        warnings.extend(
            report.meant.strokes.is_empty().then(|| format!("{} draws nothing", self.name())),
        );
        let bytes = hp_gl::without_queries(self.bytes);
        Ok(Prepared {
            programs: vec![PreparedProgram { bytes, page: None, sheets: report.sheets }],
            warnings,
        })
    }
}

//! A plotter that has been reached, real or virtual, with its model and paper settled.

use std::io;
use std::time::Duration;

use hp_gl::{Model, Paper, Stroke, Writer};
use paracad_drivers::plotter::{
    self, Connection, Emulator, Handshake, Identity, Job, JobOptions, JobTooLong, Mark, Operator,
    PROBED_SPEEDS, PlotError, Progress, VirtualPlotter,
};
use paracad_drivers::serial::{LineSettings, Link};

use super::link::PlotterLink;
use super::model_and_paper::{settle_model, settle_paper};
use super::recording::Recording;
use super::{PlotJobError, Setup};
use crate::ParticularDrawing;
use crate::advice::{Remedy, Wording};
use crate::output::{self, Options, OutputError};

/// A plot that takes more than this many times its pen's time leaves the pen standing on the paper.
const BLOTTING_SLOWNESS: f64 = 1.5;

/// What an emulated plotter drew.
#[derive(Debug)]
#[non_exhaustive]
pub struct Inked {
    /// More than one only if it feeds paper. Blank ones are left out.
    pub sheets: Vec<Vec<Stroke>>,
    /// The paper that it was set for at the end.
    pub paper: Paper,
}

impl Inked {
    fn take_from(plotter: &mut VirtualPlotter) -> Self {
        Self { sheets: plotter.take_sheets(), paper: plotter.emulator().paper().clone() }
    }
}

/// A plotter that has been reached. It holds its port, against other jobs too, until it is dropped.
#[derive(Debug)]
pub struct Plotter {
    port: String,
    link: PlotterLink,
    recording: Option<Recording>,
    connection: Connection,
    line: LineSettings,
    model: Model,
    paper: Paper,
    /// What selects the paper that the user named, where the model can.
    selection: String,
    warnings: Vec<String>,
}

impl Plotter {
    /// Opens the port, and asks the plotter for its model and paper unless it is write-only.
    pub fn connect(setup: &Setup, operator: &mut dyn Operator) -> Result<Self, PlotJobError> {
        let (mut link, line, mut warnings) = (PlotterLink::open(setup)?, setup.line, Vec::new());
        let recording = setup.start_recording();
        let mut recording = recording.map_err(|cause| PlotJobError::Refused(cause.to_string()))?;
        let (identity, connection) = match setup.write_only {
            true => (Identity::default(), link.write_only_connection(setup)),
            false => {
                link.with(&mut recording, |link| identify(link, setup, operator, &mut warnings))?
            }
        };
        let model = settle_model(setup, &identity, &mut warnings);
        let (paper, selection) = settle_paper(setup, &identity, &model, &mut warnings)?;
        Ok(Self {
            port: setup.port.clone(),
            link,
            recording,
            connection,
            line,
            model,
            paper,
            selection,
            warnings,
        })
    }

    /// Where the plotter and its [`Setup`] disagree, or the plotter is unknown.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Why the capture of [`Setup::record`] stops early, if it does. The plot goes on regardless.
    pub fn recording_error(&self) -> Option<&io::Error> {
        self.recording.as_ref()?.error()
    }

    pub(super) fn port(&self) -> &str {
        &self.port
    }

    /// The model that it is driven as.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// This model as version 0.1.0 may have had it, if that differs. It gave the 7475A's unit and
    /// steps of speed to the 7470A, the 7440A and unknown plotters, and a sheet that it began must
    /// be finished to match.
    pub(crate) fn model_in_first_release(&self) -> Option<Model> {
        let (mut model, hp7475a) = (self.model.clone(), Model::hp7475a());
        model.units_per_mm = hp7475a.units_per_mm;
        model.motion.speed_step = hp7475a.motion.speed_step;
        (model != self.model).then_some(model)
    }

    /// The paper that it will draw on.
    pub fn paper(&self) -> &Paper {
        &self.paper
    }

    /// Whether it is the emulated plotter.
    pub fn is_virtual(&self) -> bool {
        matches!(self.link, PlotterLink::Virtual(_))
    }

    /// Whether it can say what it has drawn.
    pub(crate) fn answers(&self) -> bool {
        self.connection.has_answers()
    }

    /// A drawing as HP-GL for one sheet. This plotter's model and paper replace those of `options`.
    pub fn place(
        &self,
        drawing: &ParticularDrawing,
        options: &Options,
    ) -> Result<Vec<u8>, OutputError> {
        let strokes = output::plotter_strokes(drawing, &self.own_options(options))?;
        Ok(Writer::new(&self.model).write(&strokes).bytes)
    }

    /// As [`Self::place`], for each sheet of a [tiled](Options::tile_overlap) drawing.
    pub fn place_sheets(
        &self,
        drawing: &ParticularDrawing,
        options: &Options,
    ) -> Result<Vec<Vec<u8>>, OutputError> {
        super::programs(drawing, &self.own_options(options))
    }

    fn own_options(&self, options: &Options) -> Options {
        Options { model: self.model.clone(), paper: Some(self.paper.clone()), ..options.clone() }
    }

    pub(super) fn job(&self, program: &[u8], options: &JobOptions) -> Result<Job, JobTooLong> {
        let program = [self.selection.as_bytes(), self.model.without_sequences(program)].concat();
        Job::new(&program, &self.model, &self.paper, options)
    }

    /// A warning, if the pen will spend much of `job` standing on the paper for want of data.
    pub(crate) fn blot_warning(&self, job: &Job, wording: Wording) -> Option<String> {
        let (baud, can_be_faster) = (self.line.baud, self.line.baud < PROBED_SPEEDS[0]);
        (can_be_faster && job.duration(self.line) > job.pen_time().mul_f64(BLOTTING_SLOWNESS)).then(
            || {
                let faster_line = Remedy::Other("a higher speed on the plotter's switches");
                let advice = wording.advice([faster_line, Remedy::SlowerPen]);
                format!("at {baud} baud the pen will wait for data, and may blot{advice}")
            },
        )
    }

    /// Returns how long the plot took, which on the virtual plotter is simulated time.
    pub(super) fn spool(
        &mut self,
        job: &Job,
        from: Mark,
        operator: &mut dyn Operator,
    ) -> Result<Duration, PlotError> {
        self.link.with(&mut self.recording, |link| {
            let began = link.now();
            plotter::spool(link, self.connection, job, from, operator).map(|()| link.now() - began)
        })
    }

    /// What the virtual plotter has drawn since it was last asked.
    pub(super) fn take_inked(&mut self) -> Option<Inked> {
        let PlotterLink::Virtual(plotter) = &mut self.link else { return None };
        Some(Inked::take_from(plotter))
    }

    /// What an emulation of this plotter draws for `job`.
    pub fn dry_run(&self, job: &Job) -> Result<Inked, PlotError> {
        let mut link = VirtualPlotter::new(Emulator::new(&self.model, &self.paper, self.line));
        let mut unattended = |_: &Progress| Some(plotter::Request::Resume);
        let identity = plotter::identify(&mut link, self.line, &mut unattended)?;
        let connection = Connection::new(self.line, Handshake::Software, &identity);
        match plotter::spool(&mut link, connection, job, Mark::START, &mut unattended) {
            Ok(()) | Err(PlotError::Rejected(_)) => Ok(Inked::take_from(&mut link)),
            Err(error) => Err(error),
        }
    }
}

/// Asks a plotter what it is. With no handshake, one that is silent can be plotted to all the same.
fn identify(
    link: &mut dyn Link,
    &Setup { line, handshake, .. }: &Setup,
    operator: &mut dyn Operator,
    warnings: &mut Vec<String>,
) -> Result<(Identity, Connection), PlotError> {
    match plotter::identify(link, line, operator) {
        Ok(identity) => {
            let connection = Connection::new(line, handshake, &identity);
            Ok((identity, connection))
        }
        Err(silence @ PlotError::Silent(_)) if handshake == Handshake::None => {
            warnings.push(format!(
                "{silence}. Sending all the same, with no way to tell what is drawn"
            ));
            Ok((Identity::default(), Connection::one_way(line)))
        }
        Err(error) => Err(error),
    }
}

#[cfg(test)]
mod tests {
    use paracad_drivers::serial::PortError;

    use super::*;

    /// A link on which nothing ever arrives, in simulated time.
    #[derive(Default)]
    struct SilentLink(Duration);

    impl Link for SilentLink {
        fn now(&self) -> Duration {
            self.0
        }

        fn send(&mut self, _: &[u8]) -> Result<(), PortError> {
            Ok(())
        }

        fn receive(&mut self, _: &mut [u8], wait: Duration) -> Result<usize, PortError> {
            self.0 += wait;
            Ok(0)
        }
    }

    fn identify_silence(handshake: Handshake) -> Result<(Connection, Vec<String>), PlotError> {
        let (setup, mut warnings) = (Setup { handshake, ..Setup::new("silent") }, Vec::new());
        let mut unattended = |_: &Progress| None;
        let (_, connection) =
            identify(&mut SilentLink::default(), &setup, &mut unattended, &mut warnings)?;
        Ok((connection, warnings))
    }

    #[test]
    fn a_silent_plotter_is_given_up_with_what_to_check() {
        let message = identify_silence(Handshake::Software).unwrap_err().to_string();
        for words in ["does not answer", "crossed", "9600 8N1"] {
            assert!(message.contains(words), "{message}");
        }
    }

    #[test]
    fn with_no_handshake_a_silent_plotter_is_plotted_to_with_a_warning() {
        let (connection, warnings) = identify_silence(Handshake::None).unwrap();
        assert_eq!(connection, Connection::one_way(LineSettings::default()));
        assert!(warnings[0].contains("does not answer"), "{warnings:?}");
    }

    #[test]
    fn a_tiled_drawing_is_placed_on_the_plotters_own_paper() {
        // 700 mm, in sheets that reach 274.6 or 401.9 mm and overlap by 10.
        let rule = crate::Drawing::parse("L = line from (0, 0) to (700, 0)").unwrap();
        let rule = rule.build(&crate::Values::new()).unwrap();
        let options = Options { tile_overlap: Some(10.0), ..Options::default() };
        for (paper, sheets) in [("a4", 3), ("a3", 2)] {
            let setup = Setup { paper: Some(paper.into()), ..Setup::new("virtual") };
            let plotter = Plotter::connect(&setup, &mut |_: &Progress| None).unwrap();
            assert_eq!(plotter.place_sheets(&rule, &options).unwrap().len(), sheets);
        }
    }
}

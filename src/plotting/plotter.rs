//! A plotter that has been reached, real or virtual, with its model and paper settled.

use std::time::Duration;

use hp_gl::{Interpreter, Model, Paper, Rect, Stroke};
use paracad_drivers::plotter::{
    self, Connection, Emulator, Handshake, Identity, Job, JobOptions, JobTooLong, Mark, Operator,
    PROBED_SPEEDS, PlotError, Progress, VirtualPlotter,
};
use paracad_drivers::serial::{LineSettings, Link, Port};

use super::{PlottingError, paper_name};

/// The name of the port that has the emulated plotter on it.
pub(crate) const VIRTUAL_PORT: &str = "virtual";

/// Where a plotter is, and what the user says of it.
#[derive(Clone, Debug)]
pub(crate) struct Setup<'a> {
    pub(crate) port: &'a str,
    pub(crate) line: LineSettings,
    pub(crate) handshake: Handshake,
    /// Without one, the model is what the plotter reports.
    pub(crate) model: Option<Model>,
    /// The name of the paper. Without one, it is what the plotter reports.
    pub(crate) paper: Option<String>,
}

impl<'a> Setup<'a> {
    pub(crate) fn usual(port: &'a str) -> Self {
        let (line, handshake) = Default::default();
        Self { port, line, handshake, model: None, paper: None }
    }
}

#[derive(Debug)]
enum Cable {
    Real(Port),
    Virtual(Box<VirtualPlotter>),
}

impl Cable {
    fn open(setup: &Setup) -> Result<Self, PlottingError> {
        if setup.port != VIRTUAL_PORT {
            return Ok(Self::Real(Port::open(setup.port, setup.line).map_err(PlotError::from)?));
        }
        let model = setup.model.as_ref().unwrap_or(Model::hp7475a());
        let paper = named_paper(model, setup)?.unwrap_or(&model.papers[0]);
        Ok(Self::Virtual(Box::new(VirtualPlotter::new(Emulator::new(model, paper, setup.line)))))
    }

    fn link(&mut self) -> &mut dyn Link {
        match self {
            Self::Real(port) => port,
            Self::Virtual(plotter) => &mut **plotter,
        }
    }
}

/// Holds its port, against other jobs too, until it is dropped.
#[derive(Debug)]
pub(crate) struct Plotter {
    cable: Cable,
    connection: Connection,
    line: LineSettings,
    model: Model,
    paper: Paper,
    /// What selects the paper that the user named, where the model can.
    selection: String,
    /// Where the plotter and the user disagree, or the plotter is unknown.
    pub(crate) warnings: Vec<String>,
}

impl Plotter {
    pub(crate) fn connect(
        setup: &Setup,
        operator: &mut dyn Operator,
    ) -> Result<Self, PlottingError> {
        let (mut cable, line, mut warnings) = (Cable::open(setup)?, setup.line, Vec::new());
        let (identity, connection) = match plotter::identify(cable.link(), line, operator) {
            Ok(identity) => (identity.clone(), Connection::new(line, setup.handshake, &identity)),
            Err(silence @ PlotError::Silent(_)) if setup.handshake == Handshake::None => {
                warnings.push(format!(
                    "{silence}. Sending all the same, with no way to tell what is drawn"
                ));
                (Identity::default(), Connection::one_way(line))
            }
            Err(error) => return Err(error.into()),
        };
        let model = settle_model(setup, &identity, &mut warnings);
        let reported = reported_paper(&model, &identity, &mut warnings);
        let (paper, selection) = match named_paper(&model, setup)? {
            Some(named) => select(&model, named, reported)?,
            None => (reported.unwrap_or_else(|| model.papers[0].clone()), String::new()),
        };
        Ok(Self { cable, connection, line, model, paper, selection, warnings })
    }

    pub(crate) fn model(&self) -> &Model {
        &self.model
    }

    pub(crate) fn paper(&self) -> &Paper {
        &self.paper
    }

    pub(crate) fn is_virtual(&self) -> bool {
        matches!(self.cable, Cable::Virtual(_))
    }

    /// Whether it can say what it has drawn.
    pub(crate) fn answers(&self) -> bool {
        self.connection != Connection::one_way(self.line)
    }

    pub(crate) fn job(&self, program: &[u8], options: &JobOptions) -> Result<Job, JobTooLong> {
        let program = [self.selection.as_bytes(), program].concat();
        Job::new(&program, &self.model, &self.paper, options)
    }

    /// A warning, if the pen will spend much of `job` standing on the paper for want of data.
    pub(crate) fn blot_warning(&self, job: &Job) -> Option<String> {
        let (baud, can_be_faster) = (self.line.baud, self.line.baud < PROBED_SPEEDS[0]);
        (can_be_faster && job.duration(self.line) > job.pen_time().mul_f64(1.5)).then(|| {
            format!("at {baud} baud the pen will wait for data, and may blot; try a higher speed on the plotter's switches, or a lower --speed")
        })
    }

    /// Returns how long the plot took, which on the virtual plotter is simulated time.
    pub(crate) fn spool(
        &mut self,
        job: &Job,
        from: Mark,
        operator: &mut dyn Operator,
    ) -> Result<Duration, PlotError> {
        let link = self.cable.link();
        let began = link.now();
        plotter::spool(link, self.connection, job, from, operator).map(|()| link.now() - began)
    }

    /// What the virtual plotter has drawn since it was last asked, and on which paper.
    pub(crate) fn take_sheet(&mut self) -> Option<(Vec<Stroke>, Paper)> {
        let Cable::Virtual(plotter) = &mut self.cable else { return None };
        Some((plotter.take_sheet(), plotter.emulator().paper().clone()))
    }

    /// What an emulation of this plotter draws for `job`, and on which paper.
    pub(crate) fn rehearse(&self, job: &Job) -> Result<(Vec<Stroke>, Paper), PlotError> {
        let mut link = VirtualPlotter::new(Emulator::new(&self.model, &self.paper, self.line));
        let mut obliging = |_: &Progress| Some(plotter::Request::Resume);
        let identity = plotter::identify(&mut link, self.line, &mut obliging)?;
        let connection = Connection::new(self.line, Handshake::Software, &identity);
        match plotter::spool(&mut link, connection, job, Mark::START, &mut obliging) {
            Ok(()) | Err(PlotError::Rejected(_)) => {
                Ok((link.take_sheet(), link.emulator().paper().clone()))
            }
            Err(error) => Err(error),
        }
    }
}

fn settle_model(setup: &Setup, identity: &Identity, warnings: &mut Vec<String>) -> Model {
    let model = setup.model.as_ref().or(identity.model()).unwrap_or(Model::hp7475a());
    if let Some(name) = &identity.name
        && name != model.identity()
        && identity.model() != Some(model)
    {
        let taken_for = &model.description;
        warnings.push(format!("the plotter calls itself {name}, and is treated as the {taken_for}; --plotter chooses the model"));
    }
    model.clone()
}

fn named_paper<'a>(model: &'a Model, setup: &Setup) -> Result<Option<&'a Paper>, PlottingError> {
    let refusal = |name| format!("the {} takes no paper called {name}", model.description);
    let find = |name| model.paper(name).ok_or_else(|| PlottingError::Refused(refusal(name)));
    setup.paper.as_deref().map(find).transpose()
}

/// Limits that match no paper of the model's are believed, on the paper that is nearest in size.
fn reported_paper(model: &Model, identity: &Identity, warnings: &mut Vec<String>) -> Option<Paper> {
    if let Some(paper) = identity.paper(model) {
        return Some(paper.clone());
    }
    let limits = identity.limits.filter(|limits| limits.width() > 0.0 && limits.height() > 0.0)?;
    let misfit = |paper: &&Paper| paper.limits.max.distance(limits.max) as u64;
    let mut paper = model.papers.iter().min_by_key(misfit)?.clone();
    let Rect { min, max } = limits;
    warnings.push(format!(
        "the plotter's pen reaches from {},{} to {},{}, which is not usual for it; taking that for {} paper",
        min.x, min.y, max.x, max.y, paper_name(&paper)
    ));
    (paper.limits, paper.ps) = (limits, None);
    Some(paper)
}

/// `PS` chooses between large and small, but only the switches choose between metric and US.
fn select(
    model: &Model,
    named: &Paper,
    reported: Option<Paper>,
) -> Result<(Paper, String), PlottingError> {
    let size = named.ps.filter(|_| model.has("PS"));
    let selection = size.map_or_else(String::new, |size| format!("IN;PS{size};"));
    let Some(reported) = reported else { return Ok((named.clone(), selection)) };
    let mut interpreter = Interpreter::strict(model, &reported);
    interpreter.feed(selection.as_bytes(), &mut |_| ());
    match interpreter.paper() {
        Some(selected) if selected.name == named.name => Ok((selected.clone(), selection)),
        _ => Err(PlottingError::Refused(format!(
            "the plotter's switches are set for {} paper, not {}; change them and switch it off and on, or leave out --paper",
            paper_name(&reported),
            paper_name(named)
        ))),
    }
}

//! A parametric drawing, ready to be given values.

use std::path::{Path, PathBuf};

use crate::files::{self, FILE_LIMIT};
use crate::import::{FileLoader, step};
use crate::kernel::entry::{Action, Entry};
use crate::kernel::expr::Expr;
use crate::kernel::uses::Controls;
use crate::kernel::{
    self, Code, Fault, Kind, Limits, ParticularDrawing, Program, Resolver, Source, State, Units,
    Warning,
};
use crate::language::{self, Error, Library, Measures, Parameter};
use crate::parametric::{self, BuildOptions};
use crate::values::Values;

/// A parametric drawing: the list of entries that built it, read and checked.
///
/// It can be built any number of times, from any number of threads.
#[derive(Debug)]
pub struct Drawing {
    path: PathBuf,
    source: Source,
    program: Program,
    parameters: Vec<Parameter>,
    used: Vec<PathBuf>,
    warnings: Vec<Warning>,
}

impl Drawing {
    /// Reads a drawing from a `.pcad` or a STEP file, or from standard input if the path is `-`.
    ///
    /// A file with nothing but white space in it is refused.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::from_bytes(path.as_ref(), files::read(path.as_ref(), FILE_LIMIT)?)
    }

    /// Reads a drawing from its text. Files that it uses are found from the working folder.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::from_text(Path::new("drawing"), text)
    }

    /// Reads a drawing from the content of the file at `path`.
    pub(crate) fn from_bytes(path: &Path, bytes: Vec<u8>) -> Result<Self, Error> {
        let source = source(path, bytes)?;
        if source.text.trim().is_empty() {
            // Most often the program that should have written it has failed, or is still at it.
            let cause = format!("{} is empty; expected a drawing", source.name);
            return Err(Error::plain(&Fault::new(cause)));
        }
        Self::from_source(path, source)
    }

    /// Reads text that was made by a program, and may be empty, as if it were the file at `path`.
    pub(crate) fn from_text(path: &Path, text: &str) -> Result<Self, Error> {
        Self::from_source(path, source(path, text.into())?)
    }

    fn from_source(path: &Path, source: Source) -> Result<Self, Error> {
        let loader = FileLoader::beside(path);
        let (mut library, mut resolver, mut controls) =
            (Library::beside(path), Resolver::with_loader(loader.clone()), Controls::default());
        let mut measures = Measures::default();
        let read = library.read_through(&source.text, |entry| {
            controls.note(entry);
            measures.note(entry);
            resolver.push(entry)
        });
        read.map_err(|fault| Error::new(&fault, &source))?;
        let (program, warnings) = resolver.finish();
        let warnings = language::warnings(&warnings, &source);
        let parameters =
            program.main.parameters.iter().zip(controls.found).map(|(parameter, controlled)| {
                Parameter {
                    name: parameter.name.to_string(),
                    prompt: parameter.prompt.clone(),
                    sample: source.text[parameter.sample.range()].into(),
                    kind: parameter.kind.unwrap_or(Kind::Number),
                    controlled,
                    is_typed: parameter.kind.is_some(),
                    units: program.units,
                    measure: measures.of(&parameter.name),
                }
            });
        let (parameters, used) = (
            parameters.collect(),
            library.paths().map(PathBuf::from).chain(loader.paths()).collect(),
        );
        Ok(Self { path: path.into(), source, program, parameters, used, warnings })
    }

    /// What its lengths are measured in.
    pub fn units(&self) -> Units {
        self.program.units
    }

    /// Its parameters, in the order they are declared.
    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    /// What is suspect in it and in the files that it uses, whatever the values: at most 20 things.
    ///
    /// ```
    /// let drawing = paracad::Drawing::parse("units inch\nparam width = 2-3/8")?;
    /// assert_eq!(drawing.warnings()[0].position(), (2, 15));
    /// # Ok::<(), paracad::Error>(())
    /// ```
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The particular drawing for some values. A parameter without one takes its sample.
    pub fn build(&self, values: &Values) -> Result<ParticularDrawing, Error> {
        self.build_within(values, Limits::default())
    }

    /// Like [`build`](Self::build), with other limits on size and work.
    pub fn build_within(
        &self,
        values: &Values,
        limits: Limits,
    ) -> Result<ParticularDrawing, Error> {
        self.particular(self.replay(values, limits)?)
    }

    /// Like [`build`](Self::build), with its construction entities or as the parametric drawing.
    pub fn build_with(
        &self,
        values: &Values,
        options: BuildOptions,
    ) -> Result<ParticularDrawing, Error> {
        let state = self.replay(values, options.limits)?;
        if !options.construction && !options.parametric {
            return self.particular(state);
        }
        let entries = if options.parametric { self.entries_with(values)? } else { Vec::new() };
        let drawn = parametric::draw((&state, &self.program), &entries, options);
        let warnings = language::warnings(&state.warnings, &self.source);
        Ok(ParticularDrawing { warnings, ..drawn.map_err(|fault| self.error(&fault))? })
    }

    /// Its entries, with `values` in the place of their samples.
    pub(crate) fn entries_with(&self, values: &Values) -> Result<Vec<Entry>, Error> {
        let mut entries = self.entries()?;
        let mut samples: Vec<_> = (entries.iter_mut())
            .filter_map(|entry| match &mut entry.action {
                Action::Param { sample, .. } => Some(sample),
                _ => None,
            })
            .collect();
        for (index, value) in self.parsed_values(values)? {
            *samples[index] = value;
        }
        Ok(entries)
    }

    /// Each value as an expression, with the index of its parameter.
    pub(crate) fn parsed_values(&self, values: &Values) -> Result<Vec<(usize, Expr)>, Error> {
        let parsed =
            |(name, value)| self.supplied(name, value).map(|(index, expr, _)| (index, expr));
        values.iter().map(parsed).collect()
    }

    /// Refuses an unknown name, or a value of the wrong type, without building anything.
    pub(crate) fn check_value(&self, name: &str, value: &str) -> Result<(), Error> {
        self.supplied(name, value).map(drop)
    }

    /// The thesis's records for some values, as tables, and the particular drawing. There are records
    /// even when floating ends leave no drawing.
    pub(crate) fn records(
        &self,
        values: &Values,
        limits: Limits,
    ) -> Result<([String; 4], Result<ParticularDrawing, Error>), Error> {
        let (entries, state) = (self.entries()?, self.replay(values, limits)?);
        let controls = self.parameters.iter().map(|parameter| &*parameter.controlled);
        let tables =
            kernel::list_records(&self.program, &state, &entries, controls, language::first_line);
        Ok((tables, self.particular(state)))
    }

    pub(crate) fn program(&self) -> &Program {
        &self.program
    }

    /// The files that it uses or imports, directly or through others.
    pub(crate) fn used_files(&self) -> &[PathBuf] {
        &self.used
    }

    /// Its entries. They are read again, since a large drawing is not kept as a tree.
    pub(crate) fn entries(&self) -> Result<Vec<Entry>, Error> {
        language::entries(&self.source, &self.path)
    }

    /// A fault of one of its entries, shown with that entry's line.
    pub(crate) fn error(&self, fault: &Fault) -> Error {
        Error::new(fault, &self.source)
    }

    fn replay(&self, values: &Values, limits: Limits) -> Result<State, Error> {
        let supplied = values
            .iter()
            .map(|(name, value)| self.supplied(name, value).map(|(index, _, code)| (index, code)))
            .collect::<Result<Vec<_>, _>>()?;
        State::replay(&self.program, &supplied, limits).map_err(|fault| self.error(&fault))
    }

    fn particular(&self, state: State) -> Result<ParticularDrawing, Error> {
        let warnings = language::warnings(&state.warnings, &self.source);
        let particular =
            state.into_particular(&self.program).map_err(|fault| self.error(&fault))?;
        Ok(ParticularDrawing { warnings, ..particular })
    }

    /// The index of the parameter, and its value as it was read and as it is replayed.
    fn supplied(&self, name: &str, value: &str) -> Result<(usize, Expr, Code), Error> {
        let refuse = |fault: Fault| Error::plain(&fault).in_value_of(name);
        let (main, parameters) = (&self.program.main, &self.program.main.parameters);
        let index = main.parameter_named(name.trim()).ok_or_else(|| refuse(self.unknown(name)))?;
        let checked = self.parameters[index]
            .notation()
            .parse(value, parameters[index].kind)
            .and_then(|expr| State::checked(&expr).map(|code| (index, expr, code)));
        checked.map_err(|mut fault| {
            fault.cause = format!("{}: {}", parameters[index].name, fault.cause);
            refuse(fault)
        })
    }

    fn unknown(&self, name: &str) -> Fault {
        let names = || self.parameters.iter().map(|parameter| &*parameter.name);
        let cause = format!("{} has no parameter `{name}`", self.source.name);
        match self.parameters.len() {
            0 => Fault::new(format_args!("{cause}: it has none at all")),
            _ => Fault::new(format_args!("{cause}: it has {}", crate::display::listed(names())))
                .suggesting(kernel::near_name(name, names())),
        }
    }
}

/// The text of a drawing, from the content of the file at `path`.
pub(crate) fn source(path: &Path, bytes: Vec<u8>) -> Result<Source, Error> {
    let name = files::name(path);
    let unreadable = |cause: &dyn std::fmt::Display| {
        Error::plain(&Fault::new(format_args!("cannot read {name}: {cause}")))
    };
    if bytes.len() as u64 > FILE_LIMIT {
        return Err(unreadable(&format_args!(
            "it is larger than the limit of {} MiB",
            FILE_LIMIT >> 20
        )));
    }
    let mut text = files::decode(bytes).map_err(|cause| unreadable(&cause))?;
    if step::is_step(&text) {
        let text = step::to_drawing_text(&text)
            .map_err(|flaw| Error::in_file(&name, (flaw.line, flaw.column), flaw.cause))?;
        return Ok(Source { name: name + " (as a drawing)", text });
    }
    text.shrink_to_fit();
    Ok(Source { name, text })
}

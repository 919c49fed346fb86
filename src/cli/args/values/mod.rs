//! The arguments that give a drawing its values.

mod ask;

use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow, bail};

use crate::cli::args::limits::LimitArgs;
use crate::cli::console::{self, Usage};
use crate::cli::sources;
use crate::family::{self, Family};
use crate::files::is_standard_stream;
use crate::kernel::fold;
use crate::values::{Encoding, Table, Values, ValuesError};
use crate::{Drawing, Kind, Limits, Parameter, language};
use ask::Answers;

#[derive(Debug, clap::Args)]
pub(in crate::cli) struct ValueArgs {
    /// A parameter's value; repeat it for more
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment, help_heading = "Values")]
    set: Vec<(String, String)>,

    /// A file of name=value lines or JSON; - is standard input
    #[arg(long, value_name = "FILE", help_heading = "Values")]
    values: Option<PathBuf>,

    /// Prompt for each parameter that has no value yet
    #[arg(long, help_heading = "Values")]
    ask: bool,

    /// A CSV, TSV, xlsx, xls or ods table with a column for each parameter and a row for each drawing
    #[arg(long, value_name = "FILE", help_heading = "Values")]
    table: Option<PathBuf>,

    /// Only the table's row that has KEY in its first column
    #[arg(long, value_name = "KEY", requires = "table", help_heading = "Values")]
    #[arg(allow_negative_numbers = true)]
    row: Option<String>,

    /// The encoding of a table or a file of values that is not Unicode, such as windows-1250 or shift-jis
    #[arg(long, value_name = "NAME", help_heading = "Values")]
    encoding: Option<Encoding>,

    #[command(flatten)]
    limits: LimitArgs,
}

/// The values for one particular drawing.
#[derive(Debug)]
pub(in crate::cli) struct ValueSet {
    /// What to call it, if it is a row of a table.
    pub(in crate::cli) label: Option<String>,
    pub(in crate::cli) values: Values,
}

/// All that the command line gives, read and checked.
pub(in crate::cli) struct ValueSources {
    /// From `--values`.
    defaults: Values,
    /// From `--set` and `--ask`.
    overrides: Values,
    table: Option<Table>,
    row: Option<String>,
    limits: Limits,
}

impl ValueArgs {
    /// The drawing at `path`, which may be `-`, with one set of values or one for each row.
    pub(in crate::cli) fn load(&self, path: &Path) -> anyhow::Result<(Drawing, Vec<ValueSet>)> {
        let drawing = self.load_drawing(path)?;
        let sets = self.value_sources(&drawing, path)?.sets(&drawing, |_| false)?;
        Ok((drawing, sets))
    }

    /// Whether the user gave any values.
    pub(in crate::cli) fn is_given(&self) -> bool {
        !self.set.is_empty() || !self.is_only_typed()
    }

    /// Whether no values come from anywhere but `--set`.
    pub(in crate::cli) fn is_only_typed(&self) -> bool {
        !self.ask && self.files().next().is_none()
    }

    pub(in crate::cli) fn limits(&self) -> Limits {
        self.limits.limits()
    }

    /// What `--set` gives, as it was typed.
    pub(in crate::cli) fn typed(&self) -> Values {
        self.set.iter().fold(Values::new(), |values, (name, text)| values.with(name, text))
    }

    /// The file of values and the table.
    pub(in crate::cli) fn files(&self) -> impl Iterator<Item = &Path> {
        self.values.iter().chain(&self.table).map(PathBuf::as_path)
    }

    /// Every file that is read to build `drawing`, which came from `path`.
    pub(in crate::cli) fn inputs<'a>(
        &'a self,
        path: &'a Path,
        drawing: &'a Drawing,
    ) -> Vec<&'a Path> {
        let used = drawing.used_files().iter().map(PathBuf::as_path);
        self.files().chain([path]).chain(used).collect()
    }

    /// Whether there is a drawing for every row of a table.
    pub(in crate::cli) fn is_whole_table(&self) -> bool {
        self.table.is_some() && self.row.is_none()
    }

    pub(in crate::cli) fn load_drawing(&self, path: &Path) -> anyhow::Result<Drawing> {
        self.check_standard_input(path)?;
        sources::drawing(path)
    }

    pub(in crate::cli) fn check_standard_input(&self, drawing: &Path) -> Result<(), Usage> {
        match self.readers_of_input(drawing) {
            0 | 1 => Ok(()),
            _ => Err(Usage("only one of the drawing, --values and --table can be `-`".into())),
        }
    }

    /// Reads the files and asks the questions. `path` is where the drawing came from.
    pub(in crate::cli) fn value_sources(
        &self,
        drawing: &Drawing,
        path: &Path,
    ) -> anyhow::Result<ValueSources> {
        let mut value_sources = ValueSources {
            overrides: self.assignments(drawing)?,
            defaults: self
                .values
                .as_deref()
                .map_or(Ok(Values::new()), |path| self.checked_file(drawing, path))?,
            table: self.table.as_ref().map(|path| self.load_table(drawing, path)).transpose()?,
            row: self.row.clone(),
            limits: self.limits(),
        };
        // A wrong key should be refused before any question is asked.
        if let Some(family) = value_sources.family(drawing)? {
            warn_of_first(family.rows.iter().flat_map(|row| row.warnings()));
        }
        if self.ask {
            let mut answers = match self.readers_of_input(path) {
                0 => Answers::from_standard_input(),
                _ => Answers::from_terminal()?,
            };
            value_sources.overrides = ask::ask(drawing, &value_sources, &mut answers)?;
        }
        Ok(value_sources)
    }

    fn assignments(&self, drawing: &Drawing) -> anyhow::Result<Values> {
        self.set.iter().try_fold(Values::new(), |values, (name, text)| {
            checked(drawing, name, text).with_context(|| format!("--set {name}={text}"))?;
            Ok(values.with(name, text))
        })
    }

    fn checked_file(&self, drawing: &Drawing, path: &Path) -> anyhow::Result<Values> {
        let (values, guess) =
            Values::load_as(path, drawing.parameters(), self.encoding).map_err(with_advice)?;
        warn_of_guess(path, guess.as_deref());
        for (name, value) in values.iter() {
            checked(drawing, name, value).with_context(|| path.display().to_string())?;
        }
        Ok(values)
    }

    fn load_table(&self, drawing: &Drawing, path: &Path) -> anyhow::Result<Table> {
        let table =
            Table::load_as(path, drawing.parameters(), self.encoding).map_err(with_advice)?;
        warn_of_guess(path, table.guessed_encoding());
        table.warnings().for_each(console::warn);
        Ok(table)
    }

    fn readers_of_input(&self, drawing: &Path) -> usize {
        self.files().chain([drawing]).filter(|path| is_standard_stream(path)).count()
    }
}

impl ValueSources {
    /// The chosen row or all of them, if there is a table.
    pub(in crate::cli) fn family<'a>(
        &'a self,
        drawing: &'a Drawing,
    ) -> anyhow::Result<Option<Family<'a>>> {
        let Some(table) = &self.table else { return Ok(None) };
        let rows: Vec<_> = match &self.row {
            Some(key) => vec![table.row(key)?],
            None => table.rows().collect(),
        };
        if rows.is_empty() {
            bail!("{} has a header but no rows", table.name());
        }
        let (defaults, overrides) = (&self.defaults, &self.overrides);
        Ok(Some(Family { drawing, table, rows, defaults, overrides, limits: self.limits }))
    }

    /// The values that come from no table.
    pub(in crate::cli) fn values(&self) -> Values {
        self.defaults.clone().with_all(&self.overrides)
    }

    /// Warns of totals, and of each column that gives no value. One that has another use, as a key or
    /// as `is_used` knows, is spared unless its heading looks like a misspelt parameter.
    pub(in crate::cli) fn warn_of_columns(&self, keys: RowKeys, is_used: impl Fn(&str) -> bool) {
        let Some(table) = &self.table else { return };
        for line in table.totals_lines().filter(|_| self.row.is_none()) {
            console::warn(format!("{}: line {line} holds totals, and is left out", table.name()));
        }
        let key = table.headings().next().filter(|_| keys == RowKeys::Used || self.row.is_some());
        for (heading, near_name) in table.other_headings() {
            let message = format!("{}: column `{heading}` is not a parameter", table.name());
            match near_name {
                Some(name) => console::warn(format!("{message}; did you mean `{name}`?")),
                None if key == Some(heading) || is_used(heading) => {}
                None => console::warn(format!("{message}, and is not used")),
            }
        }
    }

    /// One set of values, or one for each row. `is_used` is as for [`Self::warn_of_columns`].
    pub(in crate::cli) fn sets(
        &self,
        drawing: &Drawing,
        is_used: impl Fn(&str) -> bool,
    ) -> anyhow::Result<Vec<ValueSet>> {
        let Some(family) = self.family(drawing)? else {
            return Ok(vec![ValueSet { label: None, values: self.values() }]);
        };
        self.warn_of_columns(RowKeys::Used, is_used);
        let set = |&row| {
            Ok(ValueSet { label: Some(family::label(row)), values: family.checked_values(row)? })
        };
        family.rows.iter().map(set).collect()
    }

    fn leaves_open(&self, parameter: &Parameter) -> bool {
        let has_column = |table: &Table| table.column_index(&parameter.name).is_some();
        [&self.defaults, &self.overrides].iter().all(|values| values.get(&parameter.name).is_none())
            && !self.table.as_ref().is_some_and(has_column)
    }
}

/// Whether a command names each row by its first column.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::cli) enum RowKeys {
    Used,
    Unused,
}

fn with_advice(error: ValuesError) -> anyhow::Error {
    if error.needs_encoding() {
        anyhow!("{error}, or name its encoding with --encoding")
    } else {
        error.into()
    }
}

fn warn_of_guess(path: &Path, guess: Option<&str>) {
    if let Some(guess) = guess {
        console::warn(format_args!(
            "{}: {guess}; name its encoding with --encoding",
            path.display()
        ));
    }
}

/// A filter may hide thousands of rows.
fn warn_of_first(mut warnings: impl Iterator<Item = String>) {
    const SHOWN: usize = 20;
    warnings.by_ref().take(SHOWN).for_each(console::warn);
    match warnings.count() {
        0 => {}
        more => console::warn(format_args!("and {more} more like these")),
    }
}

/// Refuses a value that the drawing would, and warns of one that it may misread.
fn checked(drawing: &Drawing, name: &str, text: &str) -> anyhow::Result<()> {
    drawing.check_value(name, text)?;
    let is_number = |it: &Parameter| it.kind == Kind::Number && fold(&it.name) == fold(name);
    if let Some(doubt) =
        language::doubt(text).filter(|_| drawing.parameters().iter().any(is_number))
    {
        console::warn(format_args!("{name}: {doubt}"));
    }
    Ok(())
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    match text.split_once('=') {
        Some((name, value)) if !name.trim().is_empty() => Ok((name.trim().into(), value.into())),
        _ => Err("expected NAME=VALUE, such as width=220"),
    }
}

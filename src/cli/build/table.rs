//! Building from a table: the progress bar, the bad rows, and the summaries.

use std::path::Path;

use anyhow::bail;
use indicatif::{ProgressBar, ProgressStyle};

use super::BuildOutputs;
use crate::cli::args::values::{RowKeys, ValueSources};
use crate::cli::{console, warnings};
use crate::display::counted;
use crate::family::{AttributeRow, BuildFn, Family, FamilyError, FamilyPlan, Member, Pattern};
use crate::files;
use crate::output::ContactSheet;

impl BuildOutputs {
    pub(super) fn build_table(
        &self,
        value_sources: &ValueSources,
        family: &Family,
        file: &Path,
        make: &BuildFn,
    ) -> anyhow::Result<()> {
        let (format, options) = self.settings()?;
        let pattern = self.checked_pattern(family, file)?;
        let keys = if self.summaries().next().is_some() { RowKeys::Used } else { RowKeys::Unused };
        value_sources
            .warn_of_columns(keys, |heading| pattern.as_ref().is_some_and(|it| it.uses(heading)));
        if self.contact_sheet.is_some() {
            ContactSheet::check_count(family.rows.len())?;
        }
        match (&pattern, &family.rows[..]) {
            (None, &[row]) if self.writes_drawings() => {
                let particular = family.build_with(row, make)?;
                self.write_drawing(file, family.drawing, &particular)?;
                if keys == RowKeys::Unused {
                    particular.warnings.iter().for_each(console::warn);
                    return Ok(());
                }
            }
            _ => self.warn_of_unused(format),
        }

        let files = pattern.as_ref().map(|pattern| (pattern, format));
        let plan =
            FamilyPlan { make, files, options: &options, measure: self.contact_sheet.is_some() };
        let (members, mut faults) = build_with_progress(family, &plan);
        if !self.values.is_whole_table()
            && let Some(fault) = faults.pop()
        {
            bail!(fault);
        }
        faults.iter().for_each(|fault| console::error(&fault.clone().into()));
        for Member { row, .. } in members.iter().filter(|member| member.is_blank) {
            console::warn(format_args!("{} draws nothing", row.place()));
        }
        warnings::of_rows(members.iter().map(|member| {
            let lettering = member.small_lettering.as_ref().map(warnings::with_advice);
            let texts = warnings::texts(&member.warnings, lettering);
            (member.row.place(), [texts, member.kerf_warnings.clone()].concat())
        }));
        if !members.is_empty() {
            self.summarise(family, &members, &plan)?;
        }
        let (built, rows) = (members.len(), family.rows.len());
        if built < rows {
            bail!("built {built} of {rows} rows; {} failed", rows - built);
        }
        if self.values.is_whole_table() {
            console::note(format_args!("built {}", counted(rows, "row", "rows")));
        }
        Ok(())
    }

    /// The pattern for the members' files, once it is known that no file would be written twice.
    fn checked_pattern(&self, family: &Family, file: &Path) -> anyhow::Result<Option<Pattern>> {
        let pattern = self.output.destination.path().map(|it| family.pattern(it)).transpose()?;
        self.check_targets(
            file,
            family.drawing,
            pattern.iter().flat_map(|pattern| family.paths(pattern)),
        )?;
        Ok(pattern)
    }

    fn summarise(
        &self,
        family: &Family,
        members: &[Member],
        plan: &FamilyPlan,
    ) -> anyhow::Result<()> {
        if self.attributes.is_some() {
            let key_heading = family.table.headings().next().unwrap_or_default();
            let rows = members.iter().map(|Member { row, attributes, .. }| AttributeRow {
                labels: vec![row.number().to_string(), row.plain_cell(0)],
                attributes,
            });
            self.write_attributes(&["row", key_heading], &rows.collect::<Vec<_>>())?;
        }
        if let Some(path) = &self.contact_sheet {
            let sheet = family.contact_sheet(members, plan)?;
            files::write_with(path, |out| sheet.write_to(out))?;
        }
        Ok(())
    }
}

/// The bar shows only on a terminal.
fn build_with_progress<'a>(
    family: &Family<'a>,
    plan: &FamilyPlan,
) -> (Vec<Member<'a>>, Vec<FamilyError>) {
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} rows, {eta} left");
    let bar = ProgressBar::new(family.rows.len() as u64)
        .with_style(style.expect("the template is valid"));
    let (mut members, mut faults) = (Vec::new(), Vec::new());
    for outcome in family.build_all(plan, || bar.inc(1)) {
        match outcome {
            Ok(member) => members.push(member),
            Err(fault) => faults.push(fault),
        }
    }
    bar.finish_and_clear();
    (members, faults)
}

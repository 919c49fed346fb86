//! Keeps the parameter panel in step with the drawing.

use foldhash::HashSet;

use super::figure::{Figure, MOST_HIGHLIGHTS};
use super::layout::MORE;
use super::panel::PanelLine;
use super::state::EditorState;
use crate::display::figure;
use crate::kernel::entry::Action;
use crate::kernel::{Datum, fold, uses};

impl EditorState {
    /// Brings the list, and the room that it takes, up to date with the drawing.
    pub(super) fn update_panel(&mut self) {
        let session = self.buffer.session();
        let is_shown = !self.is_classic() && self.buffer.routine_depth() == 0;
        let parameters = is_shown.then(|| session.state().parameters(session.program()));
        let row = |(name, value)| match value {
            Datum::Number(number) => (name, figure(number)),
            other => (name, other.to_string()),
        };
        self.panel.rows = parameters.into_iter().flatten().map(row).collect();
        self.view.lay_out(self.view.layout.with_panel(!self.panel.rows.is_empty()));
    }

    /// Not while it is being turned, when the drawing itself shows that.
    pub(super) fn highlight_hovered_parameter(&mut self) {
        let hovered = self.panel.hovered.clone().filter(|_| self.panel.turning.is_none());
        self.panel.highlights = hovered.map(|name| self.controlled_by(&name)).unwrap_or_default();
    }

    /// What the entries draw that use a parameter, directly or through named formulas.
    fn controlled_by(&mut self, name: &str) -> Vec<Figure> {
        self.scene();
        let (mut names, mut figures) = (HashSet::from_iter([fold(name)]), Vec::new());
        let replayed = &self.buffer.entries()[..self.buffer.cursor().position(0)];
        for (index, entry) in replayed.iter().enumerate() {
            let is_value = matches!(entry.action, Action::Param { .. } | Action::Define(_));
            if !is_value || !uses::free_names(entry).iter().any(|it| names.contains(&it.key())) {
                continue;
            }
            let items = self.buffer.session().made_by(index).filter_map(|id| self.scene.item(id));
            let items = items.filter(|item| item.is_shown(&self.view));
            figures.extend(
                items.map(|item| item.figure.clone()).take(MOST_HIGHLIGHTS - figures.len()),
            );
            if figures.len() == MOST_HIGHLIGHTS {
                break;
            }
            // An original that is not shown is seen through its copies.
            let is_seen =
                self.buffer.session().made_by(index).any(|id| self.scene.item(id).is_some());
            names.extend(entry.name().filter(|_| !is_seen).map(|name| name.key()));
        }
        figures
    }

    /// What the hovered parameter is, and what can be done to it.
    pub(super) fn panel_hint(&self) -> Option<String> {
        let hovered = self.panel.hovered.as_ref().filter(|_| self.question.is_main)?;
        let prompt = self.buffer.parameters().find_map(|(_, entry)| match &entry.action {
            Action::Param { name, prompt, .. } if name.is(hovered) => Some(prompt.as_ref()),
            _ => None,
        })?;
        Some(format!("{}: wheel, drag or press", prompt.unwrap_or(hovered)))
    }

    /// The page that is shown, without its heading.
    pub(super) fn panel_lines(&self) -> Vec<PanelLine> {
        let (panel, room) = (&self.panel, self.view.layout.panel_rows());
        let line = |(name, value): &(String, String)| PanelLine {
            name: name.clone(),
            value: value.clone(),
            is_hovered: panel.hovered.as_ref().is_some_and(|it| fold(it) == fold(name)),
        };
        if panel.rows.len() <= room {
            return panel.rows.iter().map(line).collect();
        }
        let page = panel.rows.chunks(room - 1).cycle().nth(panel.page).unwrap_or_default();
        page.iter().chain([&(MORE.into(), String::new())]).map(line).collect()
    }
}

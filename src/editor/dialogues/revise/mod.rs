//! Goes through an entry with the user, stopping at each reference and expression: to show a loop's
//! second turn, or to change the entry. Nothing is inferred: what is not changed is kept.

mod menu;
mod prompt;

use super::ask::solution::{self, Given};
use super::{entries, part_list};
use crate::editor::dialogue::{Dialogue, Flow, Stop};
use crate::editor::formula;

use crate::kernel::entry::{Content, Control, Entry};
use crate::kernel::expr::{Argument, Expr, Form, Operator};
use crate::kernel::{Kind, uses};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// What is changed becomes a recurrence.
    SecondTurn,
    Change,
}

pub(super) struct Reviser {
    purpose: Purpose,
    /// What the current entry is called.
    entry: String,
    keeps_the_rest: bool,
    /// How many loops, inside the one being shown, the current entry is in.
    inner_loops: usize,
    /// Entries that give a name to a recurrence, and go before the current one. Written in place, one
    /// inside an inner loop would belong to that loop, and a step would have no name to look back at.
    hoisted: Vec<Entry>,
    /// The step last given for a point of the current entry. Its other plain points are offered the same.
    step: Option<Expr>,
}

/// Where in an entry an expression stands.
#[derive(Clone, Copy)]
struct Site<'a> {
    role: &'a str,
    /// Whether it is a whole operand or argument. Inside one, only references are stopped at.
    is_whole: bool,
    /// Whether it is already the second half of a recurrence.
    is_next: bool,
}

/// What becomes of an expression.
enum Answer {
    Keep,
    Replace(Expr),
    /// On each later turn it is what it was on the turn before, with this done to it.
    Step(Operator, Expr),
}

impl Reviser {
    pub(super) fn new(purpose: Purpose) -> Self {
        Self {
            purpose,
            entry: String::new(),
            keeps_the_rest: false,
            inner_loops: 0,
            hoisted: Vec::new(),
            step: None,
        }
    }

    /// Revises the entry after the cursor, and steps past it.
    pub(super) async fn next_entry(&mut self, dialogue: &mut Dialogue) -> Flow<()> {
        let old = dialogue.buffer.next_entry().cloned().ok_or(Stop::Up)?;
        let mut new = old.clone();
        self.revise(dialogue, &mut new).await?;
        let (depth, index) = (dialogue.buffer.cursor().depth(), dialogue.buffer.cursor().index);
        let mut revised = std::mem::take(&mut self.hoisted);
        let after = dialogue.buffer.cursor().moved_to(index + revised.len() + 1);
        Ok(dialogue.buffer.attempt(|buffer| {
            if new != old {
                revised.push(new);
                buffer.splice(depth, index..index + 1, revised);
            }
            buffer.set_cursor(after);
        })?)
    }

    async fn revise(&mut self, dialogue: &mut Dialogue, entry: &mut Entry) -> Flow<()> {
        (self.entry, self.step) = (entries::title(entry), None);
        let is_second_turn = self.purpose == Purpose::SecondTurn;
        let control = entry.block().map(|block| &block.control).filter(|_| is_second_turn);
        let is_loop =
            usize::from(control.is_some_and(|control| !matches!(control, Control::If { .. })));
        // A condition is worked out on each turn of its own loop, and a count before them.
        let own_turns = usize::from(matches!(control, Some(Control::While(_) | Control::Until(_))));
        self.inner_loops += own_turns;
        for (role, operand) in entry.operands_mut() {
            let site = Site { role, is_whole: true, is_next: false };
            if role == "value" && operand.as_call().is_some() && !is_name(operand) {
                self.call(dialogue, operand, site).await?;
            } else if role != "hint" {
                self.site(dialogue, operand, site).await?;
            }
        }
        self.inner_loops += is_loop - own_turns;
        for inner in
            entry.bodies_mut().filter(|_| is_second_turn).flat_map(|body| &mut body.entries)
        {
            Box::pin(self.revise(dialogue, inner)).await?;
        }
        self.inner_loops -= is_loop;
        Ok(())
    }

    async fn site(&mut self, dialogue: &mut Dialogue, expr: &mut Expr, site: Site<'_>) -> Flow<()> {
        if self.keeps_the_rest && self.offered_step(expr, site).is_none() {
            return Ok(());
        }
        // The default editor offers all of an expression as text to edit.
        let is_text = !dialogue.is_classic() && self.purpose == Purpose::Change;
        if !is_text && let Form::Recurrence(pair) = &mut expr.form {
            if self.inner_loops > 0 {
                return Box::pin(self.call(dialogue, expr, site)).await;
            }
            let half = usize::from(self.purpose == Purpose::SecondTurn);
            return Box::pin(self.site(dialogue, &mut pair[half], Site { is_next: true, ..site }))
                .await;
        }
        let looks_back = self.inner_loops > 0 && expr.descendants().any(Expr::is_previous);
        let probe = dialogue.buffer.probe(expr).ok().filter(|_| !looks_back);
        let kind = probe.as_ref().map(|probe| probe.kind);
        let is_reference = is_name(expr) && kind == Some(Kind::Entity);
        let stops = match self.purpose {
            _ if kind == Some(Kind::Word) => is_text,
            Purpose::Change => site.is_whole || is_reference,
            // What this turn has made is referred to as it was on the first.
            Purpose::SecondTurn if is_reference => {
                expr.as_name().is_none_or(|name| dialogue.buffer.first_turn(&name.text).is_none())
            }
            Purpose::SecondTurn => site.is_whole && kind.is_some_and(|kind| kind != Kind::Entity),
        };
        let is_classic = dialogue.is_classic();
        let answer = match (stops, is_classic) {
            (false, _) => Answer::Keep,
            (true, false) => self.prompt(dialogue, expr, site, probe).await?,
            (true, true) => self.menu(dialogue, expr, site, probe).await?,
        };
        match answer {
            Answer::Replace(new) if is_text => *expr = new,
            Answer::Replace(new) => self.replace(dialogue, expr, new, site),
            Answer::Step(operator, by) => {
                if kind == Some(Kind::Point) && site.role != "shift" {
                    self.step = Some(by.clone());
                }
                self.hoist(dialogue, expr, |name| match operator {
                    Operator::Add => formula::sum(formula::previous(name), by),
                    _ => Expr::binary(formula::previous(name), operator, by),
                })
            }
            Answer::Keep if is_name(expr) || is_text => {}
            Answer::Keep if stops && !is_classic && !prompt::has_inner_stops(expr) => {}
            Answer::Keep => {
                // What depends on an inner loop's own names has no one value here, so its parts are stopped at.
                let is_unknown = kind.is_none() && self.inner_loops > 0;
                let is_whole =
                    site.is_whole && (is_unknown || (!is_classic && kind == Some(Kind::Entity)));
                Box::pin(self.call(dialogue, expr, Site { is_whole, ..site })).await?;
            }
        }
        Ok(())
    }

    /// Goes through what is inside an expression. If that changes a construction with several solutions, the
    /// user chooses among them again.
    async fn call(&mut self, dialogue: &mut Dialogue, expr: &mut Expr, site: Site<'_>) -> Flow<()> {
        let old = expr.clone();
        let row =
            old.as_call().and_then(|(name, arguments)| uses::row_called(name, arguments.len()));
        let parameters = part_list::argument_names(&dialogue.buffer, &old);
        for (index, inner) in expr.children_mut().into_iter().enumerate() {
            let input = row.and_then(|row| row.input(index)).map(|input| input.name);
            let role = parameters.get(index).map(|name| &*name.text).or(input);
            let role = role.filter(|_| site.is_whole).unwrap_or(site.role);
            self.site(dialogue, inner, Site { role, ..site }).await?;
        }
        // The default editor has asked for the words of a changed entry, and cannot try names not yet given.
        let chooses = dialogue.is_classic()
            || (self.purpose == Purpose::SecondTurn && self.hoisted.is_empty());
        let Some(row) = row.filter(|row| {
            chooses
                && *expr != old
                && self.inner_loops == 0
                && row.inputs.iter().any(solution::is_word)
        }) else {
            return Ok(());
        };
        let Form::Call(_, arguments) = &mut expr.form else { return Ok(()) };
        let others =
            arguments.iter().zip(row.inputs).filter(|(_, input)| !solution::is_word(input));
        let given: Vec<Given> = others.map(|(argument, _)| argument.value.clone().into()).collect();
        for (index, chosen) in
            solution::choose(dialogue, row, &given).await?.into_iter().enumerate()
        {
            if index == arguments.len() {
                arguments.push(Argument { name: None, value: Expr::name("first") });
            }
            if arguments[index].value != chosen {
                self.replace(dialogue, &mut arguments[index].value, chosen, site);
            }
        }
        Ok(())
    }

    fn replace(&mut self, dialogue: &Dialogue, expr: &mut Expr, new: Expr, site: Site<'_>) {
        match (&mut expr.form, self.purpose) {
            _ if self.inner_loops > 0 => self.hoist(dialogue, expr, |_| new),
            (Form::Recurrence(pair), _) => {
                pair[usize::from(self.purpose == Purpose::SecondTurn)] = new
            }
            (_, Purpose::SecondTurn) if !site.is_next => {
                *expr = Expr::recurrence(expr.clone(), new)
            }
            _ => *expr = if site.is_whole { new } else { new.atom() },
        }
    }

    fn title(&self, site: Site<'_>) -> String {
        let turn = if self.purpose == Purpose::SecondTurn { "Turn 2, " } else { "" };
        format!("{turn}{}, {}", self.entry, site.role)
    }

    /// Puts a new name in the place of an expression. On later turns it means what `next` makes of it.
    fn hoist(&mut self, dialogue: &Dialogue, expr: &mut Expr, next: impl FnOnce(&str) -> Expr) {
        let name = dialogue.buffer.fresh_after("v", self.hoisted.len());
        let recurrence = Expr::recurrence(std::mem::replace(expr, Expr::name(&name)), next(&name));
        self.hoisted.push(Entry::define(&name, Content::Value(recurrence)));
    }
}

/// A name, of this turn or of the one before.
fn is_name(expr: &Expr) -> bool {
    expr.as_name().is_some() || expr.is_previous()
}

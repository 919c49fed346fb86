//! "Make part": a part from an example that is already drawn (TexAO, section 3.2.3).
//!
//! The part holds an entry only if some path leads to it from the root without passing a parameter.

pub(super) mod remake;

use std::collections::BTreeSet;

use compact_str::CompactString;
use foldhash::HashSet;

use super::base_point::with_base_point;
use crate::editor::buffer::{Cursor, EditBuffer, Reference};
use crate::editor::colour::Colour;
use crate::editor::dialogue::{Dialogue, Flow, Stop, refused};
use crate::editor::dialogues::ask::calculator::one_value;
use crate::editor::dialogues::ask::pick::{self, ANYTHING};
use crate::editor::dialogues::ask::{self, declare};
use crate::editor::dialogues::{entries, part_list, samples};
use crate::editor::entry_query::is_attribute;
use crate::editor::question::Question;
use crate::editor::state::EditorState;
use crate::kernel::entry::{Action, Entry, Styling};
use crate::kernel::expr::{Expr, Form};
use crate::kernel::{Kind, Name, uses};

const MENU: [(&str, &str); 5] = [
    ("Entity", "Pick a point or an entity that it depends on, to be a parameter."),
    ("Value", "Choose a named value that it depends on, to be a parameter."),
    ("Constant", "Choose a number or a point written in one of its entries, to be a parameter."),
    ("Attribute", "Publish a measure, a point or an entity of it."),
    ("Finish", "Name the part. The drawing's own parameters that it uses are parameters too."),
];

/// The example, as it is being turned into a part.
#[derive(Clone)]
pub(super) struct PartExample {
    /// A copy of the entries before the cursor.
    pub(super) entries: Vec<Entry>,
    /// The indexes of the connects that joined two floating lines, which shape both of them.
    mutual: HashSet<usize>,
    roots: Vec<Name>,
    /// In the order chosen.
    pub(super) parameters: Vec<PartParameter>,
    pub(super) attributes: Vec<Entry>,
}

#[derive(Clone)]
pub(super) struct PartParameter {
    /// What the entries call it.
    pub(super) was: Name,
    pub(super) name: Name,
    pub(super) sample: Expr,
}

pub(super) async fn make_part(dialogue: &mut Dialogue) -> Flow<()> {
    super::check_outside_blocks(dialogue)?;
    let roots = pick::select(dialogue, "The part is").await?;
    let roots = roots.iter().flat_map(|root| uses::names_in(&root.expr)).cloned().collect();
    let mut example = PartExample::of(&mut dialogue.buffer, roots)?;
    loop {
        let members: Vec<_> = example.members(&dialogue.buffer).collect();
        let highlights = dialogue.figures_of(&members);
        let chosen: Vec<&str> =
            example.parameters.iter().map(|chosen| &*chosen.name.text).collect();
        let chosen = match &chosen[..] {
            [] if !dialogue.is_classic() => "choose any; Enter finishes".into(),
            chosen => chosen.join(", "),
        };
        let menu = Question::menu(format!("Parameters of the part ({chosen})"), MENU)
            .highlighting(highlights, Colour::Selection);
        let menu = Question { default: (!dialogue.is_classic()).then_some('F'), ..menu };
        let finished = dialogue.until_done(menu, async |dialogue, reply| {
            match reply.key() {
                'E' => {
                    let picked = pick::pick(dialogue, "Parameter", ANYTHING).await?.reference;
                    example.cut_at(dialogue, &picked).await?;
                }
                'V' => example.choose_value(dialogue).await?,
                'C' => example.choose_constant(dialogue).await?,
                'A' => {
                    let attribute = super::attribute::ask_for(dialogue, |state, name| {
                        example.is_taken(state, name)
                    })
                    .await?;
                    example.attributes.push(attribute);
                }
                _ => finish(dialogue, &example).await?,
            }
            Ok(reply.key() == 'F')
        });
        if finished.await? {
            return Ok(());
        }
    }
}

async fn finish(dialogue: &mut Dialogue, example: &PartExample) -> Flow<()> {
    // In the default editor, the name of a part that is there already makes that part again.
    let is_taken = |state: &EditorState, name: &Name| {
        super::is_taken(state, name)
            && (state.is_classic() || part_list::index_of(&state.buffer, &name.text).is_none())
    };
    let name = ask::name(dialogue, super::NAME, "", is_taken).await?;
    if let Some(index) = part_list::index_of(&dialogue.buffer, &name.text) {
        let (yes, no) = ("Every call of it follows.", "Choose another name.");
        if !dialogue.confirm(Question::yes_or_no(format!("Make {name} again?"), yes, no)).await? {
            return Err(Stop::Up);
        }
        return remake::from_example(dialogue, index, example.clone());
    }
    let mut body = example.body(&dialogue.buffer)?;
    if !dialogue.is_classic() {
        body = with_base_point(&mut dialogue.buffer, body);
    }
    dialogue.buffer.insert(Action::Part { name: name.clone(), body: body.into() }.into())?;
    let tried = dialogue.buffer.probe(&Expr::call(&name.text, []));
    tried.map_err(|fault| {
        refused(format!("The part would not work with its own samples: {fault}"))
    })?;
    super::show_ready(dialogue, &name.text);
    Ok(())
}

fn mutual_connects(buffer: &mut EditBuffer, entries: &[Entry]) -> Flow<HashSet<usize>> {
    let (mut mutual, here) = (HashSet::default(), buffer.cursor().clone());
    for (index, entry) in entries.iter().enumerate() {
        if let Action::Connect { to: Expr { form: Form::Field(target, point), .. }, .. } =
            &entry.action
        {
            buffer.go_to(Cursor::at(index))?;
            if !point.is("start") && buffer.try_out(target, EditBuffer::is_floating)? {
                mutual.insert(index);
            }
        }
    }
    buffer.go_to(here)?;
    Ok(mutual)
}

impl PartExample {
    pub(super) fn of(buffer: &mut EditBuffer, roots: Vec<Name>) -> Flow<Self> {
        let entries = buffer.entries()[..buffer.cursor().index].to_vec();
        let mutual = mutual_connects(buffer, &entries)?;
        Ok(Self { entries, mutual, roots, parameters: Vec::new(), attributes: Vec::new() })
    }

    /// The indexes of the entries that `wanted` depend on, and all the names that those need. The search does
    /// not go past a parameter.
    fn reach<'a>(
        &self,
        wanted: impl IntoIterator<Item = &'a Name>,
    ) -> (BTreeSet<usize>, HashSet<CompactString>) {
        let (mut taken, mut needed): (BTreeSet<usize>, HashSet<_>) =
            (BTreeSet::new(), wanted.into_iter().map(Name::key).collect());
        let is_cut = |name: &Name| self.parameters.iter().any(|chosen| chosen.was.is(&name.text));
        // A connect comes after the lines that it shapes, so one pass backwards may not find all.
        loop {
            let before = taken.len();
            for (index, entry) in self.entries.iter().enumerate().rev() {
                let holds = |expr: &Expr| {
                    uses::names_in(expr)
                        .iter()
                        .any(|name| needed.contains(&name.key()) && !is_cut(name))
                };
                let belongs = match &entry.action {
                    Action::Connect { line, to } => {
                        holds(line) || (self.mutual.contains(&index) && holds(to))
                    }
                    Action::Define(_) => entry
                        .name()
                        .is_some_and(|name| needed.contains(&name.key()) && !is_cut(name)),
                    _ => false,
                };
                if belongs && taken.insert(index) {
                    needed.extend(uses::free_names(entry).into_iter().map(Name::key));
                }
            }
            if taken.len() == before {
                return (taken, needed);
            }
        }
    }

    /// The named things that the part would hold.
    fn members<'a>(&'a self, buffer: &'a EditBuffer) -> impl Iterator<Item = Reference> + 'a {
        self.reach(&self.roots)
            .0
            .into_iter()
            .filter_map(|index| buffer.named(&self.entries[index].name()?.text))
    }

    fn is_taken(&self, state: &EditorState, name: &Name) -> bool {
        let given = self
            .entries
            .iter()
            .filter(|entry| entry.part_name().is_none())
            .chain(&self.attributes)
            .flat_map(uses::names_given);
        let mut own = self.parameters.iter().map(|chosen| &chosen.name).chain(given);
        declare::is_taken(state, name) || own.any(|own| own.is(&name.text))
    }

    /// Makes a parameter of a named thing, so that what it depends on stays out.
    async fn cut_at(
        &mut self,
        dialogue: &mut Dialogue,
        Reference { expr, value }: &Reference,
    ) -> Flow<()> {
        let is_member = |name: &&Name| {
            self.members(&dialogue.buffer).any(|member| member.value == *value)
                && !self.roots.iter().any(|root| root.is(&name.text))
        };
        let was = expr
            .as_name()
            .filter(is_member)
            .ok_or_else(|| refused(format!("The part does not depend on {expr}")))?;
        let sample = ask::literal(&dialogue.buffer, value)?;
        let name = ask::name(dialogue, "Name of the parameter", &was.text, |state, name| {
            !name.is(&was.text) && self.is_taken(state, name)
        })
        .await?;
        self.parameters.push(PartParameter { was: was.clone(), name, sample });
        Ok(())
    }

    async fn choose_value(&mut self, dialogue: &mut Dialogue) -> Flow<()> {
        let values: Vec<_> = self
            .members(&dialogue.buffer)
            .filter(|member| member.value.kind() != Kind::Entity)
            .collect();
        if values.is_empty() {
            return Err(refused("It depends on no named value, other than parameters"));
        }
        let value = one_value(dialogue, "Value", values).await?;
        self.cut_at(dialogue, &value).await
    }

    async fn choose_constant(&mut self, dialogue: &mut Dialogue) -> Flow<()> {
        let mut labels = Vec::new();
        self.constants(&mut |place, constant| {
            labels.push(format!("{} {place} {constant}", labels.len() + 1))
        });
        if labels.is_empty() {
            return Err(refused("Its entries hold no constants"));
        }
        let chosen = dialogue.one_of("Constant", labels).await?;
        let name = ask::name(dialogue, "Name of the parameter", "", |state, name| {
            self.is_taken(state, name)
        })
        .await?;
        let (mut numbers, mut sample) = (0.., Expr::name(&name.text));
        self.constants(&mut |_, constant| {
            if numbers.next() == Some(chosen) {
                std::mem::swap(constant, &mut sample);
            }
        });
        self.parameters.push(PartParameter { was: name.clone(), name, sample });
        Ok(())
    }

    fn constants(&mut self, found: &mut dyn FnMut(String, &mut Expr)) {
        self.reach(&self.roots)
            .0
            .into_iter()
            .for_each(|index| each_constant(&mut self.entries[index], found));
    }

    /// The entries of the part.
    pub(super) fn body(&self, buffer: &EditBuffer) -> Flow<Vec<Entry>> {
        let (drawn, _) = self.reach(&self.roots);
        let (mut taken, needed) =
            self.reach(self.roots.iter().chain(self.attributes.iter().flat_map(uses::free_names)));
        let chosen = self.parameters.iter().filter(|chosen| needed.contains(&chosen.was.key()));
        let mut body: Vec<Entry> = chosen
            .map(|it| {
                Action::Param { name: it.name.clone(), sample: it.sample.clone(), prompt: None }
                    .into()
            })
            .collect();
        let declared = samples::current(buffer);
        let comes_along = |name: &Name| {
            needed.contains(&name.key()) && declared.iter().any(|it| it.name.is(&name.text))
        };
        for samples::CurrentParameter { index, name, prompt, value, .. } in
            declared.iter().filter(|it| comes_along(&it.name))
        {
            // A sample stays a formula if it follows only other parameters of the part.
            let entry = &buffer.entries()[*index];
            body.push(match uses::free_names(entry).into_iter().all(comes_along) {
                true => entry.clone(),
                false => Action::Param {
                    name: name.clone(),
                    sample: ask::literal(buffer, value)?,
                    prompt: prompt.clone(),
                }
                .into(),
            });
        }
        let parts = uses::Parts::of(&self.entries);
        // Requirements and attributes of the drawing come along if they speak only of what the part holds.
        for (index, entry) in self.entries.iter().enumerate() {
            let follows = matches!(entry.action, Action::Require { .. })
                || (is_attribute(entry) && !parts.entry_draws(entry));
            let names = if follows { uses::free_names(entry) } else { Vec::new() };
            if !names.is_empty() && names.iter().all(|name| needed.contains(&name.key())) {
                taken.insert(index);
            }
        }
        let first_taken = body.len();
        body.extend(taken.into_iter().map(|index| {
            let mut entry = self.entries[index].clone();
            // What only an attribute needs is not drawn.
            if !drawn.contains(&index) && parts.entry_draws(&entry) {
                entry
                    .definition_mut()
                    .into_iter()
                    .for_each(|definition| definition.style = vec![Styling::Construction]);
            }
            entry
        }));
        body.extend(self.attributes.iter().cloned());
        for PartParameter { was, name, .. } in &self.parameters {
            body[first_taken..]
                .iter_mut()
                .for_each(|entry| uses::substitute(entry, was, &Expr::name(&name.text)));
        }
        Ok(body)
    }
}

/// Calls `found` with each number, point and text that is written out in an entry or inside it, and with
/// words for where it stands.
fn each_constant(entry: &mut Entry, found: &mut dyn FnMut(String, &mut Expr)) {
    let (owner, mut waiting) = (entries::title(entry), entry.operands_mut());
    waiting.retain(|(role, _)| *role != "hint");
    waiting.reverse();
    while let Some((role, expr)) = waiting.pop() {
        if expr.descendants().all(|inner| inner.as_name().is_none() && inner.as_call().is_none()) {
            found(format!("{owner} {role}"), expr);
            continue;
        }
        let row =
            expr.as_call().and_then(|(name, arguments)| uses::row_called(name, arguments.len()));
        let roles = |index| row.and_then(|row| row.input(index)).map_or(role, |input| input.name);
        waiting.extend(
            expr.children_mut()
                .into_iter()
                .enumerate()
                .map(|(index, inner)| (roles(index), inner))
                .rev(),
        );
    }
    entry
        .bodies_mut()
        .flat_map(|body| &mut body.entries)
        .for_each(|inner| each_constant(inner, found));
}

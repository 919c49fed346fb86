//! Classic's menu at each stop: Keep, Change or Pick, and Rest.

use super::{Answer, Purpose, Reviser, Site, is_name};
use crate::editor::buffer::Probe;
use crate::editor::colour::Colour;
use crate::editor::dialogue::{Dialogue, Flow};
use crate::editor::dialogues::ask;
use crate::editor::dialogues::ask::pick::{self, ANYTHING, PickFilter};
use crate::editor::question::{Question, Reply, Rubberband};
use crate::kernel::Kind;
use crate::kernel::expr::Expr;

impl Reviser {
    pub(super) async fn menu(
        &mut self,
        dialogue: &mut Dialogue,
        expr: &Expr,
        site: Site<'_>,
        probe: Option<Probe>,
    ) -> Flow<Answer> {
        let (kind, highlights) =
            probe.map_or((None, Vec::new()), |probe| (Some(probe.kind), probe.figures));
        let is_reference = is_name(expr) && kind == Some(Kind::Entity);
        let wanted =
            if self.purpose == Purpose::SecondTurn { PickFilter::FirstTurn } else { ANYTHING };
        let title = self.title(site);
        let change = match (is_reference, self.purpose) {
            (true, Purpose::SecondTurn) => {
                ("Pick", "An entity of the first turn takes its place. A press now does the same.")
            }
            (true, Purpose::Change) => {
                ("Pick", "Another entity takes its place. A press now does the same.")
            }
            (false, Purpose::SecondTurn) => (
                "Change",
                "Give another for the later turns. A pick from the first turn means the turn before.",
            ),
            (false, Purpose::Change) => ("Change", "Give another."),
        };
        let choices = [
            ("Keep", "It stays as it is. Enter says the same."),
            change,
            ("Rest", "Keep this and all the rest."),
        ];
        let menu = Question {
            default: Some('K'),
            rubberband: is_reference.then_some(Rubberband::Pick),
            picking: is_reference.then(|| wanted.picking()),
            ..Question::menu(format!("{title}: {expr}"), choices)
        };
        dialogue
            .until_done(menu.highlighting(highlights, Colour::Chosen), async |dialogue, reply| {
                Ok(Answer::Replace(match (&reply, kind) {
                    (Reply::Key(key @ ('K' | 'R')), _) => {
                        self.keeps_the_rest = *key == 'R';
                        return Ok(Answer::Keep);
                    }
                    (Reply::Pressed(_), _) => {
                        pick::identify(dialogue, &reply, wanted).await?.reference.expr
                    }
                    _ if is_reference => pick::pick(dialogue, &title, wanted).await?.reference.expr,
                    (_, Some(kind)) => ask::of_kind(dialogue, &title, kind).await?,
                    (_, None) => ask::any(dialogue, &title).await?,
                }))
            })
            .await
    }
}

//! Adding a construction: from classic's Shape and Group menus, or from the default editor's menu of a family.

use super::ask::{construction, from_family, pick, point, row_from};
use super::entries::add;
use super::part_list;
use crate::editor::buffer::stem;
use crate::editor::dialogue::{Dialogue, Flow};
use crate::editor::figure::Figure;
use crate::editor::question::{Question, Rubberband, key_of};
use crate::kernel::entry::Content;
use crate::kernel::expr::Expr;

/// The Shape menu: each choice with the family that it opens, and its help.
const SHAPES: [(&str, &str, &str); 6] = [
    ("Circle", "Circles", "By its radius, through points, or touching two others."),
    ("Arc", "Arcs", "By its angles, through three points, or as a fillet."),
    ("Line", "Lines", "A line trimmed between two others, or a tangent."),
    ("Figure", "Figures", "A rectangle, a polygon, a curve, text, a dimension or hatching."),
    (
        "Unbounded line",
        "Unbounded lines",
        "A line without ends, to construct with. It is never plotted.",
    ),
    ("Point", "Points", "A named point, to construct with. It is never plotted."),
];

pub(super) async fn shape_menu(dialogue: &mut Dialogue) -> Flow<()> {
    let parts = part_list::names(&dialogue.buffer);
    let numbered =
        parts.iter().zip(1..=9).map(|(name, key)| (format!("{key} {name}"), "Place this part."));
    let menu = Question::menu(
        "Shape",
        SHAPES.into_iter().map(|(label, _, help)| (label.to_owned(), help)).chain(numbered),
    );
    dialogue
        .until_done(menu, async |dialogue, reply| {
            let expr = match (
                reply.key().to_digit(10),
                SHAPES.iter().find(|(label, ..)| key_of(label) == reply.key()),
            ) {
                (Some(key), _) => {
                    return super::place_part::place(dialogue, &parts[key as usize - 1]).await;
                }
                (_, Some(("Point", ..)) | None) => {
                    point::point(dialogue, "Point", Rubberband::Place).await?.expr
                }
                (_, Some((_, family, _))) => from_family(dialogue, family).await?,
            };
            add_value(dialogue, expr)
        })
        .await
}

/// The default editor's menu of a family. Enter at the main menu repeats the construction.
pub(super) async fn family_menu(dialogue: &mut Dialogue, family: &str, label: &str) -> Flow<()> {
    let row = row_from(dialogue, family).await?;
    dialogue.last_tool = Some(format!("{label} > {}", row.label));
    let expr = construction::call(dialogue, row).await?;
    add_value(dialogue, expr)
}

pub(super) async fn group(dialogue: &mut Dialogue) -> Flow<()> {
    let group = pick::group(dialogue).await?;
    add(dialogue, "G", Content::Value(group), &[])
}

pub(super) async fn group_menu(dialogue: &mut Dialogue) -> Flow<()> {
    let expr = from_family(dialogue, "Groups").await?;
    add(dialogue, "G", Content::Value(expr), &[])
}

/// Adds an entry, named for what it makes.
pub(super) fn add_value(dialogue: &mut Dialogue, expr: Expr) -> Flow<()> {
    let stem = match dialogue.buffer.probe(&expr)?.figures.first() {
        Some(Figure::Point(_)) => "P",
        Some(Figure::Axis(_)) => "U",
        Some(Figure::Shape(shape)) => stem(shape),
        None => "F",
    };
    add(dialogue, stem, Content::Value(expr), &[])
}

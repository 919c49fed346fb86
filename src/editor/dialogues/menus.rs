//! The main menus: the default editor's, and the thesis's (appendix B) with the rest of the product around it.

use super::change;
use super::menu_row::{self, MenuRow};
use super::transform::{Transformation, transform};
use super::{
    blocks, delete, file, float_connect, line, output, parameters, particular, parts, redo, shapes,
    sketch, style, tools, undo, view, visit,
};
use crate::editor::colour::Colour;
use crate::editor::dialogue::{Dialogue, Flow};
use crate::editor::question::{Question, Reply, Rubberband};
use crate::editor::state::EditorState;
use crate::kernel::entry::Styling;

const MAIN: &[MenuRow] = &[
    MenuRow::tool("Line", "Lines, each from the end of the last.", |it| {
        Box::pin(tools::lines(it, &[]))
    }),
    MenuRow::tool("Rectangle", "By two corners, or a corner and its size.", |it| {
        Box::pin(tools::rectangle(it))
    }),
    MenuRow::tool("Circle", "By its centre and its radius.", |it| Box::pin(tools::circle(it))),
    MenuRow::tool("Arc", "Through three points.", |it| Box::pin(tools::arc(it))),
    MenuRow::tool("Fillet", "Round one corner, or all the corners of a shape.", |it| {
        Box::pin(tools::fillet(it))
    }),
    MenuRow::tool("Dimension", "A length, a diameter, a radius or an angle.", |it| {
        Box::pin(tools::dimension(it))
    }),
    MenuRow::tool("Text", "Lettering, which may show parameters.", |it| Box::pin(tools::text(it))),
    MenuRow::menu("Shape", "Every other construction.", SHAPE),
    MenuRow::menu("Modify", "Move, copy, trim, delete or restyle what is drawn.", MODIFY),
    UNDO,
    MenuRow::new("R&edo", "Redo what was undone.", |it| Box::pin(redo(it))),
    MenuRow::tool(
        "Float co&nnect",
        "Join a floating end to a point, an edge or another floating line.",
        |it| Box::pin(float_connect::float_connect(it)),
    ),
    PARAMETERS,
    MenuRow::menu("Blocks", BLOCKS.help, blocks::MENU),
    MenuRow::menu("M&y parts", PARTS.help, parts::MENU),
    INSPECT,
    VIEW,
    MenuRow::new(
        "Output",
        "See the drawing as it will go out, place it on the sheet, and plot it.",
        |it| Box::pin(output::menu(it)),
    ),
    WRITE,
    QUIT,
];

const SHAPE: &[MenuRow] = &[
    MenuRow::tool("Slot", "By the centres of its ends, and its width.", |it| {
        Box::pin(tools::slot(it))
    }),
    MenuRow::tool("Point", "A named point, to construct with.", |it| Box::pin(tools::point(it))),
    MenuRow::tool("Co&nstruction line", "Lines that are seen here and never plotted.", |it| {
        Box::pin(tools::lines(it, &[Styling::Construction]))
    }),
    MenuRow::tool("S&ketch", "A curve that follows the held stylus.", |it| {
        Box::pin(sketch::sketch(it))
    }),
    MenuRow::family("Figures", "Figures", "A polygon, a curve, hatching, a leader and the like."),
    MenuRow::family("Regions", "Regions", "Join, subtract, offset or clip outlines."),
    MenuRow::family("Lines", "Lines", "A tangent, or a line between two crossings."),
    MenuRow::family("Circles", "Circles", "Through points, or touching two others."),
    MenuRow::family("Arcs", "Arcs", "By angles or through points, or a chamfer."),
    MenuRow::family("Unbounded lines", "Unbounded lines", "Axes and parallels, to construct with."),
];

const MODIFY: &[MenuRow] = &[
    MenuRow::tool("Move", "From one point to another.", |it| {
        Box::pin(transform(it, Transformation::Move))
    }),
    MenuRow::tool("Rotate", "About a point.", |it| Box::pin(transform(it, Transformation::Rotate))),
    MenuRow::tool("M&irror", "In a line.", |it| Box::pin(transform(it, Transformation::Mirror))),
    MenuRow::tool("Scale", "About a point.", |it| Box::pin(transform(it, Transformation::Scale))),
    MenuRow::tool("Str&etch", "By a factor in x and one in y.", |it| {
        Box::pin(transform(it, Transformation::Stretch))
    }),
    MenuRow::tool("Trim", "Remove the pieces that you press on.", |it| Box::pin(tools::trim(it))),
    MenuRow::tool("Group", "Give several entities one name.", |it| Box::pin(shapes::group(it))),
    DELETE,
    MenuRow::tool("St&yle", EDIT.help, |it| Box::pin(style::restyle(it))),
];

/// The letters and the places of these are part of capture format 1.
const CLASSIC: &[MenuRow] = &[
    MenuRow::new("Line", "Add a line.", |it| Box::pin(line::add(it, &[]))),
    MenuRow::new("Construction line", "Add a line that is seen here and never plotted.", |it| {
        Box::pin(line::add(it, &[Styling::Construction]))
    }),
    FLOAT_CONNECT,
    MenuRow::new("Shape", "Add a circle, an arc, a point, text, a dimension or a part.", |it| {
        Box::pin(shapes::shape_menu(it))
    }),
    GROUP,
    DELETE,
    EDIT,
    UNDO,
    MenuRow::new("Again", "Redo what was undone.", |it| Box::pin(redo(it))),
    PARAMETERS,
    BLOCKS,
    PARTS,
    INSPECT,
    VIEW,
    MenuRow::new("Redraw", "Paint the screen again.", |it| Box::pin(redraw(it))),
    OUTPUT,
    WRITE,
    QUIT,
];

const FLOAT_CONNECT: MenuRow =
    MenuRow::new("Float connect", "Join a floating end to another line.", |it| {
        Box::pin(line::float_connect(it))
    });
const GROUP: MenuRow =
    MenuRow::new("Group", "Move, rotate, mirror or scale a copy, or name a group.", |it| {
        Box::pin(shapes::group_menu(it))
    });
const DELETE: MenuRow =
    MenuRow::tool("Delete", "Delete an entity, and what depends on it.", |it| {
        Box::pin(delete::delete(it))
    });
const EDIT: MenuRow = MenuRow::new("Edit", "Change an entity's pen, line style or layer.", |it| {
    Box::pin(style::restyle(it))
});
const UNDO: MenuRow = MenuRow::new("Undo", "Take back the last action.", |it| Box::pin(undo(it)));
const PARAMETERS: MenuRow = MenuRow::new(
    "Parameters",
    "Change, add and store the values that the drawing leaves open.",
    |it| Box::pin(parameters::menu(it)),
);
const BLOCKS: MenuRow =
    MenuRow::menu("Blocks", "Show a loop or a decision by drawing it.", blocks::CLASSIC_MENU);
const PARTS: MenuRow =
    MenuRow::menu("My parts", "Make, place, save and load parts.", parts::CLASSIC_MENU);
const INSPECT: MenuRow =
    MenuRow::new("Inspect", "Step through the entries, and change them on the way.", |it| {
        Box::pin(visit::menu(it))
    });
const VIEW: MenuRow = MenuRow::new("View", "Zoom, pan, grid, layers, tracing and sound.", |it| {
    Box::pin(view::menu(it))
});
const OUTPUT: MenuRow =
    MenuRow::new("Output", "Supply values, see the particular drawing, and plot it.", |it| {
        Box::pin(particular::output(it))
    });
const WRITE: MenuRow = MenuRow::new("Write", "Save the drawing.", |it| Box::pin(file::save_as(it)));
const QUIT: MenuRow = MenuRow::new("Quit", "Leave the editor.", |it| Box::pin(file::quit(it)));

/// One action, chosen from the main menu.
pub(in crate::editor) async fn main_menu(dialogue: &mut Dialogue) -> Flow<()> {
    dialogue.leave_output();
    let members: Vec<_> =
        dialogue.buffer.members().flat_map(|member| dialogue.buffer.figures(member)).collect();
    dialogue.highlight(members, Colour::Selection);
    let rows = main_rows(dialogue);
    let title = format!("Main menu{}", visit::cursor_description(&dialogue.buffer));
    let mut menu = Question { is_idle: true, is_main: true, ..menu_row::question(title, rows) };
    if !dialogue.is_classic() {
        menu = Question { selects: true, ..menu.with_rubberband(Rubberband::Pick) };
    }
    dialogue
        .until_done(menu, async |dialogue, reply| match reply {
            Reply::Pressed(press) => change::pressed(dialogue, press.point).await,
            _ => menu_row::run(dialogue, rows, reply.key()).await,
        })
        .await
}

/// Apart from their menu these would seem to be about the whole drawing, so they are not looked for.
const AMBIGUOUS: [&str; 3] = ["New", "Load", "Save"];

/// The labels that lead from the main menu to a choice.
pub(in crate::editor) fn path_to(state: &EditorState, label: &str) -> Option<Vec<String>> {
    if AMBIGUOUS.iter().any(|it| it.eq_ignore_ascii_case(label)) {
        return None;
    }
    menu_row::path_to(main_rows(state), label)
}

fn main_rows(state: &EditorState) -> &'static [MenuRow] {
    if state.is_classic() { CLASSIC } else { MAIN }
}

async fn redraw(dialogue: &mut Dialogue) -> Flow<()> {
    dialogue.wants_redraw = true;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_choice_has_a_key_of_its_own() {
        [MAIN, CLASSIC].into_iter().for_each(menu_row::assert_keys_differ);
    }
}

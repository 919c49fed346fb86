//! What each menu choice does, written as a sequence of questions. `menus` has the two main menus.
//!
//! Both editors share most of these. Only classic uses `line` and the menu of `particular`. Only the
//! default editor uses `tools`, `transform`, `change` and `output`.

mod ask;
mod blocks;
mod calls;
mod change;
mod delete;
mod entries;
mod file;
mod float_connect;
mod hide;
mod line;
mod menu_row;
mod menus;
mod output;
mod parameters;
mod part_list;
mod particular;
mod parts;
mod place_part;
mod positions;
mod preview;
mod revise;
mod samples;
mod shapes;
mod sketch;
mod stepping;
mod style;
mod tools;
mod transform;
mod undo;
mod view;
mod visit;

pub(super) use self::change::{parameter, show_grip};
pub(super) use self::file::{quit, recover, reload, save};
pub(super) use self::menus::{main_menu, path_to};
pub(super) use self::undo::{redo, undo};

//! The editor, driven through the station as a user drives it. All but `classic` are of the default editor.

mod changing;
mod classic;
mod drafter;
mod inspecting;
mod menus;
mod modifying;
mod panel;
mod pointing;
mod programs;
mod random_input;
mod random_programs;
mod recording;
mod tools;
mod typing;

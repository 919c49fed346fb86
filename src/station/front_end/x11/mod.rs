//! Receives every click in an X window, in order with the keys.
//!
//! minifb tells only whether a button is down now, so a press and a release between two looks are lost.
//! Only one client may ask a window for its presses, so a second connection lays an invisible window of its
//! own over minifb's. While the pointer is there, keys come to it too, in one stream with the clicks. Each is
//! passed on in its turn for minifb to translate, since Xlib knows the keyboard's layout.

#[cfg_attr(not(all(unix, not(target_os = "macos"))), path = "absent.rs")]
mod listener;

pub(super) use self::listener::{RawEvent, X11Listener, with_display_size};
use super::mouse::Gesture;

#[allow(dead_code, reason = "a system without X makes none")]
pub(super) enum X11Event {
    /// minifb has keys to give.
    Keys,
    /// The window must be painted again.
    Exposed,
    /// At a place from the window's top left.
    Pointer { gesture: Gesture, at: (f32, f32), is_shifted: bool },
    /// The text of the clipboard.
    Pasted(String),
}

//! The second connection to the X server.

use std::sync::Arc;
use std::sync::mpsc::Sender;

use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::xproto::{
    Atom, AtomEnum, ButtonPressEvent, ChangeWindowAttributesAux, ConnectionExt, CreateWindowAux,
    EventMask, KeyButMask, KeyPressEvent, Window, WindowClass,
};
use x11rb::rust_connection::RustConnection;
use x11rb::wrapper::ConnectionExt as _;

use super::X11Event;
use crate::kernel::TEXT_LENGTH;
use crate::station::front_end::Message;
use crate::station::front_end::mouse::{Button, Gesture};

pub(crate) type RawEvent = Event;

/// X reports a notch of the wheel as a press of one of these buttons.
const WHEEL_UP: u8 = 4;
const WHEEL_DOWN: u8 = 5;
/// A window is clipped by its parent, so one as large as this covers it at any size.
const COVER_SIZE: u16 = i16::MAX as u16;

pub(crate) struct X11Listener {
    connection: Arc<RustConnection>,
    window: Window,
    cover: Window,
    /// Tells the thread whether the end of the window is a surprise.
    _alive: Arc<()>,
}

/// Calls `open` with the size in pixels, if there is a display. The connection is held meanwhile: a bare
/// server such as Xvfb restarts when its last client leaves, and would refuse the window.
pub(crate) fn with_display_size<T>(open: impl FnOnce(Option<(f64, f64)>) -> T) -> T {
    let connected = RustConnection::connect(None).ok();
    let screen = connected.as_ref().and_then(|(it, screen)| it.setup().roots.get(*screen));
    open(screen.map(|it| (it.width_in_pixels.into(), it.height_in_pixels.into())))
}

impl X11Listener {
    /// Posts each event of `window` from now on.
    pub(crate) fn start(window: &minifb::Window, post: Sender<Message>) -> anyhow::Result<Self> {
        let window = window.get_window_handle() as Window;
        let connection = Arc::new(RustConnection::connect(None)?.0);
        let keys = EventMask::KEY_PRESS | EventMask::KEY_RELEASE;
        let watched = keys | EventMask::EXPOSURE | EventMask::STRUCTURE_NOTIFY;
        let attributes = ChangeWindowAttributesAux::new().event_mask(watched);
        connection.change_window_attributes(window, &attributes)?.check()?;

        let taken =
            keys | EventMask::BUTTON_PRESS | EventMask::BUTTON_RELEASE | EventMask::POINTER_MOTION;
        let (cover, attributes) =
            (connection.generate_id()?, CreateWindowAux::new().event_mask(taken));
        let (size, class) = (COVER_SIZE, WindowClass::INPUT_ONLY);
        connection
            .create_window(0, cover, window, 0, 0, size, size, 0, class, 0, &attributes)?
            .check()?;
        connection.map_window(cover)?.check()?;

        let (source, alive) = (Arc::clone(&connection), Arc::new(()));
        let is_wanted = Arc::downgrade(&alive);
        std::thread::spawn(move || {
            while let Ok(event) = source.wait_for_event()
                && !matches!(event, Event::DestroyNotify(_))
                && post.send(Message::Window(event)).is_ok()
            {}
            if is_wanted.strong_count() > 0 {
                let _ = post.send(Message::Stop("the window has gone"));
            }
        });
        Ok(Self { connection, window, cover, _alive: alive })
    }

    pub(in crate::station::front_end) fn interpret(&self, event: &Event) -> Option<X11Event> {
        Some(match event {
            Event::KeyPress(key) | Event::KeyRelease(key) => {
                if key.event == self.cover {
                    self.pass_on(*key).ok()?;
                }
                X11Event::Keys
            }
            Event::MotionNotify(at) => pointer(Gesture::Move, at.event_x, at.event_y, at.state),
            Event::ButtonPress(at) => {
                let gesture = match at.detail {
                    WHEEL_UP => Gesture::WheelUp,
                    WHEEL_DOWN => Gesture::WheelDown,
                    _ => Gesture::Down(button(at)?),
                };
                pointer(gesture, at.event_x, at.event_y, at.state)
            }
            Event::ButtonRelease(at) => {
                pointer(Gesture::Up(button(at)?), at.event_x, at.event_y, at.state)
            }
            Event::SelectionNotify(given) => X11Event::Pasted(self.take_text(given.property)?),
            Event::Expose(_) | Event::ConfigureNotify(_) => X11Event::Exposed,
            _ => return None,
        })
    }

    /// Its owner puts the text in a property of the cover, and says so with an event.
    pub(crate) fn ask_for_clipboard(&self) -> anyhow::Result<()> {
        let (clipboard, text) = (self.atom("CLIPBOARD")?, self.atom("UTF8_STRING")?);
        self.connection.convert_selection(
            self.cover,
            clipboard,
            text,
            clipboard,
            x11rb::CURRENT_TIME,
        )?;
        Ok(self.connection.flush()?)
    }

    fn atom(&self, name: &str) -> anyhow::Result<Atom> {
        Ok(self.connection.intern_atom(false, name.as_bytes())?.reply()?.atom)
    }

    /// A little more than a prompt takes, so that the editor refuses what is too long.
    fn take_text(&self, property: Atom) -> Option<String> {
        let words = TEXT_LENGTH as u32 / 4 + 1;
        let asked =
            self.connection.get_property(true, self.cover, property, AtomEnum::ANY, 0, words);
        let reply = asked.ok()?.reply().ok().filter(|reply| reply.format == 8)?;
        Some(String::from_utf8_lossy(&reply.value).into_owned())
    }

    /// Of the window's top left. minifb's own answer counts the window's offset twice.
    pub(crate) fn position(&self) -> Option<(isize, isize)> {
        let root = self.connection.get_geometry(self.window).ok()?.reply().ok()?.root;
        let at =
            self.connection.translate_coordinates(self.window, root, 0, 0).ok()?.reply().ok()?;
        Some((at.dst_x.into(), at.dst_y.into()))
    }

    pub(crate) fn ring(&self) {
        // A lost connection is noticed by the thread.
        let _ = self.connection.bell(0).and_then(|_| self.connection.flush());
    }

    /// Returns once the key is in minifb's queue. With no mask, it goes only to the window's maker.
    fn pass_on(&self, key: KeyPressEvent) -> anyhow::Result<()> {
        let key = KeyPressEvent { event: self.window, ..key };
        self.connection.send_event(false, self.window, EventMask::NO_EVENT, key)?;
        Ok(self.connection.sync()?)
    }
}

fn button(event: &ButtonPressEvent) -> Option<Button> {
    [Button::Left, Button::Middle, Button::Right]
        .get(usize::from(event.detail).checked_sub(1)?)
        .copied()
}

fn pointer(gesture: Gesture, x: i16, y: i16, held: KeyButMask) -> X11Event {
    X11Event::Pointer {
        gesture,
        at: (x.into(), y.into()),
        is_shifted: held.contains(KeyButMask::SHIFT),
    }
}

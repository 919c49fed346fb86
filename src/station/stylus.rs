//! Turns the events of the tablet's and the mouse's drivers, in counts, into those of the editor.

use paracad_drivers::digitiser;

use super::Station;
use super::surface::Surface;
use crate::editor::{Device, Event, StylusPosition};
use crate::geometry::Point;
use crate::tablet::capture::EditorKind;

/// The button whose press does not snap.
const FREE_BUTTON: u8 = 2;
/// The mouse's middle button, as its emulated tablet reports it.
pub(super) const PAN_BUTTON: u8 = 3;

/// What is held down, on the tablet and the mouse together.
#[derive(Debug, Default)]
pub(super) struct StylusTracker {
    /// The device that the cursor follows.
    active_device: Option<Device>,
    pub(super) is_pressing: bool,
    /// Shift turns snapping off, as [`FREE_BUTTON`] does.
    pub(super) is_shifted: bool,
    is_free_button_down: bool,
    /// Where the mouse last was, in shares of the screen, while [`PAN_BUTTON`] is held.
    panning_from: Option<Point>,
}

impl Station {
    /// Acts on the events that the driver of `device` has just given.
    pub(super) fn follow(&mut self, device: Device, events: Vec<digitiser::Event>) {
        let surface = self.surface(device);
        for event in events {
            let is_taken = match device {
                Device::Tablet => self.takes_as_key(event),
                Device::Mouse => self.takes_as_pan(event, surface),
            };
            if !is_taken {
                self.point(event, device, surface);
            }
        }
    }

    fn surface(&self, device: Device) -> Surface {
        if device == Device::Mouse {
            return Surface::of(self.mouse.decoder());
        }
        let whole = self.whole_tablet();
        self.tablet_menu().map_or(whole, |menu| whole.above(menu.depth()))
    }

    /// Pans the view, and gives whether that is all that the event does.
    fn takes_as_pan(&mut self, event: digitiser::Event, surface: Surface) -> bool {
        match (event, self.stylus.panning_from) {
            _ if self.editor.kind() == EditorKind::Classic => {}
            (digitiser::Event::Pressed { at, button: PAN_BUTTON }, _) => {
                self.stylus.panning_from = Some(surface.shares(at));
                return true;
            }
            (digitiser::Event::Moved(at), Some(from)) => {
                let to = surface.shares(at);
                self.stylus.panning_from = Some(to);
                self.editor.handle(Event::Panned(to - from));
            }
            (digitiser::Event::Released(_), _) => self.stylus.panning_from = None,
            _ => {}
        }
        false
    }

    fn point(&mut self, event: digitiser::Event, device: Device, surface: Surface) {
        let stylus = &mut self.stylus;
        match event {
            digitiser::Event::Pressed { button, .. } => {
                (stylus.is_pressing, self.has_acted) = (true, true);
                stylus.is_free_button_down = button == FREE_BUTTON;
            }
            digitiser::Event::Released(_) => (stylus.is_pressing, self.has_acted) = (false, true),
            _ => {}
        }
        // A release is as free as its press was.
        let is_free = stylus.is_shifted || stylus.is_free_button_down;
        stylus.is_free_button_down &= stylus.is_pressing;
        let position = |at| StylusPosition {
            device,
            is_free,
            inches: surface.inches(at),
            shares: surface.shares(at),
        };
        let event = match event {
            digitiser::Event::Moved(at) => Event::Moved(position(at)),
            digitiser::Event::Pressed { at, .. } => Event::Pressed(position(at)),
            digitiser::Event::Released(at) => Event::Released(position(at)),
            digitiser::Event::Lifted if stylus.active_device == Some(device) => Event::Away,
            digitiser::Event::Lifted => return,
        };
        if !matches!(event, Event::Released(_)) {
            stylus.active_device = Some(device);
        }
        self.deliver(event);
    }
}

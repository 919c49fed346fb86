//! What the driver must be told about a tablet, since the stream does not say.

use super::{Decoding, Mode, Position, Protocol, Size};

/// How a tablet is set. The default suits a 12 inch tablet of any make, as it powers up.
///
/// While `size`, `mode` or `tolerance` has its default value, it gives way to what is usual for the
/// protocol. To insist on that value, use [`with_size`](Self::with_size) and the like.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// `None` recognises it from the stream.
    pub protocol: Option<Protocol>,
    /// Counts in an inch. `None` takes the protocol's usual figure.
    pub resolution: Option<u32>,
    /// The active area. Counts beyond it are rejected.
    pub size: Size,
    /// When the tablet sends a report.
    pub mode: Mode,
    /// How many counts apart two pressed reports may lie and still agree.
    pub tolerance: u32,
    /// Which rules the bytes are read by.
    pub decoding: Decoding,
    // Each is true only for a default value that is insisted on.
    is_size_stated: bool,
    is_mode_stated: bool,
    is_tolerance_stated: bool,
}

impl Settings {
    /// The thesis's tablet: a 12 inch Kurta at 200 points an inch, in auto mode.
    pub fn kurta() -> Self {
        Self { protocol: Some(Protocol::KURTA), ..Self::default() }
    }

    /// With this size, whatever the protocol.
    pub fn with_size(self, size: Size) -> Self {
        Self { size, is_size_stated: size == Size::default(), ..self }
    }

    /// With this mode, whatever the protocol.
    pub fn with_mode(self, mode: Mode) -> Self {
        Self { mode, is_mode_stated: mode == Mode::default(), ..self }
    }

    /// With this tolerance, whatever the protocol.
    pub fn with_tolerance(self, tolerance: u32) -> Self {
        Self { tolerance, is_tolerance_stated: tolerance == 0, ..self }
    }

    /// The size, unless it is left to the protocol.
    pub fn stated_size(&self) -> Option<Size> {
        (self.is_size_stated || self.size != Size::default()).then_some(self.size)
    }

    /// The mode, unless it is left to the protocol.
    pub fn stated_mode(&self) -> Option<Mode> {
        (self.is_mode_stated || self.mode != Mode::default()).then_some(self.mode)
    }

    /// The tolerance, unless it is left to the protocol.
    pub fn stated_tolerance(&self) -> Option<u32> {
        (self.is_tolerance_stated || self.tolerance > 0).then_some(self.tolerance)
    }

    pub(super) fn resolution_for(&self, protocol: Protocol) -> u32 {
        self.resolution.unwrap_or(protocol.resolution()).max(1)
    }

    pub(super) fn extent_for(&self, protocol: Protocol) -> Position {
        self.stated_size().unwrap_or(protocol.0.size).counts(self.resolution_for(protocol))
    }
}

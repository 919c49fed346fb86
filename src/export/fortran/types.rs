//! The Fortran type of each variable.
//!
//! The drawing language leaves some types to the replay: those of `prev`, of attributes and of the
//! members of a group. So the drawing is translated several times. Each translation widens the types to
//! hold all that it stores, and the first that widens nothing is the one that is kept.

use compact_str::CompactString;
use foldhash::HashMap;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Type {
    /// Nothing has been stored yet.
    #[default]
    Unknown,
    Number,
    Boolean,
    /// A point, a text, a word or an entity.
    Item,
    /// An item that may also be a number or a Boolean.
    Any,
}

impl Type {
    pub(super) fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::Unknown, known) | (known, Self::Unknown) => known,
            _ if self == other => self,
            _ => Self::Any,
        }
    }

    pub(super) fn declaration(self) -> &'static str {
        match self {
            Self::Number => "real(dp)",
            Self::Boolean => "logical",
            Self::Unknown | Self::Item | Self::Any => "type(item)",
        }
    }

    /// Whether Fortran holds it by itself, as opposed to in an item.
    pub(super) fn is_intrinsic(self) -> bool {
        matches!(self, Self::Number | Self::Boolean)
    }
}

/// What has a type, in a form that lasts from one translation to the next.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum TypeKey {
    /// By the address of the name or the expression that gives it.
    Variable(usize),
    /// All attributes of one name, whichever part has them.
    Attribute(CompactString),
}

impl TypeKey {
    pub(super) fn at<T>(node: &T) -> Self {
        Self::Variable(std::ptr::from_ref(node).addr())
    }
}

#[derive(Debug, Default)]
pub(super) struct Types {
    known: HashMap<TypeKey, Type>,
    has_widened: bool,
    translations: u32,
}

impl Types {
    /// A chain of `prev`s settles by one link a translation. After this many, every type is `Any`.
    const MOST_TRANSLATIONS: u32 = 12;

    pub(super) fn of(&self, type_key: &TypeKey) -> Type {
        if self.translations >= Self::MOST_TRANSLATIONS {
            return Type::Any;
        }
        self.known.get(type_key).copied().unwrap_or_default()
    }

    /// Gives the type, widened to hold `stored` too.
    pub(super) fn widen(&mut self, type_key: &TypeKey, stored: Type) -> Type {
        let wide = self.of(type_key).or(stored);
        if wide != self.of(type_key) {
            self.known.insert(type_key.clone(), wide);
            self.has_widened = true;
        }
        wide
    }

    /// Ends a translation, and says whether it can be kept.
    pub(super) fn have_settled(&mut self) -> bool {
        self.translations += 1;
        !std::mem::take(&mut self.has_widened)
    }
}

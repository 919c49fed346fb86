//! The two letters that name an instruction.

use std::fmt;
use std::str::FromStr;

/// The name of an instruction, such as `PD`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Mnemonic(pub(crate) [u8; 2]);

impl Mnemonic {
    /// The two letters, in upper case.
    pub fn letters(self) -> [u8; 2] {
        self.0
    }
}

/// Text that is not two letters.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("`{0}` is not an instruction: a mnemonic is two letters, such as PD")]
pub struct BadMnemonic(String);

impl FromStr for Mnemonic {
    type Err = BadMnemonic;

    fn from_str(text: &str) -> Result<Self, BadMnemonic> {
        match *text.to_ascii_uppercase().as_bytes() {
            [first @ b'A'..=b'Z', second @ b'A'..=b'Z'] => Ok(Self([first, second])),
            _ => Err(BadMnemonic(text.into())),
        }
    }
}

impl fmt::Display for Mnemonic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&String::from_utf8_lossy(&self.0))
    }
}

impl fmt::Debug for Mnemonic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A set of mnemonics, written in a model's file as one string with spaces between them.
#[derive(Debug, Clone, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct MnemonicSet([u32; 26]);

impl MnemonicSet {
    pub(crate) fn contains(&self, Mnemonic([first, second]): Mnemonic) -> bool {
        self.0[usize::from(first - b'A')] >> (second - b'A') & 1 == 1
    }

    #[cfg(test)]
    pub(crate) fn len(&self) -> u32 {
        self.0.iter().map(|row| row.count_ones()).sum()
    }
}

impl TryFrom<String> for MnemonicSet {
    type Error = BadMnemonic;

    fn try_from(list: String) -> Result<Self, BadMnemonic> {
        let mut rows = [0; 26];
        for word in list.split_whitespace() {
            let Mnemonic([first, second]) = word.parse()?;
            rows[usize::from(first - b'A')] |= 1 << (second - b'A');
        }
        Ok(Self(rows))
    }
}

//! Works out what an entry says after `with`.

use std::num::NonZeroU8;
use std::sync::Arc;

use super::{Outcome, Replay};
use crate::kernel::constructions::check_glyphs;
use crate::kernel::entry::Styling;
use crate::kernel::program::Code;
use crate::kernel::style::{LabelId, LayerId, Layers, Style};
use crate::kernel::{DECIMALS, Fault, Value};
use crate::rounding::snap_to_whole;

impl Replay<'_> {
    pub(super) fn style(&mut self, stylings: &[Styling<Code>]) -> Outcome<Style> {
        self.spend(stylings.len() as u64)?;
        let mut style = Style::default();
        for styling in stylings {
            match styling {
                Styling::Construction => style.construction = Some(true),
                Styling::Plotted => style.construction = Some(false),
                Styling::Hidden => (style.hidden, self.state.records.has_hidden) = (1, true),
                Styling::Label(code) => style.label = Some(self.dimension_label(code)?),
                Styling::Decimals(code) => style.decimals = Some(self.decimals(code)?),
                Styling::Line(line) => style.line = Some(*line),
                Styling::Pen(code) => style.pen = Some(self.pen(code)?),
                Styling::Layer(code) => style.layer = self.layer(code)?.or(style.layer),
            }
        }
        Ok(style)
    }

    fn pen(&mut self, code: &Code) -> Outcome<NonZeroU8> {
        let number = snap_to_whole(self.number(code)?);
        let pen = NonZeroU8::new(number as u8).filter(|pen| f64::from(pen.get()) == number);
        Ok(pen.ok_or_else(|| {
            Fault::new(format_args!("a pen is a whole number from 1 to 255, not {number}"))
        })?)
    }

    /// A blank name is no layer.
    fn layer(&mut self, code: &Code) -> Outcome<Option<LayerId>> {
        let name = self.string(code)?;
        self.spend(2 * name.len() as u64 / if name.is_ascii() { 8 } else { 1 })?;
        if name.trim().is_empty() {
            return Ok(None);
        }
        Ok(Some(self.layer_named(name)?))
    }

    pub(super) fn layer_named(&mut self, name: Arc<str>) -> Result<LayerId, Fault> {
        let too_many =
            || Fault::new(format_args!("there are more layers than the limit of {}", Layers::MOST));
        self.state.records.layers.id(name).ok_or_else(too_many)
    }

    fn dimension_label(&mut self, code: &Code) -> Outcome<LabelId> {
        let label = self.string(code)?;
        self.spend(label.len() as u64)?;
        self.make_room(1 + label.len() / 32)?;
        check_glyphs(&label)?;
        Ok(self.state.records.add_label(label))
    }

    fn string(&mut self, code: &Code) -> Outcome<Arc<str>> {
        match self.value(code)? {
            Value::Text(text) => Ok(text),
            other => Err(self.mismatch("text", &other).into()),
        }
    }

    fn decimals(&mut self, code: &Code) -> Outcome<u8> {
        let number = snap_to_whole(self.number(code)?);
        let count = Some(number as u8).filter(|&it| f64::from(it) == number && it <= DECIMALS);
        Ok(count.ok_or_else(|| {
            Fault::new(format_args!(
                "`decimals` is a whole number from 0 to {DECIMALS}, not {number}"
            ))
        })?)
    }
}

//! Reads one line of a drawing.

use super::FORMAT;
use super::limits::TERMS_OF_A_NAME;
use super::reader::{Reader, is_reserved};
use crate::kernel::entry::{
    Action, Block, Body, Comment, Content, Control, Definition, Direction, Extent, LineEntry,
    Styling,
};
use crate::kernel::expr::{Expr, Form};
use crate::kernel::{Fault, LineStyle, Span, Units, near_name};

/// The words that an entry can start with, other than a name.
const OPENERS: [&str; 16] = [
    "paracad",
    "units",
    "param",
    "require",
    "attribute",
    "use",
    "part",
    "connect",
    "line",
    "if",
    "else",
    "end",
    "for",
    "while",
    "repeat",
    "until",
];

const HOW_TO_COUNT: &str = "to count, write `for i from 1 to 5`";

pub(super) struct Statement {
    pub(super) parsed_line: ParsedLine,
    pub(super) comment: Comment,
    pub(super) span: Span,
}

pub(super) enum ParsedLine {
    /// A block or a part has an empty body so far.
    Entry(Action),
    Else,
    ElseIf(Expr),
    End(Vec<Styling>),
    Until(Expr, Vec<Styling>),
}

impl Reader<'_> {
    pub(super) fn statement(&mut self) -> Result<Statement, Fault> {
        let start = self.position();
        let opener = self.peek_word();
        let parsed_line = self.parsed_line().and_then(|parsed_line| match self.at_end() {
            true => Ok(parsed_line),
            false if matches!(parsed_line, ParsedLine::Else | ParsedLine::ElseIf(_)) => Err(self
                .expected("the end of the line")
                .with_help("the entries of a branch start on the next line; `with` goes after the `if` or the `end`")),
            false => Err(self
                .expected("the end of the entry")
                .suggesting(self.peek_word().and_then(|word| near_name(word, ["with"])))),
        });
        let parsed_line =
            parsed_line.map_err(|fault| self.blame_first_token(fault, start, opener))?;
        let comment = self.rest.strip_prefix('#').map(|comment| comment.trim_end().into());
        Ok(Statement { parsed_line, comment, span: self.span_from(start) })
    }

    /// A line that breaks down at its second token may have gone wrong at its first.
    fn blame_first_token(&self, mut fault: Fault, start: usize, opener: Option<&str>) -> Fault {
        let Some(opener) = opener.filter(|opener| self.end == start + opener.len()) else {
            return fault;
        };
        let span = Span::new(start..self.end);
        if is_reserved(opener) && self.rest.starts_with('=') {
            fault =
                Fault::new(format_args!("`{opener}` is a reserved word, so it cannot be a name"))
                    .at(span);
        } else if !is_reserved(opener) && !self.rest.starts_with('=') {
            let near = near_name(opener, OPENERS);
            fault =
                Fault::new(format_args!("expected `=` after `{opener}`")).suggesting(near).at(span);
        }
        fault
    }

    fn parsed_line(&mut self) -> Result<ParsedLine, Fault> {
        Ok(ParsedLine::Entry(if self.at_end() {
            Action::Blank
        } else if self.keyword("connect") {
            let line = self.expression()?;
            self.expect_keyword("to")?;
            Action::Connect { line, to: self.expression()? }
        } else if self.keyword("paracad") {
            self.format()?
        } else if self.keyword("units") {
            self.units()?
        } else if self.keyword("param") {
            let name = self.name("a name for the parameter")?;
            self.expect_symbol("=")?;
            Action::Param { name, sample: self.expression()?, prompt: self.plain_text()? }
        } else if self.keyword("require") {
            Action::Require { condition: self.expression()?, message: self.plain_text()? }
        } else if self.keyword("use") {
            Action::Use { path: self.path()?, drawing: None }
        } else if self.keyword("part") {
            Action::Part { name: self.name("a name for the part")?, body: Body::default() }
        } else if self.keyword("else") {
            return Ok(if self.keyword("if") {
                ParsedLine::ElseIf(self.expression()?)
            } else {
                ParsedLine::Else
            });
        } else if self.keyword("end") {
            return self.style().map(ParsedLine::End);
        } else if self.keyword("until") {
            return Ok(ParsedLine::Until(self.expression()?, self.style()?));
        } else {
            Action::Define(self.definition()?)
        }))
    }

    fn format(&mut self) -> Result<Action, Fault> {
        let span = self.next_span();
        match self.number()? {
            Some(format) if format == f64::from(FORMAT) => Ok(Action::Format(FORMAT)),
            Some(format) if format > f64::from(FORMAT) => Err(Fault::new(format_args!(
                "the drawing is in format {format}, and this Paracad reads format {FORMAT}"
            ))
            .with_help("open it with a newer Paracad")
            .at(span)),
            Some(format) => Err(Fault::new(format_args!("there is no format {format}")).at(span)),
            None if self.rest.starts_with("-capture") => {
                Err(Fault::new("this is a capture, not a drawing")
                    .with_help("run it with `paracad replay`")
                    .at(span))
            }
            None => Err(self.expected("a format number")),
        }
    }

    fn units(&mut self) -> Result<Action, Fault> {
        let known = [("mm", Units::Millimetres), ("inch", Units::Inches)];
        let units = known.into_iter().find(|(word, _)| self.keyword(word));
        units
            .map(|(_, units)| Action::Units(units))
            .ok_or_else(|| self.expected_word(&["mm", "inch"]))
    }

    fn definition(&mut self) -> Result<Definition, Fault> {
        let is_attribute = self.keyword("attribute");
        let mut ahead = self.clone();
        let mut name = None;
        if is_attribute || (ahead.word().is_some() && ahead.equals()) {
            name = Some(self.name("a name")?);
            self.terms += TERMS_OF_A_NAME;
            self.expect_symbol("=")?;
        }
        let content = if self.keyword("line") {
            Content::Line(Box::new(self.line()?))
        } else if let Some(control) = self.control()? {
            Content::Block(Box::new(Block { control, body: Body::default() }))
        } else {
            let value = self.expression()?;
            if let Some(word) = value.as_name().filter(|_| name.is_some() && !self.at_end())
                && let Some(near) = near_name(&word.text, ["line", "while", "repeat", "for"])
                && !self.clone().keyword("with")
            {
                return Err(self
                    .expected("the end of the entry")
                    .with_help(format_args!("did you mean `{near}`, not `{word}`?")));
            }
            Content::Value(value)
        };
        Ok(Definition { name, is_attribute, content, style: self.style()? })
    }

    fn line(&mut self) -> Result<LineEntry<Expr>, Fault> {
        if self.rest.starts_with('(') {
            let help = "write `line from A to B`, or segment(A, B) inside an expression";
            return Err(self.expected("`from`").with_help(help));
        }
        self.expect_keyword("from")?;
        let from = self.expression()?;
        let direction = if self.keyword("horizontal") {
            Some(Direction::Horizontal)
        } else if self.keyword("vertical") {
            Some(Direction::Vertical)
        } else if self.keyword("polar") {
            Some(Direction::Polar(Box::new(self.expression()?)))
        } else {
            None
        };
        let extent = if self.keyword("by") {
            Extent::By(self.expression()?)
        } else if self.keyword("to") {
            Extent::To(self.expression()?)
        } else if self.keyword("meets") {
            Extent::Meets(self.expression()?)
        } else if self.keyword("floating") {
            let bare = self.at_end() || self.clone().keyword("with");
            Extent::Floating(if bare { None } else { Some(self.expression()?) })
        } else if direction.is_some() {
            return Err(self.expected_word(&["by", "to", "meets", "floating"]));
        } else {
            return Err(self.expected_word(&[
                "horizontal",
                "vertical",
                "polar",
                "by",
                "to",
                "floating",
            ]));
        };
        Ok(LineEntry { from, direction, extent })
    }

    fn control(&mut self) -> Result<Option<Control>, Fault> {
        Ok(Some(if self.keyword("if") {
            Control::If { condition: self.expression()?, otherwise: None }
        } else if self.keyword("while") {
            Control::While(self.expression()?)
        } else if self.keyword("repeat") {
            // The real condition comes with `until`.
            Control::Until(Form::Boolean(true).into())
        } else if self.keyword("for") {
            let name = self.name("a name for the counter or the member")?;
            if self.keyword("in") {
                let group = self.expression()?;
                // `1..5` is read as the number `1.` with `.5` after it.
                if self.rest.starts_with('.') {
                    return Err(self.expected("the end of the entry").with_help(HOW_TO_COUNT));
                }
                Control::Each { member: name, group }
            } else if self.keyword("from") {
                let from = self.expression()?;
                self.expect_keyword("to")?;
                let to = self.expression()?;
                let by = self.keyword("by").then(|| self.expression()).transpose()?;
                Control::Count { counter: name, from, to, by }
            } else if self.rest.starts_with('=') {
                return Err(self.expected_word(&["from", "in"]).with_help(HOW_TO_COUNT));
            } else {
                return Err(self.expected_word(&["from", "in"]));
            }
        } else {
            return Ok(None);
        }))
    }

    fn style(&mut self) -> Result<Vec<Styling>, Fault> {
        let mut style = Vec::new();
        let mut more = self.keyword("with");
        while more {
            style.push(self.styling()?);
            self.terms += 1;
            more = self.symbol(",");
        }
        Ok(style)
    }

    fn styling(&mut self) -> Result<Styling, Fault> {
        Ok(if self.keyword("construction") {
            Styling::Construction
        } else if self.keyword("plotted") {
            Styling::Plotted
        } else if self.keyword("hidden") {
            Styling::Hidden
        } else if self.keyword("label") {
            Styling::Label(self.expression()?)
        } else if self.keyword("decimals") {
            Styling::Decimals(self.expression()?)
        } else if self.keyword("pen") {
            Styling::Pen(self.expression()?)
        } else if self.keyword("layer") {
            Styling::Layer(self.expression()?)
        } else if let Some(line) = LineStyle::ALL.into_iter().find(|line| self.keyword(line.word()))
        {
            Styling::Line(line)
        } else {
            let words = ["construction", "plotted", "hidden", "pen", "layer", "label", "decimals"]
                .into_iter()
                .chain(LineStyle::ALL.map(LineStyle::word));
            return Err(self.expected_word(&words.collect::<Vec<_>>()));
        })
    }
}

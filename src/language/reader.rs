//! The words and symbols of one line. The tokens are nom parsers; the grammar above them descends by
//! hand, so that each fault can say what was expected and nesting can be counted.

use nom::branch::alt;
use nom::bytes::complete::{take_while, take_while1};
use nom::character::complete::{char, one_of, satisfy};
use nom::combinator::{opt, recognize, verify};
use nom::{Offset, Parser};

use super::limits::{LINE_LENGTH, NAME_LENGTH};
use crate::kernel::{Fault, Name, Span, near_name};

/// The words that cannot be names.
const RESERVED: [&str; 32] = [
    "paracad",
    "units",
    "param",
    "require",
    "attribute",
    "use",
    "part",
    "line",
    "from",
    "to",
    "by",
    "meets",
    "floating",
    "horizontal",
    "vertical",
    "polar",
    "connect",
    "with",
    "if",
    "else",
    "end",
    "for",
    "in",
    "while",
    "repeat",
    "until",
    "and",
    "or",
    "not",
    "mod",
    "true",
    "false",
];

pub(super) fn is_reserved(word: &str) -> bool {
    RESERVED.iter().any(|reserved| reserved.eq_ignore_ascii_case(word))
}

/// Refuses text that could not be read back as a name.
pub(crate) fn check_name(text: &str) -> Result<Name, Fault> {
    let mut reader = Reader::new(text, text);
    let name = reader.name("a name")?;
    if reader.rest.is_empty() {
        Ok(name)
    } else {
        Err(Fault::new("a name holds only letters, digits and _"))
    }
}

fn word<'s>() -> impl Parser<&'s str, Output = &'s str, Error = ()> {
    recognize((
        satisfy(|first| first == '_' || unicode_ident::is_xid_start(first)),
        take_while(unicode_ident::is_xid_continue),
    ))
}

fn number<'s>() -> impl Parser<&'s str, Output = &'s str, Error = ()> {
    // Not nom's `digit0`: at the end of the input it misleads `recognize`, which then drops the digits.
    let digits = || take_while1(|letter: char| letter.is_ascii_digit());
    let whole = recognize((digits(), opt((char('.'), opt(digits())))));
    // An `e` without digits is left for a name, so `2e` is twice e.
    recognize((
        alt((whole, recognize((char('.'), digits())))),
        opt((one_of("eE"), opt(one_of("+-")), digits())),
    ))
}

/// Of the word, the number or the one character that text starts with.
pub(super) fn token_length(text: &str) -> usize {
    match alt((word(), number())).parse_complete(text) {
        Ok((_, token)) => token.len(),
        Err(_) => text.chars().next().map_or(0, char::len_utf8),
    }
}

/// A place in one entry of a source. It always rests on the start of a token.
#[derive(Clone)]
pub(super) struct Reader<'s> {
    source: &'s str,
    pub(super) rest: &'s str,
    /// Where the last token ended.
    pub(super) end: usize,
    /// How many brackets and calls are open.
    pub(super) depth: usize,
    /// How many terms have been read.
    pub(super) terms: usize,
    /// How many brackets are open, which let the entry go on to the next line. `None` inside text.
    pub(super) open: Option<u32>,
    /// Where the entry's first line starts.
    start: usize,
}

impl<'s> Reader<'s> {
    /// `line` is a slice of `source`.
    pub(super) fn new(source: &'s str, line: &'s str) -> Self {
        let start = source.offset(line);
        Self {
            source,
            rest: line.trim_start(),
            end: start,
            depth: 0,
            terms: 0,
            open: Some(0),
            start,
        }
    }

    pub(super) fn position(&self) -> usize {
        self.source.offset(self.rest)
    }

    pub(super) fn span_from(&self, start: usize) -> Span {
        Span::new(start..self.end.max(start))
    }

    /// Goes on from `rest`, which follows a token.
    pub(super) fn advance(&mut self, rest: &'s str) {
        (self.end, self.rest) = (self.source.offset(rest), rest.trim_start());
        if self.at_end() && self.open > Some(0) {
            self.go_on();
        }
    }

    /// Moves to the next line that has a token, if there is one.
    #[cold]
    fn go_on(&mut self) {
        let mut lines = self.source[self.line_end()..].lines().skip(1);
        while self.at_end()
            && self.length() <= LINE_LENGTH
            && let Some(line) = lines.next()
        {
            self.rest = line.trim_start();
        }
        if self.length() > LINE_LENGTH {
            self.rest = &self.rest[self.rest.len()..];
        }
    }

    /// Where the line that it has come to ends.
    pub(super) fn line_end(&self) -> usize {
        self.position() + self.rest.len()
    }

    /// How many bytes the entry's lines have so far.
    pub(super) fn length(&self) -> usize {
        self.line_end() - self.start
    }

    pub(super) fn opening(&mut self, bracket: &'static str) -> bool {
        self.bracket(bracket, 1)
    }

    pub(super) fn closing(&mut self, bracket: &'static str) -> bool {
        self.bracket(bracket, -1)
    }

    pub(super) fn expect_closing(&mut self, bracket: &'static str) -> Result<(), Fault> {
        if self.closing(bracket) { Ok(()) } else { Err(self.expected(format_args!("`{bracket}`"))) }
    }

    #[inline]
    fn bracket(&mut self, bracket: &'static str, change: i32) -> bool {
        let Some(rest) = self.rest.strip_prefix(bracket) else { return false };
        self.open = self.open.map(|open| open.saturating_add_signed(change));
        self.advance(rest);
        true
    }

    fn take<O>(&mut self, mut token: impl Parser<&'s str, Output = O, Error = ()>) -> Option<O> {
        let (rest, output) = token.parse_complete(self.rest).ok()?;
        self.advance(rest);
        Some(output)
    }

    pub(super) fn peek_word(&self) -> Option<&'s str> {
        word().parse_complete(self.rest).ok().map(|(_, word)| word)
    }

    /// Whether the last token was a number, and the next touches it.
    pub(super) fn touches_number(&self) -> bool {
        self.position() == self.end
            && self.source[..self.end].ends_with(|last: char| last.is_ascii_digit() || last == '.')
    }

    pub(super) fn at_end(&self) -> bool {
        self.rest.is_empty() || self.rest.starts_with('#')
    }

    #[inline]
    pub(super) fn symbol(&mut self, symbol: &'static str) -> bool {
        self.rest.strip_prefix(symbol).map(|rest| self.advance(rest)).is_some()
    }

    /// Takes a lone `=`, as opposed to the first half of `==`.
    pub(super) fn equals(&mut self) -> bool {
        !self.rest.starts_with("==") && self.symbol("=")
    }

    #[inline]
    pub(super) fn keyword(&mut self, keyword: &'static str) -> bool {
        let opening = self.rest.as_bytes().get(..keyword.len());
        opening.is_some_and(|opening| opening.eq_ignore_ascii_case(keyword.as_bytes()))
            && self.take(verify(word(), |word: &str| word.len() == keyword.len())).is_some()
    }

    pub(super) fn expect_symbol(&mut self, symbol: &'static str) -> Result<(), Fault> {
        if self.symbol(symbol) { Ok(()) } else { Err(self.expected(format_args!("`{symbol}`"))) }
    }

    pub(super) fn expect_keyword(&mut self, keyword: &'static str) -> Result<(), Fault> {
        if self.keyword(keyword) { Ok(()) } else { Err(self.expected_word(&[keyword])) }
    }

    /// Any word, reserved or not.
    pub(super) fn word(&mut self) -> Option<Name> {
        let start = self.position();
        self.take(word()).map(|text| Name { text: text.into(), span: self.span_from(start) })
    }

    pub(super) fn name(&mut self, what: &str) -> Result<Name, Fault> {
        match self.word() {
            Some(name) if is_reserved(&name.text) => {
                Err(Fault::new(format_args!("expected {what}, but `{name}` is a reserved word"))
                    .at(name.span))
            }
            Some(name)
                if name.text.len() > NAME_LENGTH && name.text.chars().count() > NAME_LENGTH =>
            {
                let cause = format!("the name is longer than the limit of {NAME_LENGTH} letters");
                Err(Fault::new(cause).at(name.span))
            }
            Some(name) => Ok(name),
            None => Err(self.expected(what)),
        }
    }

    pub(super) fn number(&mut self) -> Result<Option<f64>, Fault> {
        let start = self.position();
        let Some(digits) = self.take(number()) else { return Ok(None) };
        let number = digits.parse().ok().filter(|number: &f64| number.is_finite());
        number.map(Some).ok_or_else(|| {
            Fault::new("this number is too large to be finite").at(self.span_from(start))
        })
    }

    /// The next token, for a caret to point at.
    pub(super) fn next_span(&self) -> Span {
        if self.at_end() {
            return Span::new(self.end..self.end);
        }
        Span::new(self.position()..self.position() + token_length(self.rest))
    }

    pub(super) fn expected(&self, what: impl std::fmt::Display) -> Fault {
        let span = self.next_span();
        let token: String = self.source[span.range()].chars().take(40).collect();
        // Most likely a bracket was left open by mistake, and the next line is another entry.
        if !token.is_empty() && self.source[self.end..self.position()].contains('\n') {
            let help =
                format!("an entry goes on while a bracket is open, but what follows is `{token}`");
            let fault = Fault::new(format_args!("expected {what}, but the line ends"));
            return fault.with_help(help).at(Span::new(self.end..self.end));
        }
        let fault = match token.chars().next() {
            None => Fault::new(format_args!("expected {what}, but the line ends")),
            Some(first) if first.is_control() => {
                Fault::new(format_args!("expected {what}, but found {first:?}"))
            }
            Some(_) => Fault::new(format_args!("expected {what}, but found `{token}`")),
        };
        match &*token {
            "“" | "”" | "„" | "'" | "‘" | "’" => {
                fault.with_help("text goes between plain quotes: \"...\"")
            }
            "−" | "–" | "—" => fault.with_help("a minus sign is a plain hyphen: -"),
            "mm" | "inch" if !self.source[..self.end].ends_with(char::is_alphabetic) => fault
                .with_help(format_args!("a unit follows its number with no space, as in 2{token}")),
            "in" if self.touches_number() => fault.with_help("inches are written as in 2inch"),
            "/" if self.rest.starts_with("//") || self.source[..self.end].ends_with('/') => {
                fault.with_help("a comment starts with #")
            }
            "×" => fault.with_help("multiply with *"),
            "°" => fault.with_help("angles are degrees already, and take no sign"),
            "=" => fault.with_help("to compare, write =="),
            "," if self.touches_number() => fault.with_help(
                "decimals take a point, as in 2.5, and a point takes brackets, as in (2, 5)",
            ),
            _ => fault,
        }
        .at(span)
    }

    pub(super) fn expected_word(&self, words: &[&'static str]) -> Fault {
        let quoted: Vec<String> = words.iter().map(|word| format!("`{word}`")).collect();
        let near = self.peek_word().and_then(|found| near_name(found, words.iter().copied()));
        self.expected(quoted.join(" or ")).suggesting(near)
    }
}

//! Style sheets and `style` attributes: which declarations apply to an element, and in what order.
//!
//! `simplecss` matches the selectors. Its reader of declarations gives up at the first one that it
//! does not know, such as `--name` or `font: 9px/2 serif`, so they are split here.

use foldhash::HashMap;
use roxmltree::{Document, Node};
use simplecss::{AttributeOperator, PseudoClass, Selector, SelectorToken, SelectorTokenizer};

use super::{attribute, name, prefixed_attribute};
use crate::import::vector::{Budget, Result, VectorCanvas};

/// Matching recurses on the length of a selector.
const LONGEST_SELECTOR: usize = 1000;

#[derive(Default)]
pub(super) struct StyleSheet<'a> {
    /// Each selector with the text of its declarations, the weakest first.
    rules: Vec<(Selector<'a>, &'a str)>,
    /// The rules by a class or an id that they need. Illustrator writes one for each colour.
    by_word: HashMap<&'a str, Vec<usize>>,
    others: Vec<usize>,
    /// Custom properties, taken as the same everywhere.
    variables: HashMap<&'a str, &'a str>,
}

impl<'a> StyleSheet<'a> {
    pub(super) fn of(document: &'a Document, canvas: &mut VectorCanvas) -> Result<Self> {
        const OUTSIDE: &str = "style sheets in other files";
        let (mut sheet, mut rules) = (Self::default(), Vec::new());
        for node in document.descendants() {
            if node.pi().is_some_and(|it| it.target == "xml-stylesheet") {
                canvas.leave_out(OUTSIDE);
            }
            let texts = node.children().filter(|it| name(node) == "style" && it.is_text());
            for statement in texts.filter_map(|it| it.text()).flat_map(statements) {
                if statement.starts_with("@import") {
                    canvas.leave_out(OUTSIDE);
                }
                let Some((selectors, body)) = statement.split_once('{') else { continue };
                let body = body.trim_end_matches('}');
                sheet.variables.extend(declarations(body).filter(|it| it.0.starts_with("--")));
                for text in split(selectors, b',').filter(|_| !statement.starts_with('@')) {
                    canvas.budget.spend(Budget::VISIT)?;
                    let text = if text == ":root" { "svg" } else { text };
                    match (text.len() < LONGEST_SELECTOR).then(|| Selector::parse(text)).flatten() {
                        Some(selector) => rules.push((selector, body, needed_word(text))),
                        None => canvas.leave_out("style rules whose selectors cannot be read"),
                    }
                }
            }
        }
        rules.sort_by_key(|(selector, ..)| selector.specificity());
        for (index, (selector, body, word)) in rules.into_iter().enumerate() {
            word.map_or(&mut sheet.others, |word| sheet.by_word.entry(word).or_default())
                .push(index);
            sheet.rules.push((selector, body));
        }
        Ok(sheet)
    }

    /// Calls `declare` with each property and value that `node` is given, the weakest first.
    pub(super) fn cascade(
        &self,
        node: Node<'a, '_>,
        budget: &Budget,
        mut declare: impl FnMut(&'a str, &'a str),
    ) -> Result<()> {
        for it in node.attributes() {
            budget.charge(1 + it.value().len() / 4);
            if it.namespace().is_none() {
                declare(it.name(), self.resolved(it.value().trim()));
            }
        }
        let bodies = self.matching(node, budget).into_iter().map(|index| self.rules[index].1);
        let mut important = Vec::new();
        for body in bodies.chain(attribute(node, "style")) {
            budget.spend(body.len() / 4)?;
            for (property, value) in declarations(body) {
                match value.strip_suffix("important").and_then(|it| it.trim_end().strip_suffix('!'))
                {
                    Some(value) => important.push((property, value.trim_end())),
                    None => declare(property, self.resolved(value)),
                }
            }
        }
        important.into_iter().for_each(|(property, value)| declare(property, self.resolved(value)));
        budget.spend(0)
    }

    fn matching(&self, node: Node, budget: &Budget) -> Vec<usize> {
        if self.rules.is_empty() {
            return Vec::new();
        }
        let classes = attribute(node, "class").unwrap_or_default().split_whitespace();
        let words = classes.chain(attribute(node, "id"));
        let candidates =
            words.filter_map(|word| self.by_word.get(word)).flatten().chain(&self.others);
        let affordable = candidates.copied().take_while(|_| budget.spend(2).is_ok());
        let mut matching: Vec<_> = affordable
            .filter(|&index| self.rules[index].0.matches(&Subject { node, budget }))
            .collect();
        matching.sort_unstable();
        matching
    }

    /// The value that `var(--name, fallback)` stands for.
    fn resolved(&self, value: &'a str) -> &'a str {
        let Some(inner) = value.strip_prefix("var(").and_then(|it| it.strip_suffix(')')) else {
            return value;
        };
        let (name, fallback) = inner.split_once(',').unwrap_or((inner, "currentColor"));
        self.variables.get(name.trim()).copied().unwrap_or(fallback.trim())
    }
}

/// A class or an id that an element must have to match.
fn needed_word(selector: &str) -> Option<&str> {
    SelectorTokenizer::from(selector).map_while(Result::ok).fold(None, |word, token| match token {
        SelectorToken::ClassSelector(own) | SelectorToken::IdSelector(own) => Some(own),
        SelectorToken::DescendantCombinator
        | SelectorToken::ChildCombinator
        | SelectorToken::AdjacentCombinator => None,
        _ => word,
    })
}

/// Each rule or at-rule of a sheet.
fn statements(sheet: &str) -> impl Iterator<Item = &str> {
    split(sheet, b';').flat_map(|text| split(text, b'}'))
}

fn declarations(body: &str) -> impl Iterator<Item = (&str, &str)> {
    let pairs = split(body, b';').filter_map(|declaration| declaration.split_once(':'));
    pairs.map(|(property, value)| (property.trim_end(), trimmed(value)))
}

/// The pieces between the separators that stand outside all brackets, strings and comments.
fn split(mut rest: &str, separator: u8) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let (bytes, mut at, mut depth) = (rest.as_bytes(), 0, 0_usize);
        while let Some(&byte) = bytes.get(at) {
            match byte {
                b'(' | b'[' | b'{' => depth += 1,
                b')' | b']' | b'}' => depth = depth.saturating_sub(1),
                b'"' | b'\'' => {
                    at += rest[at + 1..].find(char::from(byte)).map_or(0, |end| end + 1)
                }
                b'/' if bytes.get(at + 1) == Some(&b'*') => {
                    at += rest[at + 2..].find("*/").map_or(bytes.len(), |end| end + 3);
                }
                _ => {}
            }
            if byte == separator && depth == 0 {
                break;
            }
            at += 1;
        }
        let piece = (!rest.is_empty()).then(|| trimmed(&rest[..at.min(rest.len())]));
        rest = rest.get(at + 1..).unwrap_or_default();
        piece
    })
}

/// Without the space and the comments at its ends.
fn trimmed(mut text: &str) -> &str {
    text = text.trim();
    while let Some((_, rest)) = text.strip_prefix("/*").and_then(|it| it.split_once("*/")) {
        text = rest.trim_start();
    }
    while let Some((rest, _)) = text.strip_suffix("*/").and_then(|it| it.rsplit_once("/*")) {
        text = rest.trim_end();
    }
    text
}

/// An element as selectors see it. Matching backtracks, so each step is paid for.
struct Subject<'a, 'input> {
    node: Node<'a, 'input>,
    budget: &'a Budget,
}

impl simplecss::Element for Subject<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.budget.spend(2).ok()?;
        Some(Self { node: self.node.parent_element()?, ..*self })
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.budget.spend(2).ok()?;
        Some(Self { node: self.node.prev_sibling_element()?, ..*self })
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        let value = prefixed_attribute(self.node, name);
        self.budget.charge(value.map_or(0, str::len) / 8);
        value.is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        class == PseudoClass::FirstChild && self.node.prev_sibling_element().is_none()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_strange_declaration_does_not_hide_those_after_it() {
        let body = "font: 9px/2 'a;b'; /* x: y; */ --c:1; src:url(a;b) ;stroke : red /* é */";
        let expected =
            [("font", "9px/2 'a;b'"), ("--c", "1"), ("src", "url(a;b)"), ("stroke", "red")];
        assert_eq!(declarations(body).collect::<Vec<_>>(), expected);
    }
}

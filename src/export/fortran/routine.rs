//! One subroutine as it is written: its variables, the names that are visible and its statements.

use compact_str::CompactString;
use foldhash::HashMap;

use super::names::Names;
use super::source::Lines;
use super::term::{Constness, Term};
use super::types::{Type, TypeKey, Types};
use crate::kernel::Name;

#[derive(Debug, Clone)]
pub(super) struct Variable {
    pub(super) name: String,
    pub(super) type_key: TypeKey,
}

impl Variable {
    pub(super) fn term(&self, types: &Types) -> Term {
        Term::atom(&self.name, types.of(&self.type_key), Constness::Harmless)
    }
}

/// What a call of a part's subroutine needs to know.
#[derive(Debug)]
pub(super) struct Signature {
    pub(super) name: String,
    /// The dummy argument for each parameter, with the parameter's folded name.
    pub(super) parameters: Vec<(CompactString, Variable)>,
    /// The dummy arguments for the group that the call gives, for its name and for its style.
    pub(super) made: String,
    pub(super) label: String,
    pub(super) style: String,
    pub(super) is_recursive: bool,
}

/// A loop that is open.
pub(super) struct OpenLoop {
    /// The DO variable, which counts from 1.
    pub(super) turn: String,
    /// The names that each turn gives.
    pub(super) gives: HashMap<CompactString, TypeKey>,
    /// The variable that keeps each name under `prev`.
    pub(super) kept: Vec<(CompactString, Variable)>,
}

pub(super) struct Subroutine {
    /// Its place among the signatures, unless it is the drawing itself.
    pub(super) part: Option<usize>,
    pub(super) names: Names,
    pub(super) lines: Lines,
    /// Outermost first.
    pub(super) scopes: Vec<HashMap<CompactString, Variable>>,
    pub(super) loops: Vec<OpenLoop>,
    variables: Vec<Variable>,
    /// Those whose declarations never change.
    helpers: Vec<(&'static str, String)>,
    unnamed: Option<Variable>,
}

impl Subroutine {
    pub(super) fn new(part: Option<usize>) -> Self {
        Self {
            part,
            names: Names::new(),
            lines: Lines::at(2),
            scopes: vec![HashMap::default()],
            loops: Vec::new(),
            variables: Vec::new(),
            helpers: Vec::new(),
            unnamed: None,
        }
    }

    pub(super) fn variable(&mut self, wanted: &str, type_key: TypeKey) -> Variable {
        let variable = Variable { name: self.names.variable(wanted), type_key };
        self.variables.push(variable.clone());
        variable
    }

    /// The one variable that takes the values of all entries without a name.
    pub(super) fn unnamed(&mut self) -> Variable {
        let unnamed = self.unnamed.take();
        let unnamed = unnamed.unwrap_or_else(|| self.variable("unnamed", TypeKey::Variable(0)));
        self.unnamed.insert(unnamed).clone()
    }

    pub(super) fn helper(&mut self, declaration: &'static str, wanted: &str) -> String {
        let name = self.names.variable(wanted);
        self.helpers.push((declaration, name.clone()));
        name
    }

    pub(super) fn bind(&mut self, name: &Name, variable: Variable) {
        self.scopes.last_mut().expect("the routine has a scope").insert(name.key(), variable);
    }

    pub(super) fn find(&self, key: &str) -> Option<&Variable> {
        self.scopes.iter().rev().find_map(|scope| scope.get(key))
    }

    /// The whole subroutine.
    pub(super) fn finish(self, signature: Option<&Signature>, types: &Types) -> String {
        let (mut out, name) = (Lines::at(1), signature.map_or("drawing", |it| &it.name));
        match signature {
            Some(signature) => signature.open(&mut out, types),
            None => out.open("subroutine drawing()"),
        }
        let variables =
            self.variables.iter().map(|it| (types.of(&it.type_key).declaration(), &it.name));
        declare(variables.chain(self.helpers.iter().map(|(kind, name)| (*kind, name))), &mut out);
        out.blank();
        if let Some(Signature { label, style, .. }) = signature {
            out.statement(format!("call begin_call({label}, {style})"));
        }
        out.text += self.lines.text.trim_end_matches('\n');
        out.text += if self.lines.text.is_empty() { "" } else { "\n" };
        if let Some(Signature { made, .. }) = signature {
            out.statement(format!("{made} = end_call()"));
        }
        out.close(format!("end subroutine {name}"));
        out.text
    }
}

impl Signature {
    fn open(&self, out: &mut Lines, types: &Types) {
        let Self { name, parameters, made, label, style, is_recursive } = self;
        let given =
            parameters.iter().map(|(_, Variable { name, type_key })| match types.of(type_key) {
                Type::Number => ("real(dp), intent(in), optional", name),
                Type::Boolean => ("logical, intent(in), optional", name),
                _ => ("class(*), intent(in), optional", name),
            });
        let first = [("type(item), intent(out)", made), ("character(*), intent(in)", label)];
        let last = [("character(*), intent(in), optional", style)];
        let dummies = first.into_iter().chain(given).chain(last);
        let names: Vec<_> = dummies.clone().map(|(_, name)| name.as_str()).collect();
        let recursive = if *is_recursive { "recursive " } else { "" };
        out.open(format!("{recursive}subroutine {name}({})", names.join(", ")));
        declare(dummies, out);
    }
}

/// Declares the names of each type together.
fn declare<'a>(variables: impl Iterator<Item = (&'static str, &'a String)>, out: &mut Lines) {
    /// This many to a statement keeps it within the standard's 255 lines.
    const MOST: usize = 100;
    let mut by_type: Vec<(&str, Vec<&str>)> = Vec::new();
    for (declaration, name) in variables {
        match by_type.iter_mut().find(|(known, _)| *known == declaration) {
            Some((_, names)) => names.push(name),
            None => by_type.push((declaration, vec![name])),
        }
    }
    for (declaration, names) in by_type {
        for names in names.chunks(MOST) {
            out.statement(format!("{declaration} :: {}", names.join(", ")));
        }
    }
}

//! The input and the settings for one run of a command.

use super::setting::{self, RING_SETTINGS};
use crate::pde::System;
use crate::text::reading::pde::Declared;
use crate::text::{self, Declarations, Dialect, Limits, Remarks};
use crate::threads::locked;
use crate::{Control, Error, Result, Ring, Submodule, TermOrder};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

/// An input with settings. It belongs to no command until one runs it, and is cheap to clone.
#[derive(Clone, Debug, Default)]
pub struct Request {
    input: Option<Argument>,
    settings: BTreeMap<String, Argument>,
    /// What the readers of its texts have said during a run.
    remarks: Arc<Mutex<Remarks>>,
}

#[derive(Clone, Debug)]
enum Argument {
    Text(Arc<str>),
    Submodule(Arc<Submodule>),
}

impl Argument {
    fn text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            Self::Submodule(_) => None,
        }
    }
}

/// The words of a setting that [`Request::order`] reads.
pub(crate) const ORDERS: &[&str] = &["grevlex", "grlex", "lex"];

impl Request {
    /// No input and no settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives the input as text: a problem, PDE or a saved answer, as the command takes it.
    pub fn set_input_text(&mut self, text: &str) -> &mut Self {
        self.input = Some(Argument::Text(text.into()));
        self
    }

    /// Gives an ideal or a submodule as the input.
    pub fn set_input(&mut self, submodule: impl Into<Arc<Submodule>>) -> &mut Self {
        self.input = Some(Argument::Submodule(submodule.into()));
        self
    }

    /// Gives a setting of any [`Kind`](super::Kind) as text.
    pub fn set(&mut self, name: &str, text: &str) -> &mut Self {
        self.settings.insert(name.into(), Argument::Text(text.into()));
        self
    }

    /// Gives a setting that holds polynomials or vectors.
    pub fn set_submodule(&mut self, name: &str, submodule: impl Into<Arc<Submodule>>) -> &mut Self {
        self.settings.insert(name.into(), Argument::Submodule(submodule.into()));
        self
    }

    pub(super) fn given_settings(&self) -> impl Iterator<Item = (&str, Option<&str>)> {
        self.settings.iter().map(|(name, argument)| (name.as_str(), argument.text()))
    }

    /// The same request for a run of its own, on which nothing has been remarked.
    pub(super) fn for_new_run(&self) -> Self {
        Self { remarks: Arc::default(), ..self.clone() }
    }

    pub(super) fn remarks(&self) -> Remarks {
        locked(&self.remarks).clone()
    }

    fn remark(&self, notes: Vec<String>, equations: Vec<String>) {
        let mut remarks = locked(&self.remarks);
        let new: Vec<_> = notes.into_iter().filter(|note| !remarks.notes.contains(note)).collect();
        remarks.notes.extend(new);
        if remarks.equations.is_empty() {
            remarks.equations = equations;
        }
    }

    fn dialect(&self) -> Option<Dialect> {
        self.text("dialect").and_then(Dialect::named)
    }

    /// The same request with its text read as a problem.
    pub(crate) fn with_problem_read(&self, control: &Control) -> Result<Self> {
        let mut request = self.clone();
        let Some(source) = self.input_text() else {
            return match RING_SETTINGS.iter().find(|s| self.settings.contains_key(s.name())) {
                Some(setting) => Err(Error::Input(format!(
                    "the setting {} is for input that is given as text",
                    setting.name()
                ))),
                None => Ok(request),
            };
        };
        let declarations = Declarations {
            variables: self.names("variables"),
            parameters: self.names("parameters"),
            characteristic: self.text("characteristic").map(text::characteristic).transpose()?,
            relations: self.text("relations").map(String::from),
            dialect: None,
        };
        request.set_input(self.read_problem(source, declarations, control)?);
        Ok(request)
    }

    /// Reads a problem in the request's dialect and within its limits, and keeps the notes.
    pub(crate) fn read_problem(
        &self,
        text: &str,
        ring: Declarations,
        control: &Control,
    ) -> Result<Submodule> {
        let declarations = Declarations { dialect: self.dialect(), ..ring };
        let problem = text::read_declared_problem(text, &declarations, &self.limits()?, control)?;
        self.remark(problem.notes, Vec::new());
        Ok(problem.submodule)
    }

    /// Reads PDE in the request's dialect and within its limits, and keeps the notes.
    pub(crate) fn read_system(
        &self,
        text: &str,
        declared: &Declared,
        control: &Control,
    ) -> Result<System> {
        let (system, remarks) = text::reading::pde::read_system(
            text,
            declared,
            self.dialect(),
            &self.limits()?,
            control,
        )?;
        self.remark(remarks.notes, remarks.equations);
        Ok(system)
    }

    /// The input, if it was given as text. It never is for a command on submodules.
    pub(crate) fn input_text(&self) -> Option<&str> {
        self.input.as_ref()?.text()
    }

    /// The input, which must be a submodule.
    pub(crate) fn input(&self) -> Result<&Submodule> {
        match &self.input {
            Some(Argument::Submodule(submodule)) => Ok(submodule),
            _ => Err(Error::Input("no ideal or submodule was given".into())),
        }
    }

    pub(crate) fn limits(&self) -> Result<Limits> {
        self.text("limits").unwrap_or_default().parse()
    }

    /// A setting of the kind `Word`, `Text` or `Document`.
    pub(crate) fn text(&self, name: &str) -> Option<&str> {
        self.settings.get(name)?.text()
    }

    pub(crate) fn flag(&self, name: &str) -> bool {
        self.text(name).and_then(setting::flag).unwrap_or(false)
    }

    pub(crate) fn integer(&self, name: &str) -> Option<usize> {
        self.text(name).and_then(setting::integer)
    }

    pub(crate) fn float(&self, name: &str) -> Option<f64> {
        self.text(name).and_then(setting::float)
    }

    /// A setting of the kind `Word(ORDERS)`.
    pub(crate) fn order(&self, name: &str) -> Option<TermOrder> {
        self.text(name).map(|word| match word {
            "lex" => TermOrder::Lex,
            "grlex" => TermOrder::GradedLex,
            _ => TermOrder::GrevLex,
        })
    }

    pub(crate) fn names(&self, name: &str) -> Option<Vec<String>> {
        self.text(name).map(text::split_names)
    }

    /// A setting of the kind `Names`, as indices of variables of `ring`.
    pub(crate) fn variables(&self, name: &str, ring: &Ring) -> Result<Option<Vec<usize>>> {
        let index = |variable: &String| {
            ring.variables().iter().position(|v| v == variable).ok_or_else(|| {
                let all = ring.variables().join(", ");
                Error::Input(format!("{name}: {variable:?} is not one of the variables {all}"))
            })
        };
        self.names(name).map(|names| names.iter().map(index).collect()).transpose()
    }

    /// A setting of the kind `Submodule`, in `ring` and with `rank` entries if that is given.
    pub(crate) fn submodule(
        &self,
        name: &str,
        ring: &Ring,
        rank: Option<usize>,
        control: &Control,
    ) -> Result<Option<Submodule>> {
        let read = |argument: &Argument| match argument {
            Argument::Text(source) => {
                text::read_vectors(source, ring, rank, &self.limits()?, control)
            }
            Argument::Submodule(given) if given.ring() != ring => {
                Err(Error::Input("its ring is not the input's".into()))
            }
            Argument::Submodule(given) => match rank.filter(|&rank| rank != given.rank()) {
                Some(rank) => {
                    Err(Error::Input(format!("its rank is {}, not {rank}", given.rank())))
                }
                None => Ok(Submodule::clone(given)),
            },
        };
        self.settings.get(name).map(read).transpose().map_err(|error| text::within(name, error))
    }
}

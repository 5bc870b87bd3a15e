//! The tree of values that an answer consists of.

use crate::{Operator, Polynomial, Prime, Ring, Submodule};

/// A node of an answer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// Nothing.
    Null,
    /// True or false.
    Bool(bool),
    /// A whole number.
    Integer(i64),
    /// A floating-point number. JSON has `null` for one that is not finite.
    Float(f64),
    /// A word, a name or longer text.
    Text(String),
    /// A polynomial. JSON has it as a string.
    Polynomial(Polynomial),
    /// A differential operator. JSON has it as a list of terms.
    Operator(Operator),
    /// Values in order.
    List(Vec<Value>),
    /// Named values in order.
    Record(Vec<(String, Value)>),
}

impl Value {
    /// The field of this name, if this is a record that has one.
    pub fn get(&self, name: &str) -> Option<&Self> {
        self.fields().iter().find(|(field, _)| field == name).map(|(_, value)| value)
    }

    /// The items of a list; nothing for any other value.
    pub fn items(&self) -> &[Self] {
        if let Self::List(items) = self { items } else { &[] }
    }

    /// The fields of a record; nothing for any other value.
    pub fn fields(&self) -> &[(String, Self)] {
        if let Self::Record(fields) = self { fields } else { &[] }
    }

    pub(crate) fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }

    pub(crate) fn record<'a>(fields: impl IntoIterator<Item = (&'a str, Self)>) -> Self {
        Self::Record(fields.into_iter().map(|(name, value)| (name.into(), value)).collect())
    }

    /// The generators as a problem lists them: polynomials in rank 1, and otherwise lists.
    pub(crate) fn generators(submodule: &Submodule) -> Self {
        let generators = submodule.generators().into_iter();
        match submodule.rank() {
            1 => Self::list(generators.flatten()),
            _ => Self::list(generators.map(Self::list)),
        }
    }

    /// The fields with which the record of a component starts.
    pub(crate) fn prime_fields(prime: &Prime) -> Vec<(&'static str, Self)> {
        Self::fields_of_prime(prime.generators(), prime.independent(), prime.ring())
    }

    /// The same for a prime with any generators.
    pub(crate) fn fields_of_prime(
        generators: Vec<Polynomial>,
        independent: &[usize],
        ring: &Ring,
    ) -> Vec<(&'static str, Self)> {
        vec![
            ("prime", Self::list(generators)),
            ("dimension", independent.len().into()),
            ("independent", Self::list(independent.iter().map(|&i| &ring.variables()[i]))),
        ]
    }

    pub(crate) fn has_operator(&self) -> bool {
        matches!(self, Self::Operator(_))
            || self.items().iter().any(Self::has_operator)
            || self.fields().iter().any(|(_, value)| value.has_operator())
    }
}

macro_rules! conversions {
    ($($source:ty => $convert:expr),* $(,)?) => {$(
        impl From<$source> for Value {
            fn from(source: $source) -> Self {
                $convert(source)
            }
        }
    )*};
}

conversions! {
    bool => Value::Bool,
    i64 => Value::Integer,
    u32 => |n| Value::Integer(i64::from(n)),
    usize => |n| Value::Integer(n as i64),
    f64 => Value::Float,
    String => Value::Text,
    &str => |text: &str| Value::Text(text.into()),
    &String => |text: &String| Value::Text(text.clone()),
    Polynomial => Value::Polynomial,
    Operator => Value::Operator,
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

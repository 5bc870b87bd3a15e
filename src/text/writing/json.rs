//! Writing a tree of values as JSON, piece by piece, since answers reach millions of terms.

use super::print::{self, Spacing, push_number, push_poly};
use super::value::Value;
use crate::poly::Poly;
use crate::{Operator, Polynomial, Ring};
use std::io;

/// Text is handed on in pieces of about this many bytes.
pub(super) const PIECE: usize = 1 << 16;

/// Writes `value` and a newline. Operators and records in a list each start a line.
pub(crate) fn write(value: &Value, out: &mut dyn io::Write) -> io::Result<()> {
    let mut writer = Writer { text: String::new(), out };
    writer.value(value)?;
    writer.text.push('\n');
    writer.out.write_all(writer.text.as_bytes())
}

struct Writer<'a> {
    text: String,
    out: &'a mut dyn io::Write,
}

impl Writer<'_> {
    fn value(&mut self, value: &Value) -> io::Result<()> {
        match value {
            Value::Null => self.text.push_str("null"),
            Value::Bool(truth) => self.text.push_str(if *truth { "true" } else { "false" }),
            Value::Integer(number) => self.text.push_str(&number.to_string()),
            Value::Float(number) => self.text.push_str(&serde_json::to_string(number)?),
            Value::Text(text) => self.string(text),
            Value::Polynomial(f) => self.poly(f.poly(), f.ring(), needs_escapes(f.ring())),
            Value::Operator(operator) => self.operator(operator)?,
            Value::List(items) if items.len() > 1 && items.iter().all(is_plain_polynomial) => {
                self.polynomials(items)?
            }
            Value::List(items) => {
                self.text.push('[');
                for (index, item) in items.iter().enumerate() {
                    let long = matches!(item, Value::Operator(_) | Value::Record(_));
                    self.text.push_str(if index == 0 { "" } else { "," });
                    self.text.push_str(if long { "\n" } else { "" });
                    self.value(item)?;
                }
                self.text.push(']');
            }
            Value::Record(fields) => {
                self.text.push('{');
                for (index, (name, field)) in fields.iter().enumerate() {
                    self.text.push_str(if index == 0 { "" } else { "," });
                    self.string(name);
                    self.text.push(':');
                    self.value(field)?;
                }
                self.text.push('}');
            }
        }
        self.hand_on()
    }

    fn polynomials(&mut self, items: &[Value]) -> io::Result<()> {
        let polynomials = items.iter().filter_map(|item| match item {
            Value::Polynomial(f) => Some(f),
            _ => None,
        });
        let write = |text: &mut String, f: &&Polynomial| {
            push_poly(text, f.poly(), f.ring().names(), Spacing::Compact)
        };
        let mut before = "[\"";
        print::texts(
            &polynomials.collect::<Vec<_>>(),
            |f| print::length(f.poly()),
            write,
            |text| {
                self.text.push_str(std::mem::replace(&mut before, ",\""));
                if text.len() < PIECE / 4 {
                    self.text.push_str(text);
                } else {
                    [&self.text, text].iter().try_for_each(|t| self.out.write_all(t.as_bytes()))?;
                    self.text.clear();
                }
                self.text.push('"');
                self.hand_on()
            },
        )?;
        self.text.push(']');
        Ok(())
    }

    fn operator(&mut self, operator: &Operator) -> io::Result<()> {
        let escape = needs_escapes(operator.ring());
        self.text.push('[');
        for (index, term) in operator.terms().enumerate() {
            self.text.push_str(if index == 0 { "{\"position\":" } else { ",{\"position\":" });
            push_number(&mut self.text, term.position() as u64);
            self.text.push_str(",\"derivative\":[");
            for (variable, &order) in term.derivative().iter().enumerate() {
                if variable > 0 {
                    self.text.push(',');
                }
                push_number(&mut self.text, order.into());
            }
            self.text.push_str("],\"coefficient\":");
            self.poly(term.poly(), operator.ring(), escape);
            self.text.push('}');
            self.hand_on()?;
        }
        self.text.push(']');
        Ok(())
    }

    fn poly(&mut self, f: &Poly, ring: &Ring, escape: bool) {
        if escape {
            let mut text = String::new();
            push_poly(&mut text, f, ring.names(), Spacing::Compact);
            self.string(&text);
        } else {
            self.text.push('"');
            push_poly(&mut self.text, f, ring.names(), Spacing::Compact);
            self.text.push('"');
        }
    }

    fn string(&mut self, text: &str) {
        self.text.push_str(&serde_json::Value::from(text).to_string());
    }

    fn hand_on(&mut self) -> io::Result<()> {
        if self.text.len() >= PIECE {
            self.out.write_all(self.text.as_bytes())?;
            self.text.clear();
        }
        Ok(())
    }
}

fn is_plain_polynomial(value: &Value) -> bool {
    matches!(value, Value::Polynomial(f) if !needs_escapes(f.ring()))
}

fn needs_escapes(ring: &Ring) -> bool {
    ring.names().iter().flat_map(|name| name.bytes()).any(|b| b < b' ' || b == b'"' || b == b'\\')
}

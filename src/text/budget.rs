//! Arithmetic on what a user wrote, within the limits.
//!
//! The size of a product or a power is bounded before it is computed, so a refusal comes at once.

use super::Limits;
use super::limits::Limit;
use crate::arith::{Field, Integer, Rational, Scalars};
use crate::poly::Poly;
use crate::{Control, Result};

/// Multiplying this many pairs of terms counts as much as holding one term.
const PRODUCTS_PER_TERM: f64 = 25.0;

/// What is left of the limits while one input is expanded. Intermediate results count too.
pub(crate) struct Budget<'a> {
    limits: &'a Limits,
    control: &'a Control,
    spent: f64,
    /// What had been spent when the control was last checked.
    checked: f64,
}

impl<'a> Budget<'a> {
    pub fn new(limits: &'a Limits, control: &'a Control) -> Self {
        Self { limits, control, spent: 0.0, checked: 0.0 }
    }

    /// The exact value of a `Number` token, such as `12`, `0.5` or `1.5e-3`.
    pub fn number(&mut self, text: &str) -> Result<Rational> {
        if let Ok(small) = text.parse::<i64>() {
            return Ok(small.into());
        }
        let (mantissa, power) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let power = power.parse().unwrap_or(i64::MAX).saturating_sub(decimals.len() as i64);
        let length = power.unsigned_abs().saturating_add(whole.len() as u64);
        self.spend(1.0, 0, length as f64 * std::f64::consts::LOG2_10)?;
        let zeros = |count: i64| "0".repeat(count.max(0) as usize);
        let integer = |digits: String| Integer::from_digits(&digits).expect("the lexer saw digits");
        let numerator = integer(format!("{whole}{decimals}{}", zeros(power)));
        Ok(Rational::fraction(&numerator, &integer(format!("1{}", zeros(-power)))))
    }

    /// Counts a copy of `f`.
    pub fn hold(&mut self, f: &Poly) -> Result<()> {
        let bits = f.coefficients().iter().map(Rational::bits).max().unwrap_or(0);
        self.spend(f.len() as f64, f.variables(), bits as f64)
    }

    pub fn product(&mut self, f: &Poly, g: &Poly, scalars: &Scalars) -> Result<Poly> {
        self.limits.check(Limit::Degree, f.degree() + g.degree())?;
        let pairs = f.len() as f64 * g.len() as f64;
        let bits = self.height(f, scalars)? + self.height(g, scalars)?;
        if pairs > 1.0 {
            let degrees = (0..f.variables()).map(|i| f.degree_in(i) + g.degree_in(i));
            let terms = monomial_count(degrees.map(f64::from), (f.degree() + g.degree()) as f64);
            self.spend(terms.min(pairs) + pairs / PRODUCTS_PER_TERM, f.variables(), bits)?;
        } else if bits > 512.0 {
            self.spend(1.0, 0, bits)?;
        }
        Ok(f.mul(g, scalars))
    }

    pub fn power(&mut self, f: &Poly, exponent: u64, scalars: &Scalars) -> Result<Poly> {
        self.limits.check(Limit::Degree, f.degree().saturating_mul(exponent))?;
        let height = self.height(f, scalars)?;
        let bits = if scalars.characteristic() == 0 { height * exponent as f64 } else { height };
        if let [c] = f.coefficients() {
            if bits > 512.0 {
                self.spend(1.0, 0, bits)?;
            }
            let monomial: Vec<_> = f.monomial(0).iter().map(|e| e * exponent as u32).collect();
            return Ok(Poly::term(&monomial, scalar_power(c, exponent, scalars)));
        } else if f.is_zero() || exponent <= 1 {
            return Ok(f.pow(exponent.min(1) as u32, scalars));
        }
        let terms = |power: f64| {
            let degrees = (0..f.variables()).map(|i| power * f64::from(f.degree_in(i)));
            monomial_count(degrees, power * f.degree() as f64)
                .min(binomial(power, f.len() as f64 - 1.0))
        };
        // The last squaring is most of the work.
        let pairs = terms((exponent / 2) as f64).powi(2);
        self.spend(terms(exponent as f64) + pairs / PRODUCTS_PER_TERM, f.variables(), bits)?;
        Ok(f.pow(exponent as u32, scalars))
    }

    /// The logarithm of the sum of the coefficients over a common denominator, plus that of the
    /// denominator. It bounds the bits of a coefficient, and at most adds up under products.
    fn height(&self, f: &Poly, scalars: &Scalars) -> Result<f64> {
        if scalars.characteristic() != 0 {
            return Ok(16.0);
        }
        let logarithm = |n: &Integer| match n.small() {
            Some(small) => (small.unsigned_abs() as f64).log2(),
            None => n.bits() as f64,
        };
        let (mut numerator, mut denominator) = (0.0_f64, Integer::from(1));
        for c in f.coefficients() {
            numerator = numerator.max(logarithm(c.numerator()));
            if !c.denominator().is_one() {
                denominator = denominator.lcm(c.denominator());
                self.check_digits(denominator.bits() as f64)?;
                self.control.check()?;
            }
        }
        Ok(numerator + logarithm(&denominator) + (f.len().max(1) as f64).log2())
    }

    fn check_digits(&self, bits: f64) -> Result<()> {
        self.limits.check(Limit::Digits, (bits * std::f64::consts::LOG10_2) as u64)
    }

    /// A term counts once more for every 32 variables and for every 256 bits of its coefficient.
    fn spend(&mut self, terms: f64, variables: usize, bits: f64) -> Result<()> {
        self.check_digits(bits)?;
        self.spent += terms * (1.0 + (variables / 32) as f64 + (bits / 256.0).floor());
        self.limits.check(Limit::Terms, self.spent as u64)?;
        if self.spent > self.checked + 1000.0 {
            self.checked = self.spent;
            self.control.check()?;
        }
        Ok(())
    }
}

fn scalar_power(c: &Rational, exponent: u64, scalars: &Scalars) -> Rational {
    if c.is_one() {
        return c.clone();
    }
    match u32::try_from(exponent) {
        Ok(exponent) => scalars.pow(c, exponent),
        Err(_) => {
            let high = scalars.pow(&scalar_power(c, exponent >> 16, scalars), 1 << 16);
            scalars.mul(&high, &scalars.pow(c, exponent as u32 & 0xffff))
        }
    }
}

/// A bound on the number of monomials with these degrees in each variable and this total degree.
fn monomial_count(degrees: impl Iterator<Item = f64>, total: f64) -> f64 {
    let step = |(count, volume), degree| (count + 1.0, volume * (degree + 1.0));
    let (variables, volume) = degrees.filter(|&degree| degree > 0.0).fold((0.0, 1.0), step);
    binomial(total, variables).min(volume)
}

/// `(a + b)! / (a! b!)`, or infinity.
fn binomial(a: f64, b: f64) -> f64 {
    (1..=a.min(b).min(1100.0) as u32).map(|i| 1.0 + a.max(b) / f64::from(i)).product()
}

//! Sums of polynomials times exponentials, which may be linear in derivatives of functions.
//!
//! They are the two sides of an equation. An Euler coordinate `x` enters by its logarithm, so its
//! powers are exponentials, and the derivative by that logarithm is `x d/dx`.

use super::constants::{Constants, Number};
use crate::arith::Field;
use crate::poly::{Poly, monomial};
use crate::{Control, Result};

/// `amplitude` times the exponential of an affine-linear form.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Wave {
    /// The coefficient of each coordinate, then the constant term.
    pub frequency: Vec<Number>,
    /// Not zero. Its variables are the coordinates and then the derivatives by them, which act on
    /// the function whose number, counted from 1, is the position. Position 0 has no function.
    pub amplitude: Poly<Number>,
}

/// Waves of distinct frequencies.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Waves(pub Vec<Wave>);

impl Waves {
    pub fn new(frequency: Vec<Number>, amplitude: Poly<Number>) -> Self {
        Self((!amplitude.is_zero()).then_some(Wave { frequency, amplitude }).into_iter().collect())
    }

    pub fn polynomial(amplitude: Poly<Number>, field: &Constants) -> Self {
        Self::new(vec![field.zero(); amplitude.variables() / 2 + 1], amplitude)
    }

    pub fn constant(n: usize, c: Number, field: &Constants) -> Self {
        Self::polynomial(Poly::constant(2 * n, c, field), field)
    }

    pub fn exponential(frequency: Vec<Number>, field: &Constants) -> Self {
        let one = Poly::constant(2 * (frequency.len() - 1), field.one(), field);
        Self::new(frequency, one)
    }

    /// A power of an Euler coordinate.
    pub fn euler_power(n: usize, coordinate: usize, exponent: i64, field: &Constants) -> Self {
        let mut frequency = vec![field.zero(); n + 1];
        frequency[coordinate] = field.scalar(&exponent.into());
        Self::exponential(frequency, field)
    }

    /// The function with this number, counted from 0.
    pub fn function(n: usize, number: usize, field: &Constants) -> Self {
        Self::polynomial(Poly::term(&monomial::unit_vector(2 * n, number + 1), field.one()), field)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has_function(&self) -> bool {
        self.0.iter().any(|wave| wave.amplitude.monomials().any(|m| m[0] > 0))
    }

    pub fn plus(mut self, other: Self, field: &Constants) -> Self {
        for wave in other.0 {
            match self.0.iter_mut().find(|known| known.frequency == wave.frequency) {
                Some(known) => known.amplitude = known.amplitude.add(&wave.amplitude, field),
                None => self.0.push(wave),
            }
        }
        self.0.retain(|wave| !wave.amplitude.is_zero());
        self
    }

    /// The product. At most one factor has functions.
    pub fn times(&self, other: &Self, field: &Constants) -> Self {
        let pairs = self.0.iter().flat_map(|a| other.0.iter().map(move |b| (a, b)));
        pairs.fold(Self::default(), |sum, (a, b)| {
            let frequency = a.frequency.iter().zip(&b.frequency).map(|(a, b)| field.add(a, b));
            sum.plus(Self::new(frequency.collect(), a.amplitude.times(&b.amplitude, field)), field)
        })
    }

    pub fn map(&self, change: impl Fn(&Wave) -> Poly<Number>) -> Self {
        Self(self.0.iter().flat_map(|w| Self::new(w.frequency.clone(), change(w)).0).collect())
    }

    pub fn scale(&self, factor: &Number, field: &Constants) -> Self {
        self.map(|wave| wave.amplitude.scale(factor, field))
    }

    pub fn derivative(&self, coordinate: usize, field: &Constants) -> Self {
        self.map(|Wave { frequency, amplitude }| {
            let n = frequency.len() - 1;
            let functions = amplitude.filter_map(|m, c| (m[0] > 0).then(|| c.clone()));
            let step = monomial::times_variable(&monomial::one(2 * n), n + coordinate);
            let of_exponential = amplitude.scale(&frequency[coordinate], field);
            let of_coefficients =
                amplitude.derivative(coordinate, field).add(&of_exponential, field);
            of_coefficients.add(&functions.shifted(&step), field)
        })
    }

    /// The sum of the entries of `operator`, each applied to the side at its position.
    pub fn apply(
        operator: &Poly<Number>,
        sides: &[Self],
        field: &Constants,
        control: &Control,
    ) -> Result<Self> {
        let mut sum = Self::default();
        for (m, c) in operator.terms() {
            let mut term = sides[m[0] as usize].scale(c, field);
            for (coordinate, &order) in m[1..].iter().enumerate() {
                for _ in 0..order {
                    control.check()?;
                    term = term.derivative(coordinate, field);
                }
            }
            sum = sum.plus(term, field);
        }
        Ok(sum)
    }

    /// The same sum with plain derivatives in place of those by the logarithm of `coordinate`.
    pub fn with_plain_derivatives(&self, coordinate: usize, field: &Constants) -> Self {
        let mut sum = Self::default();
        for wave in &self.0 {
            let n = wave.frequency.len() - 1;
            for (m, c) in wave.amplitude.terms() {
                // The Stirling numbers: (x d/dx)^k is the sum of S(k, j) x^j (d/dx)^j.
                let mut stirling = vec![field.one()];
                for _ in 0..m[n + coordinate + 1] {
                    stirling.insert(0, field.zero());
                    for j in 0..stirling.len() - 1 {
                        let carried =
                            field.mul(&stirling[j + 1], &field.scalar(&(j as i64).into()));
                        stirling[j] = field.add(&stirling[j], &carried);
                    }
                }
                for (j, number) in stirling.iter().enumerate() {
                    let mut m = m.to_vec();
                    m[n + coordinate + 1] = j as u32;
                    let term = Self::new(wave.frequency.clone(), Poly::term(&m, c.clone()));
                    let power = Self::euler_power(n, coordinate, j as i64, field);
                    sum = sum.plus(term.scale(number, field).times(&power, field), field);
                }
            }
        }
        sum
    }
}

//! Operators under a linear change of coordinates (Härkönen, Proposition 4.5).

use crate::arith::{Field, Rational, Scalars};
use crate::duality::space::factorial;
use crate::linalg::Span;
use crate::poly::Poly;
use crate::poly::monomial::{self, Monomial};
use crate::{Control, Error, Operator, Polynomial, Result, Ring, Submodule};

/// The prime and the operators of the image of a submodule, when each variable is replaced by one
/// of `images`. These are independent polynomials of degree 1 with numbers as coefficients.
pub fn change_coordinates(
    prime: &Submodule,
    operators: &[Operator],
    images: &[Polynomial],
    control: &Control,
) -> Result<(Submodule, Vec<Operator>)> {
    let (ring, scalars) = (prime.ring(), prime.ring().scalars());
    operators.iter().try_for_each(|operator| operator.check_space(ring, usize::MAX))?;
    control.run(|| {
        let derivatives = inverse_transpose(images, ring)?;
        let fixed = ring.parameter_indices().map(|i| Poly::variable(ring.size(), i));
        let images: Vec<_> = images.iter().map(|f| f.poly().clone()).chain(fixed).collect();
        let transform = |operator: &Operator| {
            let mut terms = Vec::new();
            for term in operator.terms() {
                control.step()?;
                let coefficient = term.poly().substitute(&images, scalars);
                // Divided powers of integer forms have integer weights, so the rationals serve
                // for every characteristic.
                let symbol = Poly::term(term.monomial(), Rational::one());
                for (m, c) in symbol.substitute(&derivatives, &Scalars::RATIONALS).terms() {
                    let c = match ring.characteristic() {
                        0 => c.clone(),
                        _ => scalars.scalar(&(&(c * &factorial(m)) / &factorial(term.monomial()))),
                    };
                    terms.push((Monomial::from(m), coefficient.scale(&c, scalars)));
                }
            }
            Ok(Operator::collected(ring, terms))
        };
        let moved = prime.polys().iter().map(|f| f.substitute(&images, scalars)).collect();
        let operators = operators.iter().map(transform).collect::<Result<_>>()?;
        Ok((Submodule::from_polys(ring, prime.rank(), moved), operators))
    })
}

/// The image of each derivative, as a linear form in the derivatives.
fn inverse_transpose(images: &[Polynomial], ring: &Ring) -> Result<Vec<Poly>> {
    let n = ring.variables().len();
    let is_linear = |f: &Polynomial| {
        f.ring() == ring
            && f.poly().degree() == 1
            && ring.parameter_indices().all(|i| !f.poly().involves(i))
    };
    if images.len() != n || !images.iter().all(is_linear) {
        return Err(Error::Input(format!(
            "the images must be {n} polynomials of degree 1 with numbers as coefficients"
        )));
    }
    let mut span = Span::new(ring.scalars());
    for (i, f) in images.iter().enumerate() {
        let entries =
            f.poly().terms().filter_map(|(m, c)| Some((monomial::support(m).next()?, c.clone())));
        if span.insert(entries.chain([(n + i, Rational::one())]).collect()) >= Some(n) {
            return Err(Error::Input("the images are not linearly independent".into()));
        }
    }
    let mut forms = vec![Poly::zero(n); n];
    for (j, row) in span.into_reduced().into_iter().enumerate() {
        for (column, c) in row.into_iter().skip(1) {
            forms[column - n].push(&monomial::times_variable(&monomial::one(n), j), c);
        }
    }
    Ok(forms)
}

//! The join of two ideals.

use crate::duality::generators;
use crate::groebner::Algebra;
use crate::poly::Poly;
use crate::{Control, Error, Result, Submodule};

/// The polynomials `f` for which `f(y + z)` lies in `a(y) + b(z)`.
///
/// The join of a prime with a primary ideal of the origin is the primary ideal that has the same
/// operators, with constant coefficients, at that prime.
pub fn join(a: &Submodule, b: &Submodule, control: &Control) -> Result<Submodule> {
    if a.ring() != b.ring() || a.rank() != 1 || b.rank() != 1 {
        return Err(Error::Input("a join takes two ideals of one ring".into()));
    }
    control.run(|| {
        let (ring, scalars) = (a.ring(), a.ring().scalars());
        let (n, size) = (ring.variables().len(), ring.size());
        let variable = |i| Poly::variable(size + n, i);
        let moved = |ideal: &Submodule, image: &dyn Fn(usize) -> Poly| -> Vec<Poly> {
            let images: Vec<_> = (0..n).map(image).chain((n..size).map(variable)).collect();
            ideal.polys_with_relations().iter().map(|f| f.substitute(&images, scalars)).collect()
        };
        let first = moved(a, &|i| variable(i).sub(&variable(size + i), scalars));
        let second = moved(b, &|i| variable(size + i));
        let larger = Algebra::new(size + n, *scalars, control);
        let both = larger.basis(&[first, second].concat())?;
        let free = larger.eliminate(&both, &(size..size + n).collect::<Vec<_>>())?;
        let kept: Vec<_> = free.elements().iter().map(|f| f.with_variables(size)).collect();
        let algebra = Algebra::of(ring, control);
        generators::submodule(&algebra.basis(&kept)?, ring, 1, algebra)
    })
}

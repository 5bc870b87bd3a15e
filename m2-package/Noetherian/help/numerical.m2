page(noethNumerical, ///
  Headline
    Noetherian operators at a complex point, in floating point
  Usage
    noethNumerical(M, p)
  Description
    Text
      The point is a list, a matrix or a {\tt Point} in general position on a component, or a
      {\tt WitnessSet} of it. With {\tt DependentSet} given, no prime is computed. The ring may be
      over {\tt RR} or {\tt CC} if the coefficients are real. The operators are over {\tt CC}.
    Example
      R = QQ[x, y, t];
      noethNumerical(ideal(x^2 - t*y, y^2), {0, 0, 0.5 + ii}, DependentSet => {x, y})
    Text
      Singular values below {\tt Tolerance}, $10^{-6}$ by default, count as zero, and
      {\tt Verbose => true} reports the gap. An ambiguous rank, or a point off the variety, is an
      error.
///)

page(noethInterpolate, ///
  Headline
    exact operators from numerical ones
  Usage
    noethInterpolate(M, points)
    noethInterpolate(M, P)
  Description
    Text
      The points, a list or a {\tt WitnessSet}, lie on one component; given its prime, they are
      sampled. The answer {\tt \{prime, operators\}} has been checked exactly. The other options
      are those of @TO noethNumerical@.
    Example
      R = QQ[x, y, t];
      I = ideal(x^2 - t*y, y^2);
      noethInterpolate(I, for s from 1 to 4 list {0, 0, s + 0.5})
    Text
      The hybrid takes from the points only which derivatives occur, and solves exactly.
    Example
      noethInterpolate(I, ideal(x, y), Strategy => "hybrid")
///)

page(noethSample, ///
  Headline
    random complex points of a prime ideal
  Usage
    noethSample(P, n)
  Description
    Example
      R = QQ[x, y];
      noethSample(ideal(x^2 + y^2 - 1), 2)
///)

page(noethDual, ///
  Headline
    the dual space at a point: whole, truncated or eliminating
  Usage
    noethDual(M, p)
  Description
    Text
      A basis of the operators with constant coefficients that vanish on {\tt M} at the point. It
      is exact at a rational point, and otherwise as in @TO noethNumerical@. Unless the point is
      isolated, {\tt DegreeLimit} bounds the order; with {\tt Variables}, only in those.
    Example
      R = QQ[x, y];
      noethDual(ideal(y - x^2, y^2), {0, 0})
      noethDual(ideal(x^2, x*y), {0, 0}, DegreeLimit => 3)
      noethDual(ideal(x^2 - y^3), {0, 0}, DegreeLimit => 1, Variables => {x})
///)

page(noethLocal, ///
  Headline
    g-corners, Hilbert function and regularity at a point, and whether it is embedded
  Usage
    noethLocal(M, p)
  Description
    Text
      The Hilbert function is listed up to {\tt DegreeLimit}, or else just past the regularity.
    Example
      R = QQ[x, y];
      noethLocal(ideal(x^2, x*y), {0, 0})
///)

page(noethJoin, ///
  Headline
    the join of two ideals
  Usage
    noethJoin(I, J)
  Description
    Example
      R = QQ[x, y];
      noethJoin(ideal(y - x^2), ideal(x^2, y))
///)

page(noethHilbertPoint, ///
  Headline
    a primary ideal as a point of a punctual Hilbert scheme
  Usage
    noethHilbertPoint Q
  Description
    Text
      The answer has the same operators, and lies at the origin of a new ring over the residue
      field of the prime. Submodules are taken too.
    Example
      R = QQ[x, y, t];
      J = noethHilbertPoint ideal(x^2 - t*y, y^2)
      describe ring J
///)

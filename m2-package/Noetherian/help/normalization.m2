page(noethNormalization, {IntegralEquations}, ///
  Headline
    a sparse Noether normalization
  Usage
    (f, J, variables) = noethNormalization I
  Description
    Text
      The automorphism {\tt f} takes {\tt I} to {\tt J}, whose quotient ring is finite over the
      {\tt variables}. It has few terms and small coefficients, knows its inverse, and is linear
      unless the field is too small. A quotient ring stands for its ideal.
    Example
      R = QQ[x, y, z];
      I = ideal(x*y - 1, x*z^2);
      (f, J, variables) = noethNormalization I
      f^-1 J == I
    Text
      With {\tt IntegralEquations => true}, a fourth item has a monic equation for each other
      variable. {\tt Strategy} is {\tt "search"}, the default, or one of Robertz's:
      {\tt "fewest-variables"}, {\tt "highest-power"} or {\tt "permuting"}.
    Example
      last noethNormalization(I, IntegralEquations => true, Strategy => "fewest-variables")
  SeeAlso
    noethTransport
///)

page(noethTransport, {Backward}, ///
  Headline
    carry operators through a linear change of coordinates, or back
  Usage
    noethTransport(L, f)
  Description
    Text
      From the primes and operators of {\tt M} come those of {\tt f M}. With
      {\tt Backward => true}, the inverse of {\tt f} is used.
    Example
      R = QQ[x, y];
      I = ideal((x*y - 1)^2);
      (f, J, variables) = noethNormalization I;
      L = noethTransport(noethDecomposition J, f, Backward => true)
      noethGenerators L == I
///)

page(noethJanetBasis, ///
  Headline
    the minimal Janet basis
  Usage
    noethJanetBasis M
  Description
    Text
      Each element comes with its multiplicative variables. {\tt MonomialOrder} is as in
      @TO noethGroebnerBasis@.
    Example
      R = QQ[x1, x2, x3];
      netList noethJanetBasis ideal(x1*x2, x1^3*x3)
///)

page(noethJanetCones, ///
  Headline
    the cone decomposition of the quotient
  Usage
    noethJanetCones M
  Description
    Text
      Each standard monomial is, in one way, a vertex times a monomial in that vertex's
      multiplicative variables. {\tt MonomialOrder} is as in @TO noethGroebnerBasis@.
    Example
      R = QQ[x1, x2, x3];
      netList noethJanetCones ideal(x1*x2, x1^3*x3)
///)

page(noethGeneralizedSeries, ///
  Headline
    the generalized Hilbert series
  Usage
    noethGeneralizedSeries M
  Description
    Text
      The sum of all standard monomials, with one term for each of the @TO noethJanetCones@.
    Example
      R = QQ[x1, x2, x3];
      noethGeneralizedSeries ideal(x1*x2, x1^3*x3)
///)

page(noethHilbertSeries, ///
  Headline
    the Hilbert series of the quotient
  Usage
    noethHilbertSeries M
  Description
    Text
      Every variable counts with degree 1, and every basis vector with degree 0. For input that is
      not homogeneous, this is the series of the forms of top degree.
    Example
      R = QQ[x1, x2, x3];
      noethHilbertSeries ideal(x1*x2, x1^3*x3)
///)

page(noethDimension, ///
  Headline
    the dimension of the quotient
  Usage
    noethDimension M
  Description
    Text
      The zero quotient has dimension $-1$.
    Example
      R = QQ[x, y, z];
      noethDimension ideal(x*y, x*z)
///)

page(noethDegree, ///
  Headline
    the degree of the quotient
  Usage
    noethDegree M
  Description
    Text
      The grading is that of @TO noethHilbertSeries@.
    Example
      R = QQ[x, y, z];
      noethDegree ideal(x*y - z^2, x^3 - y*z)
///)

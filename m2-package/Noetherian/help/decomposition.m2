page(noethDecomposition, ///
  Headline
    the associated primes with their Noetherian operators
  Usage
    noethDecomposition M
  Inputs
    M:{Ideal, Matrix, Module, NoethIdeal}
      see @TO "rings and inputs"@
    DependentSet => List
      the variables by which operators may differentiate
    MonomialOrder => Symbol
      {\tt GRevLex}, {\tt GLex} or {\tt Lex}, the order on derivatives
  Outputs
    :List
      of pairs {\tt \{P, operators\}}, by descending dimension
  Description
    Text
      A vector lies in {\tt M} exactly when every operator sends it into its prime. Embedded
      primes are included, and no shorter lists of operators would do.
    Example
      R = QQ[x, y];
      I = ideal(x^2*y, x*y^3);
      netList(components' = noethDecomposition I)
      apply(components', c -> apply(c#1, D -> D(x*y^2) % c#0))
  SeeAlso
    differentialPrimaryDecomposition
    "common options"
///)

page(noethSolvePDE, ///
  Headline
    the varieties and multipliers of a linear PDE with constant coefficients
  Usage
    noethSolvePDE M
  Description
    Text
      Each variable stands for a partial derivative, and each column for an equation. The answer
      has the shape of that of @TO solvePDE@, and the options are those of
      @TO noethDecomposition@. As in {\tt solvePDE}, a free module is a submodule of itself.
    Example
      R = QQ[x, y];
      netList noethSolvePDE matrix {{x^2, x*y, 0}, {y, 0, y^2}}
///)

page(noethOperators, ///
  Headline
    the Noetherian operators at one prime
  Usage
    noethOperators Q
    noethOperators(M, P)
  Description
    Text
      A primary ideal or submodule needs no prime. The options are those of
      @TO noethDecomposition@.
    Example
      R = QQ[x, y, t];
      Q = ideal(x^2 - t*y, y^2);
      noethOperators Q
      noethOperators(Q, MonomialOrder => Lex)
    Text
      Given an associated prime, the others are not computed. At an embedded prime, the operators
      are those that it adds to the operators of the primes that it contains.
    Example
      noethOperators(ideal(x^2, x*y), ideal(x, y))
      noethOperators(ideal((x - y)^2), ideal(x - y), DependentSet => {y})
///)

page(noethPrimes, ///
  Headline
    the associated primes
  Usage
    noethPrimes M
  Description
    Text
      These are the primes of the quotient of the free module by {\tt M}, by descending dimension.
    Example
      R = QQ[x, y];
      noethPrimes ideal(x^2, x*y)
    Text
      @TO associatedPrimes@ calls this function when it is named as the strategy, and only then.
    Example
      associatedPrimes(ideal(x^3*y, x*y^2), Strategy => "Noetherian")
///)

page(noethMinimalPrimes, ///
  Headline
    the minimal primes
  Usage
    noethMinimalPrimes M
  Description
    Example
      R = QQ[x, y];
      noethMinimalPrimes ideal(x^2, x*y)
    Text
      @TO minimalPrimes@ calls this function when it is named as the strategy, and only then.
    Example
      minimalPrimes(ideal(x^3*y, x*y^2), Strategy => "Noetherian")
///)

page(noethMultiplicity, ///
  Headline
    the arithmetic multiplicity
  Usage
    noethMultiplicity M
  Description
    Text
      This is the number of operators in @TO noethDecomposition@.
    Example
      R = QQ[x, y];
      noethMultiplicity ideal(x^2*y, x*y^3)
  SeeAlso
    amult
///)

page(noethGroebnerBasis, ///
  Headline
    the reduced Groebner basis
  Usage
    noethGroebnerBasis M
  Description
    Text
      The columns of the answer are the basis for {\tt MonomialOrder}, which is {\tt GRevLex},
      {\tt GLex} or {\tt Lex}, with every variable of degree 1. The ring's own order plays no part.
    Example
      R = QQ[x, y];
      I = ideal(x^2 - y, x*y - 1);
      noethGroebnerBasis I
      noethGroebnerBasis(I, MonomialOrder => Lex)
///)

page(noethGenerators, ///
  Headline
    the ideal or submodule that primes and operators describe
  Usage
    noethGenerators L
  Description
    Text
      {\tt L} is a list of {\tt \{prime, operators\}}, from this package or from your own hand.
      Embedded primes are welcome.
    Example
      R = QQ[x, y];
      noethGenerators noethDecomposition ideal(x^2, x*y)
    Text
      Operators that are not closed under differentiation are refused, or closed on request. This
      setting also serves the other functions that take such a list.
    Example
      use diffOpRing R;
      noethGenerators({{ideal(x, y), {diffOp(dx^2 + 2*dy)}}}, Settings => {"close" => true})
///)

page(noethVerify, ///
  Headline
    check primes and operators against their submodule
  Usage
    noethVerify(M, L)
  Description
    Text
      Returns true if {\tt L} describes {\tt M} with the fewest operators. Otherwise it raises an
      error that says which check failed.
    Example
      R = QQ[x, y];
      I = ideal(x^2, x*y);
      noethVerify(I, solvePDE I)
///)

page(noethApply, ///
  Headline
    apply operators to polynomials or vectors
  Usage
    noethApply(operators, m)
  Description
    Text
      The answer has a row for each operator and a column for each column of {\tt m}.
    Example
      R = QQ[x, y, t];
      operators = noethOperators ideal(x^2 - t*y, y^2);
      noethApply(operators, matrix {{x^3, x*y}})
///)

page(noethMember, ///
  Headline
    decide membership by operators
  Usage
    noethMember(L, v)
  Description
    Text
      Whether a polynomial, a vector or all columns of a matrix lie in the submodule.
    Example
      R = QQ[x, y];
      L = noethDecomposition ideal(x^2 - y, y^2);
      noethMember(L, x^4), noethMember(L, x*y)
  SeeAlso
    noethWitness
///)

page(noethWitness, ///
  Headline
    the operator that shows an element to lie outside
  Usage
    noethWitness(L, v)
  Description
    Text
      Returns a prime and one of its operators that does not send {\tt v} into it, or null if
      {\tt v} is a member.
    Example
      R = QQ[x, y];
      noethWitness(noethDecomposition ideal(x^2 - y, y^2), x*y)
///)

page(noethEqual, ///
  Headline
    whether two lists of operators describe one submodule
  Usage
    noethEqual(L, M)
  Description
    Example
      R = QQ[x, y];
      I = ideal(x^2, x*y);
      noethEqual(noethDecomposition I, solvePDE I)
///)

page(noethSum, ///
  Headline
    the primes and operators of a sum
  Usage
    noethSum(L, M)
  Description
    Example
      R = QQ[x, y];
      noethSum(noethDecomposition ideal(x^2 - y, y^2), ideal(x^2, y^2))
///)

page(noethIntersect, ///
  Headline
    the primes and operators of an intersection
  Usage
    noethIntersect(L, M)
  Description
    Example
      R = QQ[x, y];
      noethIntersect(noethDecomposition ideal(x^2, y), ideal(x, y^2))
///)

page(noethQuotient, ///
  Headline
    the primes and operators of a quotient by an ideal
  Usage
    noethQuotient(L, J)
  Description
    Example
      R = QQ[x, y];
      noethQuotient(noethDecomposition ideal(x^2 - y, y^2), ideal x)
///)

page(noethUnmixed, ///
  Headline
    one list of operators for all primes
  Usage
    noethUnmixed L
  Description
    Text
      If no prime is embedded, this returns the intersection of the primes, and operators that
      send exactly the submodule into it.
    Example
      R = QQ[x];
      noethUnmixed noethDecomposition ideal(x^2*(x - 1))
///)

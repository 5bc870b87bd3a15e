-- Polynomials, ideals and modules on their way to the library. They travel as text, which
-- Macaulay2 writes faster than it fills a C array.

flatText = (view, f) -> if f == 0 then "0" else (
    names := view#"names";
    factors := e -> for i to #e - 1 list
        if e#i == 0 then continue else ("*", names#i, "^", toString e#i);
    concatenate apply(listForm f, (e, c) -> (if char ring f > 0 then c = lift(c, ZZ);
        (if c < 0 then "-" else "+", toString abs c, factors e))))

listText = items -> concatenate("[", demark(",", items), "]")

-- Elements of the view's ring as flat polynomials, and the unit by which they have been scaled.
flatVector = (view, v) -> overCommonDenominator(view#"flat",
    apply(v, f -> flatFraction(view, 0, promote(f, view#"ring"))))

columnsOf = m -> if numRows m == 0 then {} else entries transpose m

-- The columns of a matrix, and at each position the relations of a quotient ring.
flatGenerators = (view, m) -> join(apply(columnsOf m, v -> first flatVector(view, v)),
    flatten table(view#"quotient", numRows m,
        (f, i) -> apply(numRows m, j -> if i == j then f else 0)))

-- Columns that are meant as they stand, and not as generators: {rank, flat vectors}.
Vectors = new Type of BasicList

NoethIdeal = new Type of HashTable
NoethIdeal.synonym = "ideal or submodule held by the Noetherian library"
ring NoethIdeal := J -> ring generators J
generators NoethIdeal := Matrix => o -> J -> J#"matrix"
net NoethIdeal := J -> (
    (k, n) := (numRows generators J, numColumns generators J);
    concatenate(if k == 1 then "ideal" else "submodule of rank-" | k | " vectors", " with ",
        toString n, " generator", if n == 1 then "" else "s", ", held by Noetherian"))

inputTypes = {Ideal, Matrix, Module, NoethIdeal}

-- The matrix whose columns generate the submodule that the input stands for.
inputMatrix = method()
inputMatrix Ideal := inputMatrix NoethIdeal := I -> generators I
inputMatrix Matrix := m -> if isFreeModule target m then m else presentation cokernel m
inputMatrix Module := M ->
    if M.?generators and not M.?relations then generators M else presentation M

idealHandle = (view, M, settings) -> (
    if not instance(M, Vectors) and ring M =!= view#"ring"
    then error "expected arguments over the same ring";
    if instance(M, NoethIdeal) then return M#"handle";
    (k, vectors) := if instance(M, Vectors) then toSequence M
    else (m := inputMatrix M; (numRows m, flatGenerators(view, m)));
    texts := polynomials -> apply(polynomials, f -> flatText(view, f));
    R := newHandle("ring", "ring_new", (demark(",", variableNames view),
        demark(",", parameterNames view), view#"characteristic",
        demark(",", texts view#"relations")));
    newHandle("ideal", "ideal_from_text",
        (R, k, demark(",", apply(vectors, listText @@ texts)), settings)))

noethIdeal = method(TypicalValue => NoethIdeal, Options => {Settings => {}})
for T in {Ideal, Matrix, Module} do noethIdeal T := o -> M -> (
    m := inputMatrix M;
    releaseUnused();
    handle := idealHandle(ringView ring m, m, optionsHandle(ringView ring m, o.Settings));
    token := keep("ideal", handle);
    releaseTemporaries();
    new NoethIdeal from {"matrix" => m, "handle" => handle, "token" => token})

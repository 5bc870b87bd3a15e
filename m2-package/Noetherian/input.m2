-- Polynomials, ideals and modules on their way to the library. They travel as text, which
-- Macaulay2 writes faster than it fills a C array.

flatText = (view, f) -> if f == 0 then "0" else (
    names := view#"names";
    factors := e -> for i to #e - 1 list if e#i == 0 then continue else ("*", names#i, "^", toString e#i);
    concatenate apply(listForm f, (e, c) -> (if char ring f > 0 then c = lift(c, ZZ);
        (if c < 0 then "-" else "+", toString abs c, factors e))))

-- Each vector is scaled by its common denominator, a unit.
vectorsText = (view, vectors) -> demark(",", apply(vectors, v -> (
    entries' := apply(v, f -> flatFraction(view, 0, promote(f, view#"ring")));
    flatVectorText(view, first overCommonDenominator(view#"flat", entries')))))

flatVectorText = (view, v) -> concatenate("[", demark(",", apply(v, f -> flatText(view, f))), "]")

-- The columns of a matrix, and at each position the relations of a quotient ring.
submoduleText = (view, m) -> (
    k := numRows m;
    relations' := flatten table(view#"quotient", k, (f, i) -> apply(k, j -> if i == j then f else 0));
    parts := prepend(vectorsText(view, if k == 0 then {} else transpose entries m),
        apply(relations', v -> flatVectorText(view, v)));
    demark(",", delete("", parts)))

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
inputMatrix Module := M -> if M.?generators and not M.?relations then generators M else presentation M

idealHandle = (m, settings) -> (
    view := ringView ring m;
    relations' := demark(",", apply(view#"relations", f -> flatText(view, f)));
    R := newHandle("ring", "ring_new", (demark(",", variableNames view),
        demark(",", parameterNames view), view#"characteristic", relations'));
    newHandle("ideal", "ideal_from_text", (R, numRows m, submoduleText(view, m), settings)))

noethIdeal = method(TypicalValue => NoethIdeal, Options => {Settings => {}})
for T in {Ideal, Matrix, Module} do noethIdeal T := o -> M -> (
    m := inputMatrix M;
    releaseTemporaries();
    handle := kept("ideal", idealHandle(m, optionsHandle(ringView ring m, o.Settings)));
    releaseTemporaries();
    new NoethIdeal from {"matrix" => m, "handle" => handle})

-- A setting of the command line, from the Macaulay2 object that is natural for it.
settingText = method()
settingText(Thing, Thing) := (view, x) -> error("cannot use ", synonym class x, " as a setting")
settingText(Thing, String) := (view, text) -> text
settingText(Thing, Boolean) := settingText(Thing, ZZ) := (view, x) -> toString x
settingText(Thing, QQ) := (view, x) -> settingText(view, numeric x)
settingText(Thing, RR) := (view, x) -> format(17, 17, 1000, 1000, "e", x)
settingText(RingView, RingElement) := (view, f) -> vectorsText(view, {{f}})
settingText(RingView, VisibleList) := (view, variables) -> demark(",", apply(variables,
    x -> if instance(x, String) then x else view#"names"#(variableIndex(view, x))))
settingText(Nothing, VisibleList) := (view, names) -> demark(",", toString \ names)
for T in inputTypes do settingText(RingView, T) := (view, M) -> (
    if ring M =!= view#"ring" then error "expected arguments over the same ring";
    submoduleText(view, inputMatrix M))

variableIndex = (view, x) -> (
    i := position(ringVariables view, v -> try v == x else false);
    if i === null then error(toString x, " is not a variable of the ring") else i)

-- A C string ends at a zero byte, so the library would silently read less.
wholeText = text -> if member(0, ascii text) then error "the text contains a zero byte" else text

-- `settings` is a list of name => value, in which null leaves the default.
optionsHandle = (view, settings) -> (
    if not instance(settings, VisibleList)
    or not all(settings, s -> instance(s, Option) and instance(s#0, String))
    then error "expected Settings to be a list such as {\"threads\" => 1}";
    handle := newHandle("options", "options_new", ());
    for s in settings do if s#1 =!= null
    then call("options_set", (handle, wholeText s#0, wholeText settingText(view, s#1)));
    handle)

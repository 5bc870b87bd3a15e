-- Computing with primes and operators. A list of {prime, operators} stands for its submodule.

represented = append(inputTypes, List)
elements' = {RingElement, Number, Vector, Matrix}

operand = M -> if instance(M, List) then componentsText M else M

-- The columns of `v` for the library, and the unit by which each has been scaled.
scaledColumns = (view, v) -> (
    m := if instance(v, Matrix) then v else if instance(v, Vector) then matrix v else matrix {{v}};
    scaled := apply(columnsOf m, column -> flatVector(view, column));
    (new Vectors from {numRows m, first \ scaled}, last \ scaled))

imagesOf = (view, f) -> (
    if source f =!= view#"ring" or target f =!= view#"ring"
    then error "expected a map from the ring to itself";
    requireNoQuotient view#"ring";
    (images, units) := scaledColumns(view, matrix {f \ ringVariables view});
    if any(units, u -> u != 1)
    then error "expected images without parameters in their denominators";
    images)

noethGenerators = function(Thing, {}, {{List}}, (L, o) -> (
    a := answer("generators", L, {}, o);
    submoduleIn(a, a#"generators")))

noethVerify = function(Boolean, {}, {inputTypes, {List}}, (M, L, o) ->
    (answer("verify", M, {"answer" => operandOver(M, L)}, o))#"verified")

operandOver = (M, N) -> (
    if instance(N, List) and #N == 0 and not instance(M, List)
    then savedText(viewOf M, numRows inputMatrix M, "components", "[]")
    else if viewOf M =!= viewOf N then error "expected arguments over the same ring" else operand N)

noethApply = function(Matrix, {}, {{List}, elements'}, (operators, v, o) -> (
    if #operators == 0 or not all(operators, isOperator)
    then error "expected a nonempty list of operators";
    view := ringView operatorBase first operators;
    texts := apply(operators, D -> operatorText(view, D));
    (columns, units) := scaledColumns(view, v);
    saved := savedText(view, rankOfOperators operators, "operators", listText(first \ texts));
    rows := (answerIn(view, "apply", saved, {"to" => columns}, o))#"values";
    unscaled := (f, unit) -> if unit == 1 then f
        else f * (1 / lift(fromFlat(view, unit), view#"field"));
    matrix(view#"ring",
        apply(rows, texts, (row, text) -> apply(row, units, (f, u) -> unscaled(f, u * text#1))))))

applied = (D, v) -> (
    values' := noethApply({D}, v);
    if numColumns values' != 1 then error "expected one column" else values'_(0, 0))
NoethDiffOp RingElement := NoethDiffOp Vector := NoethDiffOp Matrix := applied

-- The method of NoetherianOperators raises an error for an operator with a zero entry.
appliedByPeer = lookup(symbol SPACE, DiffOp, Matrix)
DiffOp Matrix := (D, v) ->
    if any(entries D, f -> f == 0) then applied(D, v) else appliedByPeer(D, v)

membership = (M, v, o) -> answer("member", M, {"element" => first scaledColumns(viewOf M, v)}, o)

noethMember = function(Boolean, {}, {represented, elements'}, (M, v, o) ->
    (membership(M, v, o))#"member")

noethWitness = function(List, {}, {represented, elements'}, (M, v, o) -> (
    a := membership(M, v, o);
    if not a#"member" then {idealIn(a, a#"failures"#0#"prime"), a#"failures"#0#"operator"}))

withOperand = (command, M, N, o) -> answer(command, M, {"with" => operandOver(M, N)}, o)

noethEqual = function(Boolean, {}, {represented, represented}, (M, N, o) ->
    (withOperand("equal", M, N, o))#"equal")

noethSum = function(List, {}, {represented, represented}, (M, N, o) ->
    componentsIn withOperand("sum", M, N, o))

noethIntersect = function(List, {}, {represented, represented}, (M, N, o) ->
    componentsIn withOperand("intersect", M, N, o))

noethQuotient = function(List, {}, {represented, {Ideal}}, (M, J, o) ->
    componentsIn answer("quotient", M, {"by" => J}, o))

noethUnmixed = function(List, {}, {represented}, (M, o) -> (
    a := answer("unmixed", M, {}, o);
    {idealIn(a, a#"radical"), a#"operators"}))

noethTransport = function(List, {Backward => false}, {represented, {RingMap}}, (L, f, o) ->
    componentsIn answer("transport", L,
        {"images" => imagesOf(viewOf L, f), "back" => o.Backward}, o))

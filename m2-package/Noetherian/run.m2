-- Running a command of the library, and declaring the functions that do so.

commonOptions = {Verbose => false, TimeLimit => infinity, Settings => {}}

progressReporter = () -> (
    (shown, since) := ("", currentTime());
    job -> (
        (steps, capacity) := (int64 0, 1000);
        buffer := getMemory capacity;
        (cFunction "job_progress")(job, address steps, buffer, capacity, nullPointer, nullPointer);
        stage := value charstar buffer;
        if stage != shown or currentTime() >= since + 5 then (
            (shown, since) = (stage, currentTime());
            try printerr(stage, " (", toString value steps, " steps done)"))))

-- Runs a job with these arguments of noeth_start, and returns the handle of its result.
runJob = (arguments, verbose) -> (
    report := if verbose then progressReporter() else identity;
    (job, failure, finished) := (int64 0, int64 0, int64 0);
    untilDoneOrInterrupted(
        () -> (
            (cFunction "start")(arguments | (address job, address failure));
            temporaries = append(temporaries, ("job", value job))),
        unused -> value failure != 0 or (
            (cFunction "job_wait")(job, 50, address finished, nullPointer);
            value finished != 0 or (report job; false)),
        unused -> releaseTemporaries());
    raiseIfSet failure;
    newHandle("result", "job_result", 1 : job))

-- The handle of a command's result. `input` is a string or one of the inputTypes, `view` is that
-- of the ring of the settings, and `o` has the common options.
resultHandle = (command, input, view, settings, o) -> (
    if not instance(o.Settings, List) then error "expected Settings to be a list";
    timeout := "timeout" => if o.TimeLimit =!= infinity then o.TimeLimit;
    releaseTemporaries();
    given := optionsHandle(view, prepend(timeout, settings) | o.Settings);
    (submodule, text) := if instance(input, String) then (0, wholeText input)
    else if instance(input, NoethIdeal) then (input#"handle", "")
    else (idealHandle(inputMatrix input, given), "");
    runJob((wholeText command, submodule, text, given), o.Verbose === true))

resultString = (result, name) -> copiedText(buffer -> call(name, prepend(result, buffer)))

-- The answer as a hash table, with polynomials and operators in the ring of `view` if they fit.
answerIn = (view, command, input, settings, o) -> (
    result := resultHandle(command, input, view, settings, o);
    if instance(input, String) then scan(lines resultString(result, "result_notes"), printerr);
    tree := unpack(result, view);
    releaseTemporaries();
    tree)

viewOf = input -> if not instance(input, String) then ringView ring input
answer = (command, input, settings, o) -> answerIn(viewOf input, command, input, settings, o)

-- A method with the common options and its own.
computations = {}
computation = (result, own) -> (
    f := method(TypicalValue => result, Options => commonOptions | own);
    computations = append(computations, f);
    f)

-- Installs `body`, a function of (input, ..., options), for each kind of input.
onInputs = (f, further, body) -> for T in inputTypes do
    installMethod splice(f, T, toSequence further, o -> arguments -> body append(sequence arguments, o))

noethRun = computation(HashTable, {})
for T in append(inputTypes, String) do noethRun(String, T) := o -> (command, input) ->
    answer(command, input, {}, o)

-- Native objects from the parts of an answer.
idealIn = (R, polynomials) -> ideal columnsIn(R, 1, polynomials)
columnsIn = (R, k, generators') -> (
    columns := select(apply(generators', g -> if instance(g, List) then g else {g}), v -> any(v, f -> f != 0));
    if #columns == 0 then map(R^k, R^0, 0) else map(R^k, , transpose columns))
variablesIn = (R, names) -> (
    view := ringView R;
    apply(names, name -> view#"images"#(position(view#"names", n -> n == name))))

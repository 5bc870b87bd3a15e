-- Finding the shared library, and calling its C functions.

neededApiVersion = 1
libraryFile = "libnoetherian" | if version#"operating system" == "Darwin" then ".dylib" else ".so"
sourceFolder = replace("[^/]*$", "", realpath(packageFolder | "Noetherian.m2"))
checkoutLibrary = replace("[^/]*/$", "", sourceFolder) | "target/release/" | libraryFile
rememberedPath = packageFolder | "Noetherian/library-path"

-- installPackage copies the package away from the checkout. This file goes with the copy.
rememberLibrary = () -> if fileExists checkoutLibrary then (
    try rememberedPath << checkoutLibrary << close;)

libraryPaths = () -> if getenv "NOETHERIAN_LIBRARY" != "" then {getenv "NOETHERIAN_LIBRARY"} else (
    installed := replace("([^/]*/){2}$", "", sourceFolder) | "lib/" | libraryFile;
    {checkoutLibrary, installed} | if fileExists rememberedPath then {get rememberedPath} else {})

refuseLibrary = problem -> error(problem, newline,
    "  Build it with scripts/build in Noetherian's source folder, or set NOETHERIAN_LIBRARY to ",
    "its path.")

-- Opened at the first call, so that the help pages work without it.
openedLibrary = null
library = () -> if openedLibrary =!= null then openedLibrary else (
    found := select(1, libraryPaths(), fileExists);
    if #found == 0 then refuseLibrary("the Noetherian library is missing; looked for "
        | demark(", ", libraryPaths()));
    file := realpath first found;
    opened := try openSharedLibrary("noetherian", FileName => file);
    apiVersion := try value (foreignFunction(opened, "noeth_api_version", int64, void))();
    if apiVersion === null
    then refuseLibrary(file | " is not a Noetherian library that loads here.");
    if apiVersion < neededApiVersion then refuseLibrary(file | " has interface version "
        | apiVersion | ", but this package needs " | neededApiVersion | ".");
    openedLibrary = opened)

-- The arguments of the functions that we use from noetherian.h. All of them return a status.
signatures = hashTable {
    "error_free" => {int64},
    "error_message" => {int64, voidstar, int64, voidstar},
    "ideal_free" => {int64},
    "ideal_from_text" => {int64, int64, charstar, int64, voidstar, voidstar},
    "job_free" => {int64},
    "job_progress" => {int64, voidstar, voidstar, int64, voidstar, voidstar},
    "job_result" => {int64, voidstar, voidstar},
    "job_wait" => {int64, int64, voidstar, voidstar},
    "options_free" => {int64},
    "options_new" => {voidstar, voidstar},
    "options_set" => {int64, charstar, charstar, voidstar},
    "options_set_ideal" => {int64, charstar, int64, voidstar},
    "result_free" => {int64},
    "result_integer" => {int64, charstar, voidstar, voidstar},
    "result_notes" => {int64, voidstar, int64, voidstar, voidstar},
    "result_pack" => {int64, voidstar, int64, voidstar, voidstar},
    "result_text" => {int64, voidstar, int64, voidstar, voidstar},
    "ring_free" => {int64},
    "ring_new" => {charstar, charstar, int64, charstar, voidstar, voidstar},
    "start" => {charstar, int64, charstar, int64, voidstar, voidstar}}

cFunction = memoize(name -> foreignFunction(library(), "noeth_" | name, int32, signatures#name))

-- `copy` takes the (buffer, capacity, length) of a C function. Returns the buffer and the length.
copiedBuffer = (width, copy) -> (
    size' := int64 0;
    copy(nullPointer, 0, address size');
    capacity := value size' + 1;
    buffer := getMemory(width * capacity, Atomic => true);
    copy(buffer, capacity, address size');
    (buffer, value size'))

copiedText = copy -> value charstar first copiedBuffer(1, copy)

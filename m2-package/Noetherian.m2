-- The Macaulay2 face of the Noetherian library. It holds no algorithms: each function sends its
-- input to the library, waits, and rebuilds the answer in the caller's ring.
newPackage(
    "Noetherian",
    Version => "0.1.0",
    Headline => "fast associated primes, Noetherian operators, Noether normalization and linear PDE",
    Authors => {{Name => "The Noetherian contributors"}},
    Keywords => {"Commutative Algebra", "Interfaces"},
    PackageExports => {"NoetherianOperators"},
    PackageImports => {"ForeignFunctions", "MinimalPrimes", "PrimaryDecomposition"},
    AuxiliaryFiles => true,
    DebuggingMode => false)

export {
    -- decomposition.m2
    "noethDecomposition", "noethSolvePDE", "noethOperators", "noethPrimes", "noethMinimalPrimes",
    "noethMultiplicity", "noethGroebnerBasis",
    -- input.m2, operators.m2, run.m2, compare.m2
    "NoethIdeal", "noethIdeal", "NoethDiffOp", "noethRun", "noethCompare",
    -- options
    "Settings", "TimeLimit"}

packageFolder = currentFileDirectory

load "./Noetherian/library.m2"
load "./Noetherian/interrupts.m2"
load "./Noetherian/rings.m2"
load "./Noetherian/input.m2"
load "./Noetherian/operators.m2"
load "./Noetherian/unpack.m2"
load "./Noetherian/run.m2"
load "./Noetherian/decomposition.m2"
load "./Noetherian/copies.m2"
load "./Noetherian/compare.m2"

beginDocumentation()

rememberLibrary()

load "./Noetherian/help/package.m2"
load "./Noetherian/help/decomposition.m2"

load "./Noetherian/tests/decomposition.m2"
load "./Noetherian/tests/rings.m2"

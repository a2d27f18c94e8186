newPackage("Involute", Version => "0.1.0", Headline => "involutive bases, from an Involute service",
    Keywords => {"Groebner Basis Algorithms"}, AuxiliaryFiles => true)

export {"involuteBasis", "involuteMultiplicative", "involuteGroebner", "involuteNormalForm", "involuteDimension",
    "involuteHilbertFunction", "involuteEliminate", "involuteIntersect", "involuteQuotient", "involuteSaturate",
    "involuteSyzygies", "involuteResolution", "involuteRadical", "involutePrimes", "involutePrimary", "involuteSolve",
    "involuteFactor", "involuteGcd", "involuteConfigure", "InvolutiveDivision", "Certified", "TimeoutMs"}

load "./Involute/service.m2"
load "./Involute/coefficients.m2"
load "./Involute/rings.m2"
load "./Involute/polynomials.m2"

requestOptions = {InvolutiveDivision => "janet", Certified => false, TimeoutMs => null}

-- The columns of a matrix with one row generate an ideal, and otherwise a submodule.
generatorsOf = method()
generatorsOf Matrix := M -> (
    if not isFreeModule target M then refuse "The module is a quotient.";
    if schreyerOrder target M != 0 then refuse "The module has a Schreyer order.";
    if numRows M == 0 then error "The vectors have no entries.";
    M)
generatorsOf Ideal := I -> generators I
generatorsOf Module := M -> if M.?relations then refuse "The module is a quotient." else generatorsOf generators M
generatorsOf Thing := I -> error("Expected an ideal, a submodule or a matrix, but got a ", toString class I, ".")

asColumns = method()
asColumns(Matrix, Ring) := (M, R) -> M
asColumns(Ideal, Ring) := (I, R) -> generators I
asColumns(Vector, Ring) := (v, R) -> matrix v
asColumns(Number, Ring) := asColumns(RingElement, Ring) := (f, R) -> matrix {{promote(f, R)}}
asColumns(Thing, Ring) := (f, R) -> error("Expected a polynomial, a vector, an ideal or a matrix, but got a ", toString class f, ".")

-- Undoes asColumns.
inKindOf = method()
inKindOf(Matrix, Matrix) := (M, columns) -> map(target M, source M, columns)
inKindOf(Ideal, Matrix) := (I, columns) -> ideal columns
inKindOf(Vector, Matrix) := (v, columns) -> columns_0
inKindOf(Thing, Matrix) := (f, columns) -> columns_(0,0)

call = (route, M, fields, opts) -> post(route, restoreNames ring M, describeRing(ring M, numRows M > 1) | fields | {
    "format" => "macaulay2",
    (if numRows M > 1 then "vectors" else "polynomials") => writeColumns M,
    "division" => if opts.InvolutiveDivision =!= "janet" then opts.InvolutiveDivision,
    "certify" => if opts.Certified =!= false then opts.Certified,
    "timeoutMs" => opts.TimeoutMs})

involuteBasis = requestOptions >> opts -> I -> (
    M := generatorsOf I;
    reply := call("basis", M, {"include" => {"basis"}}, opts);
    readColumns(target M, fieldsNamed(if numRows M > 1 then "vector" else "polynomial", reply)))

involuteMultiplicative = requestOptions >> opts -> I -> (
    M := generatorsOf I;
    reply := call("basis", M, {"include" => {"basis"}}, opts);
    apply(fieldsNamed("multiplicative", reply), names -> readPolynomials(ring M, names)))

involuteGroebner = requestOptions >> opts -> I -> (
    M := generatorsOf I;
    reply := call("basis", M, {"include" => {"groebner"}}, opts);
    readColumns(target M, fieldsNamed("groebner", reply)))

involuteNormalForm = requestOptions >> opts -> (f, I) -> (
    M := generatorsOf I;
    others := asColumns(f, ring M);
    if ring others =!= ring M or numRows others != numRows M then error "Both arguments must lie in one ring or module.";
    reply := call("normal-form", M, {"reduce" => writeColumns generatorsOf others}, opts);
    inKindOf(f, readColumns(target others, fieldsNamed("normalForm", reply))))

involuteDimension = requestOptions >> opts -> I -> (
    reply := call("structure", generatorsOf I, {"include" => {}}, opts);
    value first select("\"dimension\":(-?\\d+)", "$1", reply))

involuteHilbertFunction = requestOptions >> opts -> (I, lastDegree) -> (
    M := generatorsOf I;
    if any(degrees ring M, d -> d != {1}) or any(degrees target M, d -> d != {0})
    then error "The Hilbert function needs variables of degree 1, and a free module generated in degree 0.";
    reply := call("structure", M, {"include" => {"hilbert"}, "upTo" => lastDegree}, opts);
    readPolynomials(ZZ, first fieldsNamed("values", reply)))

load "./Involute/ideals.m2"

-- The Macaulay2 frontend against a running service, with Macaulay2's own gb as the reference.
needsPackage "Involute"

expect = (name, holds) -> print((if holds then "ok " else "FAILED ") | name)
monicColumns = M -> set apply(numColumns M, j -> (
    lead := first select(flatten entries leadTerm M_{j}, f -> f != 0);
    entries((1 / leadCoefficient lead) * M_j)))

agrees = (M, other) -> (
    B := involuteBasis M;
    monicColumns involuteGroebner M === monicColumns gens gb M and B % M == 0
    and (leadTerm gens gb M) % (leadTerm B) == 0 and involuteNormalForm(other, M) == other % M)

agreesIn = (K, names, orders) -> (
    T := K(monoid[names, MonomialOrder => orders]);
    (a, b, c) := toSequence gens T;
    vectors := matrix transpose {{a, b^2, 0}, {b + 1, c, a*c}, {c^2, 0, 5*a}, {0, a*b, 0}};
    expect(toString orders, agrees(matrix {{3*a^2*b - c, a*b^2 - a + 1, 2*c^2 - a*b}}, matrix {{(a + b + c)^4}})
        and agrees(vectors, matrix {{a^3}, {c^3}, {b^2*a}})))

agreesIn(QQ, (x, y, z), GRevLex)
agreesIn(QQ, (I, E, lambda), {Position => Down, Lex})
agreesIn(ZZ/32003, (x_(1,2), x_(2,1), S), GLex)
agreesIn(ZZ/7, (R_2, R_1, R_0), {GRevLex => {3, 1, 2}, Position => Down})
agreesIn(QQ, (x_"<img src=x>", x_"\"", y), {Position => Up, Lex => 1, GRevLex => 2})
agreesIn(QQ, (x, y, z), {Weights => {1, 2, 3}, RevLex})
agreesIn(QQ, (x, y, z), {Lex => 1, Weights => {2, 2}, Lex => 2})
agreesIn(QQ, (x, y, z), Eliminate 1)

R = QQ[x, y]
squares = ideal(x^2, y^2 - 1)
expect("basis", entries involuteBasis squares == {{y^2 - 1, x^2, x*y^2 - x}})
expect("multiplicative", involuteMultiplicative squares == {{y}, {x, y}, {y}})
expect("no multiplicative", (involuteMultiplicative((ideal vars R)^2, InvolutiveDivision => "thomas", Certified => true))#1 == {})
expect("kinds of normal form", involuteNormalForm(y^3/2, squares) === y/2 and involuteNormalForm(3, squares) === 3_R
    and involuteNormalForm(ideal(y^3, x^2), squares) === ideal(y, 0)
    and involuteNormalForm(vector {x, y}, image matrix {{x}, {y - 1}}) == vector {0_R, 1})
expect("zero and unit", numColumns involuteBasis ideal 0_R == 0 and entries involuteGroebner ideal(x, x + 1) == {{1}})
expect("invariants", involuteDimension ideal(x*y) == 1 and involuteHilbertFunction(squares, 3) == {1, 2, 1, 0})
expect("the variables stay", ring x === R)

W = QQ[x, y, Dx, Dy, WeylAlgebra => {x => Dx, y => Dy}]
expect("a Weyl algebra", agrees(matrix {{x*Dx + 2*y*Dy - 1, Dx^2 - Dy}}, matrix {{Dx^3*x^2}}))

L = QQ[u, v, w, MonomialOrder => Lex]
form = 10^10*v + w + 1
expect("long texts", involuteNormalForm(u^50, ideal(u - form)) == form^50 and involuteNormalForm(form^40, ideal 0_L) == form^40)
expect("many elements", numColumns involuteBasis((ideal vars(ZZ/7[t_1..t_6]))^9) == 2002)

K = frac(QQ[symbol a, symbol b]); P = K[symbol x, symbol y]
F = ideal(a*x^2 + 1/(3*b)*y, x*y - a - 1)
expect("parameters", monicColumns involuteGroebner F === monicColumns gens gb F)
P = (toField(QQ[symbol j]/(j^2 + 1)))[symbol x, symbol y]
expect("a root", ideal involuteGroebner ideal(x^2 + 1, j*x - 1) == ideal(x + j) and #involuteFactor(x^2 + y^2) == 2)
P = GF(9, Variable => symbol a)[symbol x, symbol y]
F = ideal(a*x^2 + y, x*y - a^2)
expect("a finite field", monicColumns involuteGroebner F === monicColumns gens gb F)
P = QQ[symbol s, symbol x, symbol y]
expect("elimination", involuteEliminate(ideal(x - s^2, y - s^3), s) == ideal(x^3 - y^2))
F = ideal(x^3*y, x^2*s)
expect("two ideals", involuteIntersect(F, ideal y) == intersect(F, ideal y) and involuteQuotient(F, x) == F : x)
expect("saturation", involuteSaturate(F, ideal x) == saturate(F, x))
axes = ideal(x*y, s*y, s*x)
expect("syzygies", image involuteSyzygies axes == kernel gens axes)
maps = involuteResolution axes
expect("a resolution", #maps == 2 and ideal maps#0 == axes and kernel maps#0 == image maps#1)
expect("the radical", involuteRadical F == radical F and intersect involutePrimes axes == axes)
expect("a decomposition", intersect(first \ involutePrimary F) == F and all(involutePrimary F, (q, p) -> radical q == p))
found = involuteSolve(ideal(s - 10^30, x^2 + 2, 2*y - 1), 30)
expect("solutions", #found == 2 and all(found, point -> abs(point#1^2 + 2) < 1e-28 and point#2 == 0.5 and point#0 == 10^30))
expect("factors", value involuteFactor(2*x*(x - y)^3) == 2*x*(x - y)^3 and #involuteFactor(2*x*(x - y)^3) == 3)
expect("a gcd", involuteGcd ideal(x^2 - y^2, x^3 - y^3) == x - y)
expect("the last check", true)

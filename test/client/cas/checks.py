"""The Python frontend against a running service, with SymPy itself as the reference."""

import os
import pickle
import unittest

import sympy
from sympy import GF, QQ, ZZ, Eq, Function, I, IndexedBase, Matrix, Poly, Rational, Symbol, oo, ring, sqrt, symbols
from sympy.polys.groebnertools import groebner as ring_groebner
from sympy.polys.orderings import ProductOrder, grevlex, grlex, ilex, lex

import involute
from involute import InvoluteError

x, y, z, t, n, i, j, a, b = symbols("x y z t n i j a b")
f, g, w = symbols("f g w", cls=Function)
SYSTEM = [x**2 * y - z / 3, x * y**2 - x + 1, 2 * z**2 - x * y]


class Bases(unittest.TestCase):
    def test_groebner_bases_are_sympys(self):
        product = ProductOrder((grevlex, lambda m: m[1:]), (lex, lambda m: m[:1]))
        for order in ["lex", "grlex", grevlex, product]:
            with self.subTest(order):
                expected = sympy.groebner(SYSTEM, x, y, z, order=order, domain=QQ).exprs
                self.assertEqual(involute.groebner(SYSTEM, x, y, z, order=order), expected[::-1])

    def test_defaults_are_sympys(self):
        system = [a * y - x, y**2 - a, Eq(x * a, 1)]
        self.assertEqual(involute.groebner(system), sympy.groebner(system, domain=QQ).exprs[::-1])

    def test_weights(self):
        def weighted(m):
            return 3 * m[0] + m[1] + 2 * m[2], tuple(-e for e in reversed(m))

        R, *_ = ring([x, y, z], QQ, weighted)
        expected = [p.as_expr() for p in ring_groebner([R(p) for p in SYSTEM], R)]
        self.assertEqual(involute.groebner(SYSTEM, x, y, z, order={"weights": [3, 1, 2]}), expected[::-1])

    def test_polys_carry_generators_and_characteristic(self):
        polys = [Poly(3 * p, z, x, y, modulus=7) for p in SYSTEM]
        self.assertEqual(involute.groebner(polys), sympy.groebner(polys, z, x, y, modulus=7).polys[::-1])
        self.assertEqual(involute.groebner([Poly(2 * x - 1)]), [Poly(x - Rational(1, 2))])
        self.assertEqual(involute.groebner([x / 2 - 1], modulus=2**89 - 1), [x - 2])

    def test_ring_elements_carry_their_order(self):
        for domain in [QQ, GF(32003)]:
            R, *_ = ring([y, z, x], domain, grlex)
            elements = [R(3 * p) for p in SYSTEM]
            self.assertEqual(involute.groebner(elements), ring_groebner(elements, R)[::-1])
            self.assertEqual(involute.normal_form(elements[0], elements), R.zero)

    def test_sympys_bases_carry_their_ring(self):
        reference = sympy.groebner([3 * p for p in SYSTEM], z, x, y, order="grlex", modulus=7)
        self.assertEqual(involute.groebner(reference), reference.exprs[::-1])
        self.assertEqual(involute.normal_form(x**9, reference), reference.reduce(x**9)[1])

    def test_basis_and_multiplicative_variables(self):
        janet = involute.basis([x**2, y**2 - 1], x, y, order="grevlex", certify=True)
        self.assertEqual(janet.elements, [y**2 - 1, x**2, x * y**2 - x])
        self.assertEqual(janet.multiplicative, [(y,), (x, y), (y,)])
        self.assertEqual(janet.verification, "exact")
        self.assertEqual(len(involute.basis([x**2, y**2], division="thomas").elements), 5)

    def test_normal_forms_are_sympys(self):
        reference = sympy.groebner(SYSTEM, x, y, z, order="grevlex", domain=QQ)
        others = [(x + y + z) ** 5, x - x, 7]
        expected = [reference.reduce(sympy.S(p))[1] for p in others]
        self.assertEqual(involute.normal_forms(others, SYSTEM, x, y, z, order="grevlex"), expected)

    def test_trivial_ideals(self):
        self.assertEqual([involute.groebner(F, x) for F in ([], [0], [x, x + 1])], [[], [], [1]])
        self.assertEqual(involute.groebner([2]), [1])
        self.assertEqual(involute.groebner([Eq(x, x)], x), [])
        self.assertRaises(TypeError, involute.groebner, [x == y])

    def test_an_equation_that_sympy_folded_is_refused(self):
        r, s = symbols("r s", real=True)
        self.assertRaisesRegex(InvoluteError, "evaluate=False", involute.groebner, [Eq(r**2 + 1, 0), Eq(s, r)], r, s)
        self.assertRaisesRegex(InvoluteError, "evaluate=False", involute.normal_form, Eq(r**2 + 1, 0), [r])
        self.assertRaisesRegex(InvoluteError, "evaluate=False", involute.rsolve, Eq(f(n) + 1, f(n)), f(n))
        self.assertEqual(involute.groebner([Eq(r**2 + 1, 0, evaluate=False), Eq(s, r)], r, s), [s**2 + 1, r - s])

    def test_unlike_polys_keep_their_orders(self):
        parabola = Poly(x - y**2, y, x)
        for other in [Poly(y**2), Poly(x * y**2), Poly(z * y**2, z, y)]:
            self.assertEqual(involute.normal_form(other, [parabola]), sympy.reduced(other, [parabola])[1].to_field())
        self.assertEqual(involute.normal_form(Poly(y**2), [parabola, Poly(z - y, z, y)]), Poly(x, z, y, x, domain=QQ))
        self.assertRaisesRegex(InvoluteError, "conflicting", involute.groebner, [parabola, Poly(x * y), Poly(x)])

    def test_modules(self):
        vectors = [[x, y], Matrix([y, x])]
        self.assertEqual(involute.groebner(vectors, x, y, module_order="pot"), [[0, x**2 - y**2], [y, x], [x, y]])
        self.assertEqual(involute.normal_form([x, 0], vectors, x, y), [0, -y])

    def test_invariants(self):
        cubic = [x * z - y**2, x * a - y * z, y * a - z**2]
        self.assertEqual(involute.dimension(cubic), 2)
        self.assertEqual(involute.hilbert_polynomial(cubic, t), 3 * t + 1)

    def test_any_name_makes_the_round_trip(self):
        names = ["I", "E", "S", "lambda", "x(1)", "x_(1,2)", "<img src=x>", "\"'\\", "__import__('os').abort()", "v_1"]
        gens = [*map(Symbol, names), sympy.Dummy("I"), Symbol("I", positive=True), IndexedBase("p")[1], f(t)]
        system = [gen - k for k, gen in enumerate(gens)]
        self.assertEqual(involute.groebner(system, gens), system[::-1])

    def test_long_numbers(self):
        number = Rational(7**9000, 3**9500)
        self.assertTrue(involute.groebner([x - number]) == [x - number])

    def test_refuses_what_it_cannot_represent(self):
        _, integral = ring("x", ZZ)
        doubling = ProductOrder((lex, lambda m: (2 * m[0],)))
        cases = [
            ([x + 0.5], [], {}),
            ([x + sympy.pi], [], {}),
            ([sqrt(x)], [], {}),
            ([x**2 - 1], [x, x**2], {}),
            ([Poly(x + sqrt(2))], [], {}),
            ([Poly(x, domain="RR")], [], {}),
            ([integral], [], {}),
            ([x], [], {"domain": ZZ}),
            ([x], [], {"order": ilex}),
            ([x], [], {"order": doubling}),
            ([x], [], {"order": {"weights": [-1]}}),
            ([Poly(x, modulus=5)], [], {"modulus": 7}),
            ([Symbol("A", commutative=False)], [], {}),
        ]
        for F, gens, options in cases:
            with self.subTest(F=F, **options), self.assertRaises(InvoluteError) as caught:
                involute.groebner(F, *gens, **options)
            self.assertEqual(caught.exception.code, "unsupported-ring")
        self.assertRaises(TypeError, involute.groebner, ["x + 1"])
        self.assertRaises(TypeError, involute.groebner, [x], ordre="lex")
        self.assertRaises(InvoluteError, involute.groebner, [1 / x])
        self.assertRaises(InvoluteError, involute.groebner, [x], modulus=6)

    def test_errors_use_the_callers_names(self):
        with self.assertRaisesRegex(InvoluteError, r"it holds x\*y") as caught:
            involute.basis([x * y], division="pommaret")
        self.assertEqual(pickle.loads(pickle.dumps(caught.exception)).code, "no-finite-pommaret-basis")

    def test_a_reply_of_megabytes(self):
        R, u, v, s = ring("u v s", QQ)
        base = 10**40 * v + s + 1
        self.assertTrue(involute.normal_form(u**80, [u - base]) == base**80)


class Recurrences(unittest.TestCase):
    def assert_solves(self, equation, init):
        solution = involute.rsolve(equation, f(n), init)
        residual = equation.replace(f, lambda argument: solution.subs(n, argument))
        checks = [residual.subs(n, k) for k in range(-1, 4)]
        checks += [solution.subs(n, place.args[0]) - value for place, value in init.items()]
        for check in checks:
            numbers = {symbol: k + 2 for k, symbol in enumerate(check.free_symbols)}
            numbers.update({root: root.eval_approx(40) for root in check.atoms(sympy.CRootOf)})
            self.assertLess(abs(check.xreplace(numbers).evalf(30, chop=True)), 1e-20)
        return solution

    def test_closed_forms_satisfy_recurrence_and_initial_values(self):
        cases = [
            (f(n + 2) - f(n + 1) - f(n), {f(0): 0, f(1): 1}, 0),
            (f(n) - 4 * f(n - 1) + 4 * f(n - 2) - n * 2**n, {f(1): 1, f(5): Rational(1, 3)}, 0),
            (f(n + 2) + f(n) - (-1) ** n / 2**n, {f(-1): a + sqrt(2)}, 1),
            (f(n + 3) - f(n + 2) - f(n + 1) - f(n), {f(0): 0, f(1): 0, f(2): 1}, 0),
            (f(n + 4) + 2 * f(n + 2) + f(n) - 3, {}, 4),
            (f(n + 3) - 2 * f(n + 2), {f(0): Symbol("C0")}, 1),
            (f(n + 1) - f(n), {f(0): 0}, 0),
            (2 * f(n) - n**2, {}, 0),
        ]
        for equation, init, constants in cases:
            with self.subTest(equation):
                self.assertEqual(len(self.assert_solves(equation, init).free_symbols - {n, a}), constants)

    def test_agrees_with_sympy(self):
        equation = f(n + 2) - 5 * f(n + 1) + 6 * f(n) - n
        for init in [[1, a], {0: 1, 1: a}]:
            self.assertEqual((involute.rsolve(equation, f(n), init) - sympy.rsolve(equation, f(n), init)).expand(), 0)

    def test_varying_coefficients_and_parameters(self):
        self.assertEqual(involute.rsolve(f(n + 1) - (n + 1) * f(n), f(n), [3]), 3 * sympy.factorial(n))
        catalan = involute.rsolve((n + 2) * f(n + 1) - (4 * n + 2) * f(n), f(n), [1])
        self.assertEqual(catalan.subs(n, 10), sympy.catalan(10))
        self.assertEqual(involute.rsolve(f(n + 1) - a * f(n), f(n), [b]), a**n * b)

    def test_systems_and_indexed_sequences(self):
        p = IndexedBase("lambda")
        solution = involute.rsolve([Eq(p[n + 1], p[n] + g(n)), Eq(g(n + 1), 2 * g(n))], [p[n], g(n)], {p[0]: 0, g(0): 1})
        self.assertEqual(solution, {p[n]: 2**n - 1, g(n): 2**n})

    def test_refusals(self):
        cases = [
            (f(n + 1) - 2**n * f(n), None, "not-constant-coefficient"),
            (f(n + 1) - f(n) ** 2, None, "not-linear"),
            (f(n + 1) - sqrt(2) * f(n), None, "unsupported-equation"),
            (f(n + 1) - f(n) - g(n), None, "no-closed-form"),
            (f(n + 1) - f(n), [1, 2], "inconsistent-initial-values"),
            (f(n + 1) - f(n), [a, b], "not-solvable"),
            ([f(n + 1) - f(n), f(n + 1) - f(n) - 1], None, "not-solvable"),
        ]
        for equation, init, code in cases:
            with self.subTest(equation), self.assertRaises(InvoluteError) as caught:
                involute.rsolve(equation, f(n), init)
            self.assertEqual(caught.exception.code, code)

    def test_several_indices(self):
        pascal = Eq(w(i + 1, j + 1), w(i, j) + w(i, j + 1))
        solution = involute.solve_difference(pascal, w(i, j), {w(i, 0): 1, w(0, j + 1): 0}, [w(30, 12)])
        self.assertEqual((solution.values, solution.dimension), ({w(30, 12): sympy.binomial(30, 12)}, oo))
        self.assertEqual({cone for _, cone in solution.initial_set}, {(i,), (j,)})

    def test_conditions_and_free_values(self):
        equations = [w(i + 1, j) - w(i, j) - f(i, j), w(i, j + 1) - w(i, j) - 2**i]
        solution = involute.solve_difference(equations, w(i, j), at=[w(1, 1)])
        self.assertIsNone(solution.solvable)
        self.assertEqual([c.expand() for c in solution.conditions], [2**i - f(i, j + 1) + f(i, j)])
        self.assertEqual(solution.values, {w(1, 1): w(0, 0) + f(0, 0) + 2})

    def test_initial_values_from_a_sequence_in_fewer_indices(self):
        solution = involute.solve_difference(w(i + 1, j) - w(i, j + 1), w(i, j), {w(0, j): f(j)}, w(2, 3))
        self.assertEqual(solution.values, {w(2, 3): f(5)})

    def test_a_far_value(self):
        solution = involute.solve_difference(f(n + 2) - f(n + 1) - f(n), f(n), {f(0): 0, f(1): 1}, [f(50000)])
        self.assertTrue(solution.values[f(50000)] == sympy.fibonacci(50000))


class Coefficients(unittest.TestCase):
    def assert_same(self, ours, theirs):
        self.assertEqual([sympy.simplify(p - q) for p, q in zip(ours, reversed(theirs), strict=True)], [0] * len(ours))

    def test_parameters(self):
        F = [a * x**2 + y / b, x * y - a - 1]
        self.assert_same(involute.groebner(F, x, y), sympy.groebner(F, x, y, field=True).exprs)
        self.assertEqual(involute.groebner([Poly(a * x + 1, x)]), [Poly(x + 1 / a, x)])
        self.assertEqual(involute.assumed([a * x], x), [a])

    def test_algebraic_numbers(self):
        F = [x**2 - sqrt(2) * y, x * y - I]
        self.assert_same(involute.groebner(F, x, y), sympy.groebner(F, x, y, extension=True).exprs)
        unit, factors = involute.factor_list(2 * x**2 - 4, extension=sqrt(2))
        self.assertEqual((unit, set(factors)), (2, {(x - sqrt(2), 1), (x + sqrt(2), 1)}))


class Routes(unittest.TestCase):
    def test_operations_on_ideals(self):
        self.assertEqual(involute.eliminate([x - t**2, y - t**3], [t], t, x, y), [x**3 - y**2])
        self.assertEqual(involute.intersect([x], [y]), [x * y])
        self.assertEqual((involute.quotient([x**3 * y], [x]), involute.saturate([x**3 * y], [x])), ([x**2 * y], [y]))
        self.assertEqual(involute.gcd([x**2 - y**2, x**3 - y**3]), x - y)

    def test_syzygies_and_resolutions(self):
        F = [x * y, y * z, x * z]
        self.assertEqual([Matrix(row).dot(F).expand() for row in involute.syzygies(F)], [0, 0])
        first, second = involute.resolution(F)
        self.assertEqual((first.shape, (first * second).expand()), ((1, 3), sympy.zeros(1, 2)))

    def test_decompositions(self):
        F = [x**2, x * y]
        self.assertEqual((involute.radical(F), involute.primes(F)), ([x], [[x]]))
        self.assertEqual([(part.prime, part.embedded) for part in involute.primary(F)], [([x], False), ([y, x], True)])
        self.assertEqual([case.nonzero for case in involute.thomas([a * x - 1], x, a)], [[a]])

    def test_solutions(self):
        F = [x**3 - 2, 2 * y - 1]
        solutions = involute.solve(F, digits=30)
        self.assertEqual([abs((point[x] ** 3 - 2).expand()) < 1e-28 for point in solutions], [True] * 3)
        self.assertEqual(involute.solve([x**2 - 1, 2 * y - 1], where=[x > y]), [{x: 1, y: Rational(1, 2)}])

    def test_linear_systems(self):
        u = f(x, y)
        found = involute.differential_basis([u.diff(x) - a * y * u, u.diff(y) - a * x * u], u, [u.diff(x, y)])
        self.assertEqual((found.dimension, found.parametric), (1, [u]))
        self.assertEqual((found.normal_forms[0] - (a**2 * x * y + a) * u).expand(), 0)
        self.assertEqual({element.subs(u, sympy.exp(a * x * y)).doit() for element in found.elements}, {0})
        shifts = involute.difference_basis(f(n + 1) - (n + 1) * f(n), f(n), [f(n + 2)])
        self.assertEqual(shifts.normal_forms, [(n**2 + 3 * n + 2) * f(n)])
        taylor = involute.series(g(x).diff(x, 2) + g(x), g(x), {g(0): 0, g(x).diff(x).subs(x, 0): 1}, degree=5)
        self.assertEqual(taylor, {g(x): sympy.sin(x).series(x, 0, 6).removeO()})

    def test_nonlinear_systems(self):
        u = f(t, x)
        burgers = involute.symmetries(Eq(u.diff(t) + u * u.diff(x), u.diff(x, 2)), u)
        self.assertEqual((burgers.dimension, burgers.complete), (5, True))
        self.assertIn({t: t**2, x: t * x, u: x - t * u}, burgers.generators)
        cases = involute.differential_thomas(g(t).diff(t) ** 2 - 4 * g(t), g(t))
        self.assertEqual([case.nonzero for case in cases], [[g(t)], []])

    def test_a_notebook_typesets_results(self):
        self.assertIn(r"x - \frac{1}{2}", involute.groebner([2 * x - 1])._repr_latex_())
        self.assertIn(r"\text{multiplicative}", involute.basis([2 * x - 1])._repr_latex_())


class Service(unittest.TestCase):
    def tearDown(self):
        involute.configure()

    def test_a_bad_item_fails_alone(self):
        results = involute.batch(
            [
                involute.groebner.defer([2 * x - 1]),
                involute.groebner.defer([x + 0.5]),
                involute.basis.defer([x * y], division="pommaret"),
                involute.basis.defer([x], certify=object()),
                [x],
                involute.rsolve.defer(f(n + 1) - 2 * f(n), f(n), [3]),
            ]
        )
        self.assertEqual([results[0], results[-1]], [[x - Rational(1, 2)], 3 * 2**n])
        self.assertEqual([type(error) for error in results[1:-1]], [InvoluteError, InvoluteError, TypeError, TypeError])
        self.assertEqual(involute.batch([]), [])

    def test_a_batch_larger_than_a_body(self):
        def padded(megabytes):
            return involute.groebner.defer([x], division="j" * megabytes * 2**20)

        results = involute.batch([padded(7), padded(33), involute.dimension.defer([x * y]), padded(7)])
        self.assertEqual([results[0].code, results[1].code, results[2]], ["invalid-request", "limit-exceeded", 1])

    def test_settings_beat_the_environment(self):
        involute.configure(api_key="wrong")
        self.assertRaisesRegex(InvoluteError, "The key is not known", involute.groebner, [x])
        involute.configure(url=os.environ["SILENT_URL"])
        self.assertRaisesRegex(ConnectionError, "No Involute service answers", involute.groebner, [x])
        self.assertRaises(ConnectionError, involute.batch, [involute.groebner.defer([x])])


if __name__ == "__main__":
    unittest.main()

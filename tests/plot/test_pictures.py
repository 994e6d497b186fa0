import subprocess
import sys
from cmath import phase
from itertools import combinations, pairwise
from math import gcd, log, sqrt, tau

import pytest

from qforder import BinaryForm, LimitError, QuadraticOrder, is_discriminant, plot, set_options

CALLS = [
    (plot.fundamental_domain, (-56,)),
    (plot.cycles, (136,)),
    (plot.topograph, ((1, 0, -7),)),
    (plot.class_numbers, (-100, 100)),
]


def parse(text):
    return tuple(int(n) for n in text.replace("−", "-").strip("()").split(","))


def values_of(ax):
    return [parse(label.get_text())[0] for label in ax.texts]


def assert_legible(ax, least_points):
    ax.figure.draw_without_rendering()
    assert ax.texts
    assert min(label.get_fontsize() for label in ax.texts) >= least_points
    boxes = [label.get_window_extent().shrunk(1, 0.8) for label in ax.texts]
    assert not any(first.overlaps(second) for first, second in combinations(boxes, 2))
    assert all(ax.bbox.contains(*corner) for box in boxes for corner in box.corners())


@pytest.mark.parametrize("D", [-3, -4, -56, -300, -1155, -5460])
def test_points_are_the_roots_of_the_forms_grouped_by_genus(D):
    ax = plot.fundamental_domain(D)
    drawn = []
    for points in ax.collections[1:]:
        forms = []
        for x, y in points.get_offsets():
            a = round(sqrt(-D) / (2 * y))
            b = round(-2 * a * x)
            assert (x, y) == pytest.approx((-b / (2 * a), sqrt(-D) / (2 * a)))
            forms.append(BinaryForm(a, b, (b * b - D) // (4 * a)))
        (genus,) = {f.genus() for f in forms}
        assert points.get_label().split() == ["+−"[v < 0] for v in genus.character_values().values()]
        drawn += forms
    assert sorted(drawn) == QuadraticOrder(D).reduced_forms()
    assert len(ax.collections) - 1 == QuadraticOrder(D).genus_number()
    assert sorted(parse(label.get_text()) for label in ax.texts) == sorted(map(tuple, drawn))
    assert_legible(ax, 8)


def test_many_genera_share_a_colour_and_many_forms_go_unlabelled():
    ax = plot.fundamental_domain(-4 * 3 * 5 * 7 * 11 * 13 * 17)
    others, principal = ax.collections[1:]
    assert len(others.get_offsets()) == 31 * len(principal.get_offsets())
    assert others.get_label() == "the other 31"
    assert not ax.texts
    assert not plot.fundamental_domain(QuadraticOrder(-56), labels=False).texts


@pytest.mark.parametrize("D", [5, 8, 12, 45, 136, 376, 1620])
def test_arc_length_is_distance(D):
    ax, order = plot.cycles(D), QuadraticOrder(D)
    assert len(ax.patches) == order.narrow_class_number()
    length = float(order.regulator(narrow=True))
    names = [label.get_text() for label in ax.texts]
    firsts = [BinaryForm(parse(name)) for name, under in pairwise(names) if "forms" in under]
    assert firsts[0] == order.principal_form()
    for circle, points, f in zip(ax.patches, ax.collections, firsts, strict=True):
        distance = 0
        for point, colour, (a, b, _) in zip(
            points.get_offsets(), points.get_facecolors(), f.cycle(), strict=True
        ):
            turn = phase(1j / (complex(*point) - complex(*circle.center))) / tau
            assert (turn - distance / length + 0.5) % 1 == pytest.approx(0.5)
            assert (colour[0] < 0.5) == (a > 0)
            distance += log((sqrt(D) + b) / (sqrt(D) - b)) / 2
    assert {parse(name) for name in names if "(" in name} == set(map(tuple, order.reduced_forms()))
    assert_legible(ax, 7)


def test_a_long_cycle_is_drawn_without_its_forms():
    ax = plot.cycles(10**7 + 121)
    assert len(ax.texts) == 2 * len(ax.patches)
    assert not ax.collections
    assert "too close" in ax.get_xlabel()


@pytest.mark.parametrize(
    ("form", "feature"),
    [
        ((2, 1, 3), "a well"),
        ((33, 43, 15), "a well"),
        ((-3, 1, -5), "a well"),
        ((2, 0, 6), "a double well"),
        ((1, 1, -1), "a river of period 2"),
        ((-1, 0, 7), "a river of period 7"),
        ((3, 11, -5), "a river of period 50"),
        ((1, 0, -1), "a river of 1 edge between two lakes"),
        ((3, 7, 0), "a river of 4 edges between two lakes"),
        ((1, 30, 0), "a river of 29 edges between two lakes"),
        ((0, -3, 0), "a weir between two lakes"),
        ((-4, 4, -1), "a lake"),
        ((0, 0, 0), "nothing but lakes"),
    ],
)
def test_regions_hold_the_least_primitive_values(form, feature):
    ax, f = plot.topograph(form), BinaryForm(form).reduced_form()
    assert ax.get_title().endswith(feature)
    values = {f(x, y) for x in range(-60, 61) for y in range(61) if gcd(x, y) == 1}
    assert set(sorted(values, key=abs)[:3]) <= set(values_of(ax))
    for value in set(values_of(ax)) - values:
        assert f.solutions(value, primitive=True).representatives()
    assert_legible(ax, 7)


def test_inverse_classes_are_mirror_images():
    first, second = (
        {(label.get_text(), round(sign * label.get_position()[0], 6)) for label in plot.topograph(f).texts}
        for f, sign in (((2, 1, 3), 1), ((2, -1, 3), -1))
    )
    assert first == second
    assert first != {(text, -x) for text, x in first}


@pytest.mark.parametrize("depth", [1, 2, 5])
def test_each_layer_doubles_the_regions(depth):
    ax = plot.topograph((2, 1, 3), depth=depth)
    assert len(ax.texts) == 3 * 2**depth
    assert_legible(ax, 5)


def test_labels_shrink_with_the_axes(pyplot):
    _, (ax, _) = pyplot.subplots(1, 2, figsize=(6, 3))
    assert_legible(plot.topograph((1, 0, -7), ax=ax), 1)


@pytest.mark.parametrize("fundamental", [False, True])
def test_class_numbers(fundamental):
    ax = plot.class_numbers(-200, 200, fundamental=fundamental)
    drawn = {D: (h, line.get_label()) for line in ax.lines for D, h in line.get_xydata()}
    orders = [QuadraticOrder(D) for D in range(-200, 200) if is_discriminant(D)]
    assert drawn == {
        O.discriminant(): (O.class_number(), "maximal orders" if O.is_maximal() else "non-maximal orders")
        for O in orders
        if O.is_maximal() or not fundamental
    }


@pytest.mark.parametrize(("draw", "arguments"), CALLS)
def test_given_axes_are_used(draw, arguments, pyplot):
    from matplotlib.figure import Figure

    ax = Figure().add_subplot()
    assert draw(*arguments, ax=ax) is ax
    assert ax.get_title()
    assert not pyplot.get_fignums()
    with pytest.raises(TypeError, match="ax must be one Matplotlib Axes"):
        draw(*arguments, ax=ax.figure)


@pytest.mark.parametrize(("draw", "arguments"), CALLS)
def test_missing_matplotlib_names_the_extra(draw, arguments, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ImportError, match="extra 'plot'"):
        draw(*arguments)


def test_importing_loads_no_matplotlib():
    code = "import sys, qforder.plot; sys.exit('matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: plot.fundamental_domain(5), ValueError, "draw their cycles"),
        (lambda: plot.fundamental_domain(-5), ValueError, "use -20"),
        (lambda: plot.fundamental_domain(-4.0), TypeError, "integer"),
        (lambda: plot.fundamental_domain(-4, labels="no"), TypeError, "True or False"),
        (lambda: plot.fundamental_domain(-(10**600)), LimitError, "picture_digits"),
        (lambda: plot.cycles(-4), ValueError, "fundamental domain"),
        (lambda: plot.cycles(9), ValueError, "square"),
        (lambda: plot.cycles(10**30 + 1), LimitError, "picture_digits"),
        (lambda: plot.cycles(10**8 + 1), LimitError, "picture_parts"),
        (lambda: plot.topograph(None), TypeError, "not a form"),
        (lambda: plot.topograph((1, 0, 1), depth=0), ValueError, "use 1 to 5"),
        (lambda: plot.topograph((1, 0, 1), depth=2.0), TypeError, "integer"),
        (lambda: plot.topograph((1, 0, -61), depth=4), ValueError, "at most 2"),
        (lambda: plot.topograph((1, 0, -(10**9 + 7))), LimitError, "picture_parts"),
        (lambda: plot.topograph((10**400, 0, 0)), LimitError, "picture_digits"),
        (lambda: plot.class_numbers(0, -10), ValueError, "no discriminant"),
        (lambda: plot.class_numbers(-2, 5), ValueError, "no discriminant"),
        (lambda: plot.class_numbers(-12, -11, fundamental=True), ValueError, "no fundamental"),
        (lambda: plot.class_numbers(0, 10**15), LimitError, "picture_points"),
        (lambda: plot.class_numbers(10**40, 10**40 + 9), LimitError, "picture_digits"),
    ],
)
def test_refusals_leave_no_figure(call, error, message, pyplot):
    with pytest.raises(error, match=message):
        call()
    assert not pyplot.get_fignums()


def test_limits_can_be_lifted():
    with set_options(limits={"picture_parts": None, "picture_digits": None}):
        assert "river of 109 edges" in plot.topograph((1, 110, 0)).get_title()
        far = plot.class_numbers(-(10**12) - 4, -(10**12) - 2)
        assert sorted(h for line in far.lines for h in line.get_ydata()) == sorted(
            QuadraticOrder(-(10**12) - k).class_number() for k in (3, 4)
        )

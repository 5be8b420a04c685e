import pytest
from tutor.solutions.beams import Beam, Couple, LineLoad, PointLoad, Support
from tutor.solutions.sections import Section

from tutor.figures.drawing import ElementCall, Notation, compose
from tutor.solutions import shapes

NOTATION = Notation(
    "en",
    length=lambda metres: f"{metres * 1000:.5g} mm",
    force=lambda newtons: f"{newtons:.5g} N",
    moment=lambda moment: f"{moment:.4g} Nm",
    line_load=lambda q: f"{q:.4g} N/m",
    stress=lambda pascals: f"{pascals / 1e6:.4g} N/mm²",
)


def call(element, *args, **kwargs):
    return ElementCall(element, args, kwargs)


GIRDER = Beam(
    6,
    (Support(0, "pin"), Support(4.5, "roller")),
    (PointLoad(1.5, 8000), LineLoad(2, 4.5, 3000, 3000), PointLoad(6, 2500)),
)
CANTILEVER = Beam(2, (Support(0, "clamp"),), (LineLoad(0, 1.2, 900, 0), Couple(1.5, 300), PointLoad(2, -400)))
TEE = Section((shapes.rectangle(0.02, 0.1, y=0.05), shapes.rectangle(0.12, 0.02, y=0.11)))
TUBE = Section((shapes.circle(0.16), shapes.hole(shapes.circle(0.118))))
PLATED = Section(
    (
        shapes.i_profile(0.24, 0.106, 0.0087, 0.0131, 46.1e-4, 4250e-8, 221e-8),
        shapes.rectangle(0.16, 0.012, y=0.126),
        shapes.rectangle(0.16, 0.012, y=-0.126),
    )
)

# Between them these figures use every element.
GALLERY = {
    "bracket": [
        call("wall", 0, -60, 0, 60),
        call("rect", 0, -30, 200, 60, fill="grey"),
        call("weld", 0, 30, 45, "a = 4 mm"),
        call("weld", 0, -30, -45),
        call("force", 200, 30, -90, "F = 3500 N"),
        call("cut", 110, -30, 110, 30),
        call("dim", 0, -30, 200, -30, "x = 200 mm"),
        call("view", "Section A–A"),
        call("section", TEE, axes=True, dims=True, centroid="S"),
        call("dim", 60, 100, 60, 120),
        call("dim", -10, 0, 10, 0),
    ],
    "girder": [call("beam", GIRDER, loads=["F_1 = 8 kN", "*", "F_2"], points=[[3200, "C"]], total="*")],
    "diagrams": [
        call("beam", GIRDER),
        call("shear_diagram", GIRDER),
        call("moment_diagram", GIRDER),
        call("deflection_curve", GIRDER, "f_max"),
    ],
    "cantilever": [call("beam", CANTILEVER), call("view"), call("section", PLATED, axes=True, dims=True)],
    "stresses": [
        call("section", TEE, fibres=["e_1", "e_2"], exact=True),
        call("view"),
        call("section", TEE, axes=["N", ""], exact=True),
        call("stress_distribution", -40e6, 92e6),
    ],
    "shaft": [
        call(
            "shaft", [[60, 40], [300, 55], [60, 40], [90, 32]], bearings=[30, 390], dims=True, diameters=True
        ),
        call("gear", 150, 0, 160, 40, "gear"),
        call("pulley", 480, 0, 120, 30),
        call("torque", 300, 0, "M_t", d=55),
        call("force", 150, 87, -90, "F_r"),
    ],
    "wheels": [
        call("gear", 0, 0, 200, label="z_1"),
        call("pulley", 260, 0, 160),
        call("diameter", 260, 0, 160, side="below"),
        call("drum", 500, 0, 140, 160, "drum"),
        call("wheel", 700, 0, 100),
        call("bearing", 600, 0, 30, "B"),
        call("moment", 0, 130, "M"),
        call("ground", 640, 760, -50),
    ],
    "columns": [
        step
        for case in (1, 2, 3, 4)
        for step in (call("view", f"case {case}"), call("column", 3000, case, label="l", buckled=True))
    ],
    "crane": [
        call("support", 0, 0, "pin", "A", side="left"),
        call("support", 0, 1500, "pin", "B", side="left"),
        call("bar", 0, 0, 2600, 0, "strut"),
        call("rod", 0, 1500, 2600, 0, "tie"),
        call("hinge", 0, 0),
        call("angle", 2600, 0, 150, 180),
        call("hook", 2600, 0, "F = 28 kN"),
        call("dim", 0, 0, 0, 1500, side="left"),
        call("mark", 700, 0, 1),
        call("force_triangle", [[28, -90, "F"], [48.5, 0, "F_1"], [56, 150, "F_2"]]),
    ],
    "lap": [call("lap_joint", 10, 16, 2, "F = 40 kN", "d = 16 mm", "s = 10 mm")],
    "strap": [call("strap_joint", 14, 8, 16, 2, "F", "M16", "s = 14 mm", "s_1 = 8 mm", "bolt")],
    "clevis": [call("clevis", 20, 24, 12, "F", "d = 20 mm", "24 mm", "12 mm")],
    "flange": [
        call("circle", 0, 0, 300, "grey"),
        call("circle", 0, 0, 120, "white"),
        call("bolt_circle", 0, 0, 230, 8, 24),
        call("diameter", 0, 0, 300, angle=22),
        call("view"),
        call("section", TUBE, dims=["D", ""]),
        call("pressure", 0, 0, 118, "p"),
    ],
    "springs": [
        call("spring", 0, 0, 0, 120, coils=5, D=60, d=9),
        call("dim", -30, 0, 30, 0, "D"),
        call("spring", 110, 120, 110, 40, "c"),
        call("weight", 110, 40, "m"),
        call("wall", 80, 120, 140, 120),
        call("view"),
        call("leaf_spring", 900),
    ],
    "hoist": [
        call("chain_link", 0, 0, 16),
        call("view"),
        call("chain", 0, 0, 100, 100, "chain"),
        call("rope", [[100, 100], [200, 0]], "rope"),
        call("dim", 0, 0, 100, 100),
        call("view"),
        call("thread", 0, 0, 40, 32, 8, 4, "trapezoid"),
    ],
    "plate": [
        call("polygon", [[0, 0], [200, 0], [200, 40], [0, 110]], "grey"),
        call("seam", 0, 0, 0, 110, "a = 5", side="left"),
        call("break_line", 200, 0, 200, 40),
        call("ellipse", 50, 40, 40, 24, "white", axes=True),
        call("arc", 120, 20, 25, 0, 180, "dashed"),
        call("radius", 120, 20, 25),
        call("load", 0, 0, 200, 0, "p", angle=90),
        call("view"),
        call("rect", 0, 0, 100, 12, "hatch"),
        call("butt_weld", 30, 6, 12, "V"),
        call("rivet", 60, 12, 6, 12),
        call("bolt", 85, 12, 6, 12),
        call("pin", 10, 12, 6, 12, head=False),
        call("axis", 0, -20, 100, -20, "x"),
        call("arrow", 0, -30, 40, -30, "v"),
    ],
    "plot": [
        call("plot", "ε", "σ", x_ticks=[[25, "δ"]], y_ticks=[[240, "σ_S"], [370, "σ_B"]]),
        call("polyline", [[0, 0], [1, 240], [4, 240]]),
        call("curve", [[4, 240], [9, 370], [20, 370], [25, 300]], "St 37", smooth=True),
        call("line", 0, 370, 15, 370, "dashed"),
        call("point", 15, 370, "B"),
        call("note", 2.5, 240, "yield", "below"),
        call("text", 14, 120, "σ_b,zul = σ_S/ν"),
    ],
}


@pytest.fixture(name="call")
def call_fixture():
    return call


@pytest.fixture(scope="session")
def draw():
    return lambda *calls, **notation: compose(calls, NOTATION._replace(**notation))


@pytest.fixture
def gallery():
    return GALLERY


@pytest.fixture(params=GALLERY)
def figure(request):
    return compose(GALLERY[request.param], NOTATION)

"""The closed-form sandwich panel that stands for a profile, with its core's exact stiffness.

If both faces keep their shape, v + z·w′ is constant along each and obeys Laplace's equation in the
core. The core is then as stiff as a flat one of the same capacitance.
"""

from itertools import pairwise

import numpy as np

from tests.related.exact_plates import rounded
from xlcalc.related import sandwich_beams as beams
from xlcalc.section import gross_section


def equivalent_depth(half, h_c, t):
    """By line charges along one pitch, with their images below the flat face."""
    points, _ = rounded([tuple(point) for point in half], t)
    points = points[:, 0] + 1j * (points[:, 1] - points[:, 1].min() + h_c)
    pitch = 2 * points[-1].real
    ends = pairwise(points)
    cut = [np.linspace(a, b, int(abs(b - a) * 400 / pitch) + 2)[:-1] for a, b in ends]
    line = np.append(np.concatenate(cut), points[-1])
    line = np.append(-line[:0:-1].conj(), line)
    at, width = (line[1:] + line[:-1]) / 2, abs(np.diff(line))
    apart = at[:, None] - at + np.diag(width / (2 * np.pi))
    image = at[:, None] - at.conj()
    potential = np.log(abs(np.sin(np.pi * image / pitch) / np.sin(np.pi * apart / pitch)))
    return pitch / np.linalg.solve(potential / (2 * np.pi), np.ones(len(at))).sum()


class ClosedForm:
    """The results of `sandwich_beams` for a `FormedPanel`."""

    def __init__(self, p):
        half, gross = p.profile._shape.points, gross_section(p.profile, p.t_1)
        heights = rounded([tuple(point) for point in half], p.t_1)[0][:, 1]
        self.fibres = {1: (heights.max() - gross.z_G, gross.z_G - heights.min()), 2: (0, 0)}
        self.h_c, self.d_c = p.h_c, equivalent_depth(half, p.h_c, p.t_1)
        D, I_2 = p.h_c + self.fibres[1][1], p.t_2**3 / 12
        self.panel = beams.SandwichPanel(
            D, p.G_c, gross.A, gross.I, p.t_2, I_2, self.d_c, p.E_mod, p.alpha
        )

    def deflection(self, q, dT, span):
        return beams.sandwich_deflection(self.panel, q, dT, span)

    def stress(self, q, dT, span, face, kind):
        return beams.sandwich_face_stress(self.panel, q, dT, span, face, *self.fibres[face], kind)

    def shear(self, q, dT, span):
        """Under the troughs, the same slip of the faces acts over h_c."""
        return beams.sandwich_core_shear(self.panel, q, dT, span) * self.d_c / self.h_c

    def buckling_load(self, span):
        return beams.sandwich_buckling_load(self.panel, span)

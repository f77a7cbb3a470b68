"""The finite strip method, for a prismatic member whose ends are simply supported.

A `Mesh` is a cross-section of nodes and strips. Along the span y, one harmonic with the
half-wavelength a is solved at a time; harmonic m of a span L has a = L/m. A node has four
freedoms. `ACROSS`, `UP` and `TURN` vary as sin(πy/a), and `ALONG` as cos(πy/a). Freedom f of node n
has the number 4n + f. Units are N and mm.

Displacements, loads and stresses are amplitudes. Every matrix is an integral over the cross-section
alone: the factor a/2 from the integral along the span is left out on both sides. So a load vector
holds line loads in N/mm.

Other elements, such as prisms, give their matrices in the same way as `Elements`. They share a
strip's node by using its freedoms' numbers, and number their own from `mesh.size` on. A number that
no element uses is left out, and the solver finds a narrow band whatever the numbering.

This package lies below `xlcalc.section`, which calls it for buckling stresses, so it knows no
profile. `xlcalc.section.mesh` meshes a profile. Methods that take a profile, such as folded plates
and prism-strip, belong in `xlcalc.related`; an element that needs none belongs here.

A plate 100 mm wide between simple supports buckles with k = 4:

>>> plate = Mesh([(x, 0) for x in range(0, 101, 25)], t=1.0)
>>> held = Structure([stiffness(plate, 100.0)], freedoms([0, 4], UP))
>>> sigma = held.buckling([geometric_stiffness(plate, 100.0, 1.0)]).factor
>>> round(sigma / 18.98, 2)
4.0
"""

from xlcalc.strips.element import (
    Stresses,
    geometric_stiffness,
    stiffness,
    strain_load,
    stresses,
    surface_load,
)
from xlcalc.strips.mesh import (
    ACROSS,
    ALONG,
    ANTISYMMETRIC,
    SYMMETRIC,
    TURN,
    UP,
    Elements,
    Mesh,
    freedoms,
)
from xlcalc.strips.solver import Buckling, Mechanism, Structure

__all__ = [
    "ACROSS",
    "ALONG",
    "ANTISYMMETRIC",
    "SYMMETRIC",
    "TURN",
    "UP",
    "Buckling",
    "Elements",
    "Mechanism",
    "Mesh",
    "Stresses",
    "Structure",
    "freedoms",
    "geometric_stiffness",
    "stiffness",
    "strain_load",
    "stresses",
    "surface_load",
]

"""The strip: its stiffness, its loads and its stresses, for one sine harmonic.

In a strip's own axes, s runs from its first node to its second, and the normal points to the left
of that, which is upward if s runs along x. The displacements are u along s and v along the span,
both linear in s, and w along the normal, which is cubic.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from xlcalc.strips.mesh import ACROSS, ALONG, TURN, UP, Elements, Mesh

# Four Gauss points integrate the product of two cubics and a linear stress exactly.
_POINTS = 0.5 + 0.5 * np.array([-0.861136311594053, -0.339981043584856])
_POINTS = np.concatenate([_POINTS, 1 - _POINTS[::-1]])
_WEIGHTS = np.array([0.173927422568727, 0.326072577431273, 0.326072577431273, 0.173927422568727])


class _Fields(NamedTuple):
    """Displacements and their derivatives by s, for each unit freedom: (strips, points, 8)."""

    u: np.ndarray
    u_s: np.ndarray
    v: np.ndarray
    v_s: np.ndarray
    w: np.ndarray
    w_s: np.ndarray
    w_ss: np.ndarray


def _fields(mesh: Mesh, at: np.ndarray) -> _Fields:
    """At the fractions `at` of each strip's width."""
    b, cos, sin = (v[:, None, None] for v in (mesh.b, mesh.cos, mesh.sin))
    s, one = at[:, None], np.ones((len(at), 1))

    def unit(freedom: int) -> np.ndarray:
        return np.eye(8)[[freedom, freedom + 4], None, None]

    u1, u2 = cos * unit(ACROSS) + sin * unit(UP)
    w1, w2 = cos * unit(UP) - sin * unit(ACROSS)
    v1, v2 = np.ones_like(b) * unit(ALONG)
    r1, r2 = b * unit(TURN)
    square, cube = 3 * (w2 - w1) - 2 * r1 - r2, 2 * (w1 - w2) + r1 + r2
    return _Fields(
        u1 + s * (u2 - u1),
        one * (u2 - u1) / b,
        v1 + s * (v2 - v1),
        one * (v2 - v1) / b,
        w1 + s * (r1 + s * (square + s * cube)),
        (r1 + s * (2 * square + 3 * s * cube)) / b,
        (2 * square + 6 * s * cube) / b**2,
    )


def _integral(mesh: Mesh, one: np.ndarray, other: np.ndarray, by: np.ndarray) -> np.ndarray:
    """∫ by·oneᵀ·other ds over each strip."""
    weights = mesh.b[:, None] * _WEIGHTS * by.reshape(len(by), -1)
    return np.asarray((one * weights[..., None]).transpose(0, 2, 1) @ other)


def stiffness_terms(mesh: Mesh) -> np.ndarray:
    """The strips' stiffness as a polynomial in π/a: (5, strips, 8, 8), from the power 0 to 4."""
    f, nu = _fields(mesh, _POINTS), mesh.nu
    C = mesh.E * mesh.t / (1 - nu**2)
    D, shear = C * mesh.t**2 / 12, (1 - nu) / 2

    def square(field: np.ndarray, by: np.ndarray) -> np.ndarray:
        return _integral(mesh, field, field, by)

    def mixed(one: np.ndarray, other: np.ndarray, by: np.ndarray) -> np.ndarray:
        half = _integral(mesh, one, other, by)
        return half + half.transpose(0, 2, 1)

    bending = square(f.w_s, 4 * shear * D) - mixed(f.w_ss, f.w, nu * D)
    return np.stack(
        [
            square(f.u_s, C) + square(f.v_s, shear * C) + square(f.w_ss, D),
            mixed(f.u, f.v_s, shear * C) - mixed(f.u_s, f.v, nu * C),
            square(f.v, C) + square(f.u, shear * C) + bending,
            np.zeros_like(bending),
            square(f.w, D),
        ]
    )


def stiffness(mesh: Mesh, a: float) -> Elements:
    """The strips' elastic stiffness, membrane and bending, at the half-wavelength `a`."""
    powers = (np.pi / a) ** np.arange(5)
    return Elements(mesh.freedoms, np.tensordot(powers, stiffness_terms(mesh), 1))


def geometric_stiffness(mesh: Mesh, a: float, compression: ArrayLike) -> Elements:
    """What a stress along the span takes from the stiffness. It goes with (π/a)².

    `compression` is positive, and the same all along the span. It is one value, one for each node,
    or (strips, 2) for the two edges of each strip.
    """
    stress = np.asarray(compression, float)
    if stress.ndim < 2:
        stress = np.broadcast_to(stress, len(mesh.nodes))[mesh.ends]
    force = mesh.t[:, None] * (stress @ [1 - _POINTS, _POINTS]) * (np.pi / a) ** 2
    f = _fields(mesh, _POINTS)
    matrices = np.sum([_integral(mesh, field, field, force) for field in (f.u, f.v, f.w)], axis=0)
    return Elements(mesh.freedoms, matrices)


def _load_vector(mesh: Mesh, work: np.ndarray) -> np.ndarray:
    """The loads at the freedoms, from the work of each per unit of width at the Gauss points."""
    loads = mesh.b[:, None] * (_WEIGHTS @ work)
    return np.bincount(mesh.freedoms.ravel(), loads.ravel(), mesh.size)


def surface_load(mesh: Mesh, up: ArrayLike, across: ArrayLike = 0.0) -> np.ndarray:
    """The load vector of amplitudes along z and x, in N/mm² of the strips' own surface.

    Each is one value, one for each strip, or (strips, 2) for its two edges. A downward load q on
    plan is `up=-q * mesh.cos`, if the strips run along x. Harmonic m of a load that is uniform
    along the span has 4/(mπ) of it as its amplitude, for odd m.
    """

    def at_points(load: ArrayLike) -> np.ndarray:
        edges = np.asarray(load, float)
        edges = edges if edges.ndim == 2 else edges.reshape(-1, 1) * (1.0, 1.0)
        return np.asarray(edges @ [1 - _POINTS, _POINTS])[..., None]

    f, cos, sin = _fields(mesh, _POINTS), mesh.cos[:, None, None], mesh.sin[:, None, None]
    work = at_points(up) * (sin * f.u + cos * f.w) + at_points(across) * (cos * f.u - sin * f.w)
    return _load_vector(mesh, work)


def strain_load(mesh: Mesh, a: float, strain: ArrayLike) -> np.ndarray:
    """The load vector of a free expansion such as α·ΔT: one amplitude, or one for each strip."""
    f = _fields(mesh, _POINTS)
    force = mesh.E * mesh.t * np.asarray(strain, float) / (1 - mesh.nu)
    return _load_vector(mesh, force[:, None, None] * (f.u_s - np.pi / a * f.v))


class Stresses(NamedTuple):
    """Amplitudes at the two edges of each strip, (strips, 2). Tension is positive.

    The shear stress varies along the span as the cosine, and the others as the sine. Linear strips
    give `across` and `shear` best at their middles, as the mean of the two edges.
    """

    along: np.ndarray
    across: np.ndarray
    shear: np.ndarray
    bending_along: np.ndarray
    """What bending adds on the face that the normal points to, and takes from the other."""
    bending_across: np.ndarray


def stresses(mesh: Mesh, a: float, displacements: np.ndarray, strain: ArrayLike = 0.0) -> Stresses:
    """The stresses that go with displacements, less those of a free expansion `strain`."""
    k, own = np.pi / a, displacements[mesh.freedoms][..., None]
    f = _Fields(*((field @ own)[..., 0] for field in _fields(mesh, np.array([0.0, 1.0]))))
    free, nu, t = np.reshape(strain, (-1, 1)), mesh.nu[:, None], mesh.t[:, None]
    modulus = mesh.E[:, None] / (1 - nu**2)
    across, along = f.u_s - free, -k * f.v - free
    return Stresses(
        modulus * (along + nu * across),
        modulus * (across + nu * along),
        modulus * (1 - nu) / 2 * (k * f.u + f.v_s),
        modulus * t / 2 * (k * k * f.w - nu * f.w_ss),
        modulus * t / 2 * (nu * k * k * f.w - f.w_ss),
    )

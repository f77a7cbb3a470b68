"""The sheet as a slab's reinforcement: per mm of width, with heights above its underside."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from xlcalc.rules import our_rule, read_in, rule
from xlcalc.section import Profile
from xlcalc.section.memo import remembered
from xlcalc.section.midline import Midline, Piece
from xlcalc.section.strips import Strips, strips_of
from xlcalc.solve import bisect
from xlcalc.sources import DSTU_COMPOSITE
from xlcalc.working import Num

SUMMED = "summed over the flats and bends"
"""How the working says that a value of the sheet was found."""
_HALVINGS = 41
_BUCKLES = "slab/test_eurocode.py::test_a_wide_flange_buckles_in_the_plastic_moment_of_the_sheet"


@dataclass(frozen=True)
class NetSheet:
    """One cross-section without its embossed widths: area, centroid and own second moment."""

    A_pe: Num
    e: Num
    I_pe: Num


@dataclass(frozen=True)
class PlasticSheet:
    """The plastic axis of a net sheet, and its modulus after local buckling."""

    e_p: Num
    W_pa: Num


def _cuts(line: Midline) -> list[list[Piece]]:
    """The embossed pieces of each cross-section, the most embossed first."""
    embossments = line.profile.embossments
    bands = embossments.bands if embossments else ()
    cuts = line.cuts()
    lengths: dict[int, float] = defaultdict(float)
    for band in bands:
        lengths[band.cut] += sum(b - a for _, a, b in line.profile._locate(band))
    return [cuts[cut] for cut in sorted(lengths, key=lambda cut: -lengths[cut]) or [0]]


@rule(
    "EN 1994-1-1 9.7.2(3)", read_in(DSTU_COMPOSITE),
    test="slab/test_eurocode.py::test_embossed_widths_are_left_out_and_the_worst_cut_governs",
)  # fmt: skip
def net_sheets(line: Midline) -> list[NetSheet]:
    """The sheet's effective area A_pe leaves out the widths of embossments and indentations.

    There is one result for each embossed cross-section, the least area first.
    """
    scale = line.t / (line.profile.pitch / 2)
    nets = [line.gross.plus(line.moments(pieces), -1.0) for pieces in _cuts(line)]
    return [NetSheet(net.L * scale, net.z + line.t / 2, net.central * scale) for net in nets]


@remembered
def plastic_sheets(profile: Profile, t: Num, fyb: Num) -> list[PlasticSheet]:
    """The plastic properties of each of `net_sheets`.

    Cases that share their steel are worked out once.
    """
    t, fyb = np.broadcast_arrays(t, fyb)
    steels, index = np.unique((t + 1j * fyb).ravel(), return_inverse=True)
    index = index.reshape(t.shape)
    line = Midline(profile, steels.real)
    limits = our_flat_limits(line, widest_compressed_part(line.t, steels.imag))
    found = []
    for pieces in _cuts(line):
        strips, flat = _net_strips(line, pieces)
        z, _ = _plastic(strips, flat, np.full_like(limits, np.inf))
        _, first = _plastic(strips, flat, limits)
        W = first * line.t / (profile.pitch / 2)
        found.append(PlasticSheet((z + line.t / 2)[index], W[index]))
    return found


@rule("EN 1994-1-1 9.7.2(4)", read_in(DSTU_COMPOSITE), test=_BUCKLES)
def widest_compressed_part(t: Num, fyb: Num) -> Num:
    """A compressed part counts up to twice the width of a class 1 web, which is 33·ε·t."""
    return 2 * 33 * np.sqrt(235 / fyb) * t


@our_rule("The standard does not say how to apply its width", test=_BUCKLES)
def our_flat_limits(line: Midline, widest: Num) -> Num:
    """Each flat between bends or stiffeners counts up to 66·ε·t. That lowers M_pa, not e or e_p.

    The limits are for half a pitch, which holds half of each flat at its ends. The bends come
    last, and never buckle.
    """
    shares = np.ones(len(line.flats) + 1)
    for end in (0, len(line.flats) - 1):
        if abs(line.flats[end].sin) < 1e-3:
            shares[end] = 0.5
    shares[-1] = np.inf
    return np.outer(widest, shares)


def _net_strips(line: Midline, pieces: list[Piece]) -> tuple[Strips, Num]:
    """Each strip on its own, embossments as negative ones; and which flat each belongs to."""
    gross, count = strips_of(line), len(line.flats)
    rows = list(zip(gross.length.T, gross.low.T, gross.high.T, strict=True))
    owners = [min(i, count) for i in range(len(rows))] + [piece.flat for piece in pieces]
    for i, a, b in pieces:
        one, other = (line.flats[i].z0 + s * line.flats[i].sin for s in (a, b))
        rows.append((a - b, np.minimum(one, other), np.maximum(one, other)))
    columns = (np.stack(np.broadcast_arrays(line.t, *c)[1:], -1) for c in zip(*rows, strict=True))
    return Strips(*(column[..., None] for column in columns)), np.eye(count + 1)[owners]


def _plastic(strips: Strips, flat: Num, limits: Num) -> tuple[Num, Num]:
    """The axis and ∫|d|·ds about it, where no flat has more than its limit in compression."""
    low, high = strips.low.min((1, 2)) - 1.0, strips.high.max((1, 2)) + 1.0
    whole, middle = strips.length[..., 0], (strips.low + strips.high)[..., 0] / 2

    def split(z: Num) -> tuple[Num, Num, Num]:
        """The length in tension, each flat's length in compression, and ∫|d|·ds in tension."""
        pulled, first, _ = strips.below(z[:, None])
        return pulled.sum(-1), (whole - pulled) @ flat, first

    def too_low(z: Num) -> Num:
        pulled, pushed, _ = split(z)
        return pulled < np.minimum(pushed, limits).sum(-1)

    low, high = bisect(too_low, low, high, _HALVINGS)
    z = (low + high) / 2
    _, pushed, first = split(z)
    above = (first + whole * (middle - z[:, None])) @ flat
    effective = np.minimum(limits / np.maximum(pushed, 1e-9), 1.0)
    return z, first.sum(-1) + (effective * above).sum(-1)

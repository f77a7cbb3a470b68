"""Seeded roof decks with stiffeners in their flanges and webs, for the finite strip solver."""

import math
import random

from xlcalc.section import Profile


def _half_flange(rng, count, widths):
    """Points (x, depth) from a flange's middle to its web, with `count` V or flat grooves."""
    depth, flat = rng.uniform(2.5, 10), rng.uniform(*widths)
    flank, floor = depth * rng.uniform(1, 2.5), rng.choice([0, rng.uniform(6, 20)])
    central = [(0, depth), (floor / 2, depth), (floor / 2 + flank, 0)]
    points = central if count % 2 else [(0, 0)]
    for k in range(count // 2):
        x = points[-1][0] + (flat if count % 2 or k else flat / 2)
        points += [(x, 0), (x + flank, depth), (x + flank + floor, depth)]
        points.append((x + 2 * flank + floor, 0))
    points.append((points[-1][0] + (flat if count else flat / 2 + 5), 0))
    return list(dict.fromkeys(points))


def stiffened_deck(seed):
    """A profile and its core thickness; the same for the same seed.

    The top flange has up to three grooves, the bottom one up to one, and the web up to two steps.
    """
    rng = random.Random(seed)
    steps = rng.choice([0, 0, 1, 2])
    height = rng.uniform(70, 200) if steps else rng.uniform(35, 110)
    phi, r = math.radians(rng.uniform(58, 82)), rng.choice([0, 3, 5, 6])
    top = _half_flange(rng, rng.choice([0, 1, 1, 1, 2, 2, 3]), (25, 60))
    bottom = _half_flange(rng, rng.choice([0, 0, 1]), (20, 45))
    points = [(x, height - depth) for x, depth in top]
    points[-1] += (r,)
    x, offset, rise = top[-1][0], rng.uniform(3, 8), rng.uniform(5, 10)
    levels = [rng.uniform(0.6, 0.8), rng.uniform(0.18, 0.35)]
    for level in sorted(rng.sample(levels, steps), reverse=True):
        z = level * height
        points.append((x + (height - z - rise / 2) / math.tan(phi), z + rise / 2))
        x += offset
        points.append((x + (height - z + rise / 2) / math.tan(phi), z - rise / 2))
    half_pitch = x + height / math.tan(phi) + bottom[-1][0]
    lower = [(half_pitch - x, depth) for x, depth in reversed(bottom)]
    lower[0] += (r,)
    return Profile([*points, *lower]), rng.choice([0.59, 0.71, 0.84, 0.96, 1.21])

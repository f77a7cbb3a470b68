"""Folded plates without a mesh: each plate's differential equations are integrated exactly.

It shares no code with the strips. Joints are Lagrange multipliers, and ponding is one linear solve.
"""

import math

import numpy as np
from scipy.linalg import expm

E, NU = 210_000.0, 0.3


def rounded(half, t, chords=4):
    """Points (x, z) of half a pitch whose corners (x, z, r) have bends, and each corner's."""
    points, corners = [np.array(half[0][:2], float)], [0]
    for before, (x, z, *r), after in zip(half, half[1:], half[2:], strict=False):
        corner = complex(x, z)
        a, b = corner - complex(*before[:2]), complex(*after[:2]) - corner
        turn, a = np.angle(b / a), a / abs(a)
        bend = [corner]
        if r and r[0]:
            radius = r[0] + t / 2
            start = corner - a * radius * math.tan(abs(turn) / 2)
            centre = start + 1j * a * math.copysign(radius, turn)
            bend = centre + (start - centre) * np.exp(1j * np.linspace(0, turn, chords + 1))
        corners.append(len(points) + len(bend) // 2)
        points += [np.array([p.real, p.imag]) for p in bend]
    return np.array([*points, half[-1][:2]]), [*corners, len(points)]


def plate(b, t, k):
    """The stiffness for (u, v, w, θ) at both edges, and the forces that hold them under a unit of
    load along the plate or normal to it, at its first edge or its second."""
    C, G = E * t / (1 - NU**2), E * t / (2 + 2 * NU)
    D = C * t * t / 12
    u, v, w, r, N, S, Q, M = range(8)
    A = np.zeros((12, 12))
    A[u, N], A[u, v], A[v, S], A[v, u] = 1 / C, NU * k, 1 / G, -k
    A[N, S], A[S, N], A[S, v] = k, -NU * k, E * t * k * k
    A[w, r], A[r, M], A[r, w] = 1, 1 / D, NU * k * k
    A[M, Q], A[M, r] = -1, 2 * D * (1 - NU) * k * k
    A[Q, M], A[Q, w] = -NU * k * k, D * (1 - NU**2) * k**4
    A[N, 8], A[8, 9], A[Q, 10], A[10, 11] = -1, 1, -1, 1
    size = np.array([1, 1, 1, 1 / b, C / b, C / b, D / b**3, D / b**2, 1, 1 / b, 1, 1 / b])
    size[8:10] *= C / b**2
    size[10:] *= D / b**4
    T = expm(A * b * size / size[:, None]) * size[:, None] / size
    loads = T[:8, 8:] @ np.kron(np.eye(2), [[1, 0], [-1 / b, 1 / b]])
    first = np.linalg.solve(T[:4, 4:8], np.hstack([-T[:4, :4], np.eye(4), -loads[:4]]))
    second = T[4:8, 4:8] @ first + np.hstack([T[4:8, :4], np.zeros((4, 4)), loads[4:]])
    both = np.vstack([-first, second])
    return both[:, :8], both[:, 8:]


def deflections(half, t, span, load, n, edge="free", loading="vertical", ponding=False,
                density=26e-6, fold=-2, pieces=1):  # fmt: skip
    """(centre, edge). `fold` is the corner of `half` at the foot of the web. Plates over 10 mm wide
    are cut into `pieces`, which only ponding needs: its load is linear across each."""
    points, corners = rounded(half, t)
    counts = [pieces if math.dist(*points[i : i + 2]) > 10 else 1 for i in range(len(points) - 1)]
    cut = [np.linspace(*points[i : i + 2], c, endpoint=False) for i, c in enumerate(counts)]
    points, foot = np.vstack([*cut, points[-1]]), sum(counts[: corners[fold]])
    each, pitch = len(points) - 1, 2 * points[-1, 0]
    rib = np.vstack([points[:0:-1] * (-1, 1), points[:-1]])
    lap = each - foot if edge in ("lapped", "riveted") else 0
    nodes = np.vstack([rib + np.array([i * pitch, 0]) for i in range(-1, n + 1)])
    nodes = nodes[2 * each - lap : 2 * each * (n + 1) + lap + 1]
    count, last = len(nodes), 4 * (len(nodes) - 1)
    run, middle = np.diff(nodes, axis=0), (nodes[1:, 1] + nodes[:-1, 1]) / 2
    level = run[2 * lap :, 0] @ middle[2 * lap :] / (n * pitch)
    pressure = load + density * (level - nodes[:, 1]) * (loading == "liquid")
    x, z, turn = 0, 2, 3
    unit = np.eye(4 * count)
    joints = {
        "free": [],
        "lapped": [unit[last + z] - unit[8 * lap + z]],
        "riveted": [unit[last + i] - unit[8 * lap + i] for i in (x, z)],
        "hinged": [unit[x], unit[last + x]],
        "crimped": [unit[i + j] for i in (0, last) for j in (x, turn)],
    }[edge]
    joints = np.reshape(joints, (-1, 4 * count))
    sums = [np.zeros(count)]
    for m in range(1, 24, 2):
        K, P, known = np.zeros((4 * count, 4 * count)), np.zeros((4 * count, count)), {}
        for i, (dx, dz) in enumerate(run):
            b = math.hypot(dx, dz)
            c, s = dx / b, dz / b
            if round(b, 9) not in known:
                known[round(b, 9)] = plate(b, t, m * math.pi / span)
            own, held = known[round(b, 9)]
            R = np.kron(np.eye(2), [[c, 0, s, 0], [0, 1, 0, 0], [-s, 0, c, 0], [0, 0, 0, 1]])
            along, normal = (-c * s, -c * c) if loading == "vertical" else (0, -1)
            K[4 * i : 4 * i + 8, 4 * i : 4 * i + 8] += R.T @ own @ R
            if i >= 2 * lap:
                forces = along * held[:, :2] + normal * held[:, 2:]
                P[4 * i : 4 * i + 8, i : i + 2] -= R.T @ forces
        if ponding and m == 1:
            K[:, z::4] += density * P
        system = np.block([[K, joints.T], [joints, np.zeros((len(joints),) * 2)]])
        loads = np.append(P @ pressure, np.zeros(len(joints)))
        w = -np.linalg.solve(system, loads)[z : 4 * count : 4]
        sums.append(sums[-1] + w * 4 / (m * math.pi) * (-1) ** (m // 2))
    w = (sums[-3] + 2 * sums[-2] + sums[-1]) / 4
    return w[count // 2], w[count - 1 - lap]

#!/usr/bin/env python3
"""Fits the coefficients of the kernels in src/Numerics/Elementary and prints them, highest power first. Needs mpmath.

Each fit is a weighted least-squares problem on Chebyshev nodes, reweighted (Loeb, then Lawson) towards the minimax answer.
"""
import mpmath as mp

mp.mp.dps = 80


def fit(name, f, low, high, top, bottom=0, weight=None, rounds=14):
    """P/Q with Q(0) = 1, minimising |P/Q - f| * weight; the default weight gives the relative error."""
    count = 5 * (top + bottom + 1)
    xs = [low + (high - low) * (1 - mp.cospi(mp.mpf(2 * i + 1) / (2 * count))) / 2 for i in range(count)]
    ys = [f(x) for x in xs]
    weights = [weight(x) if weight else 1 / abs(y) for x, y in zip(xs, ys)]
    lawson, q = [mp.mpf(1)] * count, [mp.mpf(1)]
    for step in range(rounds):
        rows, sides = [], []
        for x, y, w, l in zip(xs, ys, weights, lawson):
            scale = w * mp.sqrt(l) / mp.polyval(q, x)
            rows.append([scale * x**k for k in range(top + 1)] + [-scale * y * x**k for k in range(1, bottom + 1)])
            sides.append(scale * y)
        solution = list(mp.qr_solve(mp.matrix(rows), mp.matrix(sides))[0])
        p, q = solution[top::-1], solution[:top:-1] + [mp.mpf(1)]
        errors = [abs(mp.polyval(p, x) / mp.polyval(q, x) - y) * w for x, y, w in zip(xs, ys, weights)]
        if step >= 4:
            lawson = [l * e / max(errors) for l, e in zip(lawson, errors)]
    print(f"{name}: error {float(max(errors)):.2e}")
    for label, coefficients in [("P", p), ("Q", q)][: 2 if bottom else 1]:
        print(f"  {label}:", ", ".join(repr(float(c)) for c in coefficients))


def upper_normal_quantile(log_p):
    return mp.findroot(lambda z: mp.log(mp.ncdf(-z)) - log_p, mp.sqrt(-2 * log_p))


def central_quantile(r, edge):
    q = mp.sqrt(edge + r)
    return mp.sqrt(2) * mp.erfinv(2 * q) / q


def scaled_normal_tail(t):
    z = 4 * (1 + t) / (1 - t)
    return (z + 4) * mp.ncdf(-z) * mp.exp(z * z / 2)


half_log2, quarter_pi, edge = mp.log(2) / 2 * 1.001, mp.pi / 4 * 1.001, mp.mpf(499) / 2048
fit("exp: (e^r - 1 - r) / r^2", lambda r: (mp.expm1(r) - r) / r**2, -half_log2, half_log2 * 1.0001, 9, weight=lambda r: abs(r) / 4 + 1e-3)
fit("log: (2 atanh(s) / s - 2) / s^2 in s^2", lambda z: (2 * mp.atanh(mp.sqrt(z)) / mp.sqrt(z) - 2) / z, 0, mp.mpf(0.0295), 6, weight=lambda z: z / 2)
fit("sin: (sin(r) / r - 1) / r^2 in r^2", lambda z: (mp.sinc(mp.sqrt(z)) - 1) / z, 0, quarter_pi**2, 5, weight=lambda z: z)
fit("cos: (cos(r) - 1 + r^2 / 2) / r^4 in r^2", lambda z: (mp.cos(mp.sqrt(z)) - 1 + z / 2) / z**2, 0, quarter_pi**2, 5, weight=lambda z: z * z)
fit("atan: (atan(t) / t - 1) / t^2 in t^2", lambda z: (mp.atan(mp.sqrt(z)) / mp.sqrt(z) - 1) / z, 0, mp.mpf(0.1717), 10, weight=lambda z: z)
fit("lgamma: lgamma(2 + t) / t", lambda t: mp.loggamma(2 + t) / t, mp.mpf(-0.5), mp.mpf(0.5001), 6, 6)
fit("normal quantile / q in q^2 - 499/2048", lambda r: central_quantile(r, edge), -edge, 0, 12, 11)
fit("normal tail in sqrt(-log p) - 2.2", lambda t: upper_normal_quantile(-(t + mp.mpf(2.2)) ** 2), 0, mp.mpf(25.1), 11, 10)
series, error = mp.chebyfit(scaled_normal_tail, [-1, 1 - mp.mpf(10) ** -12], 23, error=True)
print(f"(z + 4) P(Z > z) exp(z^2 / 2) in (z - 4) / (z + 4): error {float(error):.2e}\n  P:", ", ".join(repr(float(c)) for c in series))

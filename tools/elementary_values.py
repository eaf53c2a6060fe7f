#!/usr/bin/env python3
"""Prints tests/Numerics.Tests/Fixtures/elementary.txt: a function, its arguments and its correctly rounded value. Needs mpmath."""
import random

import mpmath as mp

mp.mp.prec = 1200
random.seed(1)
uniform = random.uniform


def spread(low, high):
    """Evenly over the powers of ten."""
    return 10 ** uniform(low, high)


def signed(x):
    return random.choice([-1, 1]) * x


def normal_quantile(p):
    with mp.workprec(200):
        tail = min(p, 1 - p)
        z = mp.findroot(lambda z: mp.log(mp.ncdf(-z) / tail), mp.sqrt(-2 * mp.log(2 * tail)))
        return z if p > 0.5 else -z


def power():
    x = spread(-30, 30)
    return x, uniform(-700, 700) / float(mp.log(x))


ANGLES = [lambda: uniform(-7, 7), lambda: signed(spread(-20, 12)), lambda: signed(spread(12, 308)), lambda: float(mp.pi / 2 * random.randint(1, 10**6))]
UNIT = [lambda: uniform(-1, 1), lambda: signed(1 - spread(-16, 0)), lambda: signed(spread(-30, 0))]
CHANCES = [random.random, lambda: spread(-323, -1), lambda: spread(-4, -1), lambda: 1 - spread(-16, -1), lambda: 0.5 + signed(spread(-15, -1))]
FUNCTIONS = {
    "exp": (mp.exp, [lambda: uniform(-2, 2), lambda: uniform(-745, 709.7), lambda: uniform(-745, -700), lambda: signed(spread(-20, 0))]),
    "expm1": (mp.expm1, [lambda: uniform(-2, 2), lambda: uniform(-60, 709), lambda: signed(spread(-300, 0))]),
    "log": (mp.log, [lambda: uniform(0, 4), lambda: spread(-323, 308), lambda: 1 + signed(spread(-15, -1))]),
    "log1p": (mp.log1p, [lambda: uniform(-1, 4), lambda: signed(spread(-300, 0)), lambda: spread(0, 308)]),
    "pow": (mp.power, [power, lambda: (uniform(0, 4), uniform(-8, 8)), lambda: (-uniform(0, 4), float(random.randint(-9, 9)))]),
    "sin": (mp.sin, ANGLES),
    "cos": (mp.cos, ANGLES),
    "tan": (mp.tan, ANGLES),
    "asin": (mp.asin, UNIT),
    "acos": (mp.acos, UNIT),
    "atan": (mp.atan, [lambda: uniform(-3, 3), lambda: signed(spread(-30, 30))]),
    "atan2": (mp.atan2, [lambda: (uniform(-3, 3), uniform(-3, 3)), lambda: (signed(spread(-30, 30)), signed(spread(-30, 30)))]),
    "tanh": (mp.tanh, [lambda: uniform(-3, 3), lambda: signed(spread(-30, 3))]),
    "lgamma": (lambda x: mp.loggamma(x).real, [lambda: uniform(0, 12), lambda: spread(-300, 300), lambda: random.randint(1, 2) + signed(spread(-12, -1))]),
    "log_choose": (lambda n, k: mp.log(mp.binomial(n, k)), [lambda: (float(random.randint(20, 60)), float(random.randint(1, 19))), lambda: (spread(6, 15), spread(0, 6))]),
    "logit": (lambda p: mp.log(p / (1 - p)), [*CHANCES[2:], lambda: spread(-300, -1)]),
    "inv_logit": (lambda x: 1 / (1 + mp.exp(-x)), [lambda: uniform(-5, 5), lambda: uniform(-700, 40)]),
    "normal_quantile": (normal_quantile, CHANCES),
}

for name, (function, ranges) in FUNCTIONS.items():
    for pick in ranges:
        for _ in range(24):
            arguments = pick()
            arguments = arguments if isinstance(arguments, tuple) else (arguments,)
            print(name, *map(repr, arguments), repr(float(mp.nstr(function(*map(mp.mpf, arguments)), 40))))

#!/usr/bin/env python3
"""Writes tests/Language.Tests/Fixtures/distributions.tsv: textbook formulas for every law, in mpmath's high precision.

A line holds a distribution as a model writes it, a point x, and there: log_pdf, cdf, sf, log_sf, a probability and its quantile.
A vector law has only log_pdf.
"""
from dataclasses import dataclass, replace
from functools import cache
from itertools import accumulate
from pathlib import Path
from typing import Callable

import mpmath as mp
from mpmath import exp, inf, log, loggamma, mpf, pi, sqrt

mp.mp.dps = 60


@dataclass
class Law:
    pdf: Callable
    cdf: Callable
    sf: Callable
    discrete: bool = False


def integrated(pdf, low, high, mode, scale):
    """Integrates the tail beyond x in pieces that start well inside its scale of decay."""
    def beyond(x, side, end):
        here = pdf(x)
        width = 1 / (abs(mp.diff(lambda t: log(pdf(t)), x, h=scale * mpf(10) ** -25)) + 1 / mpf(scale)) / 4
        edges = [x]
        while edges[-1] != end and pdf(edges[-1]) * abs(edges[-1] - x) >= here * width * 1e-30 * (len(edges) > 1):
            step = x + side * width * 2 ** len(edges)
            edges.append(step if side * (end - step) > 0 else end)
        return here * width * abs(mp.quad(lambda t: pdf(x + t * width) / here, [(edge - x) / width for edge in edges]))

    return Law(pdf, lambda x: beyond(x, -1, low) if x < mode else 1 - beyond(x, 1, high),
               lambda x: 1 - beyond(x, -1, low) if x < mode else beyond(x, 1, high))


def normal(mean, sd):
    return Law(lambda x: mp.npdf(x, mean, sd), lambda x: mp.ncdf((x - mean) / sd), lambda x: mp.ncdf((mean - x) / sd))


def lognormal(mu, sigma):
    base = normal(mu, sigma)
    return Law(lambda x: base.pdf(log(x)) / x, lambda x: base.cdf(log(x)), lambda x: base.sf(log(x)))


def by_hazard(cumulative, rate):
    return Law(lambda x: rate(x) * exp(-cumulative(x)), lambda x: -mp.expm1(-cumulative(x)), lambda x: exp(-cumulative(x)))


def symmetric(location, scale, pdf, lower):
    return Law(lambda x: pdf((x - location) / scale) / scale, lambda x: lower((x - location) / scale),
               lambda x: lower((location - x) / scale))


def gamma(shape, rate):
    def pdf(x):
        return exp(shape * log(rate) + (shape - 1) * log(x) - rate * x - loggamma(shape)) if x > 0 else 0

    if shape > 1000:
        return integrated(pdf, 0, inf, shape / rate, sqrt(shape) / rate)
    return Law(pdf, lambda x: mp.gammainc(shape, 0, rate * x, regularized=True), lambda x: mp.gammainc(shape, rate * x, regularized=True))


def inverse_gamma(shape, scale):
    base = gamma(shape, scale)
    return Law(lambda x: base.pdf(1 / x) / x**2, lambda x: base.sf(1 / x), lambda x: base.cdf(1 / x))


def beta(a, b):
    def pdf(x):
        return exp((a - 1) * log(x) + (b - 1) * mp.log1p(-x) + loggamma(a + b) - loggamma(a) - loggamma(b)) if 0 < x < 1 else 0

    if max(a, b) > 1000:
        return integrated(pdf, 0, 1, a / (a + b) if min(a, b) >= 1 else int(a > b), sqrt(a * b / (a + b) ** 3))
    return Law(pdf, lambda x: mp.betainc(a, b, 0, x, regularized=True),
               lambda x: 1 - mp.betainc(a, b, 0, x, regularized=True) if x < 1e-20 else mp.betainc(b, a, 0, 1 - x, regularized=True))


def student_t(df, location=0, scale=1):
    def pdf(t):
        return exp(loggamma((df + 1) / 2) - loggamma(df / 2) - (df + 1) / 2 * mp.log1p(t * t / df)) / sqrt(df * pi)

    def lower(t):
        tail = beta(df / 2, mpf(0.5)).cdf(df / (df + t * t)) / 2
        return tail if t < 0 else 1 - tail

    return symmetric(location, scale, pdf, integrated(pdf, -inf, inf, 0, 1).cdf if df > 1000 else lower)


def chi_squared(df, shift=0):
    def pdf(x):
        return exp(-(x + shift) / 2) * (x / shift) ** (df / 4 - 0.5) * mp.besseli(df / 2 - 1, sqrt(shift * x)) / 2 if x > 0 else 0

    return integrated(pdf, 0, inf, df + shift, sqrt(df + shift)) if shift else gamma(df / 2, mpf(0.5))


def gig(power, psi, chi):
    if psi * chi == 0:
        return gamma(power, psi / 2) if psi else inverse_gamma(-power, chi / 2)
    front = (psi / chi) ** (power / 2) / 2 / mp.besselk(power, sqrt(psi * chi))
    mode = log((power + sqrt(power**2 + psi * chi)) / psi)
    base = integrated(lambda t: front * exp(power * t - (psi * exp(t) + chi * exp(-t)) / 2), -800, 800, mode, (1 + psi * chi) ** -0.25)
    return Law(lambda x: base.pdf(log(x)) / x, lambda x: base.cdf(log(x)), lambda x: base.sf(log(x)))


def inverse_gaussian(mean, shape):
    def second(x):
        return exp(2 * shape / mean) * mp.ncdf(-sqrt(shape / x) * (x / mean + 1))

    return Law(lambda x: sqrt(shape / (2 * pi * x**3)) * exp(-shape * (x - mean) ** 2 / (2 * mean**2 * x)),
               lambda x: mp.ncdf(sqrt(shape / x) * (x / mean - 1)) + second(x),
               lambda x: mp.ncdf(sqrt(shape / x) * (1 - x / mean)) - second(x))


def triangular(a, m, b):
    def cdf(x):
        return (x - a) ** 2 / (b - a) / (m - a) if x < m else 1 - (b - x) ** 2 / (b - a) / (b - m)

    return Law(lambda x: 2 * ((x - a) / (m - a) if x < m else (b - x) / (b - m)) / (b - a), cdf, lambda x: 1 - cdf(x))


def pert(a, m, b, weight=4):
    base, width = beta(1 + weight * (m - a) / (b - a), 1 + weight * (b - m) / (b - a)), b - a
    return Law(lambda x: base.pdf((x - a) / width) / width, lambda x: base.cdf((x - a) / width), lambda x: base.sf((x - a) / width))


def gompertz(shape, rate):
    return by_hazard(lambda x: rate * (mp.expm1(shape * x) / shape if shape else x), lambda x: rate * exp(shape * x))


def log_logistic(shape, scale):
    return Law(lambda x: shape / x * (x / scale) ** shape / (1 + (x / scale) ** shape) ** 2, lambda x: 1 / (1 + (x / scale) ** -shape),
               lambda x: 1 / (1 + (x / scale) ** shape))


def generalized_extreme_value(location, scale, shape):
    def t(x):
        return (1 + shape * (x - location) / scale) ** (-1 / shape) if shape else exp((location - x) / scale)

    return Law(lambda x: t(x) ** (shape + 1) * exp(-t(x)) / scale, lambda x: exp(-t(x)), lambda x: -mp.expm1(-t(x)))


def metalog(probabilities, values, low=-inf, high=inf, powers=None):
    """Each term is (p - 1/2)^i logit(p)^j, and `powers` lists the pairs (i, j). By default they are in Keelin's order."""
    keelin = [(0, 0), (0, 1), (1, 1), (1, 0)] + [(i, j) for i in range(2, 8) for j in (0, 1)]

    def basis(t):
        return [(mp.tanh(t / 2) / 2) ** i * t**j for i, j in powers or keelin[:len(values)]]

    def unbounded(x):
        return x if low == -inf and high == inf else (log(x - low) if low > -inf else 0) - (log(high - x) if high < inf else 0)

    weights = mp.lu_solve([basis(log(mpf(p) / (1 - mpf(p)))) for p in probabilities], [unbounded(mpf(x)) for x in values])

    def series(t):
        return mp.fdot(weights, basis(t))

    @cache
    def logit(x):
        return mp.sinh(mp.findroot(lambda s: mp.asinh(series(mp.sinh(s)) - unbounded(x)), (-100, 100), solver="bisect", maxsteps=400))

    def pdf(x):
        return mp.diff(unbounded, x, h=abs(x) * mpf(10) ** -25) / mp.diff(series, logit(x)) / (2 * mp.cosh(logit(x) / 2)) ** 2

    return Law(pdf, lambda x: 1 / (1 + exp(-logit(x))), lambda x: 1 / (1 + exp(logit(x))))


def by_percentiles(family, guess, *percentiles):
    """The law of a family of two positive arguments that has each (probability, value)."""
    logs = mp.findroot(lambda *s: [family(*map(exp, s)).cdf(mpf(x)) - mpf(p) for p, x in percentiles], [log(each) for each in guess])
    return family(*map(exp, logs))


def summed(pmf, ratio, first, last):
    """Adds up the masses from first to last, where ratio(k) is pmf(k + 1) / pmf(k)."""
    @cache
    def tails():
        masses = list(accumulate(range(int(first), int(last)), lambda mass, k: mass * ratio(k), initial=pmf(first)))
        return list(accumulate(masses)), list(accumulate(reversed(masses), initial=mpf(0)))

    return Law(pmf, lambda k: tails()[0][int(k - first)], lambda k: tails()[1][int(last - k)], True)


def hypergeometric(marked, unmarked, draws):
    total = marked + unmarked
    mean = draws * marked / total
    reach = 40 * sqrt(mean * unmarked / total * (total - draws) / total) + 500
    return summed(lambda k: mp.binomial(marked, k) * mp.binomial(unmarked, draws - k) / mp.binomial(total, draws),
                  lambda k: (marked - k) * (draws - k) / ((k + 1) * (unmarked - draws + k + 1)),
                  max(0, draws - unmarked, mp.floor(mean - reach)), min(marked, draws, mp.floor(mean + reach)))


def beta_binomial(n, a, b):
    def pmf(k):
        return mp.binomial(n, k) * mp.rf(a, k) * mp.rf(b, n - k) / mp.rf(a + b, n)

    if b == 1:
        return Law(pmf, lambda k: mp.rf(k + 1, a) / mp.rf(n + 1, a), lambda k: 1 - mp.rf(k + 1, a) / mp.rf(n + 1, a), True)
    return summed(pmf, lambda k: (n - k) * (k + a) / ((k + 1) * (n - k - 1 + b)), 0, n)


def poisson(mean):
    return Law(lambda k: exp(k * log(mean) - mean - loggamma(k + 1)), lambda k: gamma(k + 1, 1).sf(mean),
               lambda k: gamma(k + 1, 1).cdf(mean), True)


def binomial(n, p):
    return Law(lambda k: mp.binomial(n, k) * p**k * (1 - p) ** (n - k), lambda k: beta(k + 1, n - k).sf(p),
               lambda k: beta(k + 1, n - k).cdf(p), True)


def negative_binomial(size, p):
    return Law(lambda k: mp.binomial(size + k - 1, k) * p**size * (1 - p) ** k,
               lambda k: beta(size, k + 1).cdf(p), lambda k: beta(size, k + 1).sf(p), True)


def finite(values, weights):
    def share(test):
        return mp.fsum(w for v, w in zip(values, weights) if test(v)) / mp.fsum(weights)

    return Law(lambda x: share(lambda v: v == x), lambda x: share(lambda v: v <= x), lambda x: share(lambda v: v > x), True)


def truncated(law, low, high):
    def between(a, b):
        if a == -inf or b == inf:
            return law.sf(a) if b == inf else law.cdf(b)
        return law.cdf(b) - law.cdf(a) if law.cdf(a) < 0.5 else law.sf(a) - law.sf(b)

    low, high = mp.ceil(low) - 1 if law.discrete else mpf(low), mp.floor(high) if law.discrete else mpf(high)
    mass = between(low, high)
    return replace(law, pdf=lambda x: law.pdf(x) / mass, cdf=lambda x: between(low, x) / mass, sf=lambda x: between(x, high) / mass)


FAMILIES = {
    **{f.__name__: f for f in (normal, lognormal, gamma, inverse_gamma, beta, student_t, chi_squared, gig, inverse_gaussian)},
    **{f.__name__: f for f in (triangular, pert, poisson, binomial, negative_binomial)},
    **{f.__name__: f for f in (gompertz, log_logistic, generalized_extreme_value, hypergeometric, beta_binomial)},
    "uniform": lambda a, b: Law(lambda x: 1 / (b - a), lambda x: (x - a) / (b - a), lambda x: (b - x) / (b - a)),
    "exponential": lambda rate: gamma(1, rate),
    "cauchy": lambda m, s: student_t(mpf(1), m, s),
    "laplace": lambda m, s: symmetric(m, s, lambda z: exp(-abs(z)) / 2, lambda z: exp(z) / 2 if z < 0 else 1 - exp(-z) / 2),
    "logistic": lambda m, s: symmetric(m, s, lambda z: exp(z) / (1 + exp(z)) ** 2, lambda z: 1 / (1 + exp(-z))),
    "gumbel": lambda m,
    s: Law(lambda x: exp((m - x) / s - exp((m - x) / s)) / s, lambda x: exp(-exp((m - x) / s)), lambda x: -mp.expm1(-exp((m - x) / s))),
    "weibull": lambda k, s: by_hazard(lambda x: (x / s) ** k, lambda x: k / s * (x / s) ** (k - 1)),
    "pareto": lambda m, k: by_hazard(lambda x: k * log(x / m), lambda x: k / x),
    "generalized_pareto": lambda m, s,
    k: by_hazard(lambda x: mp.log1p(k * (x - m) / s) / k if k else (x - m) / s, lambda x: 1 / (s + k * (x - m))),
    "von_mises": lambda m,
    k: integrated(lambda x: exp(k * mp.cos(x - m)) / (2 * pi * mp.besseli(0, k)), m - pi, m + pi, m, 1 / sqrt(1 + k)),
    "bernoulli": lambda p: finite([0, 1], [1 - p, p]),
    "bernoulli_logit": lambda x: finite([0, 1], [1, exp(x)]),
    "poisson_log": lambda x: poisson(exp(x)),
    "geometric": lambda p: Law(lambda k: p * (1 - p) ** k, lambda k: 1 - (1 - p) ** (k + 1), lambda k: (1 - p) ** (k + 1), True),
    "discrete_uniform": lambda a,
    b: Law(lambda k: 1 / (b - a + 1), lambda k: (k - a + 1) / (b - a + 1), lambda k: (b - k) / (b - a + 1), True),
}


def around(mean, sd, whole=False):
    return [round(mean + z * sd) if whole else mean + z * sd for z in (-30, -5, -1, -0.01, 0.3, 2, 8, 35)]


WIDE = [1e-200, 1e-9, 0.02, 0.7, 1.9, 6, 40, 650, 1e5]
LINE = [-1e160, -1e9, -650, -40, -3, -1e-7, 0.6, 5, 37, 900, 1e30]
UNIT = [1e-250, 1e-12, 0.001, 0.2, 0.5, 0.77, 0.999, 1 - 1e-13]
COUNTS = [0, 1, 3, 9, 10, 24, 100, 400, 5000]
CASES = {
    "uniform(-2, 5)": [-2 + 1e-12, 0.5, 5 - 1e-13], "uniform(-1e308, 1e308)": [-9e307, 1e307],
    "normal(0, 1)": LINE[1:-1] + [-37.5, -8.1, -0.4, 1.3, 2.9], "normal(1e9, 3)": around(1e9, 3),
    "lognormal(0.3, 1.7)": WIDE, "exponential(2.5)": WIDE, "weibull(2.5, 6)": WIDE, "weibull(0.02, 1)": WIDE,
    "weibull(4000, 2)": [1.9, 1.9999, 2.002],
    **{f"gamma({shape}, 1.3)": WIDE for shape in (1e-12, 1e-5, 0.002, 0.1, 1, 2.5, 30, 900)},
    **{f"gamma({shape}, 1)": around(shape, shape**0.5) + [shape / 3, shape * 3] for shape in (4999, 5001, 1e6, 1e10)},
    "inverse_gamma(3, 2)": WIDE[1:], "inverse_gamma(0.001, 0.001)": WIDE[1:] + [1e250],
    **{f"beta({a}, {b})": UNIT for a, b in ((1e-5, 3e-5), (1e-9, 2), (0.5, 0.5), (1, 1), (2, 3), (0.3, 40), (700, 1e-7), (250, 900))},
    "beta(1, 1e12)": [1e-20, 1e-12, 3e-12, 5e-10], "beta(30, 1e12)": [1e-13, 2.9e-11, 3.2e-11, 3e-10],
    "beta(0.01, 1e9)": [1e-11, 1e-9, 1e-7],
    "beta(4000, 4500)": around(0.47, 0.005), "beta(6000, 1e9)": around(6e-6, 8e-8), "beta(1e9, 3e9)": around(0.25, 7e-6),
    "chi_squared(1)": WIDE, "chi_squared(31115)": around(31115, 250), "chi_squared(3, 2)": WIDE[1:], "chi_squared(1, 0.001)": WIDE[1:],
    "chi_squared(4, 150)": [0.01, 20, 120, 160, 400, 3000], "chi_squared(10, 1e7)": around(1e7, 6300),
    **{f"student_t({df})": LINE for df in (0.05, 1, 4, 29.5)}, "student_t(1e5)": LINE[2:-1], "student_t(1e13, 1, 2)": LINE[2:-1],
    "cauchy(1, 2)": LINE, "laplace(1, 2)": LINE, "logistic(1, 2)": LINE[1:-1], "gumbel(1, 2)": [-40, -11, -3, 0.6, 37, 900, 1e9],
    "pareto(2, 1.2)": [2 + 1e-13, 2.5, 40, 1e200], "generalized_pareto(0, 2, 0.4)": WIDE, "generalized_pareto(0, 2, 0)": WIDE,
    "generalized_pareto(0, 2, -1e-9)": WIDE, "generalized_pareto(1, 2, -0.5)": [1.001, 3, 4.999],
    "triangular(0, 1, 4)": [1e-12, 0.5, 1, 1.2, 3.9999], "triangular(0, 0, 1)": UNIT[1:], "triangular(0, 1, 1)": UNIT[1:],
    "pert(0, 3, 10)": [1e-9, 2, 5, 10 - 1e-11], "pert(1, 1, 2)": [1.001, 1.5, 1.999],
    "inverse_gaussian(1.5, 2)": WIDE[1:], "inverse_gaussian(1, 1e-6)": WIDE[1:] + [1e8], "inverse_gaussian(2, 1e8)": around(2, 3e-4),
    **{f"gig({a})": WIDE[1:] for a in ("1.5, 2, 3", "0, 1e-8, 1e-8", "-7, 0.1, 20", "0.01, 1, 1e-30", "2, 3, 0", "-2, 0, 3")},
    "gig(3, 1e7, 4e7)": around(2, 5e-4),
    **{f"von_mises(0.5, {k})": [-2.64, -1, 0.49, 0.7, 2.5, 3.6] for k in (0, 0.3, 4, 150)}, "von_mises(0, 1e9)": around(0, 3e-5),
    "bernoulli(0.3)": [0], "bernoulli(1e-20)": [0], "bernoulli_logit(-50)": [0], "bernoulli_logit(45)": [0],
    **{f"poisson({mean})": COUNTS for mean in (1e-9, 3.5, 100, 800)}, "poisson_log(2)": COUNTS,
    **{f"poisson({mean})": around(mean, mean**0.5, True) for mean in (604800, 1e15)},
    "binomial(25, 0.0396)": COUNTS[:6], "binomial(600, 0.7)": COUNTS[:8] + [599], "binomial(1e12, 0.5)": around(5e11, 5e5, True),
    "binomial(1e12, 1e-11)": COUNTS[:8], "geometric(0.2)": COUNTS, "geometric(1e-12)": COUNTS + [1e12, 1e14],
    "negative_binomial(2.5, 0.3)": COUNTS[:8], "negative_binomial(0.001, 0.01)": COUNTS[:8], "discrete_uniform(-3, 6)": [-3, -1, 0, 3, 5],
    **{f"pert(0, 3, 10, {weight})": [1e-9, 2, 3.1, 5, 10 - 1e-11] for weight in (0, 1, 300)},
    "gompertz(0.1, 0.01)": WIDE[:-1] + [85], "gompertz(0, 2.5)": WIDE, "gompertz(1e-12, 1)": WIDE, "gompertz(8, 1e-300)": [1, 80, 86.5, 87],
    "log_logistic(2.5, 6)": WIDE + [1e100], "log_logistic(0.02, 1)": WIDE, "log_logistic(4000, 2)": [1.9, 1.9999, 2.002, 2.3],
    **{f"generalized_extreme_value(1, 2, {shape})": [-11, -3, 1, 1.00001, 37, 900] for shape in (0, 1e-9, -3e-6, 0.01)},
    "generalized_extreme_value(1, 2, 0.4)": [-3.6, -2, 1, 6, 1e5, 1e100], "generalized_extreme_value(0, 1, 5)": [-0.1999, 0.3, 1e200],
    "generalized_extreme_value(1, 2, -0.5)": [-90, -3, 1.5, 4.999], "generalized_extreme_value(0, 1, -3)": [-1e8, -2, 0.333],
    "hypergeometric(7, 13, 10)": [0, 1, 3, 6], "hypergeometric(900, 30, 500)": [470, 471, 484, 499],
    "hypergeometric(500, 600, 550)": COUNTS[:8] + [249, 250, 499], "hypergeometric(1e12, 1e15, 5000)": COUNTS[:7],
    "hypergeometric(1e15, 3, 5e14)": [5e14 - 3, 5e14 - 2, 5e14 - 1], "hypergeometric(2e7, 2e7, 2e7)": around(1e7, 1581, True),
    "beta_binomial(30, 2, 3.5)": COUNTS[:6] + [29], "beta_binomial(30, 1e-08, 3e-08)": COUNTS[:6] + [29],
    "beta_binomial(600, 1e-9, 40)": COUNTS[:8], "beta_binomial(600, 7e9, 3e9)": COUNTS[:8] + [430, 599],
    "beta_binomial(500, 2, 1e25)": COUNTS[:5], "beta_binomial(40000, 0.3, 0.6)": COUNTS + [13000, 31000, 39999],
    "beta_binomial(40000, 150, 90)": COUNTS + [20000, 24900, 25100, 33000, 39999],
    **{f"beta_binomial(1e12, {a}, 1)": [0, 5000, 1e9, 4e11, 9e11, 1e12 - 5000, 1e12 - 1] for a in (1e-4, 0.7, 12)},
}
TENTHS, SEVEN = [0.1, 0.5, 0.9], [0.01, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99]
SPECIAL = {
    "gamma(shape: 2, scale: 3)": (gamma(2, mpf(1) / 3), WIDE), "exponential(mean: 4)": (gamma(1, mpf(0.25)), WIDE),
    "lognormal(mean: 1, sd: 0.5)": (lognormal(-log(1.25) / 2, sqrt(log(1.25))), WIDE),
    "negative_binomial(3, mean: 7)": (negative_binomial(3, mpf(3) / 10), COUNTS[:8]),
    "negative_binomial(size: 1e12, mean: 7)": (negative_binomial(mpf(1e12), mpf(1e12) / (1e12 + 7)), COUNTS[:7]),
    "categorical([2, 0, 5, 3, 1e-30])": (finite(range(1, 6), [2, 0, 5, 3, 1e-30]), [1, 3, 4]),
    "empirical([2.5, -1, 7, 2.5, 0.1])": (finite([2.5, -1, 7, 2.5, 0.1], [1] * 5), [-1, 0.1, 2.5]),
    "density(bell, -30, 30)": (truncated(normal(0, 1), -30, 30), [-25, -6, -0.3, 1, 9, 28]),
    "density(pole, 0, 1)": (beta(mpf(0.25), 2), [1e-100, 1e-9, 0.3, 0.99]),
    "density(tent, 0, 4)": (triangular(0, mpf(1.1), 4), [0.01, 1.09, 1.2, 3.9]),
    "metalog([0.2, 0.7], [1, 3])": (metalog([0.2, 0.7], [1, 3]), LINE[1:-1]),
    f"metalog({TENTHS}, [20, 30, 55])": (metalog(TENTHS, [20, 30, 55]), [-900, -3, 19, 20, 24, 30, 55, 200, 8000, 1e9]),
    f"metalog({TENTHS}, [2, 5, 30], min: 0)": (metalog(TENTHS, [2, 5, 30], low=0), WIDE[1:] + [1e-50, 1e100]),
    f"metalog({TENTHS}, [2, 5, 7], max: 9)": (metalog(TENTHS, [2, 5, 7], high=9), [-1e50, -40, 2, 6, 9 - 1e-12]),
    f"metalog({TENTHS}, [0.2, 0.3, 0.6], 0, 1)": (metalog(TENTHS, [0.2, 0.3, 0.6], 0, 1), [1e-40] + UNIT[1:]),
    **{f"metalog({ps}, {xs})": (metalog(ps, xs, powers=powers), [-400, -3, 9, 21, 33, 70, 2000]) for ps, xs, powers in (
        ([0.05, 0.3, 0.6, 0.95], [8, 17, 24, 50], None),
        (SEVEN[1:-1], [10, 15, 21, 29, 40], None),
        ([0.01, 0.05, 0.2, 0.5, 0.7, 0.9, 0.98], [-6.725, 2.706, 11.801, 21.0, 27.945, 40.585, 56.376], None),
        (SEVEN, [-4, 8, 14.5, 21, 29, 40, 68], [(0, 0), (0, 1), (1, 0), (1, 1), (2, 0), (2, 1), (3, 1)]))},
    "lognormal(p5: 1e4, p95: 1e6)": (lognormal(log(1e5), log(10) / sqrt(2) / mp.erfinv(mpf(0.9))), [1, 1e4, 2e5, 1e6, 1e12]),
    "gamma(p2.5: 3, p90: 20)": (by_percentiles(gamma, (4, 0.3), (0.025, 3), (0.9, 20)), WIDE[1:-1]),
    "beta(p5: 0.01, p50: 0.1)": (by_percentiles(beta, (1.3, 9), (0.05, 0.01), (0.5, 0.1)), UNIT[1:]),
}
TRUNCATED = {
    ("normal(0, 1)", 38, inf): [38.001, 38.1, 45], ("normal(0, 1)", -inf, -300): [-301, -300.001],
    ("normal(1, 2)", -1, 4): [-0.99, 0.3, 3.9],
    ("gamma(2.5, 1)", 900, 1000): [900.1, 905, 990], ("beta(2, 3)", 1e-9, 1e-8): [2e-9, 9e-9], ("student_t(3)", 1e6, inf): [2e6, 1e12],
    ("weibull(2, 1)", 50, inf): [50.001, 51], ("cauchy(0, 2.5)", 0, inf): [0.01, 3, 1e9], ("poisson(3)", 199.5, 300): [200, 201, 210],
    ("binomial(600, 0.7)", 2, 9): [2, 7, 8],
    ("gompertz(0.1, 0.01)", 100, inf): [100.0001, 100.1], ("log_logistic(3, 2)", 1e80, inf): [2e80, 1e90],
    ("generalized_extreme_value(0, 1, 0.2)", -4, -3.9): [-3.95, -3.9001], ("hypergeometric(500, 600, 550)", 3, 9): [3, 7, 8],
    ("beta_binomial(600, 70, 3)", 2, 9): [2, 7, 8],
}


def elliptical(x, matrix, df=None):
    d, x, matrix = len(x), mp.matrix(x), mp.matrix(matrix)
    distance = (x.T * mp.lu_solve(matrix, x))[0]
    radial = exp(-distance / 2) / (2 * pi) ** (d / 2) if df is None else (
        mp.gamma((df + d) / 2) / mp.gamma(df / 2) / (df * pi) ** (d / 2) * (1 + distance / df) ** (-(df + d) / 2))
    return radial / sqrt(mp.det(matrix))


def elliptical_copula(u, matrix, df=None):
    margin = normal(0, 1) if df is None else student_t(df)
    z = [mp.findroot(lambda t, p=p: margin.cdf(t) - p, (-10, 10), solver="illinois", maxsteps=500) for p in u]
    return elliptical(z, matrix, df) / mp.fprod(map(margin.pdf, z))


def vector_densities():
    matrix, u = [[1, 0.5, -0.2], [0.5, 1, 0.3], [-0.2, 0.3, 1]], [0.1, 0.6, 0.97]
    yield f"multi_normal([1, 2, 3], {matrix})", [0, 4, 2.5], elliptical([-1, 2, -0.5], matrix)
    yield f"multi_student_t(4.5, 1, {matrix})", [0, 4, 2.5], elliptical([-1, 3, 1.5], matrix, mpf(4.5))
    yield f"gaussian_copula({matrix})", u, elliptical_copula(u, matrix)
    yield f"t_copula(4, {matrix})", u, elliptical_copula(u, matrix, mpf(4))
    ranks = [[1, 0.4, -0.1], [0.4, 1, 0.2], [-0.1, 0.2, 1]]
    of_spearman, of_kendall = (mp.matrix(ranks).apply(f) for f in (lambda r: 2 * mp.sin(pi * r / 6), lambda r: mp.sin(pi * r / 2)))
    yield f"gaussian_copula(spearman: {ranks})", u, elliptical_copula(u, of_spearman)
    yield f"gaussian_copula(kendall: {ranks})", u, elliptical_copula(u, of_kendall)
    yield f"t_copula(4, kendall: {ranks})", u, elliptical_copula(u, of_kendall, mpf(4))
    for theta in (mpf(1.5), mpf(9)):
        yield f"clayton_copula(3, {theta})", u, mp.diff(lambda *v: (mp.fsum(x**-theta for x in v) - 2) ** (-1 / theta), u, (1, 1, 1))
        yield f"gumbel_copula(3, {theta})", u, mp.diff(lambda *v: exp(-mp.fsum((-log(x)) ** theta for x in v) ** (1 / theta)), u, (1, 1, 1))
    for alpha in ([0.5, 2, 7], [1e8, 3e8, 4e8]):
        x = [0.125, 0.375, 0.5]
        yield f"dirichlet({alpha})", x, mp.gamma(sum(alpha)) * mp.fprod(mpf(v) ** (a - 1) / mp.gamma(a) for v, a in zip(x, alpha))
    yield "multinomial(9, [1, 0, 3, 4])", [2, 0, 0, 7], mp.binomial(9, 2) / 8**2 / 2**7
    yield "sphere(3)", [0.6, 0, -0.8], 1 / (4 * pi)
    yield "ball(3)", [0.5, 0, -0.8], 3 / (4 * pi)
    yield "permutation(4)", [3, 1, 4, 2], mpf(1) / 24
    yield "brownian(2, 8)", [1, -3], mp.npdf(1, 0, 2) * mp.npdf(-3, 0, 2)


def parse(text):
    name, arguments = text[:-1].split("(")
    return FAMILIES[name](*(mpf(float(argument)) for argument in arguments.split(",")))


def row(text, law, x):
    x = mpf(x)
    lower, upper = law.cdf(x), law.sf(x)
    p, quantile = float(lower), x
    if not (p > 1e-300 and upper > 1e-7):
        p = quantile = mp.nan
    elif not law.discrete:
        for _ in range(2):
            quantile -= (law.cdf(quantile) - p) / law.pdf(quantile)
    values = (x, log(law.pdf(x)), lower, upper, log(upper) if upper < 0.5 else mp.log1p(-lower), p, quantile)
    return "\t".join([text, *(repr(float(value)) for value in values)]).replace("nan", "NaN").replace("\t-inf", "\t-Infinity")


def main():
    cases = {text: (parse(text), points) for text, points in CASES.items()} | SPECIAL
    cases |= {f"{text} in {low}..{high}".replace("+inf", "inf"): (truncated(parse(text), low, high), points)
              for (text, low, high), points in TRUNCATED.items()}
    lines = [row(text, law, x) for text, (law, points) in cases.items() for x in points]
    lines += [f"{text}\t{x}\t{float(log(density))!r}" for text, x, density in vector_densities()]
    (Path(__file__).parent.parent / "tests/Language.Tests/Fixtures/distributions.tsv").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()

"""Computes the examples' known answers that have no short closed form, without Monte Carlo. It needs NumPy and SciPy."""
import numpy as np
from scipy import integrate, linalg, stats

N = stats.norm.cdf


def black(forward, strike, spread):
    d = np.log(forward / strike) / spread + spread / 2
    return forward * N(d) - strike * N(d - spread)


def normal_rule(points):
    nodes, weights = np.polynomial.hermite_e.hermegauss(points)
    return nodes, weights / weights.sum()


def basket_option():
    spots, vols = np.array([100, 50, 80]) * [0.3, 0.8, 0.375], np.array([0.2, 0.3, 0.25])
    factor = vols[:, None] * np.linalg.cholesky([[1, 0.5, 0.3], [0.5, 1, 0.4], [0.3, 0.4, 1]])
    nodes, weights = normal_rule(150)
    z = np.stack(np.meshgrid(nodes, nodes), axis=-1)
    parts = spots * np.exp(0.05 - vols**2 / 2 + z @ factor[:, :2].T)
    forward, strike = parts[..., 2] * np.exp(factor[2, 2]**2 / 2), 100 - parts[..., :2].sum(-1)
    given = np.where(strike > 0, black(forward, np.maximum(strike, 1e-9), factor[2, 2]), forward - strike)
    return np.exp(-0.05) * weights @ given @ weights


def barrier_option():
    def call(spot):
        return black(spot, 100 * np.exp(-0.05), 0.25)
    return call(100) - 0.9**(2 * 0.05 / 0.25**2 - 1) * call(90**2 / 100)


def euler_milstein(steps):
    z, weights = normal_rule(60)
    dt, dw = 1 / steps, z / np.sqrt(steps)
    exact, euler = np.exp((0.05 - 0.3**2 / 2) * dt + 0.3 * dw), 1 + 0.05 * dt + 0.3 * dw
    milstein = euler + 0.3**2 / 2 * (dw**2 - dt)
    return [1e4 * sum(c * (weights @ f)**steps for c, f in [(1, s * s), (-2, s * exact), (1, exact**2)]) for s in (euler, milstein)]


def copula_portfolio():
    def exceeds(u):
        left = 400 - stats.lognorm.ppf(u, 0.6, scale=np.exp(4))
        v = stats.weibull_min.cdf(left, 1.5, scale=80)
        if v <= 0:
            return 1
        a = np.hypot(np.log(u), np.log(v))
        return 1 + np.exp(-a) * np.log(u) / (a * u)
    return integrate.quad(exceeds, 0, 1, points=[0.9, 0.97, 0.98, 0.99, 0.999], limit=500)[0]


def ruin_pollaczek_khinchine():
    start, moves = np.array([0.5, 0.5]) / 1.2, np.array([[-2, 2], [0, -2]])
    return (start @ linalg.expm(10 * (moves + np.outer([0, 2], start)))).sum()


def catastrophe_losses(frequency, step=0.05, size=1 << 21):
    """The law of a year's loss on a grid, by FFT. Damping keeps the far tail from wrapping round."""
    x, damping = step * np.arange(size), np.exp(-20 * np.arange(size) / size)
    severity = np.diff(stats.lognorm.cdf(x + step / 2, 1.7643, scale=np.exp(17.357) / 1e6), prepend=0)
    mass = np.fft.irfft(np.exp(frequency * (np.fft.rfft(severity * damping) - 1))) / damping
    return x[:size // 2], mass[:size // 2]


def catastrophe_bond(frequency):
    x, mass = catastrophe_losses(frequency)
    b = -np.expm1(-0.1779) / 0.1779
    discount = np.exp(-(0.086565 - 0.02**2 / (2 * 0.1779**2)) * (1 - b) - 0.02**2 * b**2 / (4 * 0.1779) - b * 0.03)
    return discount * mass @ np.interp(x, [5984.86, 7441.48, 11197.90], [1, 0.6, 0])


def insurer():
    x, mass = catastrophe_losses(30.875)
    reinsured = 8000 - 700 + np.clip(x - 6500, 0, 6500) - x
    bonded = reinsured - 200 + np.interp(x, [12000, 16000, 20000], [0, 4000, 8000])
    return [1 - mass @ (final >= 0) for final in (8000 - x, reinsured, bonded)]


def queue():
    """Spitzer's series, for gamma(2, 2) gaps and gamma(0.5, 0.625) services."""
    def excess(n):
        def given(p):
            gaps = stats.gamma.ppf(p, 2 * n, scale=0.5)
            return 0.8 * n * stats.gamma.sf(gaps, n / 2 + 1, scale=1.6) - gaps * stats.gamma.sf(gaps, n / 2, scale=1.6)
        z, weights = normal_rule(20 if n > 50 else 100)
        keep = abs(z) < 8
        return weights[keep] @ given(N(z[keep]))
    return sum(excess(n) / n for n in range(1, 1500))


def markov_chain():
    rates = np.array([[0, 0.2, 0], [1, 0, 0.1], [0, 1, 0]])
    generator = rates - np.diag(rates.sum(1))
    return linalg.expm(5 * generator)[0], integrate.quad(lambda t: linalg.expm(t * generator)[0, 2], 0, 5)[0]


def project_network(step=0.002):
    x = step * np.arange(40_000)

    def pert(low, mode, high):
        shape = 4 * (mode - low) / (high - low)
        return np.diff(stats.beta.cdf(x + step / 2, 1 + shape, 5 - shape, low, high - low), prepend=0)

    def then(a, b):
        return np.fft.irfft(np.fft.rfft(a) * np.fft.rfft(b))
    hardware, software = then(pert(2, 4, 10), pert(4, 6, 12)), pert(6, 10, 22)
    total = then(then(pert(3, 5, 9), np.diff(hardware.cumsum() * software.cumsum(), prepend=0)), pert(2, 3, 7))
    return total @ x, total[x > 25 + step / 2].sum() + total[round(25 / step)] / 2, software @ (hardware.cumsum() - hardware / 2)


def interval_coverage(n=40, p=0.1, z=stats.norm.ppf(0.975)):
    k = np.arange(n + 1)
    return [stats.binom.pmf(k, n, p) @ (abs(k / n - p) <= z * np.sqrt(q * (1 - q) / n)) for q in (k / n, p)]


def frequency():
    times, seen = np.array([0.3, 1.1, 2.6, 3.2, 4.9, 6.0]), np.array([0.61, 0.66, -0.53, 0.69, -0.98, 0.59])
    speeds = (np.arange(200_000) + 0.5) / 10_000
    likelihood = stats.norm.pdf(seen, np.sin(np.outer(speeds, times)), 0.5).prod(axis=1)
    return likelihood @ speeds / likelihood.sum(), likelihood[speeds < 4].sum() / likelihood.sum(), np.log(likelihood.mean())


def imputation():
    rain = np.array([0.4, np.nan, -1.1, 0.9, 1.6, np.nan, -0.3, 0.2, np.nan, 1.2])
    harvest = np.array([1.1, 2.9, -1.4, np.nan, 2.6, -0.8, -0.2, 0.7, 1.5, 1.7])
    usual, slope = np.meshgrid(np.linspace(-4, 4, 801), np.linspace(-3, 6, 901))
    density = stats.norm.pdf(usual, 0, 2) * stats.norm.pdf(slope, 0, 3)
    for x, y in zip(rain, harvest):
        if np.isnan(x):
            density *= stats.norm.pdf(y, slope * usual, np.hypot(slope, 0.5))
        else:
            density *= stats.norm.pdf(x, usual, 1) * (1 if np.isnan(y) else stats.norm.pdf(y, slope * x, 0.5))
    second = (usual + 4 * slope * harvest[1]) / (1 + 4 * slope**2)
    return np.average(slope, weights=density), np.average(second, weights=density)


for answer, *arguments in [
    [basket_option], [barrier_option], [euler_milstein, 4], [euler_milstein, 16], [copula_portfolio], [ruin_pollaczek_khinchine],
    [catastrophe_bond, 25], [catastrophe_bond, 30.875], [catastrophe_bond, 35], [insurer], [queue], [markov_chain], [project_network],
    [interval_coverage], [frequency], [imputation],
]:
    print(answer.__name__, *arguments, answer(*arguments))

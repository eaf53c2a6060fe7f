"""A small job of each kind, on the models in models/. Every release in releases.txt must be able to run them."""
import shutil
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Kind:
    name: str

    start: str
    """Its command, up to the number that sets its length."""

    short: int
    """A length that ends at once."""

    long: int
    """A length that takes a second or two on one thread, so that it can be stopped midway."""

    has_draws: bool = False

    def command(self, length: int) -> str:
        return f"{self.start} {length}"


PLAIN_RUN = Kind("plain run", "run option.ulam --quantiles 0.5,0.99 --samples", 2000, 8_000_000, has_draws=True)

KINDS = [
    PLAIN_RUN,
    Kind("design", "run option.ulam --design sobol --samples", 2048, 4_194_304),
    Kind("sweep", "run option.ulam --sweep vol=0.2,0.3 --samples", 2000, 2_500_000),
    Kind("multilevel", "run option.ulam --set steps=4 --multilevel steps --precision 0.001 --samples", 20_000, 30_000_000),
    Kind("tilt", "run rare.ulam --tilt ruin --samples", 4096, 40_000_000),
    Kind("chains", "infer posterior.ulam --chains 2 --warmup 200 --thin 20 --draws", 100, 15_000, has_draws=True),
    Kind("importance", "infer posterior.ulam --sampler importance --samples", 2000, 6_000_000),
    Kind("abc", "infer matched.ulam --sampler abc --keep 0.1% --samples", 100_000, 30_000_000),
    Kind("bootstrap", "bootstrap sample.ulam --samples", 500, 3_000_000),
    Kind("search", "optimize stock.ulam --over stock=0..20 --maximize profit --chains 2 --steps", 50, 30_000),
    Kind("likelihood", "optimize latent.ulam --over centre=-5..5 --likelihood --chains 2 --samples 1000 --steps", 5, 300),
]

# A failed job keeps nothing of its method's work, so one for each command is enough.
FAILING_COMMANDS = [
    "run faulty.ulam --samples 1000",
    "infer faulty-posterior.ulam --chains 2 --warmup 100 --draws 100",
    "bootstrap faulty-sample.ulam --samples 500",
    "optimize faulty.ulam --over scale=1..2 --maximize y --steps 50 --samples 1000",
]


def copy_models(folder: Path) -> None:
    shutil.copytree(Path(__file__).with_name("models"), folder)

"""The results that were changed on purpose after a release. Their fields must remain, but may have other values."""
import re
from dataclasses import dataclass

from comparison import FIELDS_ONLY, Leeway


@dataclass(frozen=True)
class Correction:
    commands: str
    """A regular expression that finds the command lines concerned."""

    fields: Leeway

    def applies_to(self, command: str) -> bool:
        return re.search(self.commands, command) is not None


CORRECTIONS = {
    "long-tails": Correction(r"^run ", ["outputs.*.interval", "outputs.*.quantiles.*.tail_mean_interval", "warnings"]),
    "design-errors": Correction(r"--design", ["outputs.*.se", "outputs.*.interval", "outputs.*.variance_ratio", "warnings"]),
    "tilts": Correction(r"--tilt", ["outputs", "warnings"]),
    "posteriors": Correction(r"^infer ", FIELDS_ONLY),

    # Monte Carlo EM runs chains too.
    "likelihoods": Correction(r"--likelihood", FIELDS_ONLY),
    "bootstrap-warnings": Correction(r"^bootstrap ", ["warnings"]),
    "search-warnings": Correction(r"^optimize ", ["warnings"]),
}

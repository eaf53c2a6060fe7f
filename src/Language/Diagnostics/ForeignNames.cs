using Ulam.Numerics.Distributions;

namespace Ulam.Language.Diagnostics;

/// <summary>What to write for the names of R, Python, Stan, MATLAB and Excel. Each gives null for a name that it does not know.</summary>
internal static class ForeignNames
{
    /// <summary>How they name a function of a law, with * for the law, and our function; null for a draw.</summary>
    private static readonly (string Patterns, string? Function)[] LawFunctions =
    [
        ("* r* *rng *rnd *rvs random* *variate", null),
        ("p* *cdf *dist", "cdf"),
        ("q* *ppf *inv *qf", "quantile"),
        ("d* *pdf *pmf", "pdf"),
        ("*lpdf *lpmf *logpdf *logpmf", "log_pdf"),
        ("*sf", "sf"),
    ];

    public static Phrase? Value(string name) => Plain(name) switch
    {
        "e" => name == "e" ? "Write exp(x) for e^x." : Remedies.OverSamples,
        "π" => "Write pi.",
        "end" => "The last element of v is v[len(v)].",
        "nan" or "na" or "none" or "null" =>
            "There is no missing value to write: is_missing(x) finds gaps in data, and 'output x when c' leaves samples out.",
        _ => null,
    };

    public static Phrase? Function(string name) => Plain(name) switch
    {
        "ln" => "The natural logarithm is log.",
        "log2" => "Write log(x, 2).",
        "pow" or "power" => "A power is written x^y.",
        "mod" or "fmod" or "rem" => "The remainder is written a % b.",
        "int" or "trunc" or "fix" or "rounddown" => "Write floor(x).",
        "factorial" or "fact" => "Write round(exp(lgamma(n + 1))).",
        "choose" or "comb" or "combin" or "nchoosek" => "Write round(exp(log_choose(n, k))).",
        "erf" or "erfc" or "phi" => "The normal distribution function is cdf(normal(0, 1), x).",
        "ifelse" or "if" or "where" => "A choice is written condition ? a : b.",
        "and" or "or" => "It is an operator: a and b, a or b.",
        "function" or "lambda" => Remedies.FunctionForm,
        "c" or "array" or "list" or "vector" or "matrix" => "A vector is written [1, 2, 3], and a matrix [[1, 2], [3, 4]].",
        "range" or "arange" or "seq" or "seqlen" or "linspace" => "A range is written 1..n, and a grid first + step * (0..n).",
        "rep" or "repeat" or "full" or "repmat" or "repvector" or "numeric" => "Write x * ones(n), or zeros(n).",
        "eye" or "identity" => "Write diag(ones(n)).",
        "inv" or "inverse" or "minverse" => "Write solve(a, b); with diag(ones(n)) for b it gives the inverse.",
        "cov" or "covariance" => "Write correlation(a, b) * sd(a) * sd(b).",
        "countif" or "sumif" or "count" => "Sum a condition, or its product with the values: sum(v > 0), sum(v * (v > 0)).",
        "p" or "pr" or "prob" or "probability" => "A probability is the mean of a condition: output p = x > 1.",
        "e" or "expectation" => Remedies.OverSamples,
        "rand" or "random" => "A draw is a statement: u ~ uniform(0, 1).",
        "seed" or "setseed" or "rng" or "defaultrng" => (Phrase)$"A model sets no seed; the command takes {Phrase.Option("seed")}.",
        "read" or "readcsv" or "loadtxt" or "readexcel" =>
            (Phrase)$"Declare each column as an input, and give the file with {Phrase.Option("data")}.",
        var plain => Synonym(plain) is { } ours ? $"Did you mean '{ours}'?" : OfLaw(plain),
    };

    /// <summary>After a "~", any function of a law stands for the law, as dnorm does in BUGS.</summary>
    public static string? Distribution(string name) => Plain(name) switch
    {
        "halfnormal" or "halfcauchy" or "truncnorm" or "truncatednormal" => Remedies.TruncationForm,
        "discrete" or "multinoulli" or "cat" => Remedies.PickValue,
        "lkj" or "lkjcorr" or "lkjcorrcholesky" or "wishart" or "invwishart" or "inversewishart" =>
            "No distribution draws a matrix. Draw the sds and rho ~ uniform(-1, 1), and write outer(sds, sds) * [[1, rho], [rho, 1]].",
        "n" => "Write normal(mean, sd).",
        "u" or "rand" => "Write uniform(min, max).",
        var plain => FindLaw(plain) is var (law, _) ? $"Write {law}." : null,
    };

    /// <summary>For np.exp, NORM.INV, stats.norm.cdf or v.sum. It tries ever shorter endings.</summary>
    public static Phrase? Dotted(string name, Func<string, bool> isBuiltIn)
    {
        var parts = name.Split('.').TakeLast(3).ToArray();
        return parts.Select((_, first) => string.Concat(parts[first..]))
            .Select(ending => isBuiltIn(ending) ? $"Write {ending}(...), with nothing before it." : Function(ending))
            .FirstOrDefault(remedy => remedy is not null);
    }

    private static string Plain(string name) => name.Replace("_", "").ToLowerInvariant();

    private static string? Synonym(string plain) => plain switch
    {
        "std" or "stdev" or "stdevs" => "sd",
        "average" or "avg" => "mean",
        "percentile" or "prctile" => "quantile",
        "size" or "numel" or "numelements" or "shape" => "len",
        "nrow" => "rows",
        "ncol" => "cols",
        "corrcoef" => "correlation",
        "nearpd" or "nearcorr" or "corrnearest" => "nearest_correlation",
        "sumproduct" or "dotproduct" => "dot",
        "mmult" => "matmul",
        "t" => "transpose",
        "isna" or "isnan" or "isnull" or "isblank" => "is_missing",
        "clip" => "clamp",
        "expit" or "sigmoid" => "inv_logit",
        "gammaln" => "lgamma",
        "whichmax" => "argmax",
        "whichmin" => "argmin",
        "cumulativesum" => "cumsum",
        "append" or "appendrow" or "hstack" => "concat",
        "argsort" or "sortindicesasc" => "order",
        "flip" => "reverse",
        "approx" or "interp1" or "vlookup" => "interpolate",
        _ => null,
    };

    private static string? OfLaw(string plain) => FindLaw(plain) switch
    {
        (var law, null) => $"A draw is a statement: x ~ {law}, or x[1..n] ~ for n of them.",
        var (law, function) => $"Write {function}({law}, {(function == "quantile" ? "p" : "x")}).",
        null => null,
    };

    private static (string Law, string? Function)? FindLaw(string plain)
    {
        foreach (var (patterns, function) in LawFunctions)
        {
            foreach (var ends in patterns.Split(' ').Select(pattern => pattern.Split('*')))
            {
                if (plain.Length > ends[0].Length + ends[1].Length && plain.StartsWith(ends[0], StringComparison.Ordinal)
                    && plain.EndsWith(ends[1], StringComparison.Ordinal) && Law(plain[ends[0].Length..^ends[1].Length]) is { } law)
                {
                    return ($"{law.Name}({string.Join(", ", law.Signatures[0].Parameters.Select(parameter => parameter.Name))})", function);
                }
            }
        }

        return null;
    }

    private static Distribution? Law(string plain)
    {
        var name = plain switch
        {
            "norm" or "norms" or "gauss" or "gaussian" or "stdnormal" or "standardnormal" or "randn" => "normal",
            "lnorm" or "logn" or "lognorm" => "lognormal",
            "unif" => "uniform",
            "exp" or "expo" or "expon" => "exponential",
            "pois" or "poiss" => "poisson",
            "bin" or "bino" or "binom" => "binomial",
            "bern" => "bernoulli",
            "geom" => "geometric",
            "gam" => "gamma",
            "weib" or "wbl" => "weibull",
            "triang" => "triangular",
            "doubleexponential" => "laplace",
            "t" or "student" or "standardt" => "studentt",
            "chisq" or "chi2" or "chisquare" => "chisquared",
            "nbinom" or "negbin" or "negbinomial" or "negbinomial2" => "negativebinomial",
            "invgamma" => "inversegamma",
            "gpd" or "genpareto" => "generalizedpareto",
            "gev" or "genextreme" => "generalizedextremevalue",
            "llogis" or "fisk" => "loglogistic",
            "hyper" or "hypergeom" or "hyge" => "hypergeometric",
            "betabinom" or "bbinom" => "betabinomial",
            "betapert" => "pert",
            "mvn" or "mvnorm" or "mvrnorm" or "mnorm" or "multivariatenormal" => "multinormal",
            "randi" or "randint" or "integers" or "randbetween" => "discreteuniform",
            "sample" or "choice" => "empirical",
            _ => plain,
        };
        return DistributionCatalogue.ByName.Values.FirstOrDefault(law => Plain(law.Name) == name);
    }
}

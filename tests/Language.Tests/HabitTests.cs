using Ulam.Language.Diagnostics;

namespace Ulam.Language.Tests;

/// <summary>What newcomers from other languages write first. Each is refused at its place, with the way to write it.</summary>
public class HabitTests
{
    [Theory]
    [InlineData("«import» numpy as np\nx = np.exp(1)", "built in")]
    [InlineData("«def» f(x):\n  return x**2", "fn name(a, b)")]
    [InlineData("x = «np.exp»(1)", "Write exp(...)")]
    [InlineData("x = «v.sum»()", "Write sum(...)")]
    [InlineData("x = «np.pi»", "Write pi.")]
    [InlineData("x = «np.random.normal»(0, 1)", "x ~ normal(mean, sd)")]
    [InlineData("x = «stats.norm.ppf»(0.9)", "quantile(normal(mean, sd), p)")]
    [InlineData("x = «np.random.randn»(9)", "x ~ normal(mean, sd)")]
    [InlineData("x = «np.where»(u > 0, 1, 0)", "condition ? a : b")]
    [InlineData("x = «True»", "Did you mean 'true'?")]
    [InlineData("x = «None»", "no missing value")]
    [InlineData("x = u «if» u > 0 else 0", "condition ? a : b")]
    [InlineData("x = [i^2 «for» i in v]", "element by element")]
    [InlineData("x = v[«:»2]", "v[2..n]")]
    [InlineData("x = 7 «//» 2", "floor(a / b)")]
    [InlineData("a«,» b = 1, 2", "one variable")]
    [InlineData("a = b «=» 0", "one variable")]
    [InlineData("f = lambda «x»: x", "fn name(a, b)")]
    [InlineData("fn f(x, a «=» 1) { return x }", "no default")]
    [InlineData("fn f(x) { return x«,» x }", "return [a, b]")]
    [InlineData("if u > 0 { } «elif» u < 0 { }", "else if")]
    [InlineData("for i in «range»(9) { }", "1..n")]
    [InlineData("«print»(u)", "'output'")]
    [InlineData("«\"\"»\"A model\"\"\"", "starts with #")]
    public void Python(string marked, string words) => AssertMended(marked, words);

    [Theory]
    [InlineData("«library»(MASS)", "use finance")]
    [InlineData("«set.seed»(1)", "--seed")]
    [InlineData("«claim.size» = 1", "letters, digits and _")]
    [InlineData("input x «<»- 5", "input name = 5")]
    [InlineData("x = «rgamma»(1, 2, 3)", "x ~ gamma(shape, rate)")]
    [InlineData("x = «pnorm»(1)", "cdf(normal(mean, sd), x)")]
    [InlineData("x = «qt»(0.9, 3)", "quantile(student_t(df, location, scale), p)")]
    [InlineData("x ~ «dnorm»(0, 1)", "Write normal(mean, sd).")]
    [InlineData("x = «rep»(1, 3)", "ones(n)")]
    [InlineData("x = «pmax»(v, 0)", "Did you mean 'max'?")]
    [InlineData("x = «gamma(1.5)»", "exp(lgamma(x))")]
    [InlineData("x = v «%*%» v", "matmul")]
    [InlineData("f = function(x) «{» x }", "fn name(a, b)")]
    [InlineData("x = if (u > 0) «1» else 2", "condition ? a : b")]
    [InlineData("fn f(x) { x«^»2 }", "'return'")]
    [InlineData("«repeat» { }", "while true")]
    [InlineData("x = v[«v > 1 and v < 9»]", "sum(v * (v > 0))")]
    [InlineData("large = v > 1; x = v[«large»]", "If these are conditions")]
    public void R(string marked, string words) => AssertMended(marked, words);

    [Theory]
    [InlineData("«data» { int N; }", "no sections")]
    [InlineData("«vector»[3] w", "no declaration")]
    [InlineData("«target» += -u^2", "score e")]
    [InlineData("x ~ normal(0, 1) «T»[0,]", "in 0..inf")]
    [InlineData("x ~ «std_normal»()", "Write normal(mean, sd).")]
    [InlineData("x = «normal_rng»(0, 1)", "x ~ normal(mean, sd)")]
    [InlineData("score «poisson_lpmf»(1, 2)", "log_pdf(poisson(mean), x)")]
    [InlineData("x ~ «lkj_corr»(2)", "outer(sds, sds)")]
    public void Stan(string marked, string words) => AssertMended(marked, words);

    [Theory]
    [InlineData("«%» a comment", "starts with #")]
    [InlineData("x = 3 % the «rate»", "starts with #")]
    [InlineData("x = [1 «2»]", "a comma")]
    [InlineData("x = [1, 2«;» 3, 4]", "[[1, 2], [3, 4]]")]
    [InlineData("x = v «.*» v", "Write *")]
    [InlineData("x = v«'»", "transpose")]
    [InlineData("x = u «~=» 0", "!=")]
    [InlineData("x = v[«end»]", "v[len(v)]")]
    [InlineData("v«(»1) = 2", "v[i] = 1")]
    [InlineData("x = «normcdf»(1)", "cdf(normal(mean, sd), x)")]
    [InlineData("x = «sum(v, 2)»", "row_sums")]
    public void Matlab(string marked, string words) => AssertMended(marked, words);

    [Theory]
    [InlineData("x = «IF»(u > 0, 1, 0)", "condition ? a : b")]
    [InlineData("x = «EXP»(1)", "Did you mean 'exp'?")]
    [InlineData("x = «AVERAGE»(v)", "Did you mean 'mean'?")]
    [InlineData("x = «NORM.S.INV»(0.9)", "quantile(normal(mean, sd), p)")]
    [InlineData("x = «RAND»()", "uniform(0, 1)")]
    [InlineData("x = u «<>» 0", "!=")]
    [InlineData("if u > 0 «AND» u < 1 { }", "'and' in small letters")]
    [InlineData("x = 5«%»", "0.05")]
    [InlineData("x = 5«%»\n\ny = 2", "0.05")]
    [InlineData("if u > 0 { x = 5«%»\n}", "0.05")]
    [InlineData("x = 2«,»500", "2_500")]
    [InlineData("x = «$»100", "currency")]
    [InlineData("spot «price» = 100", "no spaces")]
    [InlineData("use «“»rates.ulam”", "plain double quotes")]
    [InlineData("x = «1.000.000»", "1_000_000")]
    public void Spreadsheets(string marked, string words) => AssertMended(marked, words);

    [Theory]
    [InlineData("x ~ «N»(0, 1)", "normal(mean, sd)")]
    [InlineData("x ~ «gaussian»(0, 1)", "Write normal(mean, sd).")]
    [InlineData("x ~ «100» + normal(0, 1)", "stands alone")]
    [InlineData("x ~ normal(0, 1) «*» 2", "stands alone")]
    [InlineData("input x «~» normal(0, 1)", "leave out the word")]
    [InlineData("input w«[»3]", "shape of the value")]
    [InlineData("output «mean»(u)", "describes one sample")]
    [InlineData("fn f(x) «=» x^2", "fn name(a, b)")]
    [InlineData("for i in 1..9 «by» 2 { }", "goes up by 1")]
    [InlineData("x = «layer»(3, 1, 1)", "use insurance")]
    [InlineData("use insurance; x = «layer(3, 1)»", "layer(loss, retention, cover)")]
    [InlineData("use «finance.ulam»", "use finance")]
    [InlineData("x = (u - 1)^+«»", "max(x, 0)")]
    [InlineData("x = «P»(u > 1)", "mean of a condition")]
    [InlineData("x = «E»[u]", "describes one sample")]
    [InlineData("x = «max»[u, 0]", "max(...)")]
    [InlineData("x = v[2..«]»", "both ends")]
    [InlineData("x ~ normal(0, 1) «where» x > 0", "in 0..inf")]
    [InlineData("x ~ categorical(v, «v»)", "values[k]")]
    [InlineData("x ~ gaussian_copula(«0.5»)", "[[1, rho], [rho, 1]]")]
    [InlineData("x[1..3] = «normal(0, 1)»", "x[1..3] ~ normal(0, 1)")]
    [InlineData("«x»[3] ~ normal(0, 1)", "x[1..n] ~")]
    [InlineData("for i in 1 «to» 3 { }", "1..n")]
    public void Guesses(string marked, string words) => AssertMended(marked, words);

    [Fact]
    public void What_only_looks_like_a_habit_keeps_its_meaning() =>
        Assert.Equal(
            [-2, 1, 1, 100, 1, 0, 0.5, 1, 980], Models.Run("x = -2\noutput y = [7%-3, 7%3, 1,100, 1,0,0.5, x<-1, 1000-10-10]").Elements);

    [Theory]
    [InlineData("5%-x", -1, "0.05")]
    [InlineData("5% - 3", -1, "0.05")]
    [InlineData("5%\n x", 2, "0.05")]
    [InlineData("5 % -x", -1, null)]
    [InlineData("2000-10-10", 1980, "years from now")]
    [InlineData("2000 - 10 - 10", 1980, null)]
    [InlineData("len([1,000])", 2, "10_000")]
    [InlineData("v[x and x]", 7, "sum(v * (v > 0))")]
    [InlineData("sum(v[v > 0])", 14, "sum(v * (v > 0))")]
    [InlineData("v[1 + (x and x)]", 8, null)]
    public void Valid_text_keeps_its_meaning_and_is_warned_of_if_it_looks_like_a_habit(string value, double expected, string? remedy)
    {
        var text = $"x = 3; v = [7, 8]\noutput y = {value}";
        List<Diagnostic> warnings = [];
        ModelSource.Parse("m.ulam", text, warn: warnings.Add);
        Assert.Equal([expected], Models.Run(text).Elements);
        Assert.Equal(remedy is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains(remedy!, $"{warning.Remedy}"));
        Assert.All(warnings, warning => Assert.Matches("^m.ulam:2:[0-9]+: warning: ", warning.ToString()));
    }

    [Theory]
    [InlineData("observe = [1, 2]; observe[1] += 3; output y = observe[1]", 4)]
    [InlineData("true = 2; continue = 3; rank = [4]; output y = true + continue + mean(rank)", 9)]
    [InlineData("fn diff(a, b) { return a - b }; output y = diff(5, 1)", 4)]
    [InlineData("fn uniform(x) { return x }; output y = quantile(uniform(0, 4), 0.5) + quantile(uniform([1, 3]), 1)", 5)]
    public void A_model_may_take_the_language_s_names(string text, double expected) => Assert.Equal([expected], Models.Run(text).Elements);

    [Theory]
    [InlineData("2024-01-15", "years from now")]
    [InlineData("[1,000]", "10_000")]
    public void A_given_value_that_looks_like_a_habit_is_refused(string text, string words) =>
        Assert.Contains(words, Assert.Throws<ModelException>(() => ModelSource.ParseValue("a", text)).Message);

    [Theory]
    [InlineData("0.7%", 0.007)]
    [InlineData("-20 %", -0.2)]
    public void A_given_value_may_be_a_percentage(string text, double expected) =>
        Assert.Equal([expected], ModelSource.ParseValue("rate", text).Elements);

    [Fact]
    public void Two_inputs_in_one_value_are_told_apart_from_a_decimal_comma() =>
        Assert.Contains("of its own", Assert.Throws<ModelException>(() => ModelSource.ParseValue("a", "1,b=2")).Message);

    private static void AssertMended(string marked, string words) => Assert.Contains(
        words, Models.AssertRefused($"u ~ normal(0, 1); v = [1, 2, 3]\n{marked}\noutput last = 1", "").Diagnostic.Remedy?.ToString());
}

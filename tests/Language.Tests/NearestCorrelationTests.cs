using Ulam.Language.Diagnostics;

namespace Ulam.Language.Tests;

public class NearestCorrelationTests
{
    /// <summary>The first two are the examples of Higham (2002), to four decimals. The third follows from symmetry.</summary>
    [Theory]
    [InlineData("[[1, 1, 0], [1, 1, 1], [0, 1, 1]]", 5e-5, 1.0, 0.7607, 0.1573)]
    [InlineData("[[2, -1, 0, 0], [-1, 2, -1, 0], [0, -1, 2, -1], [0, 0, -1, 2]]", 5e-5, 1.0, -0.8084, 0.1916, 0.1068)]
    [InlineData("1.9 * diag(ones(5)) - 0.9", 1e-9, 1.0, -0.25, -0.25, -0.25, -0.25)]
    [InlineData("[[1, 1.2], [1.2, 1]]", 1e-9, 1.0, 1.0)]
    [InlineData("[[1, 0.3, -0.1], [0.3, 1, 0.7], [-0.1, 0.7, 1]]", 0.0, 1.0, 0.3, -0.1)]
    [InlineData("[[1]]", 0.0, 1.0)]
    public void The_first_row_is_the_known_one(string matrix, double tolerance, params double[] row) =>
        Assert.Equal(row, Models.Run($"output v = nearest_correlation({matrix})[1]").Elements, (a, b) => Math.Abs(a - b) <= tolerance);

    [Theory]
    [InlineData("[[0.04, 0.01], [0.01, 0.04]]")]
    [InlineData("[[1, 0.5], [0.5, 1.5]]")]
    public void A_covariance_is_refused(string matrix) => Assert.Contains(
        "1 on the diagonal", Assert.Throws<ModelException>(() => Models.Run($"output v = nearest_correlation({matrix})")).Message);

    /// <summary>
    /// X is nearest to A if and only if, for some diagonal D, the matrix S = X - A - D is positive semidefinite and S X = 0 (Higham 2002,
    /// theorem 2.4). The diagonal of S X gives D, and a Cholesky factor exists only for a definite matrix.
    /// </summary>
    [Theory]
    [InlineData(3, 2)]
    [InlineData(12, 1)]
    [InlineData(60, 0.4)]
    [InlineData(60, 2)]
    public void A_random_matrix_meets_the_conditions_for_a_minimum(int size, double reach)
    {
        var misses = Models.Run($"""
            u[1..{size}, 1..{size}] ~ uniform(-{reach}, {reach})
            a = (u + transpose(u)) / 2 + diag(1 - diag(u))
            x = nearest_correlation(a)
            s = x - a - diag(row_sums((x - a) * x))
            factors = cholesky(x) + cholesky(s + 1e-7 * diag(ones({size})))
            output misses = [max(abs(matmul(s, x))), max(abs(diag(x) - 1)), max(abs(x - transpose(x))), 0 * sum(factors)]
            """).Elements;
        Assert.InRange(misses[0], 0, 1e-7);
        Assert.Equal([0, 0, 0], misses[1..]);
    }
}

using Ulam.Numerics.Formulas;
using Ulam.Numerics.Functions;
using static Ulam.Numerics.Formulas.Notation;

namespace Ulam.Numerics.Distributions;

/// <summary>Arguments: alpha, beta, scale, location, in Nolan's S1 form. It can only be drawn from.</summary>
internal sealed class Stable() : Distribution("stable", Spelling)
{
    private static readonly Signature Spelling = new(
        new("alpha", new(double.Epsilon, 2, "above 0 and at most 2")),
        new("beta", new(-1, 1, "between -1 and 1")),
        new("scale", Domain.Positive),
        new("location", Domain.Finite));

    /// <summary>Chambers, Mallows and Stuck (1976), as Weron (1996) writes it.</summary>
    public override Formula Sample(Formula[] a, Shape shape)
    {
        Formula alpha = a[0], beta = a[1], angle = Math.PI * (Uniform.Standard(shape) - 0.5), wait = -Log(Uniform.Standard(shape));
        Formula skew = beta * Formula.Apply(Transcendental.Tan, Math.PI / 2 * alpha), cosine = Cos(angle);
        var turned = (alpha * angle) + Formula.Apply(Transcendental.Atan, skew);
        var logSize = (Log1pSquare(skew) / 2) - Log(cosine) + ((1 - alpha) * Log(Abs(Cos(angle - turned)) / wait));
        var tilted = (Math.PI / 2) + (beta * angle);
        var atOne = 2 / Math.PI * ((tilted * Sin(angle) / cosine) + (beta * (Log(a[2]) - Log(Math.PI / 2 * wait * cosine / tilted))));
        return a[3] + (a[2] * Choose(Equal(alpha, 1), atOne, Sin(turned) * Exp(logSize / alpha)));
    }
}

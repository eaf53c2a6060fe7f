using System.Reflection;
using System.Runtime.CompilerServices;

namespace Ulam.Grains.Hosting;

/// <summary>Work for a spare core while an embedded silo starts, which a short job would otherwise wait for.</summary>
internal static class WarmUp
{
    public static void CompileGrains()
    {
        const BindingFlags All =
            BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        var methods = typeof(WarmUp).Assembly.GetTypes()
            .Where(type => type.Namespace?.StartsWith(typeof(SiloSettings).Namespace!, StringComparison.Ordinal) == true)
            .SelectMany(type => type.GetMethods(All))
            .Where(method => method is { IsAbstract: false, ContainsGenericParameters: false }
                && !method.IsDefined(typeof(CompilerGeneratedAttribute)));
        foreach (var method in methods)
        {
            RuntimeHelpers.PrepareMethod(method.MethodHandle);
        }
    }
}

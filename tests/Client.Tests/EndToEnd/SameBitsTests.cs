using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Ulam.Client.Tests.EndToEnd;

public sealed class SameBitsTests : IDisposable
{
    private const string Job = "run model.ulam --samples 100_001 --seed 5";

    private readonly Workspace user = new();

    public void Dispose() => user.Dispose();

    [Fact]
    public async Task One_thread_and_two_give_the_same_json()
    {
        var one = await user.Succeed("run model.ulam --samples 5_000_001 --threads 1");
        var two = await user.Succeed("run model.ulam --samples 5_000_001 --threads 2");
        var otherSeed = await user.Succeed("run model.ulam --samples 5_000_001 --seed 2");

        Assert.Equal(one.Bits(), two.Bits());
        Assert.NotEqual(one.Bits("seed"), otherSeed.Bits("seed"));
    }

    [Theory]
    [InlineData("--tilt price --design stratified --allocation optimal --strata 10 --quantiles 0.9")]
    [InlineData("--design sobol --sweep vol=0.2..0.4:3")]
    public async Task Variance_reduction_gives_the_same_json_on_one_narrow_thread(string options)
    {
        var usual = await user.Succeed($"{Job} {options} --threads 2");
        var narrowed = await user.Succeed($"{Job} {options} --threads 1", ("DOTNET_EnableAVX2", "0"));

        Assert.Equal(usual.Bits(), narrowed.Bits());
        Assert.Equal(100_001, (long)usual.Json["requested_samples"]!);
    }

    /// <summary>The runtime ignores a variable that it does not know, so the silo's own report of its width is checked too.</summary>
    [Theory]
    [InlineData("DOTNET_EnableAVX512", 256)]
    [InlineData("DOTNET_EnableAVX2", 128)]
    [InlineData("DOTNET_EnableHWIntrinsic", 0)]
    public async Task Every_vector_width_gives_the_same_json(string variable, int widest)
    {
        var usual = Avx512F.IsSupported ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;

        var silos = await user.Succeed("cluster", (variable, "0"));
        var narrowed = await user.Succeed(Job, (variable, "0"));

        Assert.Equal(Math.Min(usual, widest), (int)silos.Json["silos"]![0]!["vector_bits"]!);
        Assert.Equal((await user.Succeed(Job)).Bits(), narrowed.Bits());
    }
}

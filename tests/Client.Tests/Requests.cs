using System.CommandLine;
using Ulam.Calibration;
using Ulam.Client.Arguments;
using Ulam.Client.Jobs;
using Ulam.Grains.Requests;

namespace Ulam.Client.Tests;

internal static class Requests
{
    public static RootCommand Root => TrialRunner.Commands;

    /// <summary>The job that a command line would submit.</summary>
    public static JobRequest Of(string[] arguments)
    {
        var line = Root.Parse(arguments);
        Assert.Empty(line.Errors);
        var request = ModelFlags.ReadRequest(line) with { Method = Submission.ReadMethod(line) };
        RequestRules.Check(request);
        return request;
    }
}

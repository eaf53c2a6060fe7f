using Ulam.Grains.Compute;

namespace Ulam.Grains.Tests;

public sealed class FairQueueTests
{
    [Fact]
    public void Jobs_get_equal_time_whatever_the_size_of_their_items()
    {
        var queue = new FairQueue<int>();
        Fill(queue, "coarse", seconds: 10);
        Fill(queue, "fine", seconds: 1);

        var served = Serve(queue, turns: 55);

        Assert.Equal((5, 50), (served.Count(job => job == "coarse"), served.Count(job => job == "fine")));
    }

    [Fact]
    public void A_newcomer_goes_first_but_gets_no_credit_for_the_past()
    {
        var queue = new FairQueue<int>();
        Fill(queue, "old", seconds: 1);
        Serve(queue, turns: 50);
        Fill(queue, "new", seconds: 1);

        var served = Serve(queue, turns: 10);

        Assert.Equal("new", served[0]);
        Assert.Equal(5, served.Count(job => job == "old"));
    }

    private static void Fill(FairQueue<int> queue, string job, int seconds)
    {
        for (var i = 0; i < 100; i++)
        {
            queue.Add(job, seconds);
        }
    }

    private static string[] Serve(FairQueue<int> queue, int turns) => [.. Enumerable.Range(0, turns).Select(_ =>
    {
        var turn = queue.Take(onlyUnserved: false)!;
        queue.Finish(turn, TimeSpan.FromSeconds(turn.Item));
        return turn.Job;
    })];
}

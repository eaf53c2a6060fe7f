using Ulam.Client.Terminal;
using Ulam.Formats.Results;
using Ulam.Formats.Tables;
using Ulam.Formats.Text;

namespace Ulam.Client.Tests;

public sealed class TableLayoutTests
{
    [Theory]
    [InlineData(35, "name p aaaaa bbbbb ccccc ddddd")]
    [InlineData(28, "name p aaaaa bbbbb ccccc")]
    [InlineData(27, "name p aaaaa bbbbb | name p ccccc")]
    [InlineData(14, "name p aaaaa | name p bbbbb | name p ccccc")]
    public void A_wide_table_loses_what_it_can_spare_and_is_then_cut_between_columns(int room, string expected)
    {
        Column[] columns = [new("name"), new("p"), new("aaaaa"), new("bbbbb"), new("ccccc"), new("ddddd", IsDispensable: true)];

        var parts = TerminalTable.Fit(new TextTable(columns, []) { Labels = 2 }, room);

        Assert.Equal(expected, string.Join(" | ", parts.Select(part => string.Join(' ', part.Columns.Select(column => column.Title)))));
    }

    [Fact]
    public void A_sweep_is_listed_by_output_and_one_that_it_does_not_move_comes_once()
    {
        static SweepPointResult Point(double x) => new()
        {
            Inputs = [new("x", x)],
            Outputs = [new() { Name = "up", Mean = x }, new() { Name = "same", Mean = 7 }, new() { Name = "down", Mean = -x }],
            Differences = [new() { Name = "up", Mean = x }, new() { Name = "same" }, new() { Name = "down", Mean = -x }],
        };

        var tables = SimulationTables.Of(new JobResult { Id = "", Kind = "run", Confidence = 0.95, Sweep = [Point(0), Point(1)] });

        Assert.Equal(
            ["0 up, 1 up, any same, 0 down, 1 down", "1 up, 1 down"],
            tables.Select(part => string.Join(", ", part.Table.Rows.Select(row => $"{row[0]} {row[1]}"))));
    }

    [Fact]
    public void A_running_search_shows_its_best_objective() => Assert.Equal(
        "best objective 10.2058", StatusText.Estimate(new JobStatus { Id = "", Kind = "optimize", ModelName = "", Objective = 10.20581 }));

    [Fact]
    public void A_warning_that_points_of_a_sweep_share_comes_once()
    {
        static ResultWarning Warning(string cause, params (string Name, double Value)[] point) => new()
        {
            Code = "few-events",
            Message = "",
            Cause = [new() { Text = cause }],
            Inputs = point.ToDictionary(input => input.Name, input => InputValue.Number(input.Value)),
        };
        ResultWarning[] warnings =
        [
            .. Enumerable.Range(1, 5).Select(n => Warning("'p' was 0", ("n", n), ("m", 1))),
            Warning("'q' was 0", ("n", 1)),
            new() { Code = "few-events", Message = "a (b)" },
        ];

        var kinds = WarningText.ByCode(warnings);

        Assert.Equal(
            ["'p' was 0 (at n = 1, m = 1; n = 2, m = 1; n = 3, m = 1; and 2 more)", "'q' was 0 (at n = 1)", "a (b)"],
            Assert.Single(kinds).Messages);
    }
}

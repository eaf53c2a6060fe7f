using Ulam.Formats.Reports;

namespace Ulam.Client.Tests;

public sealed class ReportTitleTests
{
    [Theory]
    [InlineData("# Claims of 2031\n# More words\nx = 1", "Claims of 2031")]
    [InlineData("\r\n#!/usr/bin/env ulam\r\n# ------\r\n## == Pump ==\r\nx = 1", "Pump")]
    [InlineData("x = 1 # a remark\n# A later comment", "pump.ulam")]
    [InlineData("####\nx = 1", "pump.ulam")]
    public void A_reports_title_is_the_first_comment_or_the_files_name(string model, string title) => Assert.All(
        ["/home/me/pump.ulam", @"C:\Users\me\pump.ulam"],
        path => Assert.Equal(title, ReportTitle.Of(new JobRequest { ModelName = path, ModelText = model })));
}

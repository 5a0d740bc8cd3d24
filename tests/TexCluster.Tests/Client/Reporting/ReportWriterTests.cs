using System.Text.Json;
using TexCluster.Client.Reporting;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Tests.Client.Reporting;

public sealed class ReportWriterTests
{
    private const string Warning = "\"é\"\n\u001b[2J is left out.";

    [Fact]
    public void A_warning_is_one_visible_line_even_when_quiet()
    {
        var (output, error) = Write(ReportStyle.Quiet);

        Assert.Equal("", output);
        Assert.Equal("warning: \"é\"\\u000a\\u001b[2J is left out." + Environment.NewLine, error);
    }

    [Fact]
    public void Json_holds_each_warning_as_it_was_given()
    {
        var warnings = JsonElement.Parse(Write(ReportStyle.Json).Output).GetProperty("warnings");

        Assert.Equal(Warning, Assert.Single(warnings.EnumerateArray()).GetString());
    }

    private static (string Output, string Error) Write(ReportStyle style)
    {
        using StringWriter output = new(), error = new();
        new ReportWriter(new Terminal(output, error, () => 0), style)
            .Write(new JobReport("done", []) { Warnings = [Warning] }, wroteFiles: true, TimeSpan.Zero);
        return (output.ToString(), error.ToString());
    }
}

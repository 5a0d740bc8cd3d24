using System.Globalization;
using TexCluster.Synthesis;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Client.Reporting;

/// <summary>Prints what a job did.</summary>
internal sealed class ReportWriter(Terminal terminal, ReportStyle style)
{
    public void Write(JobReport report, bool wroteFiles, TimeSpan elapsed)
    {
        terminal.Warn(report.Warnings);
        if (style == ReportStyle.Json)
        {
            Fact[] run =
                [Fact.Of("seconds", Math.Round(elapsed.TotalSeconds, 3)), Fact.Of("vector_bits", Build.VectorBits)];
            terminal.Output.WriteLine(JsonLine.Of(report.Facts.Concat(run), report.Warnings));
        }
        else if (!wroteFiles)
        {
            // With no file to show for it, the summary is the result itself.
            Print(report.Summary, report.Details);
        }
        else if (style == ReportStyle.Text)
        {
            var seconds = elapsed.TotalSeconds.ToString("0.00", CultureInfo.InvariantCulture);
            Print($"{report.Summary.TrimEnd('.')} in {seconds} s", report.Details);
        }
    }

    private void Print(string summary, IReadOnlyList<string> details)
    {
        terminal.Print(summary);
        foreach (var line in details)
        {
            terminal.Print($"  {line}");
        }
    }
}

namespace TexCluster.Client.Reporting;

/// <summary>A line for each tenth of a stage, for logs and screen readers.</summary>
internal sealed class ProgressLines(TextWriter log) : ProgressDisplay
{
    private string? shown;

    protected override void Show(string stage, int percent, string note)
    {
        var line = $"{stage} {percent / 10 * 10}%";
        if (line != shown)
        {
            shown = line;
            log.WriteLine(line + note);
        }
    }
}

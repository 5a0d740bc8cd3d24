using System.Diagnostics;

namespace TexCluster.Client.Reporting;

/// <summary>One line on a terminal, redrawn in place and erased at the end.</summary>
internal sealed class ProgressBar(TextWriter terminal, int columns) : ProgressDisplay
{
    private const int LongestBar = 40;

    /// <summary>The room for the stage, the percentage and the time left.</summary>
    private const int TextColumns = 30;

    private readonly Stopwatch stageClock = new();
    private string? shownStage;
    private int shownLength;

    protected override void Show(string stage, int percent, string note)
    {
        if (stage != shownStage)
        {
            shownStage = stage;
            stageClock.Restart();
        }

        var cells = Math.Clamp(columns - TextColumns - note.Length, 0, LongestBar);
        var filled = cells * percent / 100;
        var bar = new string('█', filled) + new string('░', cells - filled);
        var line = $"{stage,-9} {bar} {percent,3}%{note}{DescribeTimeLeft(percent)}";

        // A line that reached the last column would wrap, and could not be redrawn.
        Draw(line[..Math.Min(line.Length, columns - 1)]);
    }

    protected override void Erase()
    {
        if (shownLength > 0)
        {
            Draw("");
            terminal.Write('\r');
        }
    }

    /// <summary>Covers the last line with spaces, which every terminal understands.</summary>
    private void Draw(string line)
    {
        terminal.Write("\r" + line.PadRight(shownLength));
        shownLength = line.Length;
    }

    private string DescribeTimeLeft(int percent)
    {
        var elapsed = stageClock.Elapsed.TotalSeconds;
        if (elapsed < 1 || percent is 0 or 100)
        {
            return "";
        }

        var seconds = (int)Math.Ceiling(elapsed * (100 - percent) / percent);
        return seconds < 100 ? $"  {seconds} s left" : $"  {(seconds + 30) / 60} min left";
    }
}

namespace TexCluster.Client.Reporting;

/// <summary>One rising percentage for the whole job, on lines that a render farm's agent reads.</summary>
/// <param name="trainingPercent">How much of the whole stands for training. The other stage has the rest.</param>
internal sealed class FarmProgress(TextWriter output, string prefix, string suffix, int trainingPercent)
    : ProgressDisplay
{
    private int shown = -1;

    protected override void Show(string stage, int percent, string note)
    {
        var whole = stage == "training"
            ? trainingPercent * percent / 100
            : trainingPercent + ((100 - trainingPercent) * percent / 100);

        // 100 promises that the file is in place.
        Advance(Math.Min(whole, 99));
    }

    protected override void ShowCompletion() => Advance(100);

    private void Advance(int whole)
    {
        if (whole > shown)
        {
            shown = whole;
            output.WriteLine($"{prefix}{whole}{suffix}");
        }
    }
}

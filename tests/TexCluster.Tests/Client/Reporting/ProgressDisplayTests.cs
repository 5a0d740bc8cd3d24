using TexCluster.Client.Reporting;

namespace TexCluster.Tests.Client.Reporting;

public sealed class ProgressDisplayTests : IDisposable
{
    private readonly StringWriter shown = new() { NewLine = "|" };

    public void Dispose() => shown.Dispose();

    [Fact]
    public void A_farm_sees_no_step_back_and_100_only_on_completion()
    {
        using var farm = new FarmProgress(shown, "", "", trainingPercent: 10);

        farm.Report(new("training", 1, 2));
        farm.Report(new("rendering", 2, 4));
        farm.Report(new("training", 2, 2));
        farm.Report(new("rendering", 1, 4));
        farm.Report(new("rendering", 4, 4));
        Assert.Equal("5|55|99|", shown.ToString());

        farm.Complete();
        Assert.Equal("5|55|99|100|", shown.ToString());
    }

    [Fact]
    public void A_note_is_shown_and_fits_beside_the_bar()
    {
        using var lines = new ProgressLines(shown);
        using var bar = new ProgressBar(shown, columns: 60);

        lines.Report(new("solving", 1, 2, "error 0.2\n"));
        bar.Report(new("solving", 1, 2, "marginal error 0.125"));

        Assert.StartsWith("solving 50%  error 0.2\\u000a|", shown.ToString());
        Assert.EndsWith(" 50%  marginal error 0.125", shown.ToString());
    }

    [Fact]
    public void Plain_progress_is_a_line_a_tenth_and_ends_with_the_run()
    {
        var lines = new ProgressLines(shown);

        lines.Report(new("training", 0, 0));
        lines.Report(new("rendering", 41, 100));
        lines.Report(new("rendering", 49, 100));
        lines.Dispose();
        lines.Report(new("rendering", 90, 100));

        Assert.Equal("training 0%|rendering 40%|", shown.ToString());
    }

    [Theory]
    [InlineData(10)]
    [InlineData(40)]
    [InlineData(200)]
    public void A_bar_fits_the_terminal_and_is_erased(int columns)
    {
        using (var bar = new ProgressBar(shown, columns))
        {
            bar.Report(new("rendering", 1, 2));
        }

        var frames = shown.ToString().Split('\r');
        Assert.StartsWith("rendering", frames[1]);
        Assert.InRange(frames[1].Length, 1, columns - 1);
        Assert.Equal(frames[1].Count('█'), frames[1].Count('░'));
        Assert.Equal([new string(' ', frames[1].Length), ""], frames[2..]);
    }
}

using TexCluster.Imaging.Files;
using TexCluster.Synthesis.Execution;

namespace TexCluster.Client.Reporting;

/// <summary>
/// Shows a job's progress. Reports come from any thread, late and out of order; a display sees them one at a time,
/// only when they move forward by a whole percent, and never after it is disposed. This base shows nothing.
/// </summary>
internal class ProgressDisplay : IProgress<StageProgress>, IDisposable
{
    private readonly Lock gate = new();
    private readonly List<string> stages = [];
    private int shownPercent;
    private bool closed;

    public static ProgressDisplay For(ProgressStyle style, Terminal terminal, int trainingPercent) => style switch
    {
        ProgressStyle.Auto when terminal.Columns() is > 0 and var columns => new ProgressBar(terminal.Error, columns),
        ProgressStyle.Plain => new ProgressLines(terminal.Error),
        ProgressStyle.OpenJD => new FarmProgress(terminal.Output, "openjd_progress: ", "", trainingPercent),
        ProgressStyle.Tractor => new FarmProgress(terminal.Output, "TR_PROGRESS ", "%", trainingPercent),
        _ => new ProgressDisplay(),
    };

    public void Report(StageProgress value)
    {
        var percent = value.Total <= 0 ? 0 : (int)Math.Clamp(100.0 * value.Done / value.Total, 0, 100);
        lock (gate)
        {
            if (!stages.Contains(value.Stage))
            {
                stages.Add(value.Stage);
                shownPercent = -1;
            }

            if (value.Stage == stages[^1] && percent > shownPercent)
            {
                shownPercent = percent;
                Attempt(() => Show(value.Stage, percent, value.Note is null ? "" : $"  {Visible.Of(value.Note)}"));
            }
        }
    }

    /// <summary>Says that the job succeeded and its files are in place.</summary>
    public void Complete() => Attempt(ShowCompletion);

    /// <summary>Clears the display while something else is written. The next report draws it again.</summary>
    public void Interrupt(Action write) => Attempt(() =>
    {
        Erase();
        write();
    });

    public void Dispose()
    {
        lock (gate)
        {
            Attempt(Erase);
            closed = true;
        }
    }

    /// <param name="note">Empty, or led by spaces.</param>
    protected virtual void Show(string stage, int percent, string note)
    {
    }

    protected virtual void ShowCompletion()
    {
    }

    protected virtual void Erase()
    {
    }

    private void Attempt(Action write)
    {
        lock (gate)
        {
            try
            {
                if (!closed)
                {
                    write();
                }
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException
                || FileTooLargeException.IsCause(failure))
            {
                // A lost terminal or a full log is no reason to lose the work.
                closed = true;
            }
        }
    }
}

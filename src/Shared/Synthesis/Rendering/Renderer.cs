using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Models;

namespace TexCluster.Synthesis.Rendering;

/// <summary>Streams a window of a model's texture into a file, holding only the strips that are under way.</summary>
internal static class Renderer
{
    public const string Stage = "rendering";

    /// <summary>Below this height a strip spends too much of its time on the halo around it.</summary>
    private const int MinStripRows = 4 * IStripCodec.RowGranule;

    /// <summary>Strips of about this many pixels are long enough to be worth sending to another machine.</summary>
    private const int StripPixels = 1 << 21;

    /// <summary>Enough strips for a laptop's cores, where the window is tall enough.</summary>
    private const int MinStrips = 16;

    public static int StripRowsFor(Size size)
    {
        var rows = Math.Min(StripPixels / size.Width, size.Height / MinStrips);
        return Math.Max(MinStripRows, rows - (rows % IStripCodec.RowGranule));
    }

    /// <param name="stripRows">A multiple of <see cref="IStripCodec.RowGranule"/>. It changes no byte.</param>
    public static Task WriteAsync(
        IModel model,
        Canvas canvas,
        Window window,
        ImageFormat encoding,
        Stream output,
        IExecutor executor,
        int? stripRows = null)
    {
        var planner = model.Plan(canvas, window, encoding, executor);
        return WriteAsync(planner, model.Format, window, encoding, output, executor, stripRows);
    }

    /// <summary>Streams a picture that need not be one model's texture.</summary>
    public static async Task WriteAsync(
        ITilePlanner planner,
        PixelFormat format,
        Window window,
        ImageFormat encoding,
        Stream output,
        IExecutor executor,
        int? stripRows = null)
    {
        var writer = ImageFormats.CodecOf(encoding).Begin(output, window.Size, format);
        var strips = Cut(window, stripRows ?? StripRowsFor(window.Size))
            .Select(async strip => await executor.RunAsync(await planner.PlanAsync(strip)));

        var rowsDone = 0;
        executor.Progress.Report(new StageProgress(Stage, rowsDone, window.Height));
        await foreach (var strip in executor.StreamAsync(strips))
        {
            writer.Append(strip);
            rowsDone += strip.Rows;
            executor.Progress.Report(new StageProgress(Stage, rowsDone, window.Height));
        }

        writer.Finish();
    }

    private static IEnumerable<Window> Cut(Window window, int rows)
    {
        for (var y = window.Y; y < window.Bottom; y += rows)
        {
            yield return window with { Y = y, Height = Math.Min(rows, window.Bottom - y) };
        }
    }
}

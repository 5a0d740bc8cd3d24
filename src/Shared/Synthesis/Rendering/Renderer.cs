using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;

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

    /// <summary>Refuses a picture that would not fit in memory.</summary>
    public static void RequireMemory(Size size, PixelFormat format, string remedy)
    {
        if (MemoryRoom.Shortfall(size.Area * format.BytesPerPixel) is { } needs)
        {
            throw new BadInputException($"{size} {needs}. {remedy}");
        }
    }

    /// <summary>Draws a window into memory.</summary>
    public static Task<Image> DrawAsync(
        IRenderable model, Canvas canvas, Window window, IExecutor executor, int? stripRows = null) =>
        DrawAsync(model.Plan(canvas, window, ImageFormat.Raw, executor), window, model.Format, executor, stripRows);

    /// <param name="planner">Gives raw strips of that format.</param>
    public static async Task<Image> DrawAsync(
        ITilePlanner planner, Window window, PixelFormat format, IExecutor executor, int? stripRows = null)
    {
        var image = new Image(window.Size, format);
        await WriteAsync(planner, window, [new RawRows(image)], executor, stripRows);
        return image;
    }

    /// <param name="writers">One for each part of the encoding that the planner was given.</param>
    /// <param name="stripRows">A multiple of <see cref="IStripCodec.RowGranule"/>. It changes no byte.</param>
    public static async Task WriteAsync(
        ITilePlanner planner,
        Window window,
        IReadOnlyList<IStripWriter> writers,
        IExecutor executor,
        int? stripRows = null)
    {
        var rows = stripRows ?? StripRowsFor(window.Size);
        var strips = Cut(window, rows).Select(async strip => await executor.RunAsync(await planner.PlanAsync(strip)));

        var rowsDone = 0;
        executor.Progress.Report(new StageProgress(Stage, rowsDone, window.Height));
        await foreach (var parts in executor.StreamAsync(strips))
        {
            for (var file = 0; file < parts.Length; file++)
            {
                writers[file].Append(parts[file]);
            }

            rowsDone = Math.Min(window.Height, rowsDone + rows);
            executor.Progress.Report(new StageProgress(Stage, rowsDone, window.Height));
        }

        foreach (var writer in writers)
        {
            writer.Finish();
        }
    }

    private static IEnumerable<Window> Cut(Window window, int rows)
    {
        for (var y = window.Y; y < window.Bottom; y += rows)
        {
            yield return window with { Y = y, Height = Math.Min(rows, window.Bottom - y) };
        }
    }

    private sealed class RawRows(Image image) : IStripWriter
    {
        private int rows;

        public void Append(EncodedStrip strip)
        {
            for (var y = 0; y < strip.Rows; y++)
            {
                strip.Bytes.Span.Slice(y * image.RowBytes, image.RowBytes).CopyTo(image.Row(rows++));
            }
        }

        public void Finish()
        {
            // The image is whole as soon as its last row is in.
        }
    }
}

using System.Buffers;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Patches.Rendering;

/// <summary>
/// The multiscale pipeline of Delon et al. (2023, section 3), for any window. A pixel depends only on its neighbourhood
/// and the seed, so a window with its halo gives exactly what the whole canvas would.
/// </summary>
/// <param name="stages">The coarsest first. Each is at the level of the one before, or the next finer.</param>
internal sealed class PatchSolver(
    Sources sources, IReadOnlyList<Stage> stages, int revision, Canvas canvas, CancellationToken cancellation)
{
    /// <summary>A window is drawn in pieces this wide, which bounds the memory.</summary>
    private const int PieceWidth = 1024;

    /// <summary>About how many patches are mapped at once.</summary>
    private const int Batch = 4096;

    /// <summary>
    /// May change the guide that the stage with this index is about to match. To keep windows exact, a pixel's change
    /// must depend only on its own value and place.
    /// </summary>
    public Action<int, Field>? Steer { get; init; }

    public Image Draw(Window window)
    {
        var image = new Image(window.Size, sources.Images[0].Format);
        for (var left = 0; left < window.Width; left += PieceWidth)
        {
            var piece = window with { X = window.X + left, Width = Math.Min(PieceWidth, window.Width - left) };
            image.Paste(sources.Palette.Paint(DrawCentred(piece), image.Format), left, 0);
        }

        return image;
    }

    /// <summary>The last stage's vote, on all the channels of the exemplars less their mean.</summary>
    public Field DrawCentred(Window window) => Output(stages.Count - 1, 0, window, sources.Centred);

    /// <summary>The guide after so many stages: what a next stage at this level would match.</summary>
    public Field Input(int stagesDone, int level, Window window) => stagesDone == 0
        ? GaussianField.Draw(
            sources, PatchLook.ByRevision[revision], level, AxesOf(level), window, canvas.Rng.For("noise"))
        : Output(stagesDone - 1, level, window, source => sources.Guide(source, level));

    private (Axis X, Axis Y) AxesOf(int level) =>
        (Axis.Of(canvas.Period.Width, level), Axis.Of(canvas.Period.Height, level));

    private Field Output(int index, int level, Window window, Func<int, Field> read)
    {
        var stage = stages[index];
        var zoom = 1 + stage.Level - level;
        var (x, y) = AxesOf(level);
        int[] columns =
            [.. Enumerable.Range(window.X, window.Width).Select(at => zoom == 1 ? at : x.InDoubledCoarser(at))];
        int[] rows =
            [.. Enumerable.Range(window.Y, window.Height).Select(at => zoom == 1 ? at : y.InDoubledCoarser(at))];

        // The patches that cover the window, and then the pixels that those cover.
        var (reach, shift) = (stage.Side - 1, zoom - 1);
        var (left, top) = ((columns[0] >> shift) - reach, (rows[0] >> shift) - reach);
        var corners = new Window(left, top, (columns[^1] >> shift) - left + 1, (rows[^1] >> shift) - top + 1);
        var input =
            Input(index, stage.Level, corners with { Width = corners.Width + reach, Height = corners.Height + reach });
        Steer?.Invoke(index, input);

        Field[] fields = [.. Enumerable.Range(0, sources.Count).Select(read)];
        var vote = Vote.Cast(stage, corners, Match(stage, input, corners), fields, sources.Weights, zoom);
        return Gather(vote, columns, rows, window);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Match(Stage stage, Field input, Window corners)
    {
        var (map, dimension) = (stage.MapOnto(sources), stage.Side * stage.Side * input.Channels);
        var found = new int[corners.Size.Area];
        var patches = ArrayPool<float>.Shared.Rent(Batch * dimension);
        for (var first = 0; first < found.Length; first += Batch)
        {
            cancellation.ThrowIfCancellationRequested();
            var count = Math.Min(Batch, found.Length - first);
            for (var i = 0; i < count; i++)
            {
                var (row, column) = Math.DivRem(first + i, corners.Width);
                input.CopyPatch(corners.X + column, corners.Y + row, stage.Side, patches.AsSpan(i * dimension));
            }

            map(patches.AsSpan(0, count * dimension), found.AsSpan(first, count));
        }

        ArrayPool<float>.Shared.Return(patches);
        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Field Gather(Field vote, int[] columns, int[] rows, Window window)
    {
        var field = new Field(window, vote.Channels);
        var to = 0;
        foreach (var y in rows)
        {
            foreach (var x in columns)
            {
                for (int from = vote.OffsetOf(x, y), end = to + vote.Channels; to < end; from++, to++)
                {
                    field.Values[to] = vote.Values[from];
                }
            }
        }

        return field;
    }
}

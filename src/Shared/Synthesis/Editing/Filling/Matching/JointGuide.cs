using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Faces;
using TexCluster.Synthesis.Materials;

namespace TexCluster.Synthesis.Editing.Filling.Matching;

/// <summary>
/// Where an image's joints lie. A joint's depth and the nearness to one take the place of the last two features, so
/// that patches must agree in them however faint a joint looks.
/// </summary>
/// <param name="Cells">Those two features on a shrunken copy.</param>
/// <param name="Factor">The side of a cell in pixels.</param>
/// <param name="Left">Where the pixels that are asked about start in the image. Likewise the top.</param>
internal sealed record JointGuide(Blob<Image> Cells, int Factor, Jointing Jointing, int Left = 0, int Top = 0)
{
    /// <summary>The greatest value of each feature. Those of appearance are halved, so that joints decide.</summary>
    private const int FullDepth = 165, FullNearness = 178;

    private const float AppearanceGain = 0.5f;

    /// <summary>A joint's flanks reach this many cells beyond where it is deep enough to count.</summary>
    private const int Flank = 2;

    /// <summary>A joint is at full depth at this many times the depth from which it counts.</summary>
    private const float FullLevels = 3;

    /// <summary>Nearness falls to nothing over this share of a face's radius.</summary>
    private const float ReachShare = 0.8f;

    /// <summary>The nearness at the margin of a face's core.</summary>
    private const int CoreNearness = FullNearness * 72 / 100;

    private const int DepthShift = 16, NearnessShift = 24;

    /// <returns>Null if what lies outside the hole has no joints.</returns>
    public static JointGuide? Of(Exemplar image, Mask? hole)
    {
        var (stack, factor) = (image.Image, Survey.FactorFor(image.Image.Size));
        var maps = image.Maps ?? MapSet.Plain(stack.Format);
        var survey = Survey.Of(stack, maps, Window.Whole(stack.Size), factor, hole?.Pixels);
        return Jointing.Find(survey) is { } jointing
            ? new JointGuide(new Blob<Image>(CellsOf(survey, jointing)), factor, jointing)
            : null;
    }

    /// <summary>Whether a pixel's features put it well inside a face.</summary>
    public static bool IsCore(uint features) => features >> NearnessShift < CoreNearness;

    /// <summary>From 0 on a face, or where features are missing, to 1 in a joint.</summary>
    public static float DepthIn(uint features) =>
        features == FeaturePlane.Missing ? 0 : (byte)(features >> DepthShift) / (float)FullDepth;

    /// <summary>
    /// A patch's features as they compare with a kept pixel's beside the hole. That pixel cannot know of a joint inside
    /// the hole, so the patch may well be nearer to one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint NoNearerThan(uint kept, uint patch) =>
        patch == FeaturePlane.Missing || patch >> NearnessShift <= kept >> NearnessShift
            ? patch
            : patch - (((patch >> NearnessShift) - (kept >> NearnessShift)) << NearnessShift);

    public JointGuide Within(Window window) => this with { Left = window.X, Top = window.Y };

    /// <summary>For each row of cells, or each column, the mean nearness outside the hole, from 0 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Profile(Mask hole, bool down)
    {
        var cells = Cells.Value;
        var sums = new float[down ? cells.Height : cells.Width];
        var counts = new float[sums.Length];
        for (var y = 0; y < cells.Height; y++)
        {
            for (var x = 0; x < cells.Width; x++)
            {
                if (!hole[x * Factor, y * Factor])
                {
                    sums[down ? y : x] += cells.Row(y)[(2 * x) + 1];
                    counts[down ? y : x] += FullNearness;
                }
            }
        }

        return [.. sums.Zip(counts, (sum, count) => sum / Math.Max(count, 1))];
    }

    /// <summary>Puts the joints into a row's features, interpolated between the middles of the cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(int y, Span<Vector4> features)
    {
        var cells = Cells.Value;
        var (top, bottom, down) = Between(Top + y, cells.Height);
        Span<byte> upper = cells.Row(top), lower = cells.Row(bottom);
        for (var x = 0; x < features.Length; x++)
        {
            var (left, right, across) = Between(Left + x, cells.Width);
            var joint = Mix(
                Mix(At(upper, left), At(upper, right), across), Mix(At(lower, left), At(lower, right), across), down);
            features[x] = new Vector4(AppearanceGain * features[x].X, AppearanceGain * features[x].Y, joint.X, joint.Y);
        }

        static Vector2 At(Span<byte> row, int x) => new(row[2 * x], row[(2 * x) + 1]);
        static Vector2 Mix(Vector2 first, Vector2 second, float share) => first + ((second - first) * share);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Image CellsOf(Survey survey, Jointing jointing)
    {
        var depth = jointing.Filter.Apply(survey);
        var distances = JointDistance.Of(depth, survey.Hidden(), jointing.Level);
        var reach = Math.Max(2 * Flank, ReachShare * jointing.Radius);
        var cells = new Image(survey.Cues.Size, new PixelFormat(2, SampleType.UInt8));
        for (var y = 0; y < cells.Height; y++)
        {
            var row = cells.Row(y);
            for (int x = 0, at = y * cells.Width; x < cells.Width; x++, at++)
            {
                var deep = distances[at] <= Flank ? Math.Min(1, depth.Values[at] / (FullLevels * jointing.Level)) : 0;
                row[2 * x] = (byte)(FullDepth * deep);
                row[(2 * x) + 1] = (byte)(FullNearness * Math.Max(0, 1 - (distances[at] / reach)));
            }
        }

        return cells;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int First, int Second, float Share) Between(int pixel, int cells)
    {
        var place = Math.Clamp(((pixel + 0.5f) / Factor) - 0.5f, 0, cells - 1);
        return ((int)place, Math.Min((int)place + 1, cells - 1), place - (int)place);
    }
}

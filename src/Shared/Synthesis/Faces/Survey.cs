using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

namespace TexCluster.Synthesis.Faces;

/// <summary>A quantity in which joints may show.</summary>
internal enum Cue
{
    Height,
    Occlusion,
    Grey,

    /// <summary>Red less blue, in which grey mortar stands out from a brick that is no lighter or darker.</summary>
    Warmth,
}

/// <summary>A surface's cues, shrunk by a whole factor. A cue that it lacks is zero.</summary>
/// <param name="Cues">A float channel for each <see cref="Cue"/>. A place that may not be looked at is NaN.</param>
internal sealed record Survey(Image Cues)
{
    /// <summary>A sample is shrunk to no more than this, at which its joints fit the groove filter.</summary>
    private const int MaxSide = 640;

    private const int CueCount = 4;

    private readonly Raster?[] rasters = new Raster?[CueCount];

    public static int FactorFor(Size sample) => (Math.Max(sample.Width, sample.Height) + MaxSide - 1) / MaxSide;

    /// <param name="hidden">Not zero where the stack may not be looked at.</param>
    public static Survey Of(Image stack, MapSet set, Window window, int factor, Image? hidden = null) =>
        Of(set, map => (stack, set.FirstChannelOf(map)), stack.Size, window, factor, hidden);

    /// <param name="roles">Whether to look at a map.</param>
    public static Survey Of(Material material, Window window, int factor, Predicate<MapRole> roles) => Of(
        material.Set, map => (roles(material.Set.Maps[map].Role) ? material.Images[map] : null, 0), material.Size,
        window, factor, null);

    /// <summary>One cue, in which a hidden place has the mean of what is seen around it. Do not change it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Raster Read(Cue cue)
    {
        if (rasters[(int)cue] is { } known)
        {
            return known;
        }

        var (raster, hides) = (new Raster(Cues.Width, Cues.Height, false, false), false);
        for (var y = 0; y < Cues.Height; y++)
        {
            Span<float> from = Cues.Row<float>(y), to = raster.Row(y);
            for (var x = 0; x < to.Length; x++)
            {
                to[x] = from[(x * CueCount) + (int)cue];
                hides |= float.IsNaN(to[x]);
            }
        }

        if (hides)
        {
            Gaps.Close(raster);
        }

        return rasters[(int)cue] = raster;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Varies(Cue cue)
    {
        var (least, most) = (float.MaxValue, float.MinValue);
        for (var y = 0; y < Cues.Height && least >= most; y++)
        {
            var row = Cues.Row<float>(y);
            for (var i = (int)cue; i < row.Length; i += CueCount)
            {
                (least, most) = (row[i] < least ? row[i] : least, row[i] > most ? row[i] : most);
            }
        }

        return least < most;
    }

    /// <summary>Row by row, whether a place may not be looked at.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool[] Hidden()
    {
        var hidden = new bool[Cues.Size.Area];
        for (var y = 0; y < Cues.Height; y++)
        {
            var row = Cues.Row<float>(y);
            for (var x = 0; x < Cues.Width; x++)
            {
                hidden[(y * Cues.Width) + x] = float.IsNaN(row[x * CueCount]);
            }
        }

        return hidden;
    }

    private static Survey Of(
        MapSet set, Func<int, (Image? Image, int First)> locate, Size size, Window window, int factor, Image? hidden)
    {
        var cells = new Size(Math.Max(1, window.Width / factor), Math.Max(1, window.Height / factor));
        var cues = new Image(cells, new PixelFormat(CueCount, SampleType.Float32));
        var shares = new List<(Image Image, Share Share)>();
        void Add(int map, int channel, Cue cue, float weight)
        {
            if (map >= 0 && locate(map) is ({ } image, var first))
            {
                shares.Add((image, new Share(first + channel, cue, weight)));
            }
        }

        var colour = set.IndexOf(MapRole.Colour);
        var colours = colour < 0 ? 0 : set.Maps[colour].Format.ColourChannels;
        Add(set.IndexOf(MapRole.Height), 0, Cue.Height, 1);
        Add(set.IndexOf(MapRole.Occlusion, MapRole.Orm), 0, Cue.Occlusion, 1);
        for (var channel = 0; channel < colours; channel++)
        {
            Add(colour, channel, Cue.Grey, 1f / colours);
            Add(colours == 3 ? colour : -1, channel, Cue.Warmth, 1 - channel);
        }

        foreach (var image in shares.Select(share => share.Image).Distinct())
        {
            Share[] own = [.. shares.Where(share => share.Image == image).Select(share => share.Share)];
            Shrink(image, own, size, window, factor, cues);
        }

        Hide(cues, hidden, window, factor);
        return new Survey(cues);
    }

    /// <param name="size">That of the surface, which the window is in. A map may be smaller.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Shrink(Image image, Share[] shares, Size size, Window window, int factor, Image cues)
    {
        var channels = image.Format.Channels;
        var (samples, sums) = (new float[image.Width * channels], new float[image.Width * channels]);
        var columns = Enumerable.Range(0, cues.Width)
            .Select(x => Covered(window.X + (x * factor), factor, size.Width, image.Width)).ToArray();
        for (var y = 0; y < cues.Height; y++)
        {
            var (top, bottom) = Covered(window.Y + (y * factor), factor, size.Height, image.Height);
            image.ReadRow(top, sums);
            for (var source = top + 1; source < bottom; source++)
            {
                image.ReadRow(source, samples);
                AddTo(sums, samples);
            }

            var row = cues.Row<float>(y);
            foreach (var (channel, cue, weight) in shares)
            {
                for (var x = 0; x < columns.Length; x++)
                {
                    var ((left, right), sum) = (columns[x], 0f);
                    for (var source = left; source < right; source++)
                    {
                        sum += sums[(source * channels) + channel];
                    }

                    row[(x * CueCount) + (int)cue] += weight * sum / ((right - left) * (bottom - top));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo(float[] sums, float[] samples)
    {
        var i = 0;
        for (; i + Vector<float>.Count <= sums.Length; i += Vector<float>.Count)
        {
            (new Vector<float>(sums, i) + new Vector<float>(samples, i)).CopyTo(sums, i);
        }

        for (; i < sums.Length; i++)
        {
            sums[i] += samples[i];
        }
    }

    /// <summary>The pixels of a map, at least one, under a stretch of the surface.</summary>
    private static (int Start, int End) Covered(int start, int length, int surface, int map)
    {
        var first = (int)((long)start * map / surface);
        return (first, Math.Clamp((int)((long)(start + length) * map / surface), first + 1, map));
    }

    /// <summary>A place is hidden in all cues if any of its pixels is hidden or not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Hide(Image cues, Image? hidden, Window window, int factor)
    {
        for (var y = 0; y < cues.Height; y++)
        {
            var row = cues.Row<float>(y);
            for (var i = 0; i < row.Length; i++)
            {
                if (!(Math.Abs(row[i]) < FiniteSample.Max))
                {
                    row.Slice(i / CueCount * CueCount, CueCount).Fill(float.NaN);
                }
            }

            for (var line = y * factor; hidden is not null && line < Math.Min((y + 1) * factor, window.Height); line++)
            {
                var marks = hidden.Row(window.Y + line).Slice(window.X, Math.Min(cues.Width * factor, window.Width));
                for (var x = 0; marks[Math.Min(x, marks.Length)..].IndexOfAnyExcept((byte)0) is >= 0 and var ahead;)
                {
                    var cell = (x + ahead) / factor;
                    row.Slice(cell * CueCount, CueCount).Fill(float.NaN);
                    x = (cell + 1) * factor;
                }
            }
        }
    }

    /// <summary>What a channel adds to a cue.</summary>
    private readonly record struct Share(int Channel, Cue Cue, float Weight);
}

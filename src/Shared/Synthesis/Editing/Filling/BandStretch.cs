using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Filling.Matching;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Methods.Coherent.Elements;

namespace TexCluster.Synthesis.Editing.Filling;

/// <summary>
/// Lets whole courses fit the band that makes a wall tile, in one direction. The band is filled at the width that they
/// need, and then resampled to its own.
/// </summary>
/// <param name="IsDown">Whether it is the band along the top and the bottom.</param>
/// <param name="Head">The band's lines at the start of the image.</param>
/// <param name="Tail">And at its end.</param>
/// <param name="Extra">The lines that are added to the tail while it is filled. It may be negative.</param>
internal readonly record struct BandStretch(bool IsDown, int Head, int Tail, int Extra)
{
    /// <summary>The most that a band is widened or narrowed, as a share of its width.</summary>
    private const double MaxStretch = 0.4;

    /// <summary>A profile of nearness that rises less than this shows no joints that run all the way.</summary>
    private const double MinRise = 0.5;

    /// <summary>
    /// Costs are mean squares over the profile's variance. The greatest stretch costs as much as this misfit, and a
    /// band that fits no better than the other is left as it is.
    /// </summary>
    private const double StretchCost = 0.4, MaxCost = 0.8;

    public static BandStretch Of(JointGuide joints, Mask hole, bool down)
    {
        var (length, breadth) = down ? (hole.Size.Height, hole.Size.Width) : (hole.Size.Width, hole.Size.Height);
        bool IsMarked(int line, int at) => down ? hole[at, line] : hole[line, at];
        bool IsFull(int line) => Enumerable.Range(0, breadth).All(at => IsMarked(line, at));
        var head = Enumerable.Range(0, length).TakeWhile(IsFull).Count();
        var tail = Enumerable.Range(1, length - head).TakeWhile(back => IsFull(length - back)).Count();

        var (first, end) = ((head + joints.Factor - 1) / joints.Factor, (length - tail) / joints.Factor);
        var profile = end > first ? joints.Profile(hole, down)[first..end] : [];
        var gap = (length / joints.Factor) - profile.Length;
        var most = (int)Math.Clamp(tail - 1, 0, MaxStretch * (head + tail)) / joints.Factor;
        var context = 2 * joints.Jointing.Radius;
        return new BandStretch(down, head, tail, BestExtra(profile, gap, most, context) * joints.Factor);
    }

    /// <summary>The image with the extra lines, which are filled with a byte.</summary>
    public Image Widen(Image image, byte blank)
    {
        if (Extra == 0)
        {
            return image;
        }

        var wide = new Image(SizeOf(image, Extra), image.Format);
        for (var y = 0; y < wide.Height; y++)
        {
            wide.Row(y).Fill(blank);
        }

        wide.Paste(image.Crop(Window.Whole(image.Size).Within(Window.Whole(wide.Size))), 0, 0);
        return wide;
    }

    /// <summary>Resamples the band of a widened image to its own width. The other pixels keep their values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Image Restore(Image wide)
    {
        if (Extra == 0)
        {
            return wide;
        }

        var (image, type) = ((this with { Extra = -Extra }).Widen(wide, 0), wide.Format.SampleType);
        var (channels, lanes) = (wide.Format.Channels, Vector128<float>.Count);
        var (stride, band) = ((channels + lanes - 1) / lanes, Head + Tail);
        var line = new Vector128<float>[(band + Extra + (2 * Spline36.Reach)) * stride];
        var pixel = new Vector128<float>[stride];
        for (var across = 0; across < (IsDown ? wide.Width : wide.Height); across++)
        {
            var samples = MemoryMarshal.Cast<Vector128<float>, float>(line.AsSpan());
            for (var i = 0; i < line.Length / stride; i++)
            {
                var (x, y) = PixelOf(wide, Math.Clamp(i - Spline36.Reach, 0, band + Extra - 1) - Tail - Extra, across);
                for (var channel = 0; channel < channels; channel++)
                {
                    samples[(i * stride * lanes) + channel] = RawSamples.At(wide, x, y, channel);
                }
            }

            for (var i = 0; i < band; i++)
            {
                Spline36.Sample(line, -Spline36.Reach, stride, (i + 0.5) * (band + Extra) / band, limits: true, pixel);
                var (x, y) = PixelOf(image, i - Tail, across);
                for (var channel = 0; channel < channels; channel++)
                {
                    var value = pixel[channel / lanes][channel % lanes];
                    RawSamples.Write(image.Row(y), type, (x * channels) + channel, value);
                }
            }
        }

        return image;
    }

    /// <summary>
    /// The change of the gap at which the profile's two ends, facing each other across it, are most like some stretch
    /// of the profile itself.
    /// </summary>
    private static int BestExtra(float[] profile, int gap, int most, int context)
    {
        if (most == 0 || profile.Length < 2 * context || profile.Max() - Series.Quantile(profile, 0.25) < MinRise)
        {
            return 0;
        }

        var mean = profile.Average();
        var variance = profile.Average(value => (value - mean) * (value - mean));
        double[] MisfitsOf(int start) =>
        [
            .. Enumerable.Range(0, profile.Length - context + 1).Select(place => Enumerable.Range(0, context)
                .Select(i => (double)profile[place + i] - profile[start + i]).Average(step => step * step)),
        ];

        var (before, after) = (MisfitsOf(profile.Length - context), MisfitsOf(0));
        var (best, least) = (0, MaxCost);
        for (var extra = -most; extra <= most; extra++)
        {
            var stretch = (double)extra / gap / MaxStretch;
            for (int place = 0, next = context + gap + extra; next < after.Length; place++, next++)
            {
                var cost = ((before[place] + after[next]) / (2 * variance)) + (StretchCost * Math.Abs(stretch));
                (best, least) = cost < least ? (extra, cost) : (best, least);
            }
        }

        return best;
    }

    private Size SizeOf(Image image, int extra) =>
        IsDown ? new Size(image.Width, image.Height + extra) : new Size(image.Width + extra, image.Height);

    /// <param name="line">Negative in the tail.</param>
    private (int X, int Y) PixelOf(Image image, int line, int across) => IsDown
        ? (across, line < 0 ? line + image.Height : line)
        : (line < 0 ? line + image.Width : line, across);
}

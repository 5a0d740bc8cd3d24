using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Methods.Coherent.Elements.Finding;

/// <summary>One quantity on a shrunken exemplar. Past an edge it wraps if the exemplar does, and else stays.</summary>
internal sealed class Raster(int width, int height, bool wrapsX, bool wrapsY)
{
    public int Width => width;

    public int Height => height;

    public bool WrapsX => wrapsX;

    public bool WrapsY => wrapsY;

    public float[] Values { get; } = new float[width * height];

    public float this[int x, int y] => Values[(Index(y, height, wrapsY) * width) + Index(x, width, wrapsX)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Index(int index, int length, bool wraps) => (uint)index < (uint)length ? index
        : wraps ? ((index % length) + length) % length : Math.Clamp(index, 0, length - 1);

    public static Raster Mix(Raster[] rasters, float[] weights)
    {
        var mix = rasters[0].Blank();
        for (var index = 0; index < rasters.Length; index++)
        {
            Series.Add(rasters[index].Values, weights[index], mix.Values);
        }

        return mix;
    }

    public Span<float> Row(int y) => Values.AsSpan(Index(y, height, wrapsY) * width, width);

    public Raster Blank() => new(width, height, wrapsX, wrapsY);

    /// <summary>The mean of some channels of an image, in its own units, shrunk to this size.</summary>
    public Raster Shrink(Image image, int first, int count) =>
        Mix(ShrinkEach(image, [.. Enumerable.Range(first, count)]), [.. Enumerable.Repeat(1f / count, count)]);

    public Raster[] ShrinkEach(Image image, int[] channels)
    {
        var (rasters, stride) = (new Raster[channels.Length], image.Format.Channels);
        var (samples, sums) = (new float[image.Width * stride], new float[image.Width * stride]);
        var unit = image.Format.SampleType switch
        {
            SampleType.UInt8 => byte.MaxValue,
            SampleType.UInt16 => ushort.MaxValue,
            _ => 1f,
        };
        for (var y = 0; y < height; y++)
        {
            var (top, bottom) = (y * image.Height / height, (y + 1) * image.Height / height);
            Array.Clear(sums);
            for (var source = top; source < bottom; source++)
            {
                image.ReadRow(source, samples);
                Series.Add(samples, unit / (bottom - top), sums);
            }

            for (var index = 0; index < channels.Length; index++)
            {
                Series.Reduce(sums, channels[index], stride, (rasters[index] ??= Blank()).Row(y));
            }
        }

        return rasters;
    }

    public Raster Transposed()
    {
        const int Band = 16;
        var turned = new Raster(height, width, wrapsY, wrapsX);
        var (from, to) = (Values, turned.Values);
        for (var top = 0; top < height; top += Band)
        {
            var bottom = Math.Min(top + Band, height);
            for (var x = 0; x < width; x++)
            {
                for (var y = top; y < bottom; y++)
                {
                    to[(x * height) + y] = from[(y * width) + x];
                }
            }
        }

        return turned;
    }

    /// <summary>The means of boxes, in a raster that is no larger.</summary>
    public Raster Reduced(int columns, int rows)
    {
        var (reduced, line) = (new Raster(columns, rows, wrapsX, wrapsY), new float[width]);
        for (var y = 0; y < rows; y++)
        {
            var (top, bottom) = (y * height / rows, (y + 1) * height / rows);
            Array.Clear(line);
            for (var source = top; source < bottom; source++)
            {
                Series.Add(Row(source), 1f / (bottom - top), line);
            }

            Series.Reduce(line, 0, 1, reduced.Row(y));
        }

        return reduced;
    }

    /// <summary>Makes lines of that slope level, and keeps the rows that are whole.</summary>
    public Raster Levelled(float slope)
    {
        // Edges that courses run along may match by chance, so that wrap counts only beside the other.
        if (slope == 0 && (wrapsX || !wrapsY))
        {
            return this;
        }

        var margin = (int)MathF.Ceiling(Math.Abs(slope) * width / 2);
        var level = new Raster(width, height - (2 * margin), false, false);
        for (var x = 0; x < width; x++)
        {
            var drop = margin + (slope * (x + 0.5f - (width / 2f)));
            var (whole, part) = ((int)MathF.Floor(drop), drop - MathF.Floor(drop));
            for (var y = 0; y < level.Height; y++)
            {
                level.Values[(y * width) + x] = ((1 - part) * this[x, y + whole]) + (part * this[x, y + whole + 1]);
            }
        }

        return level;
    }

    /// <summary>
    /// The depth of the grooves that run across: the black top-hat of each column, after a mean of a few columns that
    /// weakens pits.
    /// </summary>
    /// <param name="sign">1 for grooves, and -1 for ridges.</param>
    /// <param name="beside">How many columns to either side the mean takes.</param>
    /// <param name="radius">A groove is at most twice this many rows wide.</param>
    public Raster Grooves(float sign, int beside = 2, int radius = 13)
    {
        var (smooth, closed, spare) = (Blank(), Blank(), Blank());
        var padded = new float[width + (2 * beside)];
        for (var y = 0; y < height; y++)
        {
            Row(y).CopyTo(padded.AsSpan(beside));
            for (var x = 0; x < beside; x++)
            {
                (padded[x], padded[^(x + 1)]) = (this[x - beside, y], this[width + beside - 1 - x, y]);
            }

            for (var x = 0; x <= 2 * beside; x++)
            {
                Series.Add(padded.AsSpan(x, width), sign / ((2 * beside) + 1), smooth.Row(y));
            }
        }

        // Three rows at each of a few spacings make the window. The erosion is a dilation of the negative.
        smooth.Values.CopyTo(closed.Values, 0);
        for (var pass = 0; pass < 2; pass++)
        {
            for (var reached = 0; reached < radius; (closed, spare) = (spare, closed))
            {
                var spacing = Math.Min((2 * reached) + 1, radius - reached);
                reached += spacing;
                closed.Dilate(spacing, reached == radius ? -1 : 1, spare);
            }
        }

        Series.Add(smooth.Values, -1, closed.Values);
        return closed;
    }

    public float[] RowMeans()
    {
        var means = new float[height];
        for (var y = 0; y < height; y++)
        {
            var sum = 0f;
            foreach (var value in Row(y))
            {
                sum += value;
            }

            means[y] = sum / width;
        }

        return means;
    }

    /// <summary>Adds another raster as a share of <paramref name="full"/>, up to 1, times a weight.</summary>
    public void AddShare(Raster other, float full, float weight)
    {
        for (var i = 0; i < Values.Length; i++)
        {
            Values[i] += other.Values[i] < full ? other.Values[i] * (weight / full) : weight;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Dilate(int spacing, float sign, Raster target)
    {
        for (var y = 0; y < height; y++)
        {
            Span<float> above = Row(y - spacing), own = Row(y), below = Row(y + spacing), to = target.Row(y);
            var x = 0;
            for (; x + Vector<float>.Count <= width; x += Vector<float>.Count)
            {
                var most = Vector.Max(new Vector<float>(above[x..]), new Vector<float>(below[x..]));
                (Vector.Max(most, new Vector<float>(own[x..])) * sign).CopyTo(to[x..]);
            }

            for (; x < width; x++)
            {
                to[x] = Math.Max(Math.Max(above[x], below[x]), own[x]) * sign;
            }
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;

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

    public Span<float> Row(int y) => Values.AsSpan(Index(y, height, wrapsY) * width, width);

    public Raster Blank() => new(width, height, wrapsX, wrapsY);

    /// <summary>The mean of some channels of an image, in its own units, shrunk to this size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Raster Shrink(Image image, int first, int count)
    {
        var (raster, line) = (Blank(), new float[image.Width]);
        var (type, channels) = (image.Format.SampleType, image.Format.Channels);
        for (var y = 0; y < height; y++)
        {
            var (top, bottom) = (y * image.Height / height, (y + 1) * image.Height / height);
            Array.Clear(line);
            for (var source = top; source < bottom; source++)
            {
                var samples = image.Row(source);
                for (var channel = first; channel < first + count; channel++)
                {
                    for (var x = 0; x < line.Length; x++)
                    {
                        line[x] += RawSamples.Read(samples, type, (x * channels) + channel);
                    }
                }
            }

            var row = raster.Row(y);
            for (int x = 0, left = 0; x < width; x++)
            {
                var (sum, right) = (0f, (x + 1) * line.Length / width);
                var area = (right - left) * (bottom - top) * count;
                while (left < right)
                {
                    sum += line[left++];
                }

                row[x] = sum / area;
            }
        }

        return raster;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    /// <summary>
    /// The depth of the grooves that run across and are under 27 rows wide: the black top-hat of each column, after a
    /// mean of 5 columns that weakens pits.
    /// </summary>
    /// <param name="sign">1 for grooves, and -1 for ridges.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Raster Grooves(float sign)
    {
        var (smooth, closed, spare) = (Blank(), Blank(), Blank());
        for (var y = 0; y < height; y++)
        {
            var from = Row(y);
            var to = smooth.Row(y);
            for (var x = 0; x < to.Length; x++)
            {
                to[x] = sign / 5 * (from[Index(x - 2, width, wrapsX)] + from[Index(x - 1, width, wrapsX)] + from[x]
                    + from[Index(x + 1, width, wrapsX)] + from[Index(x + 2, width, wrapsX)]);
            }
        }

        // Three rows at each of these spacings make a window of 27. The erosion is a dilation of the negative.
        smooth.Dilate(1, 1, spare);
        spare.Dilate(3, 1, closed);
        closed.Dilate(9, -1, spare);
        spare.Dilate(1, 1, closed);
        closed.Dilate(3, 1, spare);
        spare.Dilate(9, -1, closed);
        for (var i = 0; i < Values.Length; i++)
        {
            closed.Values[i] -= smooth.Values[i];
        }

        return closed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

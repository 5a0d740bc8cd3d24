using System.Runtime.CompilerServices;
using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Materials;

namespace TexCluster.Synthesis.Editing.Filling;

/// <summary>A set of pixels of an image.</summary>
/// <param name="Pixels">In <see cref="Format"/>: <see cref="Marked"/> in the set, and 0 outside it.</param>
internal sealed record Mask(Image Pixels)
{
    public const byte Marked = byte.MaxValue;

    /// <summary>Half way to white, which JPEG noise does not reach and a soft brush crosses at its outline.</summary>
    private const float LeastWhite = 0.5f;

    /// <summary>What rounds to 255 of 255. Any less is the soft edge of an eraser, and would stay as a ring.</summary>
    private const float LeastOpaque = 254.5f / byte.MaxValue;

    public static PixelFormat Format => new(1, SampleType.UInt8);

    public Size Size => Pixels.Size;

    public bool IsEmpty => IsAll(0);

    public bool IsFull => IsAll(Marked);

    public bool this[int x, int y] => Pixels.Row(y)[x] != 0;

    /// <summary>Marks what is at least half white when the picture is laid over black.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Mask FromImage(Exemplar mask, Exemplar image)
    {
        var (picture, format) = (mask.Image, mask.Image.Format);
        if (picture.Size != image.Image.Size)
        {
            throw new BadInputException(
                $"The mask {mask.Name} is {picture.Size}, but {image.Name} is {image.Image.Size}. "
                + "Save the mask at the size of the image.");
        }

        var marks = new Image(picture.Size, Format);
        var samples = new float[picture.Width * format.Channels];
        for (var y = 0; y < picture.Height; y++)
        {
            picture.ReadRow(y, samples);
            var row = marks.Row(y);
            for (var x = 0; x < row.Length; x++)
            {
                var pixel = samples.AsSpan(x * format.Channels, format.Channels);
                var sum = 0f;
                foreach (var sample in pixel[..format.ColourChannels])
                {
                    sum += sample;
                }

                row[x] =
                    sum * (format.HasAlpha ? pixel[^1] : 1) >= LeastWhite * format.ColourChannels ? Marked : default;
            }
        }

        return new Mask(marks);
    }

    /// <summary>Marks what is not fully opaque. An image without alpha has no such pixel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Mask FromAlpha(Image image)
    {
        var (marks, channels) = (new Image(image.Size, Format), image.Format.Channels);
        var samples = new float[image.Width * channels];
        for (var y = 0; y < image.Height && image.Format.HasAlpha; y++)
        {
            image.ReadRow(y, samples);
            var row = marks.Row(y);
            for (var x = 0; x < row.Length; x++)
            {
                row[x] = samples[(x * channels) + channels - 1] >= LeastOpaque ? default : Marked;
            }
        }

        return new Mask(marks);
    }

    /// <summary>Marks the outermost <paramref name="width"/> pixels on each of the four sides.</summary>
    public static Mask EdgeBand(Size size, int width)
    {
        var marks = new Image(size, Format);
        for (var y = 0; y < size.Height; y++)
        {
            var length = y < width || y >= size.Height - width ? size.Width : Math.Min(width, size.Width);
            marks.Row(y)[..length].Fill(Marked);
            marks.Row(y)[^length..].Fill(Marked);
        }

        return new Mask(marks);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Mask Union(Mask other)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(other.Size, Size);
        var marks = Pixels.Crop(Window.Whole(Size));
        for (var y = 0; y < Size.Height; y++)
        {
            var row = marks.Row(y);
            var more = other.Pixels.Row(y);
            for (var x = 0; x < row.Length; x++)
            {
                row[x] |= more[x];
            }
        }

        return new Mask(marks);
    }

    /// <summary>A pixel is marked if any under it is, so that a thin line is not broken by shrinking.</summary>
    public Mask Stretched(Size size)
    {
        var marks = new Image(size, Format);
        for (var y = 0; y < size.Height; y++)
        {
            var row = marks.Row(y);
            for (var (source, end) = Under(y, size.Height, Size.Height); source < end; source++)
            {
                for (var x = 0; x < row.Length; x++)
                {
                    var (left, right) = Under(x, size.Width, Size.Width);
                    row[x] |= Pixels.Row(source)[left..right].Contains(Marked) ? Marked : default;
                }
            }
        }

        return new Mask(marks);

        static (int First, int End) Under(long pixel, int count, int sources)
        {
            var first = (int)(pixel * sources / count);
            return (first, Math.Max(first + 1, (int)((pixel + 1) * sources / count)));
        }
    }

    public long CountUnmarked() => Enumerable.Range(0, Size.Height).Sum(y => (long)Pixels.Row(y).Count((byte)0));

    private bool IsAll(byte value) =>
        Enumerable.Range(0, Size.Height).All(y => !Pixels.Row(y).ContainsAnyExcept(value));
}

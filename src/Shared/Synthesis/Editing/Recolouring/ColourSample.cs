using System.Numerics;
using System.Runtime.CompilerServices;
using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Materials;
using TexCluster.Transport.Numerics;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Editing.Recolouring;

/// <summary>Draws colours from all over an image, each pixel with a chance in proportion to its alpha.</summary>
internal static class ColourSample
{
    /// <summary>One colour comes from each of so many runs of pixels that hold equal alpha.</summary>
    public const int Count = 1 << 15;

    public static Points Of(Exemplar exemplar, Rng rng)
    {
        var image = exemplar.Image;
        if (image.Format.ColourChannels is not (1 or 3))
        {
            throw new BadInputException($"{exemplar.Name} is {image.Format}. Use a grey or RGB image.");
        }

        var picked = image.Pick(image.Format.HasAlpha ? Visible(exemplar, rng) : Anywhere(image, rng));
        var pixels = new Vector4[Count];
        new ColourRows(picked).Read(0, pixels);
        var colours = Points.Allocate(Count, 3);
        for (var i = 0; i < Count; i++)
        {
            pixels[i].AsVector3().CopyTo(colours[i]);
        }

        return colours;
    }

    /// <summary>Where a sample lies in a total of alpha: short of its end, whatever the rounding.</summary>
    private static double PlaceOf(int sample, double total, Rng rng) =>
        Math.Min((sample + rng.Uniform(sample)) / Count * total, Math.BitDecrement(total));

    private static (int X, int Y)[] Anywhere(Image image, Rng rng)
    {
        var places = new (int, int)[Count];
        for (var i = 0; i < Count; i++)
        {
            var (y, x) = Math.DivRem((long)PlaceOf(i, image.Size.Area, rng), image.Width);
            places[i] = ((int)x, (int)y);
        }

        return places;
    }

    private static (int X, int Y)[] Visible(Exemplar exemplar, Rng rng)
    {
        var total = Walk(exemplar.Image, [double.PositiveInfinity], []);
        if (total == 0)
        {
            throw new BadInputException(
                $"{exemplar.Name} is wholly transparent, so it has no colours. Use an image with visible pixels.");
        }

        var places = new (int, int)[Count];
        Walk(
            exemplar.Image,
            [.. Enumerable.Range(0, Count).Select(i => PlaceOf(i, total, rng)), double.PositiveInfinity],
            places);
        return places;
    }

    /// <summary>Sums alpha, and notes the pixel at which the sum passes each mark.</summary>
    /// <param name="marks">In rising order. The last is never passed.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Walk(Image image, double[] marks, (int X, int Y)[] places)
    {
        var (row, channels) = (new float[image.Width * image.Format.Channels], image.Format.Channels);
        var (sum, next) = (0.0, 0);
        for (var y = 0; y < image.Height; y++)
        {
            image.ReadRow(y, row);
            for (var x = 0; x < image.Width; x++)
            {
                sum += row[((x + 1) * channels) - 1];
                while (marks[next] < sum)
                {
                    places[next++] = (x, y);
                }
            }
        }

        return sum;
    }
}

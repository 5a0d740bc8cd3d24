using System.Runtime.CompilerServices;
using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using static TexCluster.Imaging.Pixels.Resampling;

namespace TexCluster.Synthesis.Models;

/// <summary>
/// A picture that gives each input's share at each place. For two inputs black is the first and white the second. For
/// more, red, green and blue are the first three, and the fourth is alpha or else black.
/// </summary>
internal sealed record WeightMap(Image Image, int Inputs)
{
    public const int MaxInputs = 4;

    private const int Colours = 3;

    /// <summary>Less than a step of 16 bits. Without it rounding would leave a trace of one input in another.</summary>
    private const float MinShare = 1e-6f;

    public static bool CanWeigh(PixelFormat format, int inputs) =>
        inputs <= MaxInputs && (format.ColourChannels == Colours || (format.ColourChannels == 1 && inputs == 2));

    public static WeightMap Of(string name, Image image, int inputs) => CanWeigh(image.Format, inputs)
        ? new WeightMap(image, inputs)
        : throw new BadInputException(
            $"--map {name} is {image.Format}, which cannot weigh {inputs} inputs. Paint it in grey for two inputs, "
            + "and in red, green and blue for more.");

    /// <summary>
    /// The shares in a window of a texture that the map is stretched over, as floats with a channel for each input.
    /// Beyond the texture they are those at its edge.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Image Stretch(Size texture, Window window)
    {
        var shares = new Image(window.Size, new PixelFormat(Inputs, SampleType.Float32));
        var columns = new (int First, int Second, float Weight)[window.Width];
        for (var x = 0; x < window.Width; x++)
        {
            columns[x] = Between(window.X + x, texture.Width, Image.Width);
        }

        var (channels, left) = (Image.Format.Channels, columns[0].First);
        var line = new Window(left, 0, columns[^1].Second + 1 - left, 1);
        var (upper, lower) = (new float[line.Width * channels], new float[line.Width * channels]);
        Span<float> pixel = stackalloc float[channels];
        for (var y = 0; y < window.Height; y++)
        {
            var (top, bottom, down) = Between(window.Y + y, texture.Height, Image.Height);
            Image.Crop(line with { Y = top }).ReadRow(0, upper);
            Image.Crop(line with { Y = bottom }).ReadRow(0, lower);
            var row = shares.Row<float>(y);
            for (var x = 0; x < window.Width; x++)
            {
                var (first, second) = ((columns[x].First - left) * channels, (columns[x].Second - left) * channels);
                for (var channel = 0; channel < channels; channel++)
                {
                    var above = Lerp(upper[first + channel], upper[second + channel], columns[x].Weight);
                    var below = Lerp(lower[first + channel], lower[second + channel], columns[x].Weight);
                    var value = Lerp(above, below, down);
                    pixel[channel] = value > 1 - MinShare ? 1 : value > MinShare ? value : 0;
                }

                Share(pixel, row.Slice(x * Inputs, Inputs));
            }
        }

        return shares;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Share(ReadOnlySpan<float> pixel, Span<float> shares)
    {
        var sum = pixel.Length < Colours ? pixel[0] : pixel[0] + pixel[1] + pixel[2];
        if (Inputs == 2)
        {
            shares[1] = pixel.Length < Colours ? sum : sum / Colours;
            shares[0] = 1 - shares[1];
            return;
        }

        var fourth = Inputs == Colours ? 0 : pixel.Length > Colours ? pixel[Colours] : Math.Max(0, 1 - sum);
        for (var input = 0; input < shares.Length; input++)
        {
            shares[input] = sum + fourth > 0 ? (input < Colours ? pixel[input] : fourth) / (sum + fourth) : 1f / Inputs;
        }
    }
}

using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Models.Styling;

/// <summary>A texture's colours from its darkest to its lightest, each standing for an equal share of it.</summary>
/// <param name="Colours"><see cref="Shades"/> colours, one after another.</param>
/// <param name="ColourChannels">The rest are a material's other maps, each with its mean at that shade.</param>
internal sealed record Ramp(float[] Colours, float[] Mean, int ColourChannels)
{
    private const int Shades = 64;

    /// <summary>Enough pixels for each shade's mean to be steady.</summary>
    private const int MaxPixels = 1 << 16;

    public static Ramp Of(Image texture, int colours)
    {
        var channels = texture.Format.Channels;
        var pixels = Sample(texture).OrderBy(pixel => Tones.Brightness(pixel.AsSpan(0, colours))).ToArray();
        var shades = Enumerable.Range(0, Shades).Select(shade =>
        {
            var first = shade * pixels.Length / Shades;
            return MeanOf(pixels[first..Math.Max(first + 1, (shade + 1) * pixels.Length / Shades)], channels);
        });
        return new Ramp([.. shades.SelectMany(colour => colour)], MeanOf(pixels, channels), colours);
    }

    /// <summary>The same ramp in other coordinates, such as a method's guide, none of which is a colour.</summary>
    public Ramp Through(Func<float[], float[]> affine) =>
        new([.. Colours.Chunk(Mean.Length).SelectMany(affine)], affine(Mean), ColourChannels: 0);

    /// <summary>One channel of the colour that this share of the texture is darker than.</summary>
    public float At(float tone, int channel)
    {
        var place = tone * (Shades - 1);
        var shade = Math.Min((int)place, Shades - 2);
        var darker = Colours[(shade * Mean.Length) + channel];
        return darker + ((place - shade) * (Colours[((shade + 1) * Mean.Length) + channel] - darker));
    }

    private static float[] MeanOf(float[][] pixels, int channels) =>
        [.. Enumerable.Range(0, channels).Select(channel => pixels.Average(pixel => pixel[channel]))];

    private static IEnumerable<float[]> Sample(Image texture)
    {
        var channels = texture.Format.Channels;
        var step = (int)Math.Ceiling(Math.Sqrt((double)texture.Size.Area / MaxPixels));
        var row = new float[texture.Width * channels];
        for (var y = 0; y < texture.Height; y += step)
        {
            texture.ReadRow(y, row);
            for (var x = y / step % Math.Min(step, texture.Width); x < texture.Width; x += step)
            {
                yield return row[(x * channels)..((x + 1) * channels)];
            }
        }
    }
}

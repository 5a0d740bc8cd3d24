using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Materials;
using TexCluster.Transport;

namespace TexCluster;

/// <summary>
/// The pixels of an image, or of one map of a material. Colour is sRGB at 8 or 16 bits, and linear in floats. A normal
/// n is held as (n + 1) / 2. It is immutable.
/// </summary>
public sealed class TextureMap
{
    private readonly Image image;

    internal TextureMap(Map map, Image image) => (Role, this.image) = (map.Role.Name(), image);

    /// <summary>
    /// What the samples mean: "color", "normal", "normal-dx", "roughness", "gloss", "metalness", "height",
    /// "occlusion", "opacity", "emission", "orm" or "data". Releases may add others.
    /// </summary>
    public string Role { get; }

    /// <summary>The width in pixels.</summary>
    public int Width => image.Width;

    /// <summary>The height in pixels.</summary>
    public int Height => image.Height;

    /// <summary>The samples in a pixel, alpha among them.</summary>
    public int Channels => image.Format.Channels;

    /// <summary>Whether the last channel is alpha. It is not premultiplied.</summary>
    public bool HasAlpha => image.Format.HasAlpha;

    /// <summary>How a sample is held: 8 or 16 for integers, and 32 for floats.</summary>
    public int BitsPerSample => 8 * (int)image.Format.SampleType;

    private int RowLength => Width * Channels;

    /// <summary>Copies one row. Integer samples are scaled to span 0 to 1, and nothing else is converted.</summary>
    /// <param name="y">The row, from 0 at the top.</param>
    /// <param name="samples">Receives <see cref="Width"/> × <see cref="Channels"/> samples, pixel by pixel.</param>
    /// <exception cref="ArgumentException">There is no such row, or too little room for it.</exception>
    public void ReadRow(int y, Span<float> samples)
    {
        Arguments.InRange(y, 0, Height - 1, nameof(y));
        Arguments.Require(
            samples.Length >= RowLength, nameof(samples), $"A row has {RowLength} samples. Give room for them all.");
        image.ReadRow(y, samples);
    }

    /// <summary>Copies every row, as <see cref="ReadRow"/> does.</summary>
    /// <returns>A new array, with the rows from top to bottom.</returns>
    /// <exception cref="InvalidOperationException">There are more samples than an array holds.</exception>
    public float[] ToArray()
    {
        var samples = (long)RowLength * Height <= Array.MaxLength
            ? new float[RowLength * Height]
            : throw new InvalidOperationException($"No array holds {image.Size} pixels. Use {nameof(ReadRow)}.");
        for (var y = 0; y < Height; y++)
        {
            image.ReadRow(y, samples.AsSpan(y * RowLength));
        }

        return samples;
    }
}

using System.Drawing;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;

namespace TexCluster;

/// <summary>Which texture of a model to draw, and which part of it.</summary>
public class RenderingOptions : WorkOptions
{
    /// <summary>
    /// The whole texture's size: sides of 1 to 65,536, or up to 2³⁰ with a <see cref="Window"/>. The default, null, is
    /// twice the sample's.
    /// </summary>
    public Size? Size { get; init; }

    /// <summary>
    /// The pixels to draw, counted from the texture's top left, with sides of 1 to 65,536. Windows of one texture join
    /// exactly. The default, null, is all of it.
    /// </summary>
    public Rectangle? Window { get; init; }

    /// <summary>Whether opposite edges of the whole texture join. The default is true.</summary>
    public bool Tile { get; init; } = true;

    /// <summary>Picks the picture. The default is 0.</summary>
    public ulong Seed { get; init; }

    /// <exception cref="ArgumentException">The size or the window is out of range.</exception>
    internal static RenderSettings Resolve(RenderingOptions? options, Imaging.Pixels.Size sample)
    {
        options ??= new RenderingOptions();
        var settings = new RenderSettings(
            options.Size is { } size ? new(size.Width, size.Height) : null,
            options.Window is { } window ? new(window.X, window.Y, window.Width, window.Height) : null,
            options.Tile,
            options.Seed);
        try
        {
            settings.Resolve(sample);
            return settings;
        }
        catch (OptionException refusal)
        {
            throw Work.Refused(refusal, nameof(options));
        }
    }
}

using TexCluster.Imaging.Codecs;
using TexCluster.Transport;

namespace TexCluster;

/// <summary>Settings of <see cref="Texture.FillAsync"/>.</summary>
public sealed class FillOptions : EditingOptions
{
    /// <summary>
    /// One image, white where to fill. The default, null, is what is transparent, or with <see cref="MakeTile"/> only
    /// the edges.
    /// </summary>
    public Texture? Mask { get; init => field = Texture.OneImage(value, nameof(Mask)); }

    /// <summary>What to fill from, of the same kind: image or material. The default, null, is the rest.</summary>
    public Texture? From { get; init; }

    /// <summary>Whether to redo a band at the edges, so that they join. The default is false.</summary>
    public bool MakeTile { get; init; }

    /// <summary>That band's width in pixels, from 1. The default, null, is an eighth of the shorter side.</summary>
    public int? Band
    {
        get;
        init => field = value is { } given ? Arguments.InRange(given, 1, ImageDecoder.MaxSide) : null;
    }

    /// <summary>Picks the filling. The default is 0.</summary>
    public ulong Seed { get; init; }
}

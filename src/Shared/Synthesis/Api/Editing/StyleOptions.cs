using TexCluster.Synthesis.Jobs;
using TexCluster.Transport;

namespace TexCluster;

/// <summary>Settings of <see cref="Texture.StyleAsync"/>.</summary>
public sealed class StyleOptions : EditingOptions
{
    /// <summary>From 0, which gives the content back, to 1, which keeps only its shapes. The default is 0.75.</summary>
    public float Strength { get; init => field = Arguments.InRange(value, 0, 1); } = StyleJob.DefaultStrength;

    /// <summary>Coherent, which is the default, gmm or texto, with its options.</summary>
    public TextureMethod Method
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Method));
    } = TextureMethod.Coherent;

    /// <summary>Picks the picture. The default is 0.</summary>
    public ulong Seed { get; init; }
}

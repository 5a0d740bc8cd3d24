using TexCluster.Synthesis.Options;
using TexCluster.Transport;

namespace TexCluster;

/// <summary>Settings of <see cref="Texture.SynthesizeAsync"/>: what to draw, and by which method.</summary>
public sealed class SynthesisOptions : RenderingOptions
{
    /// <summary>The look, as in <c>--revision</c>: 1 is that of release 0.1. The default is the newest.</summary>
    public int Revision { get; init => field = Arguments.InRange(value, Revisions.First, Revisions.Newest); } =
        Revisions.Newest;

    /// <summary>The method and its options. The default is <see cref="TextureMethod.Coherent"/>.</summary>
    public TextureMethod Method
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Method));
    } = TextureMethod.Coherent;
}

using TexCluster.Synthesis.Options;
using TexCluster.Transport;

namespace TexCluster;

/// <summary>How a model is learnt.</summary>
public sealed class TrainingOptions : WorkOptions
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

    /// <summary>Varies the training. One model serves every seed of rendering. The default is 0.</summary>
    public ulong Seed { get; init; }

    /// <summary>Whether to even out a photo's lighting first. The default is false.</summary>
    public bool EvenLight { get; init; }
}

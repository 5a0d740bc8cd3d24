namespace TexCluster;

/// <summary>Settings of <see cref="Texture.RecolorAsync"/>.</summary>
public sealed class RecolorOptions : EditingOptions
{
    /// <summary>
    /// One for each reference, in any unit. None is negative, and not all are zero. The default, null, is equal shares.
    /// </summary>
    public IReadOnlyList<double>? Weights { get; init => field = value is null ? null : [.. value]; }
}

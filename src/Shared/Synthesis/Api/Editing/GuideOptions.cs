using System.Drawing;

namespace TexCluster;

/// <summary>Settings of <see cref="Texture.GuideAsync"/>.</summary>
public sealed class GuideOptions : EditingOptions
{
    /// <summary>The whole texture's size, to which the layout is scaled. The default, null, is the layout's.</summary>
    public Size? Size { get; init; }

    /// <inheritdoc cref="RenderingOptions.Window"/>
    public Rectangle? Window { get; init; }

    /// <inheritdoc cref="RenderingOptions.Tile"/>
    public bool Tile { get; init; } = true;

    /// <inheritdoc cref="RenderingOptions.Seed"/>
    public ulong Seed { get; init; }

    /// <summary><see cref="TextureMethod.Coherent"/>, which alone can be guided, with its options.</summary>
    public TextureMethod Method
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Method));
    } = TextureMethod.Coherent;
}

namespace TexCluster;

/// <summary>Settings of <see cref="Texture.SynthesizeAsync"/>: what to draw, and by which method.</summary>
public sealed class SynthesisOptions : RenderingOptions
{
    /// <summary>The method and its options. The default is <see cref="TextureMethod.Coherent"/>.</summary>
    public TextureMethod Method
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Method));
    } = TextureMethod.Coherent;
}

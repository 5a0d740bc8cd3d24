using System.Collections.Immutable;

namespace TexCluster;

/// <summary>The files that a texture was written to.</summary>
public sealed class SavedFiles
{
    internal SavedFiles(string[] paths, string[] warnings) => (Paths, Warnings) = ([.. paths], [.. warnings]);

    /// <summary>One for each of <see cref="Texture.Maps"/>. Each starts with the path that was given.</summary>
    public ImmutableArray<string> Paths { get; }

    /// <summary>A sentence for each thing that a file could not hold, such as depth or a colour profile.</summary>
    public ImmutableArray<string> Warnings { get; }
}

namespace TexCluster.Client.Batch.Manifests;

/// <summary>What a column or a TOML key sets.</summary>
internal sealed record Key(string Name, KeyKind Kind)
{
    /// <summary>Whether a flag goes by its opposite, as no-tile does in a column called "tile".</summary>
    public bool IsNegated { get; init; }

    /// <summary>Whether it may follow another of its name, as "input 2" does.</summary>
    public bool Repeats { get; init; }

    /// <summary>The words that stand in place of a path.</summary>
    public IReadOnlyList<string> Keywords { get; init; } = [];
}

/// <summary>How the values of a key are read.</summary>
internal enum KeyKind
{
    Input,
    Output,
    Seeds,
    Sizes,
    Notes,
    Flag,
    Weights,
    Vectors,
    Roles,
    Path,
    Paths,
    Fraction,
    Command,
    Word,
}

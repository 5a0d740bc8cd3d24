namespace TexCluster.Bench.Libraries;

/// <summary>One piece of work, done by TexCluster's own code and by a library's.</summary>
/// <param name="Ours">Prepares the input, and returns the work to time. That gives numbers or bytes.</param>
/// <param name="Theirs">The same, with results in the same layout.</param>
internal sealed record Contest(string Name, string Library, Func<Func<Array>> Ours, Func<Func<Array>> Theirs)
{
    /// <summary>Whether the result is an encoding, whose size matters.</summary>
    public bool Encodes { get; init; }

    /// <param name="folder">Holds the files of <see cref="CodecContests.Prepare"/>.</param>
    public static Contest[] All(string folder) => [.. NumericContests.All(), .. new CodecContests(folder).All()];
}

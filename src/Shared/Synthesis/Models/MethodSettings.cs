using TexCluster.Synthesis.Options;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Models;

/// <summary>The method that the user chose, and the values that they gave to its options.</summary>
internal sealed record MethodSettings(string Method, IReadOnlyDictionary<string, int> Options)
{
    public int Revision { get; init; } = Revisions.Newest;

    /// <summary>The values of the options that take a text.</summary>
    public IReadOnlyList<TextSetting> Texts { get; init; } = [];

    /// <summary>The option's value, or null where the method is left to choose.</summary>
    public int? Find(JobOption option) => Options.TryGetValue(option.Name, out var value) ? value : null;

    /// <summary>The value of an option that has a default.</summary>
    public int Get(JobOption option) => Find(option) ?? (int)(long)option.Default!;

    public string GetText(JobOption option) =>
        Texts.FirstOrDefault(given => given.Name == option.Name)?.Text ?? (string)option.Default!;

    public bool Has(JobOption flag) => Options.ContainsKey(flag.Name);

    public static Rng TrainingRng(ulong seed) => Rng.FromSeed(seed).For("train");
}

/// <summary>What the user typed after an option that takes a text.</summary>
internal sealed record TextSetting(string Name, string Text);

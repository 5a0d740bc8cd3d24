using TexCluster.Imaging;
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
    public int? Find(MethodOption option) => Options.TryGetValue(option.Name, out var value) ? value : null;

    public string? FindText(MethodOption option) => Texts.FirstOrDefault(given => given.Name == option.Name)?.Text;

    public bool Has(MethodOption flag) => Options.ContainsKey(flag.Name);

    public static Rng TrainingRng(ulong seed) => Rng.FromSeed(seed).For("train");

    /// <summary>Refuses an option that is not the method's own, or is out of range.</summary>
    public IMethod Check(IMethod method)
    {
        foreach (var (name, value) in Options)
        {
            var option = OptionOf(method, name, isText: false);
            if (value < option.Minimum || value > option.Maximum)
            {
                throw new BadInputException(
                    $"--{name} {value} is out of range. Use {option.Minimum} to {option.Maximum}.");
            }
        }

        foreach (var (name, text) in Texts)
        {
            OptionOf(method, name, isText: true).CheckText!(text);
        }

        return method;
    }

    private static MethodOption OptionOf(IMethod method, string name, bool isText) =>
        method.Options.FirstOrDefault(option => option.Name == name && option.IsText == isText)
        ?? throw new BadInputException(
            $"--{name} is not an option of --method {method.Name}. Leave it out, or choose a method that has it.");
}

/// <summary>What the user typed after an option that takes a text.</summary>
internal sealed record TextSetting(string Name, string Text);

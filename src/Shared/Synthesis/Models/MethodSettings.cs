using TexCluster.Imaging;
using TexCluster.Synthesis.Execution;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Models;

/// <summary>The method that the user chose, and the values that they gave to its options.</summary>
internal sealed record MethodSettings(string Method, IReadOnlyDictionary<string, int> Options)
{
    public static MethodSettings Default { get; } = new(Methods.Default.Name, new Dictionary<string, int>());

    /// <summary>The values of the options that take a text.</summary>
    public IReadOnlyList<TextSetting> Texts { get; init; } = [];

    /// <summary>The option's value, or null where the method is left to choose.</summary>
    public int? Find(MethodOption option) => Options.TryGetValue(option.Name, out var value) ? value : null;

    public string? FindText(MethodOption option) => Texts.FirstOrDefault(given => given.Name == option.Name)?.Text;

    public bool Has(MethodOption flag) => Options.ContainsKey(flag.Name);

    public Task<IModel> TrainAsync(Exemplar exemplar, ulong seed, IExecutor executor) =>
        Resolve().TrainAsync(exemplar, this, TrainingRng(seed), executor);

    public static Rng TrainingRng(ulong seed) => Rng.FromSeed(seed).For("train");

    /// <summary>The chosen method, for a command that only some methods serve.</summary>
    /// <param name="ability">What they can do, such as "mix".</param>
    public TMethod Resolve<TMethod>(string ability)
        where TMethod : IMethod
    {
        var able = Methods.All.OfType<TMethod>().Select(method => method.Name).ToList();
        return able.Contains(Method)
            ? (TMethod)Resolve()
            : throw new BadInputException(
                $"--method {Method} is not a method that can {ability}. Use {string.Join(", ", able)}.");
    }

    /// <summary>The chosen method, once each option is known to be its own and in range.</summary>
    public IMethod Resolve()
    {
        var method = Methods.Find(Method) ?? throw new BadInputException(
            $"--method {Method} is not a method. Use {string.Join(", ", Methods.All.Select(known => known.Name))}.");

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

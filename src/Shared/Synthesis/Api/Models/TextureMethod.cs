using System.Collections.Immutable;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;

namespace TexCluster;

/// <summary>
/// A way to learn a texture, with the values of its options. Methods and options have the names that the command gives
/// them, without dashes in front. It is immutable.
/// </summary>
public sealed class TextureMethod
{
    private TextureMethod(MethodSettings settings) => Settings = settings;

    /// <summary>Every method, with its default options. Releases may add others.</summary>
    public static ImmutableArray<TextureMethod> All { get; } =
        [.. MethodCatalogue.All.Select(method => Named(method.Name))];

    /// <summary>
    /// The default: pieces of the sample, fitted to each other with a fixed penalty on reuse. Only its mixing uses
    /// optimal transport. It is fast, at any size.
    /// </summary>
    public static TextureMethod Coherent { get; } = Named("coherent");

    /// <summary>Semi-discrete transport of patches, at several scales.</summary>
    public static TextureMethod Texto { get; } = Named("texto");

    /// <summary>Transport of patches between Gaussian mixtures, at several scales.</summary>
    public static TextureMethod Gmm { get; } = Named("gmm");

    /// <summary>Spot noise, for fine grain. It draws the whole texture, even for a window.</summary>
    public static TextureMethod Gaussian { get; } = Named("gaussian");

    /// <summary>Sliced transport on a steerable pyramid. It draws the whole texture, even for a window.</summary>
    public static TextureMethod Sliced { get; } = Named("sliced");

    /// <summary>Histogram matching on a steerable pyramid. It draws the whole texture, even for a window.</summary>
    public static TextureMethod HeegerBergen { get; } = Named("heeger-bergen");

    /// <summary>The name, as in <c>--method</c>.</summary>
    public string Name => Settings.Method;

    internal MethodSettings Settings { get; }

    /// <summary>The method and the options that were set, as a job takes them.</summary>
    internal IEnumerable<(JobOption, object?)> Given => Settings.Resolve().Options
        .Select(option => (option, option.Kind switch
        {
            OptionKind.Flag => Settings.Has(option) ? true : null,
            OptionKind.Text => Settings.Texts.FirstOrDefault(given => given.Name == option.Name)?.Text,
            _ => (object?)(long?)Settings.Find(option),
        }))
        .Append((JobOptions.Method, Name));

    /// <summary>Finds a method by its name.</summary>
    /// <param name="name">Such as "coherent" or "heeger-bergen".</param>
    /// <returns>The method, with its default options.</returns>
    /// <exception cref="ArgumentException">There is no such method.</exception>
    public static TextureMethod Named(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        var choice = Array.Find(JobCommands.Train.Options, option => option.Name == JobOptions.Method.Name)!;
        Check(choice, name, nameof(name));
        return new(new MethodSettings(name, new Dictionary<string, int>()));
    }

    /// <summary>Sets an option that takes a whole number.</summary>
    /// <param name="option">Such as "variety" or "scales".</param>
    /// <param name="value">Within the range that <c>texcluster synth --help</c> gives.</param>
    /// <returns>A new method, with its other options as they were.</returns>
    /// <exception cref="ArgumentException">The method has no such option, or the value is out of range.</exception>
    public TextureMethod With(string option, int value) =>
        WithNumber(Check(Find(option, "a whole number"), (long)value, nameof(value)), value);

    /// <summary>Sets an option that takes a text.</summary>
    /// <param name="option">Such as "lattice".</param>
    /// <param name="value">What would follow it in the command.</param>
    /// <returns>A new method, with its other options as they were.</returns>
    /// <exception cref="ArgumentException">The method has no such option, or the value is not one of its.</exception>
    public TextureMethod With(string option, string value)
    {
        ArgumentNullException.ThrowIfNull(value);
        var name = Check(Find(option, "a text"), value, nameof(value));
        if (Find(option, "a text").Reads(value))
        {
            throw new ArgumentException(
                $"{value} names a file, and a method reads none. Give it to a {nameof(TextureJob)}.", nameof(value));
        }

        TextSetting[] texts = [.. Settings.Texts.Where(given => given.Name != name), new(name, value)];
        return new(Settings with { Texts = texts });
    }

    /// <summary>Switches on an option that takes no value.</summary>
    /// <param name="option">Such as "as-published".</param>
    /// <returns>A new method, with its other options as they were.</returns>
    /// <exception cref="ArgumentException">The method has no such option.</exception>
    public TextureMethod With(string option) => WithNumber(Find(option, "no value").Name, 1);

    /// <summary>Gives <see cref="Name"/>.</summary>
    /// <returns>The name, without the options.</returns>
    public override string ToString() => Name;

    private static string ValueOf(JobOption option) =>
        option.Kind switch { OptionKind.Flag => "no value", OptionKind.Text => "a text", _ => "a whole number" };

    /// <returns>The option's name.</returns>
    private static string Check(JobOption option, object value, string parameter)
    {
        try
        {
            option.Check(value);
            return option.Name;
        }
        catch (OptionException refusal)
        {
            throw new ArgumentException(refusal.In(named => named.Name), parameter, refusal);
        }
    }

    private JobOption Find(string option, string value)
    {
        ArgumentNullException.ThrowIfNull(option);
        var known = Settings.Resolve().Options;
        return known.FirstOrDefault(each => each.Name == option && ValueOf(each) == value)
            ?? throw new ArgumentException(
                $"{Name} has no option \"{option}\" that takes {value}. "
                + $"Use {string.Join(", ", known.Select(each => $"\"{each.Name}\" with {ValueOf(each)}"))}.",
                nameof(option));
    }

    private TextureMethod WithNumber(string option, int value) =>
        new(Settings with { Options = new Dictionary<string, int>(Settings.Options) { [option] = value } });
}

using System.CommandLine;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Models;

namespace TexCluster.Client.Options;

/// <summary>
/// <c>--method</c>, and a flag for each option of each method. The job checks that they suit the chosen method.
/// </summary>
internal sealed class MethodOptions(IReadOnlyList<IMethod> methods, string usual)
{
    private readonly TextOption method = new(
        "--method",
        "NAME",
        $"How to learn: {string.Join(", ", methods.Select(known => known.Name))}. Default: {usual}.");

    private readonly List<Option> flags = CreateFlags(methods);

    public MethodOptions()
        : this(MethodCatalogue.All, MethodCatalogue.Default.Name)
    {
    }

    /// <summary>Leaves out an option that the command has no use for.</summary>
    public MethodOptions Without(MethodOption option)
    {
        flags.RemoveAll(flag => flag.Name == $"--{option.Name}");
        return this;
    }

    public void AddTo(Command command)
    {
        command.Add(method);
        flags.ForEach(command.Add);
    }

    public MethodSettings Read(ParseResult parsed)
    {
        var values = new Dictionary<string, int>();
        var texts = new List<TextSetting>();
        foreach (var flag in flags)
        {
            var name = flag.Name.TrimStart('-');
            if (flag is Flag plain && plain.IsSet(parsed))
            {
                values[name] = 1;
            }
            else if ((flag as TextOption)?.Find(parsed) is { } given)
            {
                if (methods.SelectMany(known => known.Options).Any(option => option.Name == name && option.IsText))
                {
                    texts.Add(new TextSetting(name, given.Text));
                }
                else
                {
                    values[name] = given.ToInteger();
                }
            }
        }

        return new MethodSettings(method.Find(parsed)?.Text ?? usual, values) { Texts = texts.ToArray() };
    }

    /// <summary>Methods that share an option's name share its flag, with a line of help each.</summary>
    private static List<Option> CreateFlags(IReadOnlyList<IMethod> methods)
    {
        var flags = new List<Option>();
        foreach (var method in methods)
        {
            foreach (var option in method.Options)
            {
                var name = $"--{option.Name}";
                var range = option.IsFlag || option.IsText ? "" : $", {option.Minimum} to {option.Maximum}";
                var help = $"{method.Name}{range}: {option.Help}";
                if (flags.Find(flag => flag.Name == name) is { } shared)
                {
                    shared.Description += Environment.NewLine + help;
                }
                else
                {
                    flags.Add(option.IsFlag ? new Flag(name, help) : new TextOption(name, option.ValueName, help));
                }
            }
        }

        return flags;
    }
}

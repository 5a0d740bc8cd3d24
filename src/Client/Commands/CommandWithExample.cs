using System.CommandLine;
using System.CommandLine.Help;

namespace TexCluster.Client.Commands;

/// <summary>A command whose help ends with an example.</summary>
internal abstract class CommandWithExample(string name, string description, string example) : Command(name, description)
{
    public string Example { get; } = example;

    /// <summary>How a user calls it, such as <c>texcluster synth</c>.</summary>
    public string FullName =>
        Parents.FirstOrDefault() is CommandWithExample parent ? $"{parent.FullName} {Name}" : Name;

    public void WriteHelp(ParseResult parsed, TextWriter output)
    {
        using var help = new StringWriter();
        parsed.InvocationConfiguration.Output = help;
        new HelpAction().Invoke(parsed);

        output.WriteLine(help.ToString().TrimEnd());
        output.WriteLine();
        output.WriteLine("Example:");
        output.WriteLine($"  {Example}");
    }
}

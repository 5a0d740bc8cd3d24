using System.CommandLine;
using TexCluster.Client.Options;
using TexCluster.Imaging;

namespace TexCluster.Client.Commands;

/// <summary>The file to write.</summary>
internal sealed class OutputOption : TextOption
{
    public OutputOption(string valueName, string description)
        : base("--output", valueName, $"{description} Required.") => Aliases.Add("-o");

    public string Read(ParseResult parsed)
    {
        var command = (CommandWithExample)parsed.CommandResult.Command;
        return Find(parsed) is { Text: { Length: > 0 } file }
            ? file
            : throw new BadInputException($"{command.Name} needs -o {HelpName}, as in: {command.Example}");
    }
}

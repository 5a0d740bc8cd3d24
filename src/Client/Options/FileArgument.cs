using System.CommandLine;
using TexCluster.Imaging;

namespace TexCluster.Client.Options;

/// <summary>A file to read, named by its position.</summary>
internal sealed class FileArgument : Argument<string>
{
    public FileArgument(string name, string description)
        : base(name) => Description = description;

    public string Read(ParseResult parsed) => parsed.GetValue(this) is { Length: > 0 } file
        ? file
        : throw new BadInputException($"{Name} is an empty name. Name a file.");
}

using System.CommandLine;
using TexCluster.Imaging;

namespace TexCluster.Client.Options;

internal sealed class JobIdArgument : Argument<string>
{
    public JobIdArgument()
        : base("ID") => Description = "The job's id, as --detach or `jobs list` printed it.";

    public string Read(ParseResult parsed) =>
        parsed.GetValue(this)?.Trim().ToLowerInvariant() is { Length: > 0 } id && id.All(char.IsAsciiHexDigit)
            ? id
            : throw new BadInputException($"'{parsed.GetValue(this)}' is not a job's id. See `texcluster jobs list`.");
}

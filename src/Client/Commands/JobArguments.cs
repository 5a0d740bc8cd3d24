using System.CommandLine.Help;
using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Jobs.Groups;
using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Options;

namespace TexCluster.Client.Commands;

/// <summary>
/// Turns the <c>arguments</c> of the HTTP API, and the jobs that release 0.1 stored as such, into specs.
/// </summary>
internal static class JobArguments
{
    private static readonly TexClusterCommand Root = new();

    /// <param name="isStored">
    /// Whether release 0.1 stored them. They then keep its defaults, which are revision 1's.
    /// </param>
    public static JobSpec Parse(IReadOnlyList<string> arguments, bool isStored = false) => !isStored
        ? ParseCommand(arguments)
        : (arguments is ["batch-lot", ..] ? ParseBatchPart([.. arguments]) : ParseCommand(arguments))
            .With((JobOptions.Revision, (long)Revisions.First));

    private static JobSpec ParseCommand(IReadOnlyList<string> arguments)
    {
        lock (Root)
        {
            var parsed = Root.Parse(arguments, TexClusterCommand.Syntax);
            if (parsed.Action is HelpAction || Usage.Check(parsed) is not JobCommandLine command)
            {
                throw new BadInputException("these arguments are not a job. Start them with a command such as synth.");
            }

            return command.Running.All.All(option => parsed.GetResult(option) is null or { Implicit: true })
                ? command.Read(parsed)
                : throw new BadInputException(
                    "options such as --threads and --cluster are no part of a job. Leave them out of its arguments.");
        }
    }

    /// <summary>
    /// The sample's thumbnail; an output, a thumbnail, a size and a seed for each item; --; and their command.
    /// </summary>
    private static JobSpec ParseBatchPart(string[] words)
    {
        const int ItemWords = 4;
        var end = Array.IndexOf(words, "--");
        GroupItem[] items =
        [
            .. words[2..end].Chunk(ItemWords).Select(item => new GroupItem(
                item[0], item[1], item[2] == "default" ? null : (Size)JobOptions.Size.Parse([item[2]]),
                (ulong)JobOptions.Seed.Parse([item[3]]))),
        ];
        var spec = ParseCommand([.. words[(end + 1)..], "-o", items[0].Output]);
        return spec with { Batch = new BatchPart(words[1], items) };
    }
}

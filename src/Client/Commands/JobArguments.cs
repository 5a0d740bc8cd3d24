using System.CommandLine;
using System.CommandLine.Parsing;
using TexCluster.Client.Batch;
using TexCluster.Imaging;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Jobs.Groups;

namespace TexCluster.Client.Commands;

/// <summary>
/// A job travels to a seed, and is stored there, as its command line. Commands stay valid from release to release, so
/// stored jobs do too, and a new command needs no change to the API.
/// </summary>
internal static class JobArguments
{
    /// <summary>The words that describe the job, without the options that say where and how it runs.</summary>
    public static string[] Of(ParseResult parsed, IReadOnlyList<Option> running)
    {
        var given = running.Select(parsed.GetResult).OfType<OptionResult>().ToList();
        var dropped = given.SelectMany(option => option.Tokens.Append(option.IdentifierToken))
            .ToHashSet(ReferenceEqualityComparer.Instance);
        return [.. parsed.Tokens.Where(token => !dropped.Contains(token)).Select(token => token.Value)];
    }

    public static IJob Parse(IReadOnlyList<string> arguments)
    {
        if (arguments is [LotArguments.Command, ..])
        {
            return new ItemGroupJob(LotArguments.Parse([.. arguments]), TriesWhole: true);
        }

        var parsed = new TexClusterCommand().Parse(arguments, CommandLine.Syntax);
        if (parsed.Action is System.CommandLine.Help.HelpAction || Usage.Check(parsed) is not JobCommand command)
        {
            throw new BadInputException("these arguments are not a job. Start them with a command such as synth.");
        }

        return Of(parsed, command.Running.All).Length == parsed.Tokens.Count
            ? command.CreateJob(parsed)
            : throw new BadInputException(
                "options such as --threads and --cluster are no part of a job. Leave them out of its arguments.");
    }
}

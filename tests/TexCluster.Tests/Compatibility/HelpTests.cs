using System.CommandLine;
using TexCluster.Client.Commands;
using TexCluster.Tests.Client;

namespace TexCluster.Tests.Compatibility;

public sealed class HelpTests
{
    public static TheoryData<string> Commands => new(NamesUnder(new TexClusterCommand()));

    [Theory]
    [MemberData(nameof(Commands))]
    public void A_command_has_the_help_that_is_recorded(string command)
    {
        var help = Outcome.Of([.. command.Split(' ')[1..], "--help"]).AssertDone().Output;

        Recording.AssertUnchanged($"help/{FileOf(command)}", help);
    }

    [Fact]
    public void No_recorded_command_is_gone()
    {
        var recorded = Directory.GetFiles(Path.Combine(Recording.Folder, "help")).Select(Path.GetFileName);

        Assert.Empty(recorded.Except(NamesUnder(new TexClusterCommand()).Select(FileOf)));
    }

    private static string FileOf(string command) => $"{command.Replace(' ', '-')}.txt";

    private static IEnumerable<string> NamesUnder(Command command) =>
        command.Subcommands.SelectMany(NamesUnder).Select(name => $"{command.Name} {name}").Prepend(command.Name);
}

using TexCluster.Client.Cluster;
using TexCluster.Client.Commands;
using TexCluster.Protocol.Http;
using TexCluster.Synthesis.Jobs.Specs;

namespace TexCluster.Tests.Client.Cluster;

public class ClusterTextTests
{
    [Theory]
    [InlineData("synth|a b.png|-o|c.png", "  synth 'a b.png' -o c.png")]
    [InlineData(
        "batch-lot|t.jpg|out/a.png|u.jpg|default|1|--|synth|a.png",
        "  (part of a batch) synth a.png -o out/a.png --revision 1")]
    public void A_list_shows_a_command_as_a_user_would_give_it(string arguments, string shown)
    {
        var job = new JobView("abc", JobState.Queued, new([], arguments.Split('|')), default, null, false)
        {
            Spec = arguments.StartsWith("batch-lot", StringComparison.Ordinal)
                ? SpecJson.Write(JobArguments.Parse(arguments.Split('|'), isStored: true))
                : null,
        };

        Assert.EndsWith(shown, ClusterText.Of(new JobList([job])).Last());
    }
}

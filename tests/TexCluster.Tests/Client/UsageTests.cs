using System.IO.Compression;
using TexCluster.Client.Commands;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Client;

public sealed class UsageTests
{
    public static TheoryData<string> Commands => new(new TexClusterCommand().Subcommands.SelectMany(
        known => known.Subcommands.Select(verb => $"{known.Name} {verb.Name}").Prepend(known.Name)));

    [Theory]
    [MemberData(nameof(Commands))]
    public void Help_ends_with_an_example_that_parses(string command)
    {
        var lines = Outcome.Of([.. command.Split(' '), "--help"]).AssertDone().OutputLines;

        Assert.Equal("Example:", lines[^2]);
        var example = lines[^1].Trim().Split(' ');
        Assert.StartsWith($"texcluster {command} ", lines[^1].Trim());
        Assert.Contains(Usage.Check(new TexClusterCommand().Parse(example[1..])).Name, example[1..3]);
    }

    [Fact]
    public void No_arguments_show_the_help() => Assert.Equal(Outcome.Of("--help"), Outcome.Of().AssertDone());

    [Fact]
    public void Help_may_be_asked_for_as_a_command() =>
        Assert.Equal(Outcome.Of("jobs", "get", "--help"), Outcome.Of("help", "jobs", "get").AssertDone());

    [Fact]
    public void An_archive_without_images_is_refused()
    {
        using var scratch = new ScratchFolder();
        var archive = scratch.PathOf("samples.zip");
        ZipFile.CreateFromDirectory(Checkout.PathOf("deploy/systemd"), archive);

        Outcome.Of("info", archive).AssertError(2, "holds no image");
    }

    [Fact]
    public void The_version_is_one_line() =>
        Assert.Matches(@"^texcluster \d+\.\d+\.\d+ ", Assert.Single(Outcome.Of("--version").AssertDone().OutputLines));

    [Theory]
    [InlineData("synthh a.png", "'synthh' is not a command. Use one of synth, train")]
    [InlineData("synth", "synth needs INPUT")]
    [InlineData("score a.png", "score needs OUTPUT")]
    [InlineData("synth a.png", "synth needs -o OUT")]
    [InlineData("synth a.png b.png -o c.png", "did not expect 'b.png'")]
    [InlineData("synth a.png -o", "--output needs a value")]
    [InlineData("synth a.png -o b.png --size", "--size needs a value")]
    [InlineData("synth a.png -o b.png --size --quiet", "--size")]
    [InlineData("synth a.png -o b.png --seed 1 --seed 2", "--seed is given more than once")]
    [InlineData("synth a.png -o b.png --sise 64", "--sise is not an option of synth")]
    [InlineData("synth --sise 64 a.png -o b.png", "--sise is not an option of synth")]
    [InlineData("train a.png -o b.texmodel --size 64", "--size is not an option of train")]
    [InlineData("render a.texmodel -o b.png --method coherent", "--method is not an option of render")]
    [InlineData("synth a.png -o b.png --size 12y", "--size 12y is not a size")]
    [InlineData("synth a.png -o b.png --size -5", "--size -5 is not a size")]
    [InlineData("synth a.png -o b.png --size 0", "--size 0")]
    [InlineData("synth a.png -o b.png --size 70000", "--size 70000")]
    [InlineData("synth a.png -o b.png --size 99999999999", "--size 99999999999 is too large")]
    [InlineData("synth a.png -o b.png --window 1,2", "--window 1,2 is not a window")]
    [InlineData("synth a.png -o b.png --size 64 --window 60,0,8x8", "--window 60,0,8x8")]
    [InlineData("synth a.png -o b.png --size 64 --window 2147483647,0,8x8", "--window")]
    [InlineData("synth a.png -o b.png --seed -1", "--seed -1 is not a seed")]
    [InlineData("synth a.png -o b.png --threads 0", "from 1 to 1024")]
    [InlineData("synth a.png -o b.png --threads 100000", "from 1 to 1024")]
    [InlineData("synth a.png -o b.png --progress loud", "Use auto, plain, openjd or tractor")]
    [InlineData("synth a.png -o b.png --method magic", "--method magic is not a method")]
    [InlineData("synth a.png -o b.png --preview b.xyz", "b.xyz")]
    [InlineData("score a.png b.png --seed x", "--seed x is not a seed")]
    [InlineData("synth a.png -o b.png --detach", "--detach needs a cluster")]
    [InlineData("synth a.png -o b.png --priority 101", "from -100 to 100")]
    [InlineData("cluster worker", "worker needs --join URL")]
    [InlineData("cluster init -o keys", "init needs --host HOST")]
    [InlineData("info @a.png", "@a.png does not exist")]
    [InlineData("info -- -a.png", "-a.png does not exist")]
    public void Bad_usage_gets_one_line_and_exit_code_2(string arguments, string words) =>
        Outcome.Of(arguments.Split(' ')).AssertError(2, words);

    [Fact]
    public void No_jumble_of_arguments_is_taken_for_a_failure_of_the_work()
    {
        string[] commands = ["synth", "train", "render", "score", "info", ""];
        string[] words =
        [
            "", " ", "-", "--", "-o", "-o=", "--size", "--size=", "--window", "--seed", "--json", "--json=1", "--quiet",
            "--threads", "--method", "--progress", "7", "-7", "0,0,1x1", "absent.png", "other.png", "[diagram]", "\n",
        ];
        var random = new Random(1);
        var jumbles = Enumerable.Range(0, 1000)
            .Select(_ => random.GetItems(commands, 1).Concat(random.GetItems(words, random.Next(8))).ToArray());

        Assert.All(jumbles, jumble => Outcome.Of(jumble).AssertError(2, ""));
    }
}

using System.Text.Json;
using TexCluster.Client.Commands;
using TexCluster.Imaging;
using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Options;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Synthesis.Jobs.Specs;

public sealed class JobSpecTests
{
    public static TheoryData<string> Lines => [.. CommandLines];

    private static string[] CommandLines =>
    [
        "synth a.png -o b.png --size 64x32 --window 1,2,3x4 --guide c.png d.png --role a.png=height "
            + "--role x=skip --depth 32",
        "synth -o b.png --lattice 0,8 --no-tile --seed 18446744073709551615 --revision 1 -- -a.png",
        "train rock -o rock.texmodel --method texto --layers 3 --as-published --seed 7",
        "render a.texmodel -o b --udim 1001-1004,1011 --format TIFF",
        "mix a.png b.png c.png -o d.png --weights 1,2e-9,0.3 --preview e.jpg",
        "style a.png --texture b.png -o c.png --strength 0.1",
        "recolor a.png --like b.png c.png -o d.png --weights 3,1",
        "fill a.png --make-tile --band 12 -o b.png",
        "transport a.npy b.npy -o c.npy --solver sinkhorn --epsilon 0.1 --iterations 1e3",
        "score a.png b.png",
        "info a.png",
    ];

    [Theory, MemberData(nameof(Lines))]
    public void A_spec_is_the_same_after_json_and_after_its_own_command_line(string line)
    {
        var spec = JobArguments.Parse(line.Split(' '));
        var json = SpecJson.Write(spec).GetRawText();

        Assert.Equal(json, SpecJson.Write(SpecJson.Read(JsonElement.Parse(json))).GetRawText());
        Assert.Equal(json, SpecJson.Write(JobArguments.Parse(spec.Spell())).GetRawText());
        Assert.Equal(json, TextureJob.FromJson(json).ToJson());
    }

    /// <summary>If a default changes, a stored job must still get the one that is written here.</summary>
    [Theory]
    [InlineData(
        "synth a -o b",
        """{"version":1,"command":"synth","input":"a","output":"b","no_tile":false,"seed":0,"float_color":"linear","even_light":false,"revision":1,"method":"coherent","variety":50,"lattice":"auto","elements":"auto"}""")]
    [InlineData(
        "batch-lot s.jpg b b.jpg 8x4 3 c c.jpg default 4 -- synth a --method gmm",
        """{"version":1,"command":"synth","input":"a","output":"b","no_tile":false,"seed":0,"float_color":"linear","even_light":false,"revision":1,"method":"gmm","patch":7,"components":4,"as_published":false,"nearest_only":false,"batch":{"sample_thumbnail":"s.jpg","items":[{"output":"b","thumbnail":"b.jpg","size":{"width":8,"height":4},"seed":3},{"output":"c","thumbnail":"c.jpg","size":null,"seed":4}]}}""")]
    public void A_job_that_the_first_release_stored_gets_that_releases_defaults(string line, string json) =>
        Assert.Equal(json, SpecJson.Write(JobArguments.Parse(line.Split(' '), isStored: true)).GetRawText());

    [Theory]
    [InlineData(""" "size": 64 """, "size")]
    [InlineData(""" "size": {"width": 8, "height": 8, "depth": 8} """, "size")]
    [InlineData(""" "variety": 101 """, "variety")]
    [InlineData(""" "no_tile": "yes" """, "no_tile")]
    [InlineData(""" "seed": -1 """, "seed")]
    [InlineData(""" "layers": 2 """, "layers")]
    [InlineData(""" "colour": 2 """, "colour")]
    [InlineData(""" "revision": 99 """, "revision")]
    [InlineData(
        """ "window": {"x": 9, "y": 0, "width": 8, "height": 8}, "size": {"width": 8, "height": 8} """,
        "window")]
    public void A_refusal_holds_its_option_as_data(string fields, string option)
    {
        var json = JsonElement.Parse($$"""{"command": "synth", "input": "a.png", "output": "b.png", {{fields}}}""");

        var refusal = Assert.Throws<OptionException>(() => SpecJson.Read(json).CreateJob());

        Assert.Equal(option, refusal.Option.Field);
        Assert.DoesNotContain("--", refusal.In(named => named.Field));
    }

    [Fact]
    public void A_mutated_spec_is_refused_or_is_a_job() =>
        new Fuzzer("job specs") { IsRefusal = failure => failure is BadInputException or JsonException }.Run(
            [.. CommandLines.Select(line => SpecJson.Write(JobArguments.Parse(line.Split(' '))).GetRawText())],
            text => SpecJson.Read(JsonElement.Parse(text)).CreateJob());

    [Fact]
    public void Methods_that_share_an_options_name_share_its_flag_and_keep_their_own_ranges()
    {
        var patch = JobCommands.Synth.AllOptions.Single(option => option.Name == "patch");

        Assert.Matches(@"^texto, .*\ngmm, ", JobCommands.Synth.HelpOf(patch));
        JobArguments.Parse("synth a -o b --method texto --iterations 1e9".Split(' '));
        Assert.Throws<OptionException>(
            () => JobArguments.Parse("synth a -o b --method sliced --iterations 1e9".Split(' ')));
    }
}

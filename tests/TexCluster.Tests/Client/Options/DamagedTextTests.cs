using TexCluster.Client.Commands;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Client.Options;

/// <summary>Whatever a user types is refused, or gives a value that holds what its type promises.</summary>
public sealed class DamagedTextTests
{
    [Fact]
    public void A_mutated_range_is_refused_or_rises() =>
        new Fuzzer("ranges").Run(["1-3,5", "7", "9-12; 1–10, 18446744073709551615"], text =>
        {
            var ranges = NumberRanges.Parse(new OptionText("--seeds", text), "");
            Assert.All(ranges, range => Assert.True(range.First <= range.Last));
            Assert.All(ranges.Zip(ranges.Skip(1)), pair => Assert.True(pair.First.Last < pair.Second.First));
        });

    [Fact]
    public void A_mutated_size_and_window_are_refused_or_one_is_inside_the_other() =>
        new Fuzzer("sizes and windows").Run(["1920x1080|10,20,300x200", "1073741824|1073741000,0,824"], text =>
        {
            var size = new OptionText("--size", text.Split('|')[0]).ToSize();
            var window = new OptionText("--window", text.Split('|')[^1]).ToWindow();
            new RenderSettings(size, window, Tile: true, 0).Validate();
            Assert.InRange((long)window.X + window.Width, 1, size.Width);
            Assert.InRange((long)window.Y + window.Height, 1, size.Height);
        });

    [Fact]
    public void A_mutated_list_of_weights_is_refused_or_sums_to_one() =>
        new Fuzzer("weights").Run(["0.7,0.2,0.1", "1e308,1e308,0", "3,0,1e-9"], text =>
        {
            var shares = Weights.For(Weights.ParseAmounts(new OptionText("--weights", text)), 3).Shares;
            Assert.All(shares, share => Assert.InRange(share, 0, 1));
            Assert.Equal(1, shares.Sum(), 1e-8);
        });

    [Fact]
    public void A_mutated_lattice_is_refused_or_gives_a_model_that_opens_and_renders()
    {
        var exemplar = new Exemplar("test.png", Textures.Blobs(new Size(33, 28), Textures.Rgb));
        var (size, executor) = (new Size(41, 23), new InlineExecutor(default));

        string[] lattices = ["0,8", "12,0,6,9", "7.5,4,-4,7.5", "33,0,0,28", "3x2", "8x7"];
        new Fuzzer("lattices", Rounds: 300).Run(lattices, text =>
        {
            var settings = MethodCatalogue.DefaultSettings with { Texts = [new TextSetting("lattice", text)] };
            using var stored =
                new MemoryStream(Textures.BytesOf(settings.TrainAsync(exemplar, 0, executor).GetAwaiter().GetResult()));
            Assert.Null(Record.Exception(() => Renderer.DrawAsync(
                    ModelFile.Read(MethodCatalogue.All, "stored", stored), Canvas.Of(size, tile: true, 0),
                    Window.Whole(size), executor)
                .GetAwaiter().GetResult()));
        });
    }

    /// <summary>A seed reads these from its API. They are checked here, and never run.</summary>
    [Fact]
    public void A_mutated_command_line_is_refused_or_is_a_job() => new Fuzzer("command lines").Run(
        [
            "synth a.png -o b.png --size 64x32 --window 1,2,3x4 --guide c.png d.png --role a.png=height --depth 16",
            "train rock -o rock.texmodel --method texto --layers 3 --as-published --seed 7",
            "render a.texmodel -o b --udim 1001-1004,1011 --format tif",
            "mix a.png b.png c.png -o d.png --weights 1,2,3 --preview e.jpg",
            "mix a.png b.png -o d.png --steps 4 --size 64",
            "style a.png --texture b.png -o c.png --strength 0.5",
            "recolor a.png --like b.png c.png -o d.png --weights 3,1",
            "fill a.png --make-tile --band 12 -o b.png",
            "transport a.npy b.npy -o c.npy --solver sinkhorn --epsilon 0.1 --iterations 1e3",
        ],
        text => JobArguments.Parse(text.Split(' ')).CreateJob());
}

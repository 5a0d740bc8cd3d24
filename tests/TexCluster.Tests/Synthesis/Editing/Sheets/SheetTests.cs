using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Sheets;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Editing.Sheets;

public sealed class SheetTests
{
    [Fact]
    public void A_strip_steps_evenly_from_the_first_input_to_the_second()
    {
        var sheet = Sheet.Of(2, 5, new Size(10, 7));

        Assert.Equal(new Size(50, 7), sheet.Size);
        Assert.Equal([0, 0.25, 0.5, 0.75, 1], Assert.Single(sheet.Rows).Select(cell => cell.Weights.Shares[1]));
    }

    [Fact]
    public void A_triangle_has_an_input_at_each_corner() => Assert.Equal(
        ["1,0,0 at 10", "0.5,0.5,0 at 5", "0.5,0,0.5 at 15", "0,1,0 at 0", "0,0.5,0.5 at 10", "0,0,1 at 20"],
        Sheet.Of(3, 3, new Size(10, 7)).Rows.SelectMany(row => row).Select(
            cell => $"{cell.Weights} at {cell.Place.X}"));

    [Fact]
    public void A_mask_is_among_the_inputs_that_travel_to_a_cluster()
    {
        var job = new SheetJob(
            ["a.png", "b.png"], "out.png", 3, MethodCatalogue.DefaultSettings, new(null, null, true, 0))
        {
            Reading = InputSettings.Default with { Exclude = "mask.png" },
        };

        Assert.Equal(["a.png", "b.png", "mask.png"], job.Inputs);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Each_cell_is_its_own_blend_wherever_the_strips_are_cut(bool wired)
    {
        var (size, mixer) = (new Size(37, 45), new TintMixer());
        var (sheet, canvas) = (Sheet.Of(3, 3, size), Canvas.Of(size, tile: true, 4));
        IExecutor executor = wired ? new WireExecutor() : new UnrulyExecutor(1);
        using var file = new MemoryStream();

        var planner = new SheetPlanner(sheet, mixer, canvas, Rgb, ImageFormat.Png, executor);
        var writer = ImageFormats.CodecOf(ImageFormat.Png).Begin(file, sheet.Size, Rgb);
        await Renderer.WriteAsync(planner, Window.Whole(sheet.Size), [writer], executor, 32);

        file.Position = 0;
        var picture = ImageDecoder.Decode("sheet.png", file);
        foreach (var cell in sheet.Rows.SelectMany(row => row))
        {
            var alone = await RenderAsync(await mixer.BlendAsync(cell.Weights, executor), size, seed: 4);
            Assert.Equal(BytesOf(alone), BytesOf(picture.Crop(cell.Place)));
        }
    }

    /// <summary>Learns an exemplar whose channels are scaled by the weights.</summary>
    private sealed class TintMixer : IMixer
    {
        public Task<IModel> BlendAsync(Weights weights, IExecutor executor) => TrainAsync(
            Draw(new Size(24, 24), Rgb, (x, y, channel) => (float)weights.Shares[channel] * (x * y % 7) / 7));
    }
}

using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Methods.Coherent;
using TexCluster.Synthesis.Rendering;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Methods.Coherent.Elements;

public class BoardTests
{
    private const int Length = 384, Height = 24, Count = 6;

    private static readonly int[] Butts = [30, 200, 110, 300, 160, 345];

    /// <summary>The tone goes up and down once along a board, so a careless splice would be a steep ramp.</summary>
    [Theory]
    [InlineData(Length)]
    [InlineData(300)]
    public async Task Splices_meet_and_leave_no_period(int crop)
    {
        const int Side = 10 * Length;
        var model = await LearnAsync(Floor(hasEnds: false).Crop(new Window(0, 0, crop, Count * Height)));

        var rows = RowsOf(await RenderAsync(model, new Size(Side, Count * Height)), 0);

        Assert.EndsWith("boards without ends", $"{model.Elements}");
        Assert.All(rows, row =>
        {
            Assert.InRange(Enumerable.Range(0, Side).Max(x => Math.Abs(row[x] - row[(x + 8) % Side])), 0, 0.18);
            Assert.InRange(row.Max() - row.Min(), 0.4, 0.62);
            Assert.All(Enumerable.Range(Length / 4, 2 * Length), lag => Assert.InRange(
                Enumerable.Range(0, Side).Average(x => Math.Abs(row[x] - row[(x + lag) % Side])), 0.02, 1));
        });
    }

    [Fact]
    public async Task Boards_with_faint_butt_joints_are_laid_whole()
    {
        var model = await LearnAsync(Floor(hasEnds: true));

        var rows = RowsOf(await RenderAsync(model, new Size(3 * Length, Count * Height)), 1);

        Assert.Equal("6 courses of about 1 element", $"{model.Elements}");
        Assert.All(rows, row =>
        {
            var ends = Enumerable.Range(0, row.Length)
                .Where(x => row[x] < 0.75f && row[(x + 1) % row.Length] >= 0.75f).ToArray();
            Assert.Equal([Length, Length], ends.Zip(ends[1..], (one, next) => next - one));
        });
    }

    [Fact]
    public async Task Boards_with_ends_are_spliced_where_whole_ones_would_not_close_the_wrap()
    {
        var (model, size) = (await LearnAsync(Floor(hasEnds: true)), new Size(3 * Length / 2, Count * Height));

        var heights = SamplesOf(await RenderAsync(model, size)).Chunk(2).Select(pixel => pixel[1] < 0.4f);

        Assert.True(model.LaysElements(Canvas.Of(size, true, 0)));
        Assert.All(heights.Chunk(size.Width), row => Assert.Single(row.Distinct()));
    }

    private static Image Floor(bool hasEnds) =>
        Draw(new Size(Length, Count * Height), new PixelFormat(2, SampleType.UInt8), (x, y, channel) =>
            (y + 8) % Height < 2 ? 0.05f
            : channel == 0 ? 0.2f + (1.2f * Math.Abs(x - (Length / 2)) / Length)
            : hasEnds && x - Butts[(y + 8) / Height % Count] is 0 or 1 ? 0.68f : 0.8f);

    /// <summary>One channel along a line through each board.</summary>
    private static float[][] RowsOf(Image image, int channel) =>
    [
        .. SamplesOf(image).Chunk(2).Select(pixel => pixel[channel]).Chunk(image.Width)
            .Where((_, y) => y % Height == 4),
    ];

    private static async Task<CoherentModel> LearnAsync(Image image)
    {
        using var executor = Local();
        return (CoherentModel)await MethodCatalogue.DefaultSettings.TrainAsync(DrawnWall.Material(image), 0, executor);
    }
}

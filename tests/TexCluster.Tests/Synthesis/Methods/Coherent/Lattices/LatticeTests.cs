using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Methods.Coherent;
using TexCluster.Synthesis.Methods.Coherent.Lattices;
using TexCluster.Synthesis.Methods.Coherent.Lattices.Finding;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Methods.Coherent.Lattices;

public sealed class LatticeTests
{
    private static readonly PixelFormat Grey = new(1, SampleType.UInt8);
    private static readonly Size Drawn = new(160, 144);

    [Theory]
    [InlineData(0)]
    [InlineData(17)]
    [InlineData(45)]
    [InlineData(90)]
    [InlineData(122)]
    public void A_drawn_grid_is_found_at_any_angle(int degrees)
    {
        var cell = Find(Grid(degrees, 17.3, 26.6))!.Waves.Dual;

        AssertSameStep(Turned(17.3, degrees), cell.First);
        AssertSameStep(Turned(26.6, degrees + 90), cell.Second);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(33)]
    [InlineData(90)]
    public void Courses_have_one_step(int degrees)
    {
        var cell = Find(Grid(degrees, 21.4, double.PositiveInfinity))!.Waves.Dual;

        Assert.True(cell.IsCourses);
        AssertSameStep(Turned(21.4, degrees), cell.First);
    }

    [Fact]
    public void A_large_sample_gives_its_cell_in_its_own_pixels()
    {
        var cell = Find(Grid(10, 61, 83, new Size(500, 400)))!.Waves.Dual;

        AssertSameStep(Turned(61, 10), cell.First);
        AssertSameStep(Turned(83, 100), cell.Second);
    }

    [Fact]
    public void Courses_that_sag_are_followed()
    {
        const double Course = 16;
        static double Sag(double x) => 2.5 * Math.Cos(Math.Tau * x / Drawn.Width);
        var lattice = Find(Draw(Drawn, Grey, (x, y, _) => (float)Line((y + 0.5 - Sag(x + 0.5)) / Course)))!;

        var alongCourse = Enumerable.Range(2, 13)
            .Select(step => lattice.PhasesAt(new Pair(10 * step, 70 + Sag(10 * step))).X * Course).ToArray();

        Assert.InRange(alongCourse.Max() - alongCourse.Min(), 0, 1.2);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(5, 5)]
    [InlineData(12, 1)]
    [InlineData(2, 9)]
    public void Noise_has_no_lattice_whatever_its_grain(int width, int height)
    {
        for (var seed = 0; seed < 8; seed++)
        {
            var random = new Random(seed);
            var noise = Enumerable.Range(0, 128 * 128).Select(_ => random.NextSingle()).ToArray();
            Assert.Null(Find(Draw(new Size(112, 96), Grey, (x, y, _) => Enumerable.Range(0, width * height)
                .Average(at => noise[((y + (at / width)) * 128) + x + (at % width)]))));
        }
    }

    [Fact]
    public void Pebbles_bark_a_ramp_and_a_constant_have_no_lattice() => Assert.All(
        [
            Sample("pebbles"), Sample("bark"), Draw(Drawn, Grey, (_, _, _) => 0.3f),
            Draw(Drawn, Grey with { SampleType = SampleType.Float32 }, (x, _, _) => x / 200f),
        ],
        image => Assert.Null(Find(image)));

    /// <summary>A wave that fits the output is one term of its Fourier series, which bends and breaks spread.</summary>
    [Theory]
    [InlineData(0, 701, 233)]
    [InlineData(25, 701, 233)]
    [InlineData(45, 450, 610)]
    public async Task A_tiling_output_of_any_size_has_both_waves_unbroken(int degrees, int width, int height)
    {
        var model = (CoherentModel)await TrainAsync(Grid(degrees, 17.3, 26.6));
        var kept = await RenderAsync(model, new Size(width, height));
        var free = await RenderAsync(model with { Lattice = null }, new Size(width, height));

        foreach (var wave in new[] { Turned(1 / 17.3, degrees), Turned(1 / 26.6, degrees + 90) })
        {
            Assert.InRange(StrongestNear(kept, wave) / LineAmplitude, 0.93, 1.05);
            Assert.InRange(StrongestNear(free, wave) / LineAmplitude, 0, 0.85);
        }
    }

    [Fact]
    public async Task The_far_end_of_an_endless_canvas_keeps_the_wave()
    {
        var canvas = Canvas.Of(new Size(Canvas.MaxSide, Canvas.MaxSide), tile: false, seed: 2);
        var window = new Window(Canvas.MaxSide - 300, Canvas.MaxSide - 300, 300, 300);

        var far = await RenderAsync(await TrainAsync(Grid(25, 17.3, 26.6)), canvas, window);

        Assert.InRange(AmplitudeOf(far, Turned(1 / 17.3, 25)) / LineAmplitude, 0.93, 1.05);
    }

    [Theory]
    [InlineData(30, 26.6)]
    [InlineData(80, double.PositiveInfinity)]
    public async Task Windows_drawn_by_workers_from_a_stored_model_are_crops(int degrees, double second)
    {
        var model = await TrainAsync(Grid(degrees, 17.3, second));
        var stored = ModelFile.Read(MethodCatalogue.All, "stored", new MemoryStream(BytesOf(model)));
        var canvas = Canvas.Of(new Size(421, 131), tile: true, seed: 4);
        var whole = await RenderAsync(model, canvas, Window.Whole(canvas.Period));

        Assert.NotSame(model, Stretching.ToSuit((CoherentModel)model, canvas));
        foreach (var window in new Window[] { new(0, 0, 33, 21), new(170, 40, 251, 91) })
        {
            var part = await RenderAsync(stored, canvas, window, new WireExecutor(), stripRows: 40);
            Assert.Equal(BytesOf(whole.Crop(window)), BytesOf(part));
        }
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(5, 300)]
    [InlineData(24, 24)]
    public async Task A_canvas_smaller_than_a_cell_is_still_drawn(int width, int height) => Assert.Equal(
        new Size(width, height), (await RenderAsync(await TrainAsync(Grid(25, 17.3, 26.6)), new(width, height))).Size);

    [Fact]
    public async Task Tiles_of_one_tone_from_top_to_bottom_stay_so()
    {
        // Each course has upright stripes of its own, so a cut through its face would show as a step.
        const int Course = 16;
        var random = new Random(3);
        var tones = Enumerable.Range(0, 256 * 16).Select(_ => 0.6f + (0.3f * random.NextSingle())).ToArray();
        var tiles = Draw(new Size(256, 256), Grey, (x, y, _) =>
            y % Course < 2 ? 0.45f * random.NextSingle() : tones[(y / Course * 256) + (x / 3)]);
        var model = (CoherentModel)await TrainAsync(tiles);

        async Task<int> StepsInFaces(CoherentModel drawn)
        {
            var samples = SamplesOf(await RenderAsync(drawn, new Size(320, 320)));
            return Enumerable.Range(4 * 320, 310 * 320).Count(at => Math.Abs(samples[at + 320] - samples[at]) > 0.02f
                && Enumerable.Range(-2, 6).All(line => samples[at + (320 * line)] > 0.55f));
        }

        var unled = await StepsInFaces(model with { Lattice = model.Lattice! with { Exposure = [] } });
        Assert.InRange(await StepsInFaces(model), 0, unled / 4);
        Assert.True(unled > 100, $"{unled}");
    }

    [Fact]
    public async Task Wide_courses_lose_no_joint_where_the_canvas_narrows_them()
    {
        // 256 pixels hold 5.6 courses of 46, so each must lose 7% to make six.
        var random = new Random(3);
        var model = await TrainAsync(Draw(new Size(256, 256), Grey, (_, y, _) =>
            y % 46 < 3 ? 0.3f * random.NextSingle() : 0.75f + (0.05f * random.NextSingle())));

        for (var seed = 0UL; seed < 8; seed++)
        {
            var samples = SamplesOf(await RenderAsync(model, new Size(256, 256), seed));
            var joints = Enumerable.Range(0, samples.Length)
                .Count(at => samples[at] < 0.4f && samples[(at + 256) % samples.Length] >= 0.4f);

            Assert.InRange(joints / 256.0, 5.95, 6.05);
        }
    }

    [Fact]
    public void A_warp_gives_a_smooth_picture_at_the_moved_points()
    {
        static float Picture(double x, double y) => (float)(Math.Sin((0.4 * x) + (0.1 * y)) + (0.02 * y));
        var steps = new Basis(new Pair(0.91, 0.04), new Pair(0.06, 1.12));
        var image = Draw(new Size(60, 50), new PixelFormat(1, SampleType.Float32), (x, y, _) => Picture(x, y));

        var warped = AffineWarp.Apply(image, steps);

        for (var y = 4; y < warped.Height - 4; y++)
        {
            for (var x = 5; x < warped.Width - 5; x++)
            {
                Assert.Equal(Picture((0.91 * x) + (0.06 * y), (0.04 * x) + (1.12 * y)), warped.Row<float>(y)[x], 0.03);
            }
        }
    }

    /// <summary>Of the main wave of 0.4 × <see cref="Line"/>, since cos⁴ t = 3/8 + cos(2t)/2 + cos(4t)/8.</summary>
    private static double LineAmplitude => 0.2;

    private static double Line(double phase) => Math.Pow(Math.Cos(Math.PI * phase), 4);

    private static Pair Turned(double length, int degrees) =>
        new Pair(Math.Cos(degrees * Math.PI / 180), Math.Sin(degrees * Math.PI / 180)) * length;

    /// <summary>Two sets of lines at right angles, with grain.</summary>
    private static Image Grid(int degrees, double first, double second, Size? size = null)
    {
        var (grain, a, b) = (new Random(degrees), Turned(1 / first, degrees), Turned(1 / second, degrees + 90));
        return Draw(size ?? Drawn, Grey, (x, y, _) =>
            (float)((0.4 * (Line(a.Dot(new(x, y))) + Line(b.Dot(new(x, y))))) + (0.2 * grain.NextDouble())));
    }

    private static Lattice Find(Image image) => LatticeFinder.Find(new Exemplar("test.png", image));

    private static void AssertSameStep(Pair expected, Pair actual) => Assert.True(
        Math.Min((expected - actual).Length, (expected + actual).Length) < 0.005 * expected.Length,
        $"{actual} is not {expected}");

    private static double StrongestNear(Image image, Pair wave) => Enumerable.Range(0, 9).Max(at => AmplitudeOf(
        image,
        new Pair(
            (Math.Round(wave.X * image.Width) + (at % 3) - 1) / image.Width,
            (Math.Round(wave.Y * image.Height) + (at / 3) - 1) / image.Height)));

    private static double AmplitudeOf(Image image, Pair wave)
    {
        var (samples, sum) = (SamplesOf(image), System.Numerics.Complex.Zero);
        for (var at = 0; at < samples.Length; at++)
        {
            var phase = wave.Dot(new Pair(at % image.Width, at / image.Width));
            sum += System.Numerics.Complex.FromPolarCoordinates(samples[at], Math.Tau * phase);
        }

        return 2 * sum.Magnitude / samples.Length;
    }
}

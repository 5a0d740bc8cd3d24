using TexCluster.Tests.Client;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.PublicApi;

/// <summary>The library's textures and models, beside the command's.</summary>
public sealed partial class TextureTests : IDisposable
{
    private readonly Studio studio = new();
    private readonly string sample;

    public TextureTests() => sample = studio.Save("a.png", Textures.Blobs(Studio.Small, Textures.Rgb));

    public static TheoryData<string> Methods => [.. TextureMethod.All.Select(method => method.Name)];

    public void Dispose() => studio.Dispose();

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task Synthesis_gives_the_bytes_of_the_command(string name)
    {
        var flags = Studio.Quick(name);
        var method = flags[2..].Chunk(2).Aggregate(
            TextureMethod.Named(name), (so, flag) => so.With(flag[0][2..], int.Parse(flag[1], provider: null)));
        Run(["synth", sample, "-o", studio["command/o.png"], "--size", "45x37", "--seed", "3", .. flags]);

        var texture =
            await Texture.Load(sample).SynthesizeAsync(new() { Size = new(45, 37), Seed = 3, Method = method });
        texture.Save(studio["library/o.png"]);

        AssertSameFiles();
    }

    [Fact]
    public async Task A_material_is_trained_saved_and_drawn_as_by_the_command()
    {
        var (rock, file) = (studio.SaveMaterial("rock"), studio["command/m.texmodel"]);
        Run("train", rock, "-o", file, "--seed", "2", "--even-light", "--variety", "80", "--lattice", "0,8");
        var flags = "--size 9000 --window 700,30,41x70 --no-tile --depth 16 --format tif".Split(' ');
        Run(["render", file, "-o", studio["command/held"], .. flags]);
        Run(["render", file, "-o", studio["command/streamed"], .. flags]);

        var method = TextureMethod.Coherent.With("variety", 80).With("lattice", "0,8");
        var model =
            await TextureModel.TrainAsync(Texture.Load(rock), new() { Method = method, Seed = 2, EvenLight = true });
        var window = new RenderingOptions { Size = new(9000, 9000), Window = new(700, 30, 41, 70), Tile = false };
        var saving = new SavingOptions { Depth = SampleDepth.Bits16, MapFormat = "tif" };
        model.Save(studio["library/m.texmodel"]);
        (await model.RenderAsync(window)).Save(studio["library/held"], saving);
        var saved = await TextureModel.Load(file).RenderToFileAsync(studio["library/streamed"], window, saving);

        AssertSameFiles();
        Assert.Equal(Directory.GetFiles(studio["library/streamed"]).Order(), saved.Paths.Order());
    }

    [Fact]
    public async Task A_mix_gives_the_bytes_of_the_command()
    {
        var other = studio.Save("b.png", Textures.Blobs(new(40, 33), Studio.Grey16));
        Run("mix", sample, other, "-o", studio["command/o.png"], "--weights", "2,1");

        var model = await TextureModel.MixAsync([Texture.Load(sample), Texture.Load(other)], [2, 1]);
        await model.RenderToFileAsync(studio["library/o.png"]);

        AssertSameFiles();
    }

    [Fact]
    public async Task A_drawn_material_holds_the_pixels_of_its_files()
    {
        var drawn = await Texture.Load(studio.SaveMaterial("rock")).SynthesizeAsync();

        var saved = drawn.Save(studio["out"]);

        Assert.Equal(["color", "normal", "roughness", "height"], drawn.Maps.Select(map => map.Role));
        Assert.Equal([8, 8, 8, 16], drawn.Maps.Select(map => map.BitsPerSample));
        Assert.Equal(saved.Paths.Select(studio.Load).Select(Textures.SamplesOf), drawn.Maps.Select(m => m.ToArray()));
    }

    [Fact]
    public async Task Pixels_are_copied_in_and_out_and_training_leaves_them_alone()
    {
        var samples = new byte[32 * 32 * 4];
        new Random(1).NextBytes(samples);
        float[] expected = [.. samples.Select(value => value / 255f)];

        var texture = Texture.FromPixels(samples, 32, 32, 4);
        Array.Clear(samples);
        Array.Clear(texture.Maps[0].ToArray());
        await TextureModel.TrainAsync(texture, new() { EvenLight = true });
        texture.Save(studio["o.png"]);

        Assert.True(texture.Maps[0].HasAlpha);
        Assert.Equal(expected, texture.Maps[0].ToArray());
        Assert.Equal(expected, Textures.SamplesOf(studio.Load("o.png")));
    }

    [Theory]
    [InlineData(SampleDepth.HalfFloat, true)]
    [InlineData(SampleDepth.FullFloat, false)]
    public void Floats_keep_their_range_in_EXR(SampleDepth depth, bool isHalf)
    {
        Texture.FromPixels([0.25f, 8f], 2, 1, 1).Save(studio["o.exr"], new() { Depth = depth });

        Assert.Equal([0.25f, 8f], Textures.SamplesOf(studio.Load("o.exr")));
        Assert.Equal(isHalf, studio.Open("o.exr").IsHalf);
    }

    [Fact]
    public void What_is_lost_or_left_out_is_said()
    {
        File.WriteAllText(Path.Combine(studio.SaveMaterial("rock"), "notes.txt"), "hello");

        var saved = Texture.FromPixels([0.25f, 8f], 2, 1, 1).Save(studio["o.png"]);

        Assert.Contains(saved.Warnings, warning => warning.Contains("clipped", StringComparison.Ordinal));
        Assert.Equal("notes.txt is left out: not an image.", Assert.Single(Texture.Load(studio["rock"]).Warnings));
    }

    [Fact]
    public async Task Progress_rises_to_one_and_cancelling_keeps_the_old_file()
    {
        var model = await TextureModel.TrainAsync(Texture.Load(sample));
        var (fractions, size) = (new List<double>(), new System.Drawing.Size(40, 600));
        var listening = new Listener(fractions.Add);
        await model.RenderToFileAsync(studio["out/o.png"], new() { Size = size, Progress = listening });
        var before = File.ReadAllBytes(studio["out/o.png"]);

        using var stop = new CancellationTokenSource();
        var stopping = new Listener(fraction =>
        {
            if (fraction > 0)
            {
                stop.Cancel();
            }
        });
        var cancelled = model.RenderToFileAsync(
            studio["out/o.png"], new() { Size = size, Seed = 1, Progress = stopping }, null, stop.Token);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => cancelled);
        Assert.True(cancelled.IsCanceled);
        Assert.Equal([0, 128 / 600.0, 256 / 600.0, 384 / 600.0, 512 / 600.0, 1], fractions);
        Assert.Equal(["o.png"], studio.Names("out"));
        Assert.Equal(before, File.ReadAllBytes(studio["out/o.png"]));
    }

    [Fact]
    public async Task Bad_files_and_samples_are_refused_with_the_cause()
    {
        var (texture, tiny) = (Texture.Load(sample), Texture.FromPixels(new byte[4], 2, 2, 1));
        var unmixable = new TrainingOptions { Method = TextureMethod.HeegerBergen };

        await RefusedAsync("absent.png does not exist", () => Task.FromResult(Texture.Load(studio["absent.png"])));
        await RefusedAsync("is not a TexCluster model", () => Task.FromResult(TextureModel.Load(sample)));
        await RefusedAsync("End the name with .png", () => Task.FromResult(texture.Save(studio["new/o.xyz"])));
        await RefusedAsync("Use a larger sample", () => tiny.SynthesizeAsync());
        await RefusedAsync("can mix", () => TextureModel.MixAsync([texture, texture], [1, 1], unmixable));
        Assert.False(Directory.Exists(studio["new"]));

        static async Task RefusedAsync(string words, Func<Task> call) =>
            Assert.Contains(words, (await Assert.ThrowsAsync<InvalidInputException>(call)).Message);
    }

    [Fact]
    public async Task Bad_arguments_are_refused_at_once_by_name()
    {
        var texture = Texture.Load(sample);
        var model = await TextureModel.TrainAsync(texture);

        Refusal.Of("samples", "Give 12", () => Texture.FromPixels(new byte[11], 2, 2, 3));
        Refusal.Of("samples", "NaN", () => Texture.FromPixels([float.NaN], 1, 1, 1));
        Refusal.Of("channels", "1 to 4", () => Texture.FromPixels(new byte[5], 1, 1, 5));
        Refusal.Of("Threads", "1 to 1024", () => new RenderingOptions { Threads = 0 });
        Refusal.Of("options", "Size 0x5", () => model.RenderAsync(new() { Size = new(0, 5) }));
        Refusal.Of("options", "reaches outside", () => texture.SynthesizeAsync(new() { Window = new(70, 0, 8, 8) }));
        Refusal.Of("options", "for a material", () => texture.Save(studio["o.png"], new() { MapFormat = "png" }));
        Refusal.Of("MapFormat", "Use png", () => new SavingOptions { MapFormat = "gif" });
        Refusal.Of("name", "Use coherent", () => TextureMethod.Named("magic"));
        Refusal.Of("option", "\"variety\" with a whole number", () => TextureMethod.Coherent.With("variety"));
        Refusal.Of("value", "0 to 100", () => TextureMethod.Coherent.With("variety", 101));
        Refusal.Of("samples", "2 to 8", () => TextureModel.MixAsync([texture], [1]));
        Refusal.Of("weights", "negative", () => TextureModel.MixAsync([texture, texture], [1, -1]));
    }

    private static void Run(params string[] arguments) => Outcome.Of(arguments).AssertDone();

    private void AssertSameFiles()
    {
        Assert.NotEmpty(FilesOf("command"));
        Assert.Equal(FilesOf("command"), FilesOf("library"));

        string[] FilesOf(string folder) =>
        [
            .. Directory.GetFiles(studio[folder], "*", SearchOption.AllDirectories).Order().Select(path =>
                $"{Path.GetRelativePath(studio[folder], path)} {Convert.ToHexString(File.ReadAllBytes(path))}"),
        ];
    }

    /// <summary>Unlike <see cref="Progress{T}"/>, it has heard each report before the work goes on.</summary>
    private sealed class Listener(Action<double> hear) : IProgress<WorkProgress>
    {
        public void Report(WorkProgress value) => hear(value.Fraction);
    }
}

using System.Text.Json;
using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Client;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.PublicApi;

public sealed partial class TextureTests
{
    [Theory]
    [InlineData("o.png")]
    [InlineData("o")]
    public async Task Filling_gives_the_bytes_of_the_command(string output)
    {
        var (input, other) = (InputFor(output, "rock"), InputFor(output, "moss", 48));
        var mask = Painted("mask.png", (x, y) => x is > 20 and < 30 && y is > 25 and < 40);
        Run("fill", input, "--mask", mask, "--from", other, "--seed", "4", "-o", studio[$"command/a/{output}"]);
        Run("fill", input, "--make-tile", "--band", "5", "-o", studio[$"command/b/{output}"]);

        var (texture, from) = (Texture.Load(input), Texture.Load(other));
        Directory.Delete(studio["inputs"], recursive: true);
        var filled = await texture.FillAsync(new() { Mask = Texture.Load(mask), From = from, Seed = 4 });
        filled.Save(studio[$"library/a/{output}"]);
        (await texture.FillAsync(new() { MakeTile = true, Band = 5 })).Save(studio[$"library/b/{output}"]);

        AssertSameFiles();
    }

    [Theory]
    [InlineData("o.png", "o.png", "o.png")]
    [InlineData("o.png", "o", "o")]
    [InlineData("o", "o.png", "o")]
    [InlineData("o", "o", "o")]
    public async Task Styling_gives_the_bytes_of_the_command(string contentKind, string textureKind, string output)
    {
        var (content, texture) = (InputFor(contentKind, "wall", 48), InputFor(textureKind, "rock"));
        output = output.Replace(".png", ".exr");
        var flags = "--strength 0.6 --seed 2 --variety 70 --depth half".Split(' ');
        Run(["style", content, "--texture", texture, "-o", studio[$"command/{output}"], .. flags]);

        var method = TextureMethod.Coherent.With("variety", 70);
        var options = new StyleOptions { Strength = 0.6f, Seed = 2, Method = method };
        var styled = await Texture.Load(content).StyleAsync(Texture.Load(texture), options);
        styled.Save(studio[$"library/{output}"], new() { Depth = SampleDepth.HalfFloat });

        AssertSameFiles();
    }

    [Theory]
    [InlineData("o.png")]
    [InlineData("o")]
    public async Task Recolouring_gives_the_bytes_of_the_command(string output)
    {
        var (input, other) = (InputFor(output, "rock"), InputFor("o", "moss", 48));
        Run("recolor", input, "--like", sample, other, "--weights", "1,3", "-o", studio[$"command/{output}"]);

        var recoloured = await Texture.Load(input)
            .RecolorAsync([Texture.Load(sample), Texture.Load(other)], new() { Weights = [1, 3] });
        recoloured.Save(studio[$"library/{output}"]);

        AssertSameFiles();
    }

    [Theory]
    [InlineData("o.png")]
    [InlineData("o")]
    public async Task Guiding_gives_the_bytes_of_the_command(string output)
    {
        var input = InputFor(output, "rock");
        var (regions, layout) = (Painted("from.png", (x, _) => x < 32), Painted("to.png", (_, y) => y < 20));
        var flags = "--size 90x70 --window 3,4,50x60 --no-tile --seed 5".Split(' ');
        Run(["synth", input, "--guide", regions, layout, "-o", studio[$"command/{output}"], .. flags]);

        var options = new GuideOptions { Size = new(90, 70), Window = new(3, 4, 50, 60), Tile = false, Seed = 5 };
        var guided = await Texture.Load(input).GuideAsync(Texture.Load(regions), Texture.Load(layout), options);
        guided.Save(studio[$"library/{output}"]);

        AssertSameFiles();
    }

    [Fact]
    public async Task Scores_are_those_of_the_command()
    {
        var rock = InputFor("o", "rock");
        var told = JsonDocument.Parse(Outcome.Of(["score", sample, rock, "--json"]).AssertDone().Output).RootElement;

        var scores = await Texture.Load(rock).ScoreAsync(Texture.Load(sample));

        Assert.All(
            [
                ("realism", scores.Realism), ("coverage", scores.Coverage), ("sharpness", scores.Sharpness),
                ("colour", scores.Color), ("copied", scores.Copied), ("seam", scores.Seam), ("order", scores.Order),
                ("gaussian", scores.Gaussian),
            ],
            ((string Name, double? Value) figure) => Assert.Equal(
                told.GetProperty(figure.Name).Deserialize<double?>() ?? -1, figure.Value ?? -1, 1e-3));
        Assert.Contains("rock_color.png is used", Assert.Single(scores.Warnings));
    }

    [Fact]
    public async Task An_edit_of_a_drawn_material_is_the_edit_of_its_files()
    {
        var drawn = await Texture.Load(InputFor("o", "rock")).SynthesizeAsync(new() { Size = new(50, 40) });
        drawn.Save(studio["drawn"]);
        var reloaded = Texture.Load(studio["drawn"]);

        var direct = await drawn.RecolorAsync([Texture.Load(sample)]);
        var indirect = await reloaded.RecolorAsync([Texture.Load(sample)]);

        Assert.All([0, 1], map => Assert.Equal(indirect.Maps[map].ToArray(), direct.Maps[map].ToArray()));
    }

    [Fact]
    public async Task Edits_report_progress_stop_when_told_and_refuse_what_cannot_be_done()
    {
        var (texture, rock) = (Texture.Load(sample), Texture.Load(InputFor("o", "rock")));
        using var stop = new CancellationTokenSource();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => texture.StyleAsync(rock, new() { Progress = new Listener(_ => stop.Cancel()) }, stop.Token));

        var refusal = await Assert.ThrowsAsync<InvalidInputException>(() => texture.FillAsync());
        Assert.Contains("the texture has no transparency", refusal.Message);
        Refusal.Of("options", "can style", () => texture.StyleAsync(rock, new() { Method = TextureMethod.Gaussian }));
        Refusal.Of("options", "Add MakeTile", () => texture.FillAsync(new() { Band = 3 }));
        Refusal.Of("Mask", "one image", () => new FillOptions { Mask = rock });
        Refusal.Of("layout", "one image", () => texture.GuideAsync(texture, rock));
        Refusal.Of("Strength", "0 to 1", () => new StyleOptions { Strength = float.NaN });
        Refusal.Of("Revision", "Use 1 to", () => new FillOptions { Revision = 0 });
        Refusal.Of("options", "one for each", () => texture.RecolorAsync([texture], new() { Weights = [1, 2] }));
    }

    /// <summary>
    /// For an output that is one image, a grey one that is named as height. For a folder, a material with a small JPEG
    /// map and signed normals.
    /// </summary>
    private string InputFor(string output, string name, int side = 64)
    {
        var size = new Size(side, side);
        if (Path.HasExtension(output))
        {
            return studio.Save($"inputs/{name}_height.png", Textures.Blobs(size, Studio.Grey16));
        }

        studio.Save($"inputs/{name}/{name}_color.png", Textures.Blobs(size, Textures.Rgb));
        studio.Save($"inputs/{name}/{name}_rough.jpg", Textures.Blobs(new(side / 2, side / 2), Studio.Grey));
        studio.Save($"inputs/{name}/{name}_nor_gl.exr", Textures.Draw(
            size, Studio.RgbFloat, (x, y, c) => c == 2 ? 0.9f : ((((x * 7) + (y * c)) % 9) - 4) / 13f));
        return studio[$"inputs/{name}"];
    }

    private string Painted(string name, Func<int, int, bool> isWhite) =>
        studio.Save(name, Textures.Draw(new Size(64, 64), Studio.Grey, (x, y, _) => isWhite(x, y) ? 1 : 0));
}

using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using static TexCluster.Tests.Client.Studio;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Client;

/// <summary>The inputs that break similar tools, through the command, with every method.</summary>
public sealed class AwkwardInputTests : IDisposable
{
    private readonly Studio studio = new();

    public static TheoryData<string> Methods => EveryMethod;

    public void Dispose() => studio.Dispose();

    [Theory, MemberData(nameof(Methods))]
    public void A_16_bit_height_map_keeps_one_channel_and_its_levels(string method)
    {
        var result = studio.Synth(Blobs(Small, Grey16), "png", Quick(method));

        Assert.Equal(Grey16, result.Format);
        Assert.InRange(SamplesOf(result).Distinct().Count(), 900, int.MaxValue);
    }

    [Theory, MemberData(nameof(Methods))]
    public void One_picture_keeps_each_of_three_depths_and_its_highlights(string method)
    {
        var bright = BlobsWithConstantChannel(Small, RgbFloat);

        Assert.Equal(Rgb, studio.Synth(Blobs(Small, Rgb), "tif", Quick(method)).Format);
        Assert.Equal(Rgb16, studio.Synth(Blobs(Small, Rgb16), "tif", Quick(method)).Format);
        var result = studio.Synth(bright, "exr", Quick(method));
        Assert.Equal(RgbFloat, result.Format);
        Assert.InRange(SamplesOf(result).Max() / SamplesOf(bright).Max(), 0.6, 1.3);
        Assert.All(Channel(result, 2), constant => Assert.Equal(1, constant));
    }

    [Theory, MemberData(nameof(Methods))]
    public void Opaque_alpha_stays_opaque_and_a_cut_out_keeps_its_share(string method)
    {
        var blobs = Channel(Blobs(Small, Grey), 0);
        var cutOut =
            Draw(Small, Rgba, (x, y, channel) => channel < 3 ? 0.6f : blobs[(y * Small.Width) + x] > 0.5f ? 1 : 0);

        Assert.All(Channel(studio.Synth(BlobsWithConstantChannel(Small, Rgba), "png", Quick(method)), 3), a =>
            Assert.Equal(1, a));
        var alpha = Channel(studio.Synth(cutOut, "png", Quick(method)), 3);
        Assert.InRange(alpha.Average() - Channel(cutOut, 3).Average(), -0.2, 0.2);

        // Neighbours in the sample have a correlation of 0.73, and speckle has none. A Gaussian field that has it keeps
        // only (2 / π) asin 0.73 = 0.52 when cut to two levels, and methods that match histograms give 0.43 to 0.53.
        var least = method is "gaussian" or "sliced" or "heeger-bergen" ? 0.4 : 0.5;
        Assert.InRange(Correlation(alpha[1..], alpha[..^1]), least, 1);
    }

    [Theory, MemberData(nameof(Methods))]
    public void Grey_as_RGB_stays_grey_and_a_flat_image_stays_flat(string method)
    {
        var blobs = Channel(Blobs(Small, Grey), 0);
        var grey = studio.Synth(Draw(Small, Rgb, (x, y, _) => blobs[(y * Small.Width) + x]), "png", Quick(method));
        var flat = studio.Synth(Draw(Small, RgbFloat, (_, _, channel) => 0.25f + channel), "exr", Quick(method));

        Assert.Equal(Channel(grey, 0), Channel(grey, 1));
        Assert.Equal(Channel(grey, 0), Channel(grey, 2));
        Assert.All(SamplesOf(flat).Chunk(3), pixel => Assert.Equal([0.25f, 1.25f, 2.25f], pixel));
    }

    [Theory, MemberData(nameof(Methods))]
    public void NaN_and_infinity_are_named_and_never_spread(string method)
    {
        var sample = Blobs(Small, RgbFloat);
        (sample.Row<float>(3)[15], sample.Row<float>(9)[0]) = (float.NaN, float.PositiveInfinity);

        var outcome = Outcome.Of(["synth", studio.Save("in.exr", sample), "-o", studio["out.exr"], .. Quick(method)]);

        Assert.Contains(
            "in.exr has NaN or infinity in 2 of its samples, the first at pixel 5,3", outcome.AssertDone().Error);
        Assert.All(SamplesOf(studio.Load("out.exr")), value => Assert.InRange(value, -0.2f, 1.2f));
    }

    [Theory, MemberData(nameof(Methods))]
    public void A_tiny_sample_gives_a_result_or_the_minimum(string method)
    {
        foreach (var size in new Size[] { new(1, 1), new(3, 3), new(1, 64), new(17, 5) })
        {
            var outcome = Outcome.Of(
                ["synth", studio.Save("in.png", Blobs(size, Rgb)), "-o", studio["out.png"], .. Quick(method)]);
            if (method == "gaussian")
            {
                outcome.AssertDone();
                Assert.Equal(new Size(2 * size.Width, 2 * size.Height), studio.Load("out.png").Size);
            }
            else
            {
                outcome.AssertError(2, $"in.png is {size}; synthesis needs at least 16x16");
            }
        }
    }

    [Theory, MemberData(nameof(Methods))]
    public void A_small_or_prime_output_has_exactly_its_size_and_tiles(string method)
    {
        Outcome.Of(["train", studio.Save("in.png", Blobs(Small, Grey)), "-o", studio["m.texmodel"], .. Quick(method)])
            .AssertDone();
        foreach (var size in new Size[] { new(23, 19), new(61, 97) })
        {
            var (wrap, inner) = (0.0, 0.0);
            for (var seed = 0; seed < 4; seed++)
            {
                Outcome.Of("render", studio["m.texmodel"], "-o", studio["out.png"], "--size", $"{size}", "--seed",
                    $"{seed}").AssertDone();
                var result = studio.Load("out.png");
                var rows = SamplesOf(result).Chunk(size.Width).ToArray();
                Assert.Equal(size, result.Size);
                wrap += rows.Average(row => Math.Abs(row[0] - row[^1])) + Step(rows[0], rows[^1]);
                inner += rows.Average(row => Step(row[1..], row[..^1])) + rows.Zip(rows[1..], Step).Average();
            }

            // Unrelated edges would differ more than three times as much.
            Assert.InRange(wrap / inner, 0, 1.7);
        }

        static float Step(float[] a, float[] b) => a.Zip(b, (x, y) => Math.Abs(x - y)).Average();
    }

    [Theory, MemberData(nameof(Methods))]
    public void A_broken_file_is_named_with_the_cause(string method)
    {
        var (png, jpeg) = (studio.Save("a.png", Blobs(Small, Rgb)), studio.Save("a.jpg", Blobs(Small, Rgb)));
        File.WriteAllBytes(png, File.ReadAllBytes(png)[..1000]);
        File.WriteAllBytes(jpeg, File.ReadAllBytes(jpeg)[..1000]);
        File.WriteAllBytes(studio["empty.png"], []);
        using (var huge = File.Create(studio["huge.png"]))
        {
            ImageFormats.CodecOf(ImageFormat.Png).Begin(huge, new Size(60_000, 60_000), Rgb);
        }

        (string, string)[] faults =
            [("a.png", "cut short"), ("a.jpg", "cut short"), ("empty.png", "is empty"), ("huge.png", "60000x60000")];
        foreach (var (name, cause) in faults)
        {
            var outcome = Outcome.Of(["synth", studio[name], "-o", studio["out.png"], .. Quick(method)]);
            outcome.AssertError(2, cause);
            Assert.Contains(name, outcome.Error);
        }
    }

    [Theory, MemberData(nameof(Methods))]
    public void Odd_names_work_and_stay_text(string method)
    {
        const string Name = "=é \"q\" 'r' <b>";
        var material = studio.SaveMaterial(Name);

        var outcome =
            Outcome.Of(["synth", material, "-o", studio[$"{Name} 2"], "--json", .. Quick(method)]).AssertDone();

        var maps = System.Text.Json.JsonDocument.Parse(outcome.Output).RootElement.GetProperty("maps");
        Assert.Equal($"{Name}_color.png", maps[0].GetProperty("file").GetString());
        Assert.Equal(studio.Names(Name), studio.Names($"{Name} 2"));
    }

    [Theory, MemberData(nameof(Methods))]
    public void What_is_excluded_never_shows(string method)
    {
        static bool IsLogo(int x, int y) => x is >= 10 and < 22 && y is >= 8 and < 20;
        var blobs = Channel(Blobs(Small, Grey), 0);
        var sample =
            Draw(Small, Rgb, (x, y, channel) => channel == 0 && IsLogo(x, y) ? 1 : blobs[(y * Small.Width) + x] / 2);
        var mask = studio.Save("mask.png", Draw(Small, Grey, (x, y, _) => IsLogo(x, y) ? 1 : 0));

        Assert.InRange(Channel(studio.Synth(sample, "png", Quick(method)), 0).Max(), 0.7, 1);
        Assert.InRange(Channel(studio.Synth(sample, "png", [.. Quick(method), "--exclude", mask]), 0).Max(), 0, 0.55);
    }
}

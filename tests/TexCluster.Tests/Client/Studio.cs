using System.Text.Json;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Jobs;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Client;

/// <summary>A scratch folder in which images and materials are saved, worked on and read back.</summary>
internal sealed class Studio : IDisposable
{
    public static readonly PixelFormat Grey = new(1, SampleType.UInt8), Grey16 = new(1, SampleType.UInt16);
    public static readonly PixelFormat Rgba = new(4, SampleType.UInt8, HasAlpha: true);
    public static readonly PixelFormat Rgb16 = new(3, SampleType.UInt16), RgbFloat = new(3, SampleType.Float32);
    public static readonly Size Small = new(36, 32);

    private readonly ScratchFolder folder = new();

    public static TheoryData<string> EveryMethod => [.. MethodCatalogue.All.Select(method => method.Name)];

    public string this[string name] => folder.PathOf(name);

    /// <summary>A method with the options that make it quickest.</summary>
    public static string[] Quick(string method) => method switch
    {
        "texto" => ["--method", method, "--scales", "1", "--iterations", "200"],
        "gmm" => ["--method", method, "--scales", "1", "--components", "2", "--patch", "3"],
        "sliced" or "heeger-bergen" => ["--method", method, "--scales", "2", "--iterations", "12"],
        _ => ["--method", method],
    };

    public static float[] Channel(Image image, int channel) =>
        [.. SamplesOf(image).Where((_, at) => at % image.Format.Channels == channel)];

    public static double Correlation(float[] a, float[] b)
    {
        double meanA = a.Average(), meanB = b.Average();
        return a.Zip(b, (x, y) => (x - meanA) * (y - meanB)).Sum()
            / Math.Sqrt(a.Sum(x => (x - meanA) * (x - meanA)) * b.Sum(y => (y - meanB) * (y - meanB)));
    }

    public string Save(string name, Image image, ImageFormat? format = null)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name]));
        using var file = File.Create(this[name]);
        ImageFormats.Write(image, format ?? ImageFormats.FromFileName(name), file);
        return this[name];
    }

    /// <summary>Colour, a 16-bit height, a normal and a roughness, each a function of the colour's red.</summary>
    public string SaveMaterial(string name, Size? size = null)
    {
        var colour = Blobs(size ?? Small, Rgb);
        var red = Channel(colour, 0);
        float Red(int x, int y) => red[(y * colour.Width) + x];
        Save($"{name}/{name}_color.png", colour);
        Save($"{name}/{name}_height.png",
            Draw(colour.Size, Grey16, (x, y, _) => Red(x, y) + (((x * 7) + y) % 9 / 3e3f)));
        Save($"{name}/{name}_rough.tga", Draw(colour.Size, Grey, (x, y, _) => 1 - Red(x, y)));
        Save($"{name}/{name}_nor_gl.png", Draw(colour.Size, Rgb, (x, y, channel) =>
            0.5f + (0.5f
                * (channel == 0 ? MathF.Sin(2 * Red(x, y) - 1) : channel == 1 ? 0 : MathF.Cos(2 * Red(x, y) - 1)))));
        return this[name];
    }

    public ImageFile Open(string name)
    {
        using var file = File.OpenRead(this[name]);
        return ImageDecoder.Read(name, file);
    }

    public Image Load(string name) => Open(name).Image;

    public string[] Names(string name) =>
        [.. Directory.GetFiles(this[name]).Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    public Image Synth(Image sample, string extension, params string[] options)
    {
        Outcome.Of(["synth", Save($"in.{extension}", sample), "-o", this[$"out.{extension}"], .. options]).AssertDone();
        return Load($"out.{extension}");
    }

    public JsonElement Info(string name, params string[] options) =>
        JsonDocument.Parse(Outcome.Of(["info", this[name], "--json", .. options]).AssertDone().Output).RootElement;

    public void Dispose() => folder.Dispose();
}

using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Client;

/// <summary>A scratch folder that holds one small sample.</summary>
internal sealed class Workspace : IDisposable
{
    private readonly ScratchFolder folder = new();

    public Workspace(int width = 48, int height = 40)
    {
        var random = new Random(1);
        using var image = new Image<Rgb24>(width, height);
        for (var y = 0; y < image.Height; y++)
        {
            for (var x = 0; x < image.Width; x++)
            {
                var wave = 100 + (80 * Math.Sin(x * 0.7) * Math.Cos(y * 0.5));
                image[x, y] = new Rgb24((byte)(wave + random.Next(40)), (byte)wave, (byte)random.Next(256));
            }
        }

        image.SaveAsPng(Sample);
    }

    public string Sample => PathOf("sample.png");

    public string Out => PathOf("out.png");

    /// <summary>Every file's name, hidden ones too, in order.</summary>
    public string[] Files =>
        [.. Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories).Select(Path.GetFileName).Order()];

    public string PathOf(string name) => folder.PathOf(name);

    /// <summary>The bytes that <c>synth</c> writes with these options.</summary>
    public byte[] Synth(params string[] options)
    {
        Outcome.Of(["synth", Sample, "-o", Out, .. options]).AssertDone();
        return File.ReadAllBytes(Out);
    }

    public void Dispose() => folder.Dispose();
}

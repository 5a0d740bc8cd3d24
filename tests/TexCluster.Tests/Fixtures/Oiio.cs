using System.Diagnostics;
using System.Globalization;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Tests.Fixtures;

/// <summary>OpenImageIO's oiiotool, as an independent reader and writer. Skips the test where it is absent.</summary>
internal static class Oiio
{
    /// <summary>Runs oiiotool, which must succeed, and returns what it printed.</summary>
    public static string Run(params string[] arguments)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Skip.IfNot(folders.Any(folder => File.Exists(Path.Combine(folder, "oiiotool"))), "oiiotool is absent.");
        using var tool = Process.Start(new ProcessStartInfo("oiiotool", ["--threads", "1", .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });

        var errors = tool.StandardError.ReadToEndAsync();
        var output = tool.StandardOutput.ReadToEnd();
        tool.WaitForExit();
        Assert.True(tool.ExitCode == 0, errors.Result);
        return output;
    }

    /// <summary>A file's first image as floats, with its alpha not multiplied in. Integers span 0 to 1.</summary>
    /// <remarks>WebP is the exception: OpenImageIO 2.4 always multiplies its alpha in.</remarks>
    public static Image Read(string path) => ReadAll([path])[0];

    /// <summary>As <see cref="Read"/>, in one run of the tool, which is slow to start.</summary>
    public static Image[] ReadAll(IReadOnlyList<string> paths)
    {
        using var folder = new ScratchFolder();
        var arguments = paths.SelectMany((path, index) => new[]
        {
            "-i:type=float", path, "--echo", "{TOP.width} {TOP.height} {TOP.nchannels}",
            "--eraseattrib", ".*", "--origin", "+0+0", "--fullpixels", "-o", folder.PathOf($"{index}.tif"), "--pop",
        });
        var shapes = Run(
            ["--no-autopremult", "-d", "float", "--scanline", "--planarconfig", "contig", "--compression", "none",
                .. arguments]);

        return
        [
            .. shapes.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select((shape, index) => ReadFloats(folder.PathOf($"{index}.tif"), shape)),
        ];
    }

    /// <summary>Asserts the same size and channels, and samples that differ by at most the tolerance.</summary>
    public static void AssertSameSamples(Image expected, Image actual, float tolerance = 1e-6f)
    {
        Assert.Equal((expected.Size, expected.Format.Channels), (actual.Size, actual.Format.Channels));
        var (wanted, found) = (Textures.SamplesOf(expected), Textures.SamplesOf(actual));
        for (var i = 0; i < wanted.Length; i++)
        {
            if (!wanted[i].Equals(found[i]) && !(Math.Abs(wanted[i] - found[i]) <= tolerance))
            {
                Assert.Fail($"Sample {i} is {found[i]}, not {wanted[i]}.");
            }
        }
    }

    private static Image ReadFloats(string path, string shape)
    {
        var numbers = Array.ConvertAll(shape.Split(' '), text => int.Parse(text, CultureInfo.InvariantCulture));
        var format = new PixelFormat(numbers[2], SampleType.Float32, HasAlpha: numbers[2] is 2 or 4);
        var image = new Image(new Size(numbers[0], numbers[1]), format);

        // The tool ends an uncompressed TIFF with its rows, in order.
        using var file = File.OpenRead(path);
        file.Seek(-(long)image.RowBytes * image.Height, SeekOrigin.End);
        for (var y = 0; y < image.Height; y++)
        {
            file.ReadExactly(image.Row(y));
        }

        return image;
    }
}

using SixLabors.ImageSharp.PixelFormats;
using TexCluster.Bench.Reporting;
using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Bench.Libraries;

/// <summary>What ImageSharp makes of the files that TexCluster reads with its own decoders.</summary>
internal static class ReaderSurvey
{
    private static readonly string[] Extensions = [".png", ".tga", ".bmp", ".exr", ".hdr"];
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    public static void Report(string folder, TextWriter report)
    {
        var table = new MarkdownTable(
            report, "Format", "Files that we read", "ImageSharp refuses or hangs", "It gives other samples",
            "Cut in half, it accepts", "We accept");
        var groups = Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories)
            .ToLookup(path => Path.GetExtension(path).ToLowerInvariant());
        foreach (var extension in Extensions.Where(groups.Contains))
        {
            var files = groups[extension].Select(File.ReadAllBytes).Where(file => Ours(file) is not null).ToArray();
            var alike = files.Select(file => Theirs(file) is { } pixels ? AreAlike(Ours(file)!, pixels) : (bool?)null)
                .ToArray();
            var halves = files.Select(file => file[..(file.Length / 2)]).ToArray();
            table.Row(
                extension, $"{files.Length}", $"{alike.Count(each => each is null)}",
                $"{alike.Count(each => each is false)}", $"{halves.Count(half => Theirs(half) is not null)}",
                $"{halves.Count(half => Ours(half) is not null)}");
        }
    }

    private static Image? Ours(byte[] file)
    {
        try
        {
            return ImageDecoder.Decode("file", new MemoryStream(file));
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    /// <summary>A read that never returns counts as a refusal. Its thread lasts until the process ends.</summary>
    private static Rgba64[]? Theirs(byte[] file)
    {
        var read = Task.Factory.StartNew(() => Load(file), TaskCreationOptions.LongRunning);
        return read.Wait(Patience) ? read.Result : null;
    }

    private static Rgba64[]? Load(byte[] file)
    {
        try
        {
            using var picture = SixLabors.ImageSharp.Image.Load<Rgba64>(file);
            var pixels = new Rgba64[picture.Width * picture.Height];
            picture.CopyPixelDataTo(pixels);
            return pixels;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // It has no one type for a file that it cannot read.
            return null;
        }
    }

    /// <summary>Whether all samples agree to within half a level of 8 bits.</summary>
    private static bool AreAlike(Image image, Rgba64[] pixels)
    {
        var (channels, hasAlpha) = (image.Format.Channels, image.Format.HasAlpha);
        var (row, step) = (new float[image.Width * channels], channels >= 3 ? 1 : 0);
        var alike = pixels.Length == image.Size.Area;
        for (var y = 0; alike && y < image.Height; y++)
        {
            image.ReadRow(y, row);
            for (var x = 0; x < image.Width; x++)
            {
                var pixel = row.AsSpan(x * channels, channels);
                var gap = new System.Numerics.Vector4(pixel[0], pixel[step], pixel[2 * step], hasAlpha ? pixel[^1] : 1)
                    - pixels[(y * image.Width) + x].ToScaledVector4();
                alike &= gap.Length() < 0.5f / byte.MaxValue;
            }
        }

        return alike;
    }
}

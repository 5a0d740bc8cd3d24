using System.IO.Compression;
using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Client;

namespace TexCluster.Tests.Fixtures;

/// <summary>The maps of a random surface, which agree with each other as a scan's do.</summary>
internal sealed class Scan(int seed, int side = 96)
{
    private readonly float[][] waves = Waves(new Random(seed));

    /// <summary>Saves files given as name=kind, where a digit after the kind asks for another surface.</summary>
    public static void Save(Studio studio, string folder, string files)
    {
        foreach (var file in files.Split(' ').Select(file => file.Split('=')))
        {
            var (kind, surface) = char.IsDigit(file[1][^1]) ? (file[1][..^1], file[1][^1] - '0') : (file[1], 0);
            var path = $"{folder}/{file[0]}";
            if (kind == "text")
            {
                Directory.CreateDirectory(Path.GetDirectoryName(studio[path]));
                File.WriteAllText(studio[path], "text");
            }
            else
            {
                studio.Save(path, new Scan(surface, kind == "large" ? 128 : 96).Draw(kind));
            }
        }
    }

    public static string Zip(Studio studio, string folder, string archive)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(studio[archive]));
        ZipFile.CreateFromDirectory(studio[folder], studio[archive]);
        return studio[archive];
    }

    public Image Draw(string kind)
    {
        var channels = kind switch { "height" or "grey" or "bump" => 1, "mask" or "color+" => 4, _ => 3 };
        var format = new PixelFormat(channels, SampleType.UInt8, HasAlpha: channels == 4);
        return Textures.Draw(new Size(side, kind == "wide" ? side / 2 : side), format, (x, y, channel) =>
        {
            var (height, across, down) = At(x * 96f / side, y * 96f / side);
            var length = MathF.Sqrt(1 + (across * across) + (down * down));
            return kind switch
            {
                "height" => height,
                "bump" => 0.2f * height,
                "grey" => 1 - (0.8f * height * height),
                "gl" or "dx" or "fixed" => channel == 2 && kind == "fixed" ? 1
                    : 0.5f + ((channel == 0 ? -across : channel == 2 ? 1 : kind == "dx" ? -down : down) / length / 2),
                "occluded" => channel == 2 ? 0.8f * height : 0.5f - ((channel == 0 ? across : down) / length / 2),
                "mask" when channel == 3 => 0.3f + (0.4f * height),
                "packed" or "mask" => channel switch { 0 => height, 1 => 1 - height, _ => 0.1f },
                _ => channel == 3 ? height : 0.3f - (0.1f * channel) + ((0.6f - (0.15f * channel)) * height),
            };
        });
    }

    private static float[][] Waves(Random random) => [.. Enumerable.Range(0, 40).Select(_ => new[]
    {
        (random.Next(-14, 15) + 0.3f) * MathF.Tau / 96, (random.Next(-14, 15) + 0.3f) * MathF.Tau / 96,
        random.NextSingle() * MathF.Tau,
    })];

    private (float Height, float Across, float Down) At(float x, float y)
    {
        var (height, across, down) = (0.5f, 0f, 0f);
        foreach (var wave in waves)
        {
            var (sine, cosine) = MathF.SinCos((wave[0] * x) + (wave[1] * y) + wave[2]);
            (height, across, down) =
                (height + (0.03f * sine), across + (0.2f * wave[0] * cosine), down + (0.2f * wave[1] * cosine));
        }

        return (Math.Clamp(height, 0, 1), across, down);
    }
}

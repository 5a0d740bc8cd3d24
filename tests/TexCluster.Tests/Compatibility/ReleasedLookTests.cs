using System.Diagnostics;
using TexCluster.Imaging.Pixels;
using TexCluster.Tests.Client;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Compatibility;

/// <summary>
/// Every command and method gives the pixels of the first release. Each line of <c>looks.txt</c> is a hash that came
/// from that release, and its commands. With TEXCLUSTER_RELEASED naming its executable, that is run instead.
/// </summary>
public sealed class ReleasedLookTests : IDisposable
{
    private static readonly Size Side = new(64, 56);

    private readonly Studio studio = new();

    public static TheoryData<string> Looks => [.. File.ReadAllLines(Released.PathOf("looks.txt"))];

    public void Dispose() => studio.Dispose();

    [Theory]
    [MemberData(nameof(Looks))]
    public void A_command_gives_the_pixels_that_it_gave_in_the_first_release(string look)
    {
        var parts = look.Split(' ', 2);
        DrawInputs();

        foreach (var command in parts[1].Split(" && "))
        {
            Run([.. command.Split(' ').Select(word => word[0] == '@' ? studio[word[1..]] : word)]);
        }

        var hash = Released.HashOfPixels(studio, "out");
        Assert.True(hash == parts[0], $"It now gives: {hash} {parts[1]}");
    }

    private static void Run(string[] arguments)
    {
        if (Environment.GetEnvironmentVariable("TEXCLUSTER_RELEASED") is { } released)
        {
            using var process = Process.Start(released, [.. arguments, "--quiet"]);
            process.WaitForExit();
            Assert.Equal(0, process.ExitCode);
            return;
        }

        // A model records its own look.
        Outcome.Of(arguments[0] == "render" ? arguments : [.. arguments, .. Released.Arguments]).AssertDone();
    }

    /// <summary>From 0 to 255, with no pattern.</summary>
    private static int Grain(int x, int y, int layer)
    {
        var bits = unchecked((uint)((x * 73856093) ^ (y * 19349663) ^ (layer * 83492791)) * 2654435761);
        return (int)(unchecked((bits ^ (bits >> 15)) * 2246822519) >> 24);
    }

    /// <summary>Grain that is enlarged bilinearly to cells of the given side, under some that is not.</summary>
    private static int Clouds(int x, int y, int layer, int cell)
    {
        var (column, row, right, down) = (x / cell, y / cell, x % cell, y % cell);
        int Along(int line) => (Grain(column, line, layer) * (cell - right)) + (Grain(column + 1, line, layer) * right);
        var smooth = ((Along(row) * (cell - down)) + (Along(row + 1) * down)) / (cell * cell);
        return ((7 * smooth) + Grain(x, y, layer + 50)) / 8;
    }

    private static int Stones(int x, int y, int channel) =>
        ((3 * Clouds(x, y, 1, 7)) + Clouds(x, y, 2 + channel, 9)) / 4;

    private static int Moss(int x, int y, int channel) => (Clouds(x, y, 7, 3) / 2) + (channel == 1 ? 90 : 20);

    /// <summary>Bricks of 24 by 12 pixels, each course shifted by half a brick.</summary>
    private static int Bricks(int x, int y, int channel) =>
        (Clouds(x, y, 9, 4) / 5) + (y % 12 < 2 || (x + (y / 12 * 12)) % 24 < 2 ? 200 : 130 - (45 * channel));

    private void DrawInputs()
    {
        void Save(string name, Size size, PixelFormat format, Func<int, int, int, int> level) =>
            studio.Save(name, Draw(size, format, (x, y, channel) => level(x, y, channel) / 255f));

        Save("stones.png", Side, Rgb, Stones);
        Save("moss.png", new Size(48, 48), Rgb, Moss);
        Save("bricks.png", new Size(144, 120), Rgb, Bricks);
        Save("grey16.png", Side, Studio.Grey16, Stones);
        Save("float.exr", Side, Studio.RgbFloat, (x, y, channel) => 4 * Stones(x, y, channel));
        Save("cutout.png", Side, Studio.Rgba, (x, y, channel) =>
            channel < 3 ? Stones(x, y, channel) : Clouds(x, y, 20, 8) > 100 ? 255 : 0);
        Save("hole.png", Side, Studio.Grey, (x, y, _) => x is > 20 and < 36 && y is > 18 and < 32 ? 255 : 0);
        Save("ramp.png", Side, Studio.Grey, (x, _, _) => x * 4);
        Save("from.png", Side, Rgb, (x, _, channel) => channel == x / 32 ? 255 : 0);
        Save("to.png", new Size(80, 72), Rgb, (_, y, channel) => channel == y / 36 ? 255 : 0);
        foreach (var (name, colour) in new (string, Func<int, int, int, int>)[] { ("rock", Stones), ("lawn", Moss) })
        {
            Save($"{name}/{name}_color.png", Side, Rgb, colour);
            Save($"{name}/{name}_height.png", Side, Studio.Grey16, (x, y, _) => colour(x, y, 0));
            Save($"{name}/{name}_rough.png", Side, Studio.Grey, (x, y, _) => 255 - colour(x, y, 2));
            Save($"{name}/{name}_nor_gl.png", Side, Rgb, (x, y, channel) => channel switch
            {
                0 => 128 + ((colour(x, y, 0) - colour(x + 1, y, 0)) / 2),
                1 => 128 + ((colour(x, y + 1, 0) - colour(x, y, 0)) / 2),
                _ => 253,
            });
        }
    }
}

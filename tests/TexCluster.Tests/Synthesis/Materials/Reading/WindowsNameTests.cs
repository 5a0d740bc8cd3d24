using TexCluster.Imaging.Codecs;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs.Groups;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Reading;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Synthesis.Materials.Reading;

/// <summary>A seed node meets the names that its clients typed, whatever system it runs on.</summary>
public sealed class WindowsNameTests
{
    [Theory]
    [InlineData(@"C:\maps\old_height_maps\slate.png", @"C:\maps\old_height_maps\slate.png", "slate.png color")]
    [InlineData(@"C:\maps\height.png", @"C:\maps\height.png", "height.png height")]
    [InlineData(@"C:\maps\rock\", @"C:\maps\rock\a_height.png", "a_height.png height")]
    [InlineData(@"maps\rock", @"maps\rock\textures\a_height.png", "a_height.png height")]
    public void A_backslash_separates_folders(string input, string file, string read)
    {
        using var bytes = new MemoryStream();
        ImageFormats.Write(new Scan(0).Draw("height"), ImageFormat.Png, bytes);
        var files = new HeldFiles([new HeldInput(file, new Blob<byte[]>(bytes.ToArray()))]);

        var map = Assert.Single(new MaterialReader(files, RoleChoices.None, 1).ReadAll([input])[0].Set.Maps);

        Assert.Equal(read, $"{map.File} {map.Role.Name()}");
    }
}

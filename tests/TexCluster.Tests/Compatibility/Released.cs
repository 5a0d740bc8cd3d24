using System.Security.Cryptography;
using TexCluster.Tests.Client;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Compatibility;

/// <summary>What the first release wrote, and how to ask this build for the same.</summary>
internal static class Released
{
    /// <summary>The arguments that make a command draw as the first release did.</summary>
    public static readonly string[] Arguments = ["--revision", "1"];

    public static string PathOf(string name) =>
        Checkout.PathOf($"tests/TexCluster.Tests/Fixtures/Stored/released/{name}");

    /// <summary>The paths of all files under a folder, relative to it and in order.</summary>
    public static string[] FilesUnder(string folder) =>
    [
        .. Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/')).Order(StringComparer.Ordinal),
    ];

    public static void Copy(string name, string destination)
    {
        foreach (var file in FilesUnder(PathOf(name)))
        {
            var copy = Path.Combine(destination, file);
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(PathOf($"{name}/{file}"), copy);
        }
    }

    /// <summary>Half of the SHA-256 of the samples of a folder's images, in the order of their names.</summary>
    public static string HashOfPixels(Studio studio, string folder)
    {
        var images = studio.Names(folder).Select(file => studio.Load($"{folder}/{file}"));
        return Convert.ToHexStringLower(SHA256.HashData(images.SelectMany(Textures.BytesOf).ToArray()))[..32];
    }
}

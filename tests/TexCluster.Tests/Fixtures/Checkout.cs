namespace TexCluster.Tests.Fixtures;

/// <summary>Finds files in the checkout, and reference material beside it.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    /// <summary>A path under <c>../shared</c>. Skips the calling test where that folder is absent.</summary>
    public static string Shared(string relative)
    {
        var shared = Path.GetFullPath(Path.Combine(Root, "..", "shared"));
        Skip.IfNot(Directory.Exists(shared), "The reference folder ../shared is absent.");
        return Path.Combine(shared, relative);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "TexCluster.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}

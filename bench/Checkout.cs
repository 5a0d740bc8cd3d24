using TexCluster.Imaging;

namespace TexCluster.Bench;

/// <summary>Finds files in the checkout that this program was built in.</summary>
internal static class Checkout
{
    public static string PathOf(string relative)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "TexCluster.sln")))
        {
            folder = folder.Parent ?? throw new BadInputException($"cannot find {relative}. Start with bench/run.");
        }

        return Path.Combine(folder.FullName, relative);
    }
}

using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Compatibility;

/// <summary>Texts that users rely on, kept in the checkout so that any change to one shows in a commit.</summary>
internal static class Recording
{
    private const string Switch = "TEXCLUSTER_RECORD";

    public static string Folder { get; } = Checkout.PathOf("tests/TexCluster.Tests/Compatibility/Recorded");

    public static void AssertUnchanged(string name, string text)
    {
        var (path, now) = (Path.Combine(Folder, name), text.ReplaceLineEndings("\n").TrimEnd() + "\n");
        if (Environment.GetEnvironmentVariable(Switch) == "1")
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path));
            File.WriteAllText(path, now);
        }

        var (before, after) = ((File.Exists(path) ? File.ReadAllText(path) : "").Split('\n'), now.Split('\n'));
        var same = before.AsSpan().CommonPrefixLength(after);
        Assert.True(
            same == before.Length && same == after.Length,
            $"""
            {name} has changed, first at line {same + 1}.
              recorded: {before.ElementAtOrDefault(same)}
              now:      {after.ElementAtOrDefault(same)}
            If that is meant, and breaks no user: {Switch}=1 dotnet test -c Release --filter Compatibility
            """);
    }
}

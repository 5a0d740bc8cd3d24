using System.Text.RegularExpressions;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.PublicApi;

public sealed partial class ManualTests
{
    /// <summary>CI builds and runs the sample against the packages, so the page's code is known to work.</summary>
    [Fact]
    public void Every_example_of_the_library_is_in_the_sample_program()
    {
        var sample = Squeeze(string.Concat(
            Directory.GetFiles(Checkout.PathOf("samples/Library"), "*.cs").Select(File.ReadAllText)));
        var examples = Examples().Matches(File.ReadAllText(Checkout.PathOf("docs/library.md")));

        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Contains(Squeeze(example.Groups[1].Value), sample));
    }

    private static string Squeeze(string code) => string.Concat(code.Where(letter => !char.IsWhiteSpace(letter)));

    [GeneratedRegex("```csharp(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Examples();
}

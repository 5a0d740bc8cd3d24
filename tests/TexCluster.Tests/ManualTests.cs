using System.Text.RegularExpressions;
using TexCluster.Client.Commands;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests;

public sealed partial class ManualTests
{
    private static readonly string[] Pages =
    [
        .. Directory.GetFiles(Checkout.PathOf("docs"), "*.md"),
        .. ((string[])["", "bench", "samples", "tests", "tests/faults"])
            .Select(folder => Checkout.PathOf(Path.Combine(folder, "README.md"))),
    ];

    [Fact]
    public void Every_link_leads_to_a_file_and_to_its_heading()
    {
        var links = Pages.SelectMany(page => Links().Matches(File.ReadAllText(page)).Select(link => (
            File: link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value),
            Anchor: link.Groups[2].Value))).ToList();

        Assert.NotEmpty(links);
        Assert.All(links, link => Assert.True(Path.Exists(link.File), link.File));
        Assert.All(links.Where(link => link.Anchor != ""), link => Assert.Contains(link.Anchor, AnchorsOf(link.File)));
    }

    [Fact]
    public void Every_command_shown_is_one_that_the_program_accepts()
    {
        var commands = Pages.SelectMany(page => Commands().Matches(File.ReadAllText(page))).ToList();

        Assert.NotEmpty(commands);
        Assert.All(commands, command => Assert.Empty(new TexClusterCommand().Parse(command.Groups[1].Value).Errors));
    }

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

    private static IEnumerable<string> AnchorsOf(string page) => File.ReadLines(page)
        .Where(line => line.StartsWith('#'))
        .Select(line => line.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-'))
        .Select(title => string.Concat(title.Where(letter => char.IsLetterOrDigit(letter) || letter == '-')));

    private static string Squeeze(string code) => string.Concat(code.Where(letter => !char.IsWhiteSpace(letter)));

    [GeneratedRegex("```csharp(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Examples();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)#?([^)]*)\)")]
    private static partial Regex Links();

    /// <summary>A synopsis, which has brackets, is not a command.</summary>
    [GeneratedRegex(@"^ {4,}texcluster (?!.*(?:\[|--version))(.*)$", RegexOptions.Multiline)]
    private static partial Regex Commands();
}

using System.Reflection;
using System.Xml.Linq;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests;

public sealed class ArchitectureTests
{
    /// <summary>A project may refer only to those before it.</summary>
    private static readonly string[] Layers =
        ["Transport", "Imaging", "Synthesis", "Protocol", "Seed", "Worker", "Client"];

    public static TheoryData<string> Projects => new(
        Directory.EnumerateFiles(Checkout.PathOf("src"), "*.csproj", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Checkout.Root, path)));

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_refers_only_to_the_layers_before_it(string project)
    {
        var layer = LayerOf(project);
        Assert.Contains(layer, Layers);

        // Imaging follows Transport in the list, but the two know nothing of each other.
        var allowed = layer == "Imaging" ? [] : Layers[..Array.IndexOf(Layers, layer)];
        var references = XDocument.Load(Checkout.PathOf(project)).Descendants("ProjectReference")
            .Select(reference => LayerOf(reference.Attribute("Include").Value));

        Assert.Empty(references.Except(allowed));
    }

    [Theory]
    [InlineData("TexCluster.Transport", "SixLabors")]
    [InlineData("TexCluster.Transport", "Akka")]
    [InlineData("TexCluster.Imaging", "Akka")]
    [InlineData("TexCluster.Synthesis", "Akka")]
    [InlineData("TexCluster.Synthesis", "Microsoft.AspNetCore")]
    [InlineData("TexCluster.Synthesis", "System.Console")]
    public void A_library_knows_nothing_of_what_is_not_its_job(string library, string stranger)
    {
        var references = Assembly.Load(library).GetReferencedAssemblies();

        Assert.DoesNotContain(references, reference => reference.Name.StartsWith(stranger, StringComparison.Ordinal));
    }

    private static string LayerOf(string project) => project.Split('.')[^2];
}

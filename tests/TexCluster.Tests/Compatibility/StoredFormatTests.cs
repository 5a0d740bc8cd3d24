using TexCluster.Seed.Storage;
using TexCluster.Synthesis;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Models;
using TexCluster.Tests.Client;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Compatibility;

/// <summary>Files that earlier builds wrote. README.md beside this says which test opens each of the others.</summary>
public sealed class StoredFormatTests : IDisposable
{
    private static readonly string Stored = Checkout.PathOf("tests/TexCluster.Tests/Fixtures/Stored");

    private readonly Studio studio = new();

    public void Dispose() => studio.Dispose();

    [Theory]
    [InlineData("texto-3", "e5d0d7b17485cfe163fcefff3936508e")]
    [InlineData("gmm-3", "f616316e71223b3feacfb42d8c5b6a16")]
    [InlineData("gaussian-3", "1fe40071e5ca73e41d812bcf649ec575")]
    [InlineData("sliced-3", "e5d1ed6a52452320affff62d0d780571")]
    [InlineData("heeger-bergen-3", "7b0be33ce1065f92d0e582337baa533e")]
    [InlineData("coherent-courses-3", "ec8fdd0cb4b1703fe531161aadd0e644")]
    [InlineData("coherent-map-3", "c777560f2f04ba0d8b655b1f9acbe93a")]
    [InlineData("material-3", "4919f7344eac7c824c46ba5874c4232f")]
    [InlineData("texto-blend-3", "944ba93357b6f601a63cfe398f0ae68b")]
    [InlineData("gmm-blend-3", "fe523e5b1452b3bb7a2e8416a7610e95")]
    [InlineData("gaussian-blend-3", "2a196f5461010d80b04efe4be21bb294")]
    [InlineData("sliced-blend-3", "9c980f221c6f58f9ae0407cf4cbf80a7")]
    [InlineData("material-4", "40ffdcbde5b0e932b363b79f88f271b5")]
    public void A_stored_model_draws_what_it_always_did(string name, string hash)
    {
        var output = name.StartsWith("material", StringComparison.Ordinal) ? "out" : "out/picture.png";

        Outcome.Of("render", $"{Stored}/{name}.texmodel", "-o", studio[output], "--size", "61x47", "--seed", "3")
            .AssertDone();

        Assert.Equal(hash, Released.HashOfPixels(studio, "out"));
    }

    [Theory]
    [InlineData("bricks", "7 courses", "25b8635554127ae3f603b458a092621d")]
    [InlineData("stones", "35 separate elements", "5a0b8ae41a3fedc272c8aa8ee9579faa")]
    public void A_stored_model_with_elements_lays_what_it_always_did(string name, string found, string hash)
    {
        var outcome = Outcome.Of(
            "render", $"{Stored}/coherent-{name}-4.texmodel", "-o", studio["out/picture.png"], "--size", "1500x250");

        Assert.Contains(found, outcome.AssertDone().Output);
        Assert.Equal(hash, Released.HashOfPixels(studio, "out"));
    }

    [Theory]
    [InlineData("material-3")]
    [InlineData("material-4")]
    public void Info_shows_a_stored_models_revision(string name) =>
        Assert.Contains("revision: 1", Outcome.Of("info", $"{Stored}/{name}.texmodel").Output);

    [Fact]
    public void Every_method_and_every_blend_has_a_stored_model()
    {
        var kinds = MethodCatalogue.All.Select(method => method.Name)
            .Concat(MethodCatalogue.All.OfType<IMixingMethod>().Select(method => $"{method.Name}-blend"));

        Assert.All(kinds, kind => Assert.NotEmpty(Directory.GetFiles(Stored, $"{kind}-?.texmodel")));
    }

    [Fact]
    public void Every_version_of_the_model_format_has_a_stored_model()
    {
        const int VersionAt = 8;
        var versions = Directory.GetFiles(Stored, "*.texmodel")
            .Select(path => BitConverter.ToInt32(File.ReadAllBytes(path), VersionAt));

        Assert.Equal(Enumerable.Range(1, ModelFile.Version), versions.Distinct().Order());
    }

    [Fact]
    public void Every_schema_of_the_job_store_has_a_stored_dump()
    {
        using var database = JobSchema.Open(studio["jobs.db"]);
        var schemas = Enumerable.Range(1, (int)database.Count("PRAGMA user_version"));

        Assert.Equal(
            schemas.Select(schema => $"jobs-{schema}.sql").Order(),
            Directory.GetFiles(Stored, "jobs-*.sql").Select(Path.GetFileName).Order());
    }
}

using System.IO.Hashing;
using System.Security.Cryptography;
using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Methods.Coherent;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Models;

public class ModelFileTests
{
    private static readonly byte[] Stored = Fixture("coherent-3");

    [Theory]
    [InlineData("coherent-3", 301, 203, "7d5ea0da1542b95f90e5edacb25b4b89")]
    [InlineData("coherent-3", 61, 47, "4717fe65d4e3e4f69c27b14c9115dce9")]
    [InlineData("coherent-blend-3", 161, 147, "a3169af90fcb6cb4244367428453aac3")]
    [InlineData("gmm-1", 61, 47, "273d5d6b32b0c462de9ce325a6b653ae")]
    [InlineData("texto-1", 61, 47, "b9559e8a9e38fade4a029cc3b55dec6d")]
    [InlineData("sliced-1", 61, 47, "fc45ed656a76da62ed354ffef11ec154")]
    [InlineData("heeger-bergen-1", 61, 47, "34cf58c5448e1fa19dccac16b19bf59f")]
    [InlineData("gaussian-1", 61, 47, "f34726c502cc7acddaecacdfae857711")]
    public async Task A_stored_model_draws_the_picture_that_it_always_did(
        string name, int width, int height, string hash)
    {
        var picture = await RenderAsync(Read(Fixture(name)), new Size(width, height), seed: 3);

        Assert.Equal(hash, Convert.ToHexStringLower(SHA256.HashData(BytesOf(picture)))[..32]);
    }

    [Fact]
    public void A_coherent_model_of_a_format_that_was_never_released_must_be_trained_again() =>
        Assert.EndsWith("Train it again.", Assert.Throws<BadInputException>(() => Read(Forge(8, 2))).Message);

    [Fact]
    public void Reading_and_writing_a_model_changes_no_byte()
    {
        var written = BytesOf(Read(Stored));

        Assert.Equal(written, BytesOf(Read(written)));
    }

    [Fact]
    public void A_changed_or_shortened_file_is_called_damaged()
    {
        for (var at = 8; at < Stored.Length; at += 1 + (at / 3))
        {
            var changed = Stored.ToArray();
            changed[at] ^= 4;

            Assert.StartsWith("m.texmodel is damaged", Assert.Throws<BadInputException>(() => Read(changed)).Message);
            Assert.StartsWith(
                "m.texmodel is damaged", Assert.Throws<BadInputException>(() => Read(Stored[..at])).Message);
        }
    }

    [Theory]
    [InlineData(8, "has model format")]
    [InlineData(16, "uses the method")]
    public void A_file_from_a_later_release_asks_for_an_update(int at, string reason)
    {
        var error = Assert.Throws<BadInputException>(() => Read(Forge(at, 100)));

        Assert.Contains(reason, error.Message);
        Assert.EndsWith("Update TexCluster.", error.Message);
    }

    [Fact]
    public void A_model_of_a_format_without_revisions_is_of_the_first() =>
        Assert.Equal(Revisions.First, Read(Stored).Revision);

    [Theory]
    [InlineData(Revisions.Newest + 1, "draws revisions up to 2. Update TexCluster.")]
    [InlineData(0, "is damaged")]
    public void A_revision_that_does_not_exist_is_refused(int revision, string reason)
    {
        var file = BytesOf((CoherentModel)Read(Stored) with { Revision = revision });

        Assert.Contains(reason, Assert.Throws<BadInputException>(() => Read(file)).Message);
    }

    private static byte[] Fixture(string name) =>
        File.ReadAllBytes(Checkout.PathOf($"tests/TexCluster.Tests/Fixtures/Stored/{name}.texmodel"));

    private static IModel Read(byte[] file) =>
        ModelFile.Read(MethodCatalogue.All, "m.texmodel", new MemoryStream(file));

    private static byte[] Forge(int at, byte value)
    {
        var file = Stored.ToArray();
        file[at] = value;
        Crc32.Hash(file.AsSpan(..^4), file.AsSpan(^4));
        return file;
    }
}

using System.Text;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Protocol.Blobs;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Rendering;
using TexCluster.Transport.Randomness;

namespace TexCluster.Protocol.Nodes;

/// <summary>What two nodes must share to give the same bytes.</summary>
/// <param name="Fingerprint">A hash of the kinds of task, and of a small texture as this machine computes it.</param>
internal sealed record NodeIdentity(string Version, string Fingerprint)
{
    /// <summary>Enough for four levels, so that computing it also compiles every kernel before the first job.</summary>
    private const int SampleSide = 192;

    public static string OwnVersion => typeof(NodeIdentity).Assembly.GetName().Version!.ToString(3);

    public static async Task<NodeIdentity> ComputeAsync()
    {
        var rng = Rng.FromSeed(0);
        var sample = new Image(new Size(SampleSide, SampleSide), new PixelFormat(3, SampleType.UInt8));
        for (var y = 0; y < sample.Height; y++)
        {
            sample.WriteRow(y, [.. Enumerable.Range(0, sample.RowBytes).Select(x => (float)rng.For(y).Uniform(x))]);
        }

        using var executor = new LocalExecutor(1, new Progress<StageProgress>(), CancellationToken.None);
        using var digest = new HashingStream(Stream.Null);
        var model = await MethodCatalogue.DefaultSettings.TrainAsync(new Exemplar("fingerprint", sample), 0, executor);
        var canvas = Canvas.Of(sample.Size, tile: true, 0);
        ImageFormats.Write(
            await Renderer.DrawAsync(model, canvas, Window.Whole(sample.Size), executor), ImageFormat.Png, digest);
        digest.Write(Encoding.UTF8.GetBytes(string.Join(',', TaskCatalogue.Types)));
        return new NodeIdentity(OwnVersion, digest.Id.Hex[..16]);
    }

    /// <summary>Why a worker with another identity cannot join this seed, or null if it can.</summary>
    public string? Objection(NodeIdentity worker) =>
        worker.Version != Version ? VersionObjection(worker.Version)
        : worker.Fingerprint != Fingerprint
            ? $"the seed node's numeric fingerprint is {Fingerprint} and this worker's is {worker.Fingerprint}, "
                + "so their pictures would differ. Install the same build on both."
        : null;

    public string VersionObjection(string other) =>
        $"the seed node is TexCluster {Version} and this is {other}. Install the same version on both.";
}

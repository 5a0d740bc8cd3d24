using System.Collections.Concurrent;
using System.Security.Cryptography;
using TexCluster.Imaging.Pixels;
using TexCluster.Protocol.Wire;
using TexCluster.Synthesis.Editing.Filling;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Rendering;
using TexCluster.Tests.Fixtures;
using TexCluster.Transport.Randomness;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Synthesis.Models;

public class RevisionTests
{
    private static readonly Exemplar Small = new("small.png", Blobs(new Size(24, 24), Rgb));

    [Fact]
    public void A_look_serves_its_revision_and_the_last_serves_those_after_it()
    {
        var looks = new Looks<string>("first", "second");

        Assert.Equal(["first", "second", "second"], [looks[1], looks[2], looks[3]]);
    }

    [Theory]
    [InlineData("coherent", 1, "")]
    [InlineData("coherent", 2, "")]
    [InlineData("gaussian", 2, "")]
    [InlineData("gmm", 1, "scales nearest-only as-published")]
    [InlineData("gmm", 2, "scales nearest-only as-published")]
    [InlineData("sliced", 2, "iterations")]
    [InlineData("heeger-bergen", 1, "iterations")]
    public async Task A_model_keeps_its_revision_and_shares_no_rendering_task_with_another(
        string method, int samples, string options)
    {
        var quick = options.Split(' ', StringSplitOptions.RemoveEmptyEntries).ToDictionary(name => name, _ => 1);
        await AssertNoTaskIsSharedAsync(async (revision, executor) =>
        {
            var settings = new MethodSettings(method, quick) { Revision = revision };
            var file = new MemoryStream(BytesOf(await LearnAsync(settings, samples)));
            var model = ModelFile.Read(MethodCatalogue.All, "model", file);

            Assert.Equal(revision, model.Revision);
            await RenderAsync(model, Canvas.Of(new Size(40, 40), true, 0), new Window(0, 0, 40, 40), executor);
        });
    }

    [Fact]
    public Task Fills_of_two_revisions_share_no_task() => AssertNoTaskIsSharedAsync((revision, executor) =>
        HoleFilling.FillAsync(
            Small, Mask.EdgeBand(Small.Image.Size, 2), null, true, revision, Rng.FromSeed(0), executor));

    private static async Task<IModel> LearnAsync(MethodSettings settings, int samples)
    {
        if (samples == 1)
        {
            return await TrainAsync(Small.Image, settings);
        }

        using var executor = Local();
        var mixer = await settings.Resolve<IMixingMethod>("mix")
            .PrepareMixAsync([Small, Small], settings, Rng.FromSeed(0), executor);
        return await mixer.BlendAsync(Weights.Equal(2), executor);
    }

    private static async Task AssertNoTaskIsSharedAsync(Func<int, IExecutor, Task> run)
    {
        var (first, newest) = (new Hasher(), new Hasher());
        await run(Revisions.First, first);
        await run(Revisions.Newest, newest);

        Assert.NotEmpty(first.Hashes);
        Assert.Empty(first.Hashes.Intersect(newest.Hashes));
    }

    /// <summary>Collects the identities of tasks, but for those that only compress pixels already drawn.</summary>
    private sealed class Hasher : IExecutor
    {
        private readonly WireExecutor wire = new();

        public ConcurrentBag<string> Hashes { get; } = [];

        public int Capacity => wire.Capacity;

        public IProgress<StageProgress> Progress => wire.Progress;

        public Task<TResult> RunAsync<TResult>(ITask<TResult> task)
        {
            if (task is not EncodeRows)
            {
                Hashes.Add(Convert.ToHexString(SHA256.HashData(TaskParcel.Pack(task).Bytes)));
            }

            return wire.RunAsync(task);
        }
    }
}

using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Protocol.Wire;
using TexCluster.Synthesis;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Tests.Fixtures;
using static TexCluster.Tests.Fixtures.Textures;

namespace TexCluster.Tests.Protocol;

public sealed class DamagedWireTests
{
    [Fact]
    public async Task A_mutated_task_blob_or_result_is_read_or_refused()
    {
        var recorder = new Recorder();
        var size = new Size(24, 20);
        foreach (var method in MethodCatalogue.All)
        {
            var quick = method.Options.Where(
                option => option.Name is "scales" or "iterations" or "components" or "as-published");
            var settings = new MethodSettings(method.Name, quick.ToDictionary(option => option.Name, _ => 1));
            var model = await settings.TrainAsync(new Exemplar("test.png", Blobs(size, Rgb)), 0, recorder);
            await Renderer.DrawAsync(model, Canvas.Of(size, tile: true, 0), Window.Whole(size), recorder);
        }

        var sent = recorder.Sent.Values.ToList();
        var fuzzer = new Fuzzer("wire tasks, blobs and results", Rounds: 5000)
        {
            IsRefusal = failure => failure is InvalidDataException or BadInputException,
        };

        fuzzer.Run([.. sent.Select(kind => kind.Bytes)], (index, mutant) => sent[index].Read(mutant));
    }

    /// <summary>Keeps the wire form of one task, blob and result of each type, and the way to read it.</summary>
    private sealed class Recorder : IExecutor
    {
        public int Capacity => 1;

        public IProgress<StageProgress> Progress => NoProgress.Instance;

        public SortedDictionary<string, (byte[] Bytes, Action<byte[]> Read)> Sent { get; } =
            new(StringComparer.Ordinal);

        public Task<TResult> RunAsync<TResult>(ITask<TResult> task)
        {
            var (bytes, blobs) = TaskParcel.Pack(task);
            var known = new Dictionary<(int, Type), IBlob>();
            TaskParcel.Read(bytes).Unpack((place, type) =>
            {
                Keep(type, blobs[place].Bytes.ToArray(), mutant => PackedBlob.Of(mutant).Unpack(type));
                return known[(place, type)] = blobs[place].Unpack(type);
            });
            Keep(task.GetType(), bytes, mutant => TaskParcel.Read(mutant).Unpack(
                (place, type) => known.GetValueOrDefault((place, type)) ?? throw new InvalidDataException()));

            var result = task.Run(default);
            Keep(
                typeof(TResult), ResultParcel.Pack(typeof(TResult), result!).Bytes,
                mutant => ResultParcel.Unpack<TResult>(mutant));
            return Task.FromResult(result);
        }

        private void Keep(Type type, byte[] bytes, Action<byte[]> read) => Sent.TryAdd($"{type}", (bytes, read));
    }
}

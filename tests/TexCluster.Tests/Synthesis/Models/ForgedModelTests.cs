using System.IO.Hashing;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Synthesis.Models;

/// <summary>A forger mends the checksum, so only the bounds of each value keep a model from doing harm.</summary>
public sealed class ForgedModelTests
{
    public static TheoryData<string> Stored =>
    [
        "coherent-3", "coherent-blend-3", "texto-1", "gmm-1", "sliced-1", "heeger-bergen-1", "gaussian-1",
        "material-2",
    ];

    [Theory]
    [MemberData(nameof(Stored))]
    public void A_mutated_model_with_a_good_checksum_is_refused_or_renders(string name)
    {
        var sound = File.ReadAllBytes(Checkout.PathOf($"tests/TexCluster.Tests/Fixtures/Stored/{name}.texmodel"));
        using var reads = new FieldRecorder(sound);
        var output = ModelFile.ReadStored(MethodCatalogue.All, name, reads).Maps.IsFolder ? "out" : "out.tif";
        var fuzzer = new Fuzzer($"model {name}", Rounds: 60)
        {
            Mutate = (bytes, random) => Sealed(random.Next(10) == 0
                ? Mutations.OfBytes(bytes, random)
                : Mutations.OfFields(bytes, reads.Fields, random)),
        };

        fuzzer.Run([sound], file => Render(file, output));
    }

    private static byte[] Sealed(byte[] file)
    {
        if (file.Length > sizeof(uint))
        {
            Crc32.Hash(file.AsSpan(..^sizeof(uint)), file.AsSpan(^sizeof(uint)));
        }

        return file;
    }

    /// <summary>The checksum picks the size, the wrap and the seed, so they vary with the mutant.</summary>
    private static void Render(byte[] file, string output)
    {
        var pick = Crc32.HashToUInt32(file.AsSpan(file.Length / 2));
        var size = new Size(9 + (int)(pick % 37), 9 + (int)(pick % 29));
        var job = new RenderJob("model", output, new RenderSettings(size, null, Tile: pick % 4 > 0, pick));
        try
        {
            job.RunAsync(new ModelAlone(file), new RationedExecutor()).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            // A model may well ask for 100,000 iterations, and the rest are like the first.
        }
    }

    /// <summary>Notes what is read at once, which is a number, an array, or the rows of an image.</summary>
    private sealed class FieldRecorder(byte[] file) : MemoryStream(file)
    {
        private int lastLength;

        public List<Range> Fields { get; } = [];

        public override int Read(Span<byte> buffer)
        {
            var (start, length) = ((int)Position, base.Read(buffer));
            if (length > sizeof(int) && length == lastLength && Fields[^1].End.Value == start)
            {
                Fields[^1] = Fields[^1].Start..(start + length);
            }
            else
            {
                Fields.Add(start..(start + length));
            }

            lastLength = length;
            return length;
        }
    }

    /// <summary>Runs tasks on the calling thread, and cancels the job after some.</summary>
    private sealed class RationedExecutor : IExecutor
    {
        private int left = 24;

        public int Capacity => 1;

        public IProgress<StageProgress> Progress => NoProgress.Instance;

        public Task<TResult> RunAsync<TResult>(ITask<TResult> task) =>
            left-- > 0 ? Task.FromResult(task.Run(default)) : throw new OperationCanceledException();
    }

    private sealed class ModelAlone(byte[] file) : IJobFiles
    {
        public IReadOnlyList<string>? List(string name) => null;

        public Stream OpenInput(string name) => new MemoryStream(file);

        public Stream CreateOutput(string name) => new MemoryStream();

        public void Close(Stream output) => output.Dispose();

        public void Warn(string sentence) => Assert.NotEmpty(sentence);
    }
}

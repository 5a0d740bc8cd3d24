using System.Globalization;
using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;

namespace TexCluster.Tests.Fixtures;

/// <summary>Seeded fuzzing of the image decoders. TEXCLUSTER_FUZZ_ROUNDS sets the mutations of each file.</summary>
internal static class Mutations
{
    /// <summary>Far more than any small file needs, and far less than a believed false size would take.</summary>
    private const long MostBytes = 64 << 20;

    private static readonly int[] EdgeValues = [0, 1, -1, 255, 256, 16_383, 65_535, 65_536, int.MaxValue, int.MinValue];

    public static int Rounds =>
        int.Parse(Environment.GetEnvironmentVariable("TEXCLUSTER_FUZZ_ROUNDS") ?? "300", CultureInfo.InvariantCulture);

    /// <summary>Damages sound files. Each must then be read or refused as bad input, in little memory.</summary>
    public static void AssertReadOrRefused(IReadOnlyList<byte[]> files)
    {
        foreach (var (index, file) in files.Index())
        {
            ImageDecoder.Read("sound", new MemoryStream(file));
            for (var seed = 0; seed < Rounds; seed++)
            {
                using var mutated = new MemoryStream(Mutate(file, new Random(seed)));
                var before = GC.GetAllocatedBytesForCurrentThread();
                var fault = Record.Exception(() => ImageDecoder.Read("mutated", mutated));
                var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
                if (fault is not (null or BadInputException) || allocated > MostBytes)
                {
                    Assert.Fail($"File {index} with seed {seed} took {allocated} bytes. {fault}");
                }
            }
        }
    }

    private static byte[] Mutate(byte[] file, Random random)
    {
        var bytes = file.ToArray();
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            // Headers are short, so half of the edits are kept near the start.
            var at = random.Next(random.Next(2) == 0 ? Math.Min(bytes.Length, 1024) : bytes.Length);
            byte[] patch = random.Next(3) switch
            {
                0 => [(byte)(bytes[at] ^ (1 << random.Next(8)))],
                1 => [(byte)random.Next(256)],
                _ => BitConverter.GetBytes(EdgeValues[random.Next(EdgeValues.Length)]),
            };
            patch.AsSpan(0, Math.Min(patch.Length, bytes.Length - at)).CopyTo(bytes.AsSpan(at));
        }

        return random.Next(10) == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
    }
}

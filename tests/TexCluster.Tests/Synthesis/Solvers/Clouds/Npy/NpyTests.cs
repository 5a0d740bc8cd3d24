using System.Text;
using TexCluster.Imaging;
using TexCluster.Synthesis.Solvers.Clouds.Npy;
using TexCluster.Tests.Fixtures;
using TexCluster.Transport.Numerics;

namespace TexCluster.Tests.Synthesis.Solvers.Clouds.Npy;

public sealed class NpyTests
{
    [SkippableFact]
    public void EveryTypeOrderAndVersionThatNumPyWritesIsRead()
    {
        const string Script = """
            def save(array, version):
                file = io.BytesIO()
                np.lib.format.write_array(file, array, version=(version, 0))
                return base64.b64encode(file.getvalue()).decode()
            values = (np.arange(given) % 101).reshape(-1, 3)
            answer = [save(values.astype(end + kind, order=order), 1 + i % 3)
                for i, kind in enumerate("f2 f4 f8 i1 i2 i4 i8 u1 u2 u4 u8".split()) for end in "<>" for order in "CF"]
            """;
        float[] expected = [.. Enumerable.Range(0, 18_000).Select(i => (float)(i % 101))];

        var files = PythonOracle.Ask<byte[][]>("io, base64", Script, expected.Length);

        Assert.Equal(44, files.Length);
        Assert.All(files.Select(Read), cloud => Assert.True(
            cloud is { IsVector: false, Points.Dimension: 3 } && cloud.Points.Rounded.Values.SequenceEqual(expected)));
    }

    [SkippableFact]
    public void WhatIsNotACloudIsRefusedByName()
    {
        const string Script = """
            def save(array, write=np.save):
                file = io.BytesIO()
                write(file, array)
                return base64.b64encode(file.getvalue()).decode()
            answer = {
                "NaN in row 1": save(np.asfortranarray([[1, 2, 3], [4, 5, np.nan]])),
                "an infinity": save([np.inf]), "beyond 3.4e38": save([1e300]),
                "pickled objects": save(np.array([{}])), "is a pickle": save([1], lambda f, a: pickle.dump(a, f)),
                ".npz": save([1], np.savez), "structured": save(np.zeros(2, "f4,i4")), "<c16": save([1j]),
                "|b1": save([True]), "3 axes": save(np.ones((2, 2, 2))), "0 axes": save(1.0),
                "empty": save(np.ones((0, 3)))}
            """;

        var files = PythonOracle.Ask<Dictionary<string, byte[]>>("io, base64, pickle", Script, 0);

        Assert.All(files, file => AssertRefused(file.Value, file.Key));
    }

    [SkippableTheory]
    [InlineData(1, new[] { 4 })]
    [InlineData(2, new[] { 2, 2 })]
    public void NumPyReadsWhatIsWritten(int dimension, int[] shape)
    {
        var file = Write(new NpyCloud(new Points(dimension, [1, -2, 0.5f, 8]), dimension == 1));

        var read = PythonOracle.Ask<double[]>(
            "io, base64", "a = np.load(io.BytesIO(base64.b64decode(given))); answer = np.append(a, a.shape)", file);

        Assert.Equal([1, -2, 0.5, 8, .. shape], read);
        Assert.Equal(dimension == 1, Read(file).IsVector);
    }

    [Fact]
    public void AFileCutAnywhereOrTooLongIsRefused()
    {
        var file = Write(new NpyCloud(new Points(2, [1, 2, 3, 4]), false));

        Assert.All(Enumerable.Range(0, file.Length), n => AssertRefused(file[..n], n < 6 ? "not a .npy" : "cut short"));
        AssertRefused([.. file, 0], "1 bytes after");
        AssertRefused([.. file[..6], 4, .. file[7..]], "version 4.0");
        AssertRefused([.. file[..6], 2, .. file[7..]], "has a header of");
    }

    [Theory]
    [InlineData("'shape': (999999999999999999, 999999999999999999)", "Use at most")]
    [InlineData("'shape': (1, 4097)", "Use at most")]
    [InlineData("'shape': (16000000, 16)", "cut short")]
    [InlineData("'shape': (-1,)", "damaged header")]
    [InlineData("'shape': (1,), 'shape': (1,)", "damaged header")]
    [InlineData("'shape': (1,), 'more': 1", "damaged header")]
    [InlineData("", "damaged header")]
    public void AHeaderIsCheckedBeforeAnythingIsAllocated(string shape, string words)
    {
        var header = Encoding.ASCII.GetBytes($"{{'descr': '<f4', 'fortran_order': False, {shape}}}\n");
        var before = GC.GetAllocatedBytesForCurrentThread();

        AssertRefused([.. NpyHeader.Magic, 1, 0, (byte)header.Length, 0, .. header, 0, 0, 0, 0], words);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
    }

    [Fact]
    public void A_mutated_file_is_read_or_refused()
    {
        var fuzzer = new Fuzzer(".npy", Rounds: 3000)
        {
            Mutate = (file, random) =>
                random.Next(2) == 0 ? Mutations.OfBytes(file, random) : WithHeaderMutated(file, random),
        };

        fuzzer.Run(
            [Write(new(new Points(2, [1, 2, 3, 4]), false)), Write(new(new Points(1, [5]), true))], file => Read(file));
    }

    /// <summary>The header's length is mended, so that its text is parsed.</summary>
    private static byte[] WithHeaderMutated(byte[] file, Random random)
    {
        var end = 10 + BitConverter.ToUInt16(file, 8);
        var header = Mutations.OfText(file[10..end].AsSpan().TrimEnd(" \n"u8).ToArray(), random);
        return [.. file[..8], .. BitConverter.GetBytes((ushort)header.Length), .. header, .. file[end..]];
    }

    private static NpyCloud Read(byte[] file) => NpyReader.Read("cloud.npy", new MemoryStream(file));

    private static byte[] Write(NpyCloud cloud)
    {
        using var file = new MemoryStream();
        NpyWriter.Write(cloud, file);
        return file.ToArray();
    }

    private static void AssertRefused(byte[] file, string words)
    {
        var message = Assert.Throws<BadInputException>(() => Read(file)).Message;
        Assert.StartsWith("cloud.npy ", message);
        Assert.Contains(words, message);
    }
}

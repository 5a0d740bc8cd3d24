using TexCluster.Synthesis.Solvers.Clouds.Npy;
using TexCluster.Tests.Fixtures;
using TexCluster.Transport.Numerics;

namespace TexCluster.Tests.Client;

/// <summary>A scratch folder of .npy files.</summary>
internal sealed class CloudFiles : IDisposable
{
    private readonly ScratchFolder folder = new();

    public string Out => folder.PathOf("out.npy");

    public string Save(string name, PrecisePoints points)
    {
        using var file = File.Create(folder.PathOf(name));
        NpyWriter.Write(new NpyCloud(points, points.Dimension == 1), file);
        return file.Name;
    }

    /// <summary>The arguments that move one cloud onto another.</summary>
    public string[] Transport(PrecisePoints source, PrecisePoints target) =>
        ["transport", Save("source.npy", source), Save("target.npy", target), "-o", Out];

    public Points ReadOut() => ReadPrecisely().Rounded;

    public PrecisePoints ReadPrecisely()
    {
        using var file = File.OpenRead(Out);
        return NpyReader.Read(Out, file).Points;
    }

    public void Dispose() => folder.Dispose();
}

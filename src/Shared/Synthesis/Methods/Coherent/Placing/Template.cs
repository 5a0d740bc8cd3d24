using System.Runtime.InteropServices;

namespace TexCluster.Synthesis.Methods.Coherent.Placing;

/// <summary>Features that a piece should have, at pixels of a feature map counted from the piece's first.</summary>
internal sealed class Template
{
    private readonly List<(int Offset, uint Features)> pixels = [];

    public Template(FeatureMap map) => Map = map;

    /// <summary>What it is compared with: the model's coarse map, or another of the same size.</summary>
    public FeatureMap Map { get; }

    public ReadOnlySpan<(int Offset, uint Features)> Pixels => CollectionsMarshal.AsSpan(pixels);

    /// <summary>Takes any pixel of the piece, or one that touches it.</summary>
    public void Add(int x, int y, uint features) => pixels.Add(((y * Map.Width) + x, features));

    public void Clear() => pixels.Clear();
}

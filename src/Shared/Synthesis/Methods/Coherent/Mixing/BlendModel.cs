using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Methods.Coherent.Elements;
using TexCluster.Synthesis.Methods.Coherent.Mixing.Analysing;
using TexCluster.Synthesis.Methods.Coherent.Mixing.Layering;
using TexCluster.Synthesis.Models;
using TexCluster.Synthesis.Rendering;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing;

/// <summary>One exemplar of a blend.</summary>
/// <param name="Own">Draws it where it leads.</param>
internal sealed record BlendPart(CoherentModel Own, ExemplarAnalysis Analysis, LayerMoments AsLead)
{
    /// <summary>Of its elements.</summary>
    public Size[] Sizes => field ??= ElementSizes.Of(Own.Elements!, Own.ExemplarSize);
}

/// <summary>Several exemplars, and their shares. docs/mix.md describes how they are drawn.</summary>
/// <param name="Shares">One for each part. They count only where there is no map.</param>
internal sealed record BlendModel(BlendPart[] Parts, float[] Shares, WeightMap? Map) : IModel
{
    public string Method => CoherentMethod.MethodName;

    public int Revision => Parts[0].Own.Revision;

    public BlendLook Look => Parts[0].Own.Look.Blend;

    public Size ExemplarSize => Parts[Array.FindIndex(Shares, share => share > 0)].Own.ExemplarSize;

    public PixelFormat Format => Parts[0].Own.Format;

    /// <summary>Under a map the edges join only if the map's do.</summary>
    public bool Tiles => Map is null;

    public int Shift => Parts[0].Analysis.Shift;

    /// <summary>How far around a pixel the leads' own pictures matter to it.</summary>
    public int Reach => Bands.Reach + ShapeTransfer.Reach(Shift);

    public IEnumerable<Fact> Describe() =>
    [
        Fact.Of("samples", Parts.Length),
        Map is null
            ? Fact.Of("lead", PossibleLeads()[0] + 1)
            : Fact.Of("map", Map.Image.Size.ToString()),
    ];

    public void Write(ModelWriter writer) => BlendFormat.Write(this, writer);

    public ITilePlanner Plan(Canvas canvas, Window window, StripEncoding encoding, IExecutor executor) =>
        new BlendPlanner(this, canvas, window, encoding, executor);

    /// <summary>
    /// What each share is multiplied by when the lead is chosen. Grain can follow lines, but bold lines that follow
    /// grain break into blotches. Elements that follow are lost altogether.
    /// </summary>
    public float[] LeadWeights()
    {
        if (Array.Exists(Parts, part => part.Analysis.HasJoints))
        {
            return Array.ConvertAll(Parts, part => part.Analysis.HasJoints ? 1 : Look.MinLeadWeight);
        }

        var most = Math.Max(float.Epsilon, Parts.Max(part => part.Analysis.Structure));
        return [.. Parts.Select(part => Math.Max(Look.MinLeadWeight, part.Analysis.Structure / most))];
    }

    /// <summary>The parts that may lead somewhere.</summary>
    public int[] PossibleLeads()
    {
        var (all, leadWeights) = (Enumerable.Range(0, Parts.Length), LeadWeights());
        return Map is null ? [all.MaxBy(input => Shares[input] * leadWeights[input])] : [.. all];
    }

    /// <summary>Floats, with a channel for each part. The window may hang over the canvas's edges.</summary>
    public Image SharesIn(Canvas canvas, Window window)
    {
        if (Map is not null)
        {
            var format = new PixelFormat(Parts.Length, SampleType.Float32);
            return canvas.Untiled is { } size
                ? Map.Stretch(size, window)
                : Wrapping.Draw(window, canvas.Period, format, part => Map.Stretch(canvas.Period, part));
        }

        var shares = Bands.Floats(window.Size, Parts.Length);
        for (var x = 0; x < window.Width; x++)
        {
            Shares.CopyTo(shares.Row<float>(0)[(x * Parts.Length)..]);
        }

        for (var y = 1; y < window.Height; y++)
        {
            shares.Row(0).CopyTo(shares.Row(y));
        }

        return shares;
    }
}

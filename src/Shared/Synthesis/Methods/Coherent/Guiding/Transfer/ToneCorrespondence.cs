using System.Numerics;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Fields;
using TexCluster.Synthesis.Models.Styling;

namespace TexCluster.Synthesis.Methods.Coherent.Guiding.Transfer;

/// <summary>
/// The correspondence maps that texture transfer matches: the equalized tones of the texture and of the content.
/// </summary>
internal static class ToneCorrespondence
{
    /// <summary>The level of the content's pyramid that holds its wide dark and light areas.</summary>
    private const int WideLevel = 4;

    public static FeatureMap OfTexture(Image texture, FeatureMap coarse, TransferLook look)
    {
        var tones = Tones.Of(texture);
        for (var shift = 0; shift < coarse.Shift; shift++)
        {
            tones = tones.Halve();
        }

        var map = new Image(coarse.Features.Size, FeatureMap.Format);
        for (var y = 0; y < map.Height; y++)
        {
            var row = map.Row<uint>(y);
            for (var x = 0; x < row.Length; x++)
            {
                var tone = tones[x, y];
                row[x] = Pack(tone, MathF.Sqrt(look.MidtonePenalty * tone * (1 - tone)));
            }
        }

        return new FeatureMap(map, coarse.Shift);
    }

    public static Image OfContent(Geometry content, Window area, int shift, TransferLook look)
    {
        var map = CorrespondenceMaps.Covering(area.Size, shift);
        for (var y = 0; y < map.Height; y++)
        {
            var row = map.Row<uint>(y);
            for (var x = 0; x < row.Length; x++)
            {
                var (u, v) = ((area.X >> shift) + x, (area.Y >> shift) + y);
                var wide = content.Between(WideLevel, u << shift, v << shift).Tone - 0.5f;
                row[x] = Pack(Math.Clamp(content.At(shift, u, v).Tone - ((1 - look.WideShare) * wide), 0, 1), 0);
            }
        }

        return map;
    }

    private static uint Pack(float tone, float midtone) =>
        Quad.Pack(new Vector4(tone, midtone, 0, 0) * FeatureMap.MaxFeature);
}

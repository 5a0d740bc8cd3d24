using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Grid;
using TexCluster.Synthesis.Methods.Coherent.Mixing.Analysing;
using TexCluster.Synthesis.Methods.Coherent.Painting;
using TexCluster.Synthesis.Rendering;

namespace TexCluster.Synthesis.Methods.Coherent.Mixing.Layering;

/// <summary>
/// One picture for each exemplar of a blend, all with the same layout. At each pixel one exemplar leads: it shows what
/// it would show alone, and the others follow its shapes.
/// </summary>
/// <param name="Pictures">Floats. One is null, or holds anything, where its share is 0.</param>
/// <param name="Shares">Floats, with a channel for each exemplar.</param>
/// <param name="Leads">Bytes: the exemplar that leads at each pixel.</param>
internal sealed record Layers(Image?[] Pictures, Image Shares, Image Leads)
{
    /// <param name="blocks">
    /// For each exemplar that may lead, blocks that cover the window and a shape transfer's reach.
    /// </param>
    public static Layers Draw(BlendModel model, Canvas canvas, PieceBlock[][] blocks, Window window)
    {
        var (inputs, reach) = (model.Parts.Length, ShapeTransfer.Reach(model.Shift));
        var wide = window.Grow(reach);
        var inner = new Window(reach, reach, window.Width, window.Height);
        Image Paint(int input, Image source, ToneMap tones, Window area) => Wrapping.Draw(
            area, canvas.Period, source.Format,
            part => Painter.Paint(source, tones, model.Parts[input].Own.Look, blocks[input], part));

        var wideShares = model.SharesIn(canvas, wide);
        var shapes = new Image?[inputs];
        foreach (var input in model.PossibleLeads().Where(input => HasShare(wideShares, input)))
        {
            var analysis = model.Parts[input].Analysis;
            shapes[input] = Paint(input, analysis.Shapes, analysis.ShapeTones(), wide);
        }

        var (guide, leads) = ChooseLeads(shapes, wideShares, model);
        var layers = new Layers(new Image?[inputs], wideShares.Crop(inner), leads.Crop(inner));
        foreach (var (input, (own, analysis, _)) in model.Parts.Index())
        {
            if (layers.Follows(input, Window.Whole(window.Size)))
            {
                layers.Pictures[input] = new ShapeTransfer(own.Exemplar, analysis, model.Look)
                    .Draw(guide, canvas, window, part => layers.Follows(input, part));
            }

            if (shapes[input] is not null)
            {
                layers.Lead(input, ToFloats(Paint(input, own.Exemplar, own.Tones, window)));
            }
        }

        return layers;
    }

    public static Image ToFloats(Image image)
    {
        var floats = new Image(image.Size, image.Format with { SampleType = SampleType.Float32 });
        for (var y = 0; y < image.Height; y++)
        {
            image.ReadRow(y, floats.Row<float>(y));
        }

        return floats;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasShare(Image shares, int input)
    {
        for (var y = 0; y < shares.Height; y++)
        {
            var row = shares.Row<float>(y);
            for (var at = input; at < row.Length; at += shares.Format.Channels)
            {
                if (row[at] > 0)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Gives each pixel to the exemplar with the best score, and takes its shapes there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Image Guide, Image Leads) ChooseLeads(Image?[] shapes, Image shares, BlendModel model)
    {
        var (leadWeights, perUnit) = (model.LeadWeights(), model.Look.ReliefWeight / Shapes.Unit);
        var (guide, leads) = (new Image(shares.Size, Shapes.Format), new Image(shares.Size, new(1, SampleType.UInt8)));
        var best = new float[shares.Width];
        for (var y = 0; y < shares.Height; y++)
        {
            Array.Clear(best);
            var weights = shares.Row<float>(y);
            var chosen = guide.Row(y);
            var lead = leads.Row(y);
            for (var input = 0; input < shapes.Length; input++)
            {
                var own = shapes[input] is { } picture ? picture.Row(y) : [];
                for (int x = 0, at = 0; at < own.Length; x++, at += Shapes.Channels)
                {
                    var relief = (own[at + Shapes.Relief] - Shapes.Zero) * perUnit;
                    var score = weights[(x * shapes.Length) + input] * leadWeights[input] * (1 + relief);
                    if (score > best[x])
                    {
                        (best[x], lead[x]) = (score, (byte)input);
                        chosen[at + Shapes.Tone] = own[at + Shapes.Tone];
                        chosen[at + Shapes.Activity] = own[at + Shapes.Activity];
                    }
                }
            }
        }

        return (guide, leads);
    }

    /// <summary>Whether an exemplar has a share, but not the lead, anywhere in a part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Follows(int input, Window part)
    {
        for (var y = part.Y; y < part.Bottom; y++)
        {
            var weights = Shares.Row<float>(y);
            var leads = Leads.Row(y);
            for (var x = part.X; x < part.Right; x++)
            {
                if (leads[x] != input && weights[(x * Pictures.Length) + input] > 0)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Puts an exemplar's own picture wherever it leads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Lead(int input, Image own)
    {
        var (picture, bytes) = (Pictures[input] ??= own, own.Format.BytesPerPixel);
        for (var y = 0; y < own.Height && picture != own; y++)
        {
            var leads = Leads.Row(y);
            for (var x = 0; x < leads.Length; x++)
            {
                if (leads[x] == input)
                {
                    own.Row(y).Slice(x * bytes, bytes).CopyTo(picture.Row(y)[(x * bytes)..]);
                }
            }
        }
    }
}

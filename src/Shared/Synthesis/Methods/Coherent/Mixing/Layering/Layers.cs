using System.Runtime.CompilerServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Mixing.Analysing;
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
    /// <param name="sources">Each that may lead must cover the window and <see cref="BlendModel.Reach"/>.</param>
    public static Layers Draw(
        BlendModel model, Canvas canvas, LeadSource[] sources, ElementLeads settler, Window window,
        CancellationToken cancellation)
    {
        var (inputs, reach, margin) = (sources.Length, ShapeTransfer.Reach(model.Shift), Shapes.Reach(model.Shift));
        var wide = window.Grow(reach);
        var inner = new Window(reach, reach, window.Width, window.Height);
        var owners = Array.ConvertAll(sources, source => source.Elements?.Owners(wide.Grow(margin)));
        var wideShares = model.SharesIn(canvas, wide);
        var barred = settler.Settle(wideShares, wide, owners, margin);

        var (shapes, pictures) = (new Image?[inputs], new Func<Window, Image>?[inputs]);
        foreach (var input in model.PossibleLeads().Where(input => MayLead(wideShares, barred, input)))
        {
            (shapes[input], pictures[input]) = sources[input].Draw(wide, owners[input], cancellation);
        }

        var (guide, leads) = ChooseLeads(shapes, wideShares, barred, model);
        var layers = new Layers(new Image?[inputs], wideShares.Crop(inner), leads.Crop(inner));
        foreach (var (input, (own, analysis, _)) in model.Parts.Index())
        {
            if (layers.Follows(input, Window.Whole(window.Size)))
            {
                layers.Pictures[input] = new ShapeTransfer(own.Exemplar, analysis, model.Look)
                    .Draw(guide, canvas, window, part => layers.Follows(input, part));
            }

            if (pictures[input] is { } picture)
            {
                layers.Lead(input, ToFloats(picture(window)));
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
    private static bool MayLead(Image shares, Image? barred, int input)
    {
        for (var y = 0; y < shares.Height; y++)
        {
            var row = shares.Row<float>(y);
            var bars = barred is null ? [] : barred.Row(y);
            for (int x = 0, at = input; at < row.Length; x++, at += shares.Format.Channels)
            {
                if (row[at] > 0 && !IsBarred(bars, x, input))
                {
                    return true;
                }
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsBarred(ReadOnlySpan<byte> bars, int x, int input) =>
        !bars.IsEmpty && (bars[x] & (1 << input)) != 0;

    /// <summary>Gives each pixel to the exemplar with the best score, and takes its shapes there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Image Guide, Image Leads) ChooseLeads(
        Image?[] shapes, Image shares, Image? barred, BlendModel model)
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
            var bars = barred is null ? [] : barred.Row(y);
            for (var input = 0; input < shapes.Length; input++)
            {
                var own = shapes[input] is { } picture ? picture.Row(y) : [];
                var hasJoints = model.Parts[input].Analysis.HasJoints;
                for (int x = 0, at = 0; at < own.Length; x++, at += Shapes.Channels)
                {
                    var relief = hasJoints ? 0 : (own[at + Shapes.Relief] - Shapes.Zero) * perUnit;
                    var score = weights[(x * shapes.Length) + input] * leadWeights[input] * (1 + relief);
                    if (score > best[x] && !IsBarred(bars, x, input))
                    {
                        (best[x], lead[x]) = (score, (byte)input);
                        chosen[at + Shapes.Tone] = own[at + Shapes.Tone];
                        chosen[at + Shapes.Activity] = own[at + Shapes.Activity];
                        chosen[at + Shapes.Joint] = hasJoints ? own[at + Shapes.Joint] : default;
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

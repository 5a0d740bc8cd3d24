using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Synthesis.Materials.Writing;

/// <summary>Shows a strip of a stack as it would look under one light from the upper left, and shrinks it.</summary>
/// <param name="Shrink">A divisor of <see cref="IStripCodec.RowGranule"/>, so that strips shrink apart.</param>
/// <param name="Colour">Null for a plain grey surface. The channels that follow are -1 where there is none.</param>
/// <param name="Up">1 if green points up the picture, and -1 if down.</param>
internal sealed record PreviewShading(
    int Shrink, int Repeats, MapConversion? Colour, int Normal, int Up, int Occlusion, int Opacity, bool LacksZ)
{
    public static readonly PixelFormat Format = new(3, SampleType.UInt8);

    private const int MaxCellSide = 1024, MaxThumbnailSide = 256;

    /// <summary>
    /// A flat surface gets all the ambient light and 0.7 of the direct, which leaves its colour as it is.
    /// </summary>
    private const float Ambient = 0.2f, Direct = 0.8f / 0.7f, LightX = -0.505f, LightY = 0.505f, LightZ = 0.7f;

    private const float Clay = 0.7f, Backdrop = 0.5f;

    public static PreviewShading Of(MapSet set, Size size, bool isThumbnail)
    {
        var (shrink, side) = (1, isThumbnail ? MaxThumbnailSide : MaxCellSide);
        while (Math.Max(size.Width, size.Height) > side * shrink && shrink < IStripCodec.RowGranule)
        {
            shrink *= 2;
        }

        var normal = Array.FindIndex(set.Maps, map => map.Normals != NormalCoding.None);
        var shown = set.IndexOf(MapRole.Colour) is >= 0 and var index ? index : normal < 0 ? 0 : -1;
        int ChannelOf(int map) => map < 0 ? -1 : set.FirstChannelOf(map);
        return new PreviewShading(
            shrink,
            isThumbnail ? 1 : 3,
            shown < 0 ? null : InEightBits(set.Maps[shown], ChannelOf(shown)),
            ChannelOf(normal),
            normal >= 0 && set.Maps[normal].Role == MapRole.NormalDx ? -1 : 1,
            normal < 0 ? -1 : ChannelOf(set.IndexOf(MapRole.Occlusion, MapRole.Orm)),
            set.IsFolder ? ChannelOf(set.IndexOf(MapRole.Opacity)) : -1,
            normal >= 0 && set.Maps[normal].Normals == NormalCoding.RedGreen);
    }

    public Size CellOf(Size size) => new((size.Width + Shrink - 1) / Shrink, (size.Height + Shrink - 1) / Shrink);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Image Shade(Image strip)
    {
        var colours = Colour?.Apply(strip);
        var cell = new Image(CellOf(strip.Size), Format);
        var (channels, own) = (strip.Format.Channels, colours?.Format ?? new PixelFormat(1, SampleType.UInt8));
        var (row, tones, sums) =
            (new float[strip.Width * channels], new float[strip.Width * own.Channels], new float[cell.RowBytes]);
        Array.Fill(tones, Clay);
        for (var y = 0; y < strip.Height; y++)
        {
            strip.ReadRow(y, row);
            colours?.ReadRow(y, tones);
            var rows = Math.Min(Shrink, strip.Height - (y / Shrink * Shrink));
            AddRow(row, channels, tones, own, rows, MemoryMarshal.Cast<float, Vector3>(sums.AsSpan()));

            if ((y % Shrink) + 1 == rows)
            {
                cell.WriteRow(y / Shrink, sums);
                Array.Clear(sums);
            }
        }

        return cell;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRow(float[] row, int channels, float[] tones, PixelFormat own, int rows, Span<Vector3> sums)
    {
        var (width, backdrop) = (row.Length / channels, new Vector3(Backdrop));
        var (isGrey, hasAlpha) = (own.ColourChannels < 3, own.HasAlpha);
        for (var cell = 0; cell < sums.Length; cell++)
        {
            var (sum, end) = (Vector3.Zero, Math.Min(width, (cell + 1) * Shrink));
            for (var x = cell * Shrink; x < end; x++)
            {
                var tone = tones.AsSpan(x * own.Channels, own.Channels);
                var cover = (Opacity < 0 ? 1 : row[(x * channels) + Opacity]) * (hasAlpha ? tone[^1] : 1);
                var light = Normal < 0 ? 1 : LightOn(row.AsSpan(x * channels, channels));
                var lit = Vector3.MinNative(Vector3.One, light * (isGrey ? new Vector3(tone[0]) : new Vector3(tone)));
                sum += backdrop + (cover * (lit - backdrop));
            }

            sums[cell] += sum / (rows * (end - (cell * Shrink)));
        }
    }

    private static MapConversion InEightBits(Map map, int firstChannel) =>
        MapConversion.Of(firstChannel, map, map with
        {
            Format = map.AlphaIsData
                ? new PixelFormat(map.Format.ColourChannels, SampleType.UInt8)
                : map.Format with { SampleType = SampleType.UInt8 },
        });

    /// <summary>The square root of the light, which is near enough what it does to an sRGB value.</summary>
    private float LightOn(ReadOnlySpan<float> pixel)
    {
        var (x, y, z) = ((2 * pixel[Normal]) - 1, Up * ((2 * pixel[Normal + 1]) - 1), (2 * pixel[Normal + 2]) - 1);
        z = LacksZ ? MathF.Sqrt(Math.Max(0, 1 - (x * x) - (y * y))) : z;
        var facing = ((x * LightX) + (y * LightY) + (z * LightZ)) / MathF.Sqrt((x * x) + (y * y) + (z * z) + 1e-12f);
        var open = Occlusion < 0 ? 1 : Math.Clamp(pixel[Occlusion], 0, 1);
        return MathF.Sqrt((Ambient * open) + (Direct * Math.Max(0, facing)));
    }
}

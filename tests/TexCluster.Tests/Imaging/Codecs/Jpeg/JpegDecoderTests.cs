using TexCluster.Imaging.Codecs.Jpeg;
using TexCluster.Tests.Fixtures;

namespace TexCluster.Tests.Imaging.Codecs.Jpeg;

public sealed class JpegDecoderTests
{
    private const byte Progressive = 0xC2, Arithmetic = 0xCA;

    [Fact]
    public void A_file_may_have_a_hundred_scans_and_no_more()
    {
        var image = CodecChecks.Read(Build(Progressive, side: 8, JpegDecoder.MaxScans)).Image;

        Assert.Equal(Enumerable.Repeat((byte)128, 64), Textures.BytesOf(image));
        CodecChecks.AssertRefused(Build(Progressive, side: 8, JpegDecoder.MaxScans + 1), "more than 100 scans");
    }

    [Fact]
    public void A_header_that_claims_more_than_the_file_can_hold_is_refused_before_the_pixels_are_allocated()
    {
        var before = GC.GetAllocatedBytesForCurrentThread();

        CodecChecks.AssertRefused(Build(Progressive, side: 16_000, scans: 1), "too little data for 16000x16000");

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 16 << 20);
    }

    [Fact]
    public void Arithmetic_coding_is_refused_by_name_and_not_called_damage() =>
        CodecChecks.AssertRefused(Build(Arithmetic, side: 8, scans: 1), "arithmetic coding.*Convert it");

    /// <summary>One block of mid grey, whose mean is given again in every scan by a code of one bit.</summary>
    private static byte[] Build(byte frame, int side, int scans)
    {
        byte[] length = [(byte)(side >> 8), (byte)side];
        byte[] scan = [.. Segment(0xDA, [1, 1, 0, 0, 0, 0]), 0x7F];
        return
        [
            0xFF, 0xD8,
            .. Segment(0xDB, [0, .. Enumerable.Repeat((byte)1, 64)]),
            .. Segment(frame, [8, .. length, .. length, 1, 1, 0x11, 0]),
            .. Segment(0xC4, [0, 1, .. new byte[15], 0]),
            .. Enumerable.Repeat(scan, scans).SelectMany(bytes => bytes),
            0xFF, 0xD9,
        ];
    }

    private static byte[] Segment(byte marker, byte[] data) => [0xFF, marker, 0, (byte)(2 + data.Length), .. data];
}

using System.Runtime.InteropServices;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Methods.Coherent.Painting;

namespace TexCluster.Tests.Synthesis.Methods.Coherent.Painting;

public sealed class FadeTests
{
    [Fact]
    public void Between_two_zeros_the_far_one_gives_the_sign_on_every_processor()
    {
        float[] before = [0f, -0f, 0f, -0f], after = [0f, 0f, -0f, -0f];
        var fade = new Fade(new PixelFormat(1, SampleType.Float32), before.Length, feather: 1.5f);
        Buffer.BlockCopy(before, 0, fade.Before, 0, Buffer.ByteLength(before));
        Buffer.BlockCopy(after, 0, fade.After, 0, Buffer.ByteLength(after));

        fade.Run(before.Length, shift: 0, ramp: 4);

        Assert.Equal(MemoryMarshal.AsBytes(after.AsSpan()).ToArray(), fade.Before[..Buffer.ByteLength(after)]);
    }
}

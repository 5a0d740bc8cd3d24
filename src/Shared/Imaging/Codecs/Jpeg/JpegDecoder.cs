using System.Runtime.InteropServices;
using SixLabors.ImageSharp.PixelFormats;
using TexCluster.Imaging.Pixels;

namespace TexCluster.Imaging.Codecs.Jpeg;

internal static class JpegDecoder
{
    public static Image Decode(string name, Stream stream)
    {
        var only = new SixLabors.ImageSharp.Configuration(new SixLabors.ImageSharp.Formats.Jpeg.JpegConfigurationModule());
        using var decoded = SixLabors.ImageSharp.Image.Load<Rgb24>(only, stream);
        var size = ImageDecoder.CheckSize(name, decoded.Width, decoded.Height);
        var image = new Image(size, new PixelFormat(3, SampleType.UInt8));
        decoded.ProcessPixelRows(rows =>
        {
            for (var y = 0; y < rows.Height; y++)
            {
                MemoryMarshal.AsBytes(rows.GetRowSpan(y)).CopyTo(image.Row(y));
            }
        });
        return image;
    }
}

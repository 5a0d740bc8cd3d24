using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Models;

namespace TexCluster.Synthesis.Jobs;

/// <summary>What <c>info</c> says of an image or a model, which it tells apart by content.</summary>
internal static class FileDescription
{
    public static JobReport Of(string name, Stream stream)
    {
        if (ModelFile.IsModel(stream))
        {
            var model = ModelFile.Read(name, stream);
            return new JobReport(
                $"{name}: {model.Method} model of {model.ExemplarSize} {model.Format}",
                [Fact.Of("kind", "model"), .. FactsOf(model)]);
        }

        var image = ImageDecoder.Decode(name, stream);
        return new JobReport(
            $"{name}: {image.Size} {image.Format}",
            [Fact.Of("kind", "image"), .. FactsOf(image.Size, image.Format)]);
    }

    public static Fact[] FactsOf(IModel model) =>
        [Fact.Of("method", model.Method), .. FactsOf(model.ExemplarSize, model.Format), .. model.Describe()];

    public static Fact[] FactsOf(Size size, PixelFormat format) =>
    [
        Fact.Of("width", size.Width),
        Fact.Of("height", size.Height),
        Fact.Of("channels", format.Channels),
        Fact.Of("bits", 8 * (int)format.SampleType),
        Fact.Of("pixels", format.ToString()),
    ];
}

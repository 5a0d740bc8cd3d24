using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Filling;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>
/// Writes a filled material, each map at its own size. Only the hole is taken from the stack; the rest comes from the
/// map as it was read, so no enlarging or normalizing touches it.
/// </summary>
internal sealed class FilledOutput
{
    private readonly string name;
    private readonly Material material;
    private readonly MapTarget[] targets;
    private readonly PictureOutput[] pictures;
    private readonly PictureOutput? preview;

    public FilledOutput(string name, Material material, OutputSettings settings, IJobFiles files)
    {
        (this.name, this.material) = (name, material);
        targets = MapTarget.For(name, material.Set, settings with { IsLossless = true }, files);
        if (targets is [{ Written.Encoding: ImageFormat.Jpeg }, ..])
        {
            files.Warn($"{targets[0].Name} is a JPEG, which changes every pixel a little. Write a PNG to keep them.");
        }

        pictures = [.. targets.Zip(material.Images, (target, image) => new PictureOutput(
            name, material.Set with { Maps = [target.Source] }, image.Size, [target.WithoutNormalizing()],
                OutputSettings.Default, files))];
        preview =
            settings.Preview is null ? null : PictureOutput.PreviewAlone(material.Set, material.Size, settings, files);
    }

    public async Task<JobReport> WriteAsync(Image stack, Mask hole, IExecutor executor)
    {
        foreach (var (index, picture) in pictures.Index())
        {
            var image = Patch(index, stack, hole);
            await picture.WriteAsync(
                image, Window.Whole(image.Size), new PartExecutor(executor, index, pictures.Length));
        }

        await (preview?.WriteAsync(stack, Window.Whole(stack.Size), executor) ?? Task.CompletedTask);
        return PictureOutput.ReportOf(name, material.Set, material.Size, targets, "", []);
    }

    private Image Patch(int index, Image stack, Mask hole)
    {
        var map = material.Set.Maps[index];
        var original = map.Normals == NormalCoding.Signed
            ? material.Reread!(index)
            : material.Images[index];
        var (filled, marks) = (Channels.Take(stack, material.Set.FirstChannelOf(index), map.Format), hole.Pixels);
        if (original.Size != stack.Size)
        {
            filled = Resampling.Shrink(filled, original.Size, stack.Format.SampleType);
            marks = Resampling.Shrink(marks, original.Size, SampleType.Float32);
        }

        filled = MapConversion.Of(0, map, map).Apply(filled);
        var (row, bytes) = (new float[original.Width], map.Format.BytesPerPixel);
        for (var y = 0; y < original.Height; y++)
        {
            marks.ReadRow(y, row);
            for (var x = 0; x < row.Length; x++)
            {
                if (row[x] == 0)
                {
                    original.Row(y).Slice(x * bytes, bytes).CopyTo(filled.Row(y)[(x * bytes)..]);
                }
            }
        }

        return filled;
    }
}

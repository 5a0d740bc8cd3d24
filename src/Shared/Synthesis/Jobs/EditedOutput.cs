using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Writing;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs;

/// <summary>
/// Writes a material of which only a part was changed. Each map has its own size, and no enlarging, normalizing or
/// lossy format touches it.
/// </summary>
internal sealed class EditedOutput
{
    private readonly string name;
    private readonly Material material;
    private readonly IHeldTextures? held;
    private readonly MapTarget[] targets = [];
    private readonly PictureOutput[] pictures = [];
    private readonly PictureOutput? preview;

    /// <param name="material">Gives the maps to write and their sizes, and none of their samples.</param>
    public EditedOutput(string name, Material material, OutputSettings settings, IJobFiles files)
    {
        (this.name, this.material, held) = (name, material, files as IHeldTextures);
        if (held is not null)
        {
            return;
        }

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

    /// <summary>The files, but for the preview.</summary>
    public string[] Names => Array.ConvertAll(targets, target => target.Name);

    /// <param name="stored">Gives a map as <see cref="Material.Stored"/> does.</param>
    /// <param name="stack">Gives all the maps together. It is called only for a preview.</param>
    public async Task WriteAsync(Func<int, Image> stored, Func<Image> stack, IExecutor executor)
    {
        held?.KeepEdited(material.Set, [.. Enumerable.Range(0, material.Images.Length).Select(stored)]);
        foreach (var (index, picture) in pictures.Index())
        {
            var image = stored(index);
            await picture.WriteAsync(
                image, Window.Whole(image.Size), new PartExecutor(executor, index, pictures.Length));
        }

        await (preview?.WriteAsync(stack(), Window.Whole(material.Size), executor) ?? Task.CompletedTask);
    }

    public JobReport Report(string remark, params Fact[] more) =>
        PictureOutput.ReportOf(name, material.Set, material.Size, targets, remark, more);
}

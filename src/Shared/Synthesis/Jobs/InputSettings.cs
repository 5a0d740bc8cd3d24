using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Editing.Filling;
using TexCluster.Synthesis.Editing.Light;
using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Reading;
using TexCluster.Synthesis.Storage;
using TexCluster.Transport.Randomness;

namespace TexCluster.Synthesis.Jobs;

/// <summary>How to read a sample, and what to do to it before learning from it.</summary>
/// <param name="Exclude">A mask of what must not appear in the result.</param>
internal sealed record InputSettings(RoleChoices Roles, string? Exclude = null, bool EvensLight = false)
{
    public static InputSettings Default { get; } = new(RoleChoices.None);

    public FloatColour FloatColour { get; init; }

    /// <summary>An image in which the sample's joints are white.</summary>
    public string? Joints { get; init; }

    public IReadOnlyList<string> Beside(IEnumerable<string> inputs) =>
        [.. inputs.Append(Exclude).Append(Joints).OfType<string>().Distinct()];

    public Material[] Read(IReadOnlyList<string> names, IJobFiles files, IExecutor executor) =>
        files is IHeldTextures held ? [.. names.Select(held.MaterialOf)] : ReaderOf(files, executor).ReadAll(names);

    /// <inheritdoc cref="MaterialReader.ReadPictures"/>
    public IEnumerable<Material> ReadPictures(IReadOnlyList<string> names, IJobFiles files, IExecutor executor) =>
        files is IHeldTextures held
            ? names.Select(held.MaterialOf).Select(input => input.Set.IsFolder ? input : AsColour(input))
            : ReaderOf(files, executor).ReadPictures(names);

    /// <summary>
    /// The stack to learn from. What is excluded is filled from the rest, so that no method can meet it, and none
    /// needs to know of masks.
    /// </summary>
    public async Task<Exemplar> PrepareAsync(Material material, int revision, IJobFiles files, IExecutor executor)
    {
        var excluded = Exclude is null ? null : files.ReadMask(Exclude, material);
        var exemplar = (EvensLight ? EvenLight(material, excluded) : material).Stack();
        exemplar = exemplar with { Maps = material.Set, Joints = ReadJoints(material.Size, files) };
        if (excluded is null)
        {
            return exemplar;
        }

        var rng = Rng.FromSeed(0).For("exclude");
        return excluded.IsFull
            ? throw new BadInputException(
                $"{Exclude} is white all over, so it excludes all of {material.Name}. Paint black what may be used.")
            : exemplar with
            {
                Image = await HoleFilling.FillAsync(
                    exemplar with { Maps = material.Set }, excluded, null, false, revision, rng, executor),
            };
    }

    private Exemplar? ReadJoints(Size size, IJobFiles files)
    {
        var image = Joints is null ? null : new Exemplar(Joints, files.ReadImage(Joints).Image);
        return image is null ? null : image with { Image = Mask.FromImage(image, image).Stretched(size).Pixels };
    }

    private MaterialReader ReaderOf(IJobFiles files, IExecutor executor) =>
        new(files, Roles, executor.Threads) { FloatColour = FloatColour };

    private static Material AsColour(Material image)
    {
        var map = image.Set.Maps[0] with { Role = MapRole.Colour, Normals = NormalCoding.None, AlphaIsData = false };
        return new Material(image.Name, image.Set with { Maps = [map] }, [image.Stored(0)]);
    }

    private static Material EvenLight(Material material, Mask? ignored) => material with
    {
        Images =
        [
            .. material.Images.Zip(material.Set.Maps, (image, map) => map.Role == MapRole.Colour
                ? Lighting.Even(image, 0, map.Format.ColourChannels, image.Size == material.Size ? ignored : null)
                : image),
        ],
    };
}

using TexCluster.Imaging;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>Finds the one material of a folder that was named as an input.</summary>
internal static class AssetChoice
{
    private const int NamesShown = 4;
    private const string NoMap = "neither its name nor its pixels make it a map";

    /// <param name="entries">Without those that the user skips.</param>
    /// <param name="chosen">Those that the user gave a role. They are maps, and are not in the result.</param>
    public static Asset Of(
        string folder, IReadOnlyList<string> entries, IReadOnlyCollection<string> chosen, Sketching look,
        List<LeftOut> left)
    {
        if (entries.FirstOrDefault(entry => JobPath.NameOf(entry) == FileKinds.IncompleteMarker) is { } marker)
        {
            throw new BadInputException(
                $"{folder} lacks maps, because the command that wrote it was stopped. Run that again, or "
                + $"delete {marker}.");
        }

        var contents = FolderContents.Of(entries, look);
        var materials = contents.Materials
            .Where(asset => asset.Images.Any(image => !chosen.Contains(image.Path))).ToList();
        var outermost = materials.FindAll(asset => asset.Owner is "") is [_, ..] own ? own : materials;
        var material = outermost switch
        {
            [] => ByWords(folder, contents, chosen),
            [var only] => only,
            _ => throw Several(folder, outermost),
        };

        var carried = material.Images.Select(image => image.Path).Concat(chosen).ToHashSet();
        left.AddRange(contents.Materials.SelectMany(asset => asset.Images)
            .Select(image => new LeftOut(image.Path, "a map of another material"))
            .Concat(contents.Lone.Select(name => new LeftOut(name.Path, NoMap)))
            .Concat(contents.LeftOut).Where(entry => !carried.Contains(entry.File)));
        return material with { Images = [.. material.Images.Where(image => !chosen.Contains(image.Path))] };
    }

    /// <summary>Where no stem has two maps, each image that a word calls a map is one.</summary>
    private static Asset ByWords(string folder, FolderContents contents, IReadOnlyCollection<string> chosen)
    {
        var named = contents.Lone.Where(name => !chosen.Contains(name.Path)).Select(AssetImage.Of)
            .Where(image => image.Label.Role is not null || (image.Label.Roles is not [] && image.Name.IsUnreal))
            .ToList();
        foreach (var alike in named.GroupBy(image => image.Label.Roles[0]).Where(alike => alike.Key != MapRole.Data))
        {
            if (alike.DistinctBy(image => (image.Name.Owner, image.StemKey, TileOf(image))).ToList()
                is [var first, var second, ..])
            {
                throw new BadInputException(
                    $"{folder} holds two {alike.Key.Name()} maps, {first.Path} and {second.Path}. Give each "
                    + "material its own folder, or say what one is, as in "
                    + $"--role \"{second.Path}={RoleChoices.Skip}\".");
            }
        }

        var others = contents.Lone.Select(name => name.Path)
            .Concat(contents.LeftOut.Where(entry => entry.IsNotable).Select(entry => entry.File)).ToList();
        return named.Count + chosen.Count > 0
            ? new Asset("", named)
            : throw new BadInputException(
                $"{folder} holds no image with a map's name, such as rock_color.png"
                + $"{(others is [] ? "" : $", only {Some(others)}")}. Name one file, say what its files are with "
                + "--role FILE=ROLE, or use `batch` for a folder of many textures.");
    }

    private static int? TileOf(AssetImage image) =>
        image.Name.Words is [_, .., { Length: 4 } last] && int.TryParse(last, out var tile) ? tile : null;

    private static BadInputException Several(string folder, List<Asset> materials)
    {
        var names = materials.ConvertAll(asset => (asset.Owner + asset.Name).TrimEnd(JobPath.Separator));
        return names.Distinct().Count() == names.Count && !names.Contains("")
            ? new($"{folder} holds {names.Count} materials: {Some(names)}. Name one, as in "
                + $"{JobPath.Join(folder, names[0])}, or use `batch` for them all.")
            : new($"{folder} holds {names.Count} materials, among them {materials[0].Images[0].Path} and "
                + $"{materials[1].Images[0].Path}. Give each its own folder, or use `batch` for them all.");
    }

    private static string Some(List<string> names) => string.Join(", ", names.Take(NamesShown))
        + (names.Count > NamesShown ? $" and {names.Count - NamesShown} more" : "");
}

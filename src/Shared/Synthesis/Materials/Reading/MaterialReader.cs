using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Files;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>Reads a job's inputs, each an image, or a folder or archive of maps.</summary>
/// <param name="threads">How many files to decode at once.</param>
internal sealed class MaterialReader(IJobFiles files, RoleChoices roles, int threads)
{
    /// <summary>How colour is coded in float files.</summary>
    public FloatColour FloatColour { get; init; }

    /// <summary>False for a report that lists what is left out itself.</summary>
    public bool WarnsOfLeftOut { get; init; } = true;

    public Material[] ReadAll(IReadOnlyList<string> names) => [.. ReadEach(names, ReadLone)];

    /// <summary>Reads each input when it is reached, and takes a lone image for colour whatever its name.</summary>
    public IEnumerable<Material> ReadPictures(IReadOnlyList<string> names) => ReadEach(names, ReadPicture);

    private IEnumerable<Material> ReadEach(IReadOnlyList<string> names, Func<string, Material> readLone)
    {
        var folders = names.Select(FolderOf).ToList();
        roles.RequireUsed(
            [.. names.SelectMany(
                (name, index) => (folders[index]?.Entries ?? []).Select(entry => JobPath.Join(name, entry)))],
            [.. names.Where((_, index) => folders[index] is null)]);
        return names.Zip(folders, (name, folder) => folder is null ? readLone(name) : ReadFolder(name, folder));
    }

    private Material ReadPicture(string name)
    {
        var file = roles.For(name, isLone: true) is { Role: not MapRole.Colour } choice
            ? throw new BadInputException(
                $"--role {choice.Text} cannot apply to {name}: this command takes one image as colour. Leave it out.")
            : files.ReadImage(name);
        FloatColour.Linearize(file.Image);
        var map = MapContent.Describe(name, MapRole.Colour, file, files);
        return new Material(name, new MapSet([map], IsFolder: false), [file.Image]);
    }

    /// <summary>An archive that was uploaded or piped is a file to its host.</summary>
    private Folder? FolderOf(string name)
    {
        if (files.List(name) is { } entries)
        {
            return new Folder(entries, entry => files.OpenInput(JobPath.Join(name, entry)));
        }

        using var input = files.OpenInput(name);
        var archive = FileSignature.IsZip(input) ? new ZipFolder(name, () => files.OpenInput(name)) : null;
        return archive is null ? null : new Folder(FolderScope.OfInput(name, archive.EntriesIn), archive.Open);
    }

    private Material ReadLone(string name)
    {
        ImageFile Decode(bool alphaIsData)
        {
            using var input = files.OpenInput(name);
            return ImageInput.Decode(name, input, alphaIsData);
        }

        var (file, words) = (Decode(alphaIsData: false), new MapName(name));
        var label = new MapLabel(words.Words[words.StemLength..]);
        var role = roles.For(name, isLone: true)?.Role ?? MapContent.RoleOfLone(name, label, file.Image);
        var (map, image) = Describe(name, role, label, file, Decode);
        return new Material(name, new MapSet([map], IsFolder: false), [image])
        {
            Reread = _ => Decode(map.AlphaIsData).Image,
        };
    }

    private Material ReadFolder(string name, Folder folder)
    {
        var (images, left) = (new FolderImages(name, folder.Open, threads), new List<LeftOut>());
        var found = FindMaps(name, folder.Entries, images, left);
        var read = found.ConvertAll(map => Describe(
            images.NameOf(map.Path), map.Role, map.Label, images.Get(map.Path).File,
            isData => images.Decode(map.Path, isData)));
        var paths = found.ConvertAll(map => map.Path);
        var maps = read.Zip(paths, (map, path) => map.Map with { File = NameAmong(paths, path) }).ToArray();

        var material = new Material(name, new MapSet(maps, IsFolder: true), [.. read.Select(map => map.Image)])
        {
            LeftOut = [.. left.OrderBy(entry => entry.File, StringComparer.Ordinal)],
            Reread = index => images.Decode(found[index].Path, maps[index].AlphaIsData).Image,
        };
        images.Release();
        RequireOneShape(material);
        Warn(material);
        return material;
    }

    /// <returns>In the order of their roles, so that no result depends on how the files are named.</returns>
    private List<FoundMap> FindMaps(
        string name, IReadOnlyList<string> entries, FolderImages images, List<LeftOut> left)
    {
        var choices = entries.ToDictionary(entry => entry, entry => roles.For(images.NameOf(entry), isLone: false));
        var skipped = entries.Where(entry => choices[entry] is { Role: null }).ToList();
        string[] chosen = [.. entries.Where(entry => choices[entry]?.Role is not null)];
        left.AddRange(skipped.Select(entry => new LeftOut(entry, "skipped by --role") { IsNotable = false }));

        var asset = AssetChoice.Of(name, [.. entries.Except(skipped)], chosen, images.Look, left);
        images.Look(chosen.Length <= MapSet.MaxMaps ? chosen : throw TooMany(name, chosen.Length));
        var members = MapChoice.Of(asset, images, left)
            .Concat(chosen.Select(entry => AssetImage.Of(new MapName(entry))))
            .OrderBy(image => JobPath.NameOf(image.Path), StringComparer.Ordinal).ToList();
        if (members.Count is 0 or > MapSet.MaxMaps)
        {
            throw members.Count > 0 ? TooMany(name, members.Count) : new BadInputException(
                $"{name} holds only previews. Name one file, or say what its files are with --role FILE=ROLE.");
        }

        var candidates = members.ConvertAll(image => new RoleCandidate(
            image.Path, image.Label, images.Get(image.Path).Sketch, choices[image.Path]?.Role,
            image.Label.MayBeNormals && MapContent.HoldsNormals(images.Get(image.Path).File.Image)));
        var found = new RoleFinder(candidates, (entry, rest) => files.Warn($"{images.NameOf(entry)} {rest}")).Find();
        var maps = members.Select((image, at) => new FoundMap(image.Path, image.Label, found[at]));
        return [.. maps.OrderBy(map => (int)map.Role)];
    }

    private static BadInputException TooMany(string name, int maps) => new(
        $"{name} holds {maps} maps; a material can have {MapSet.MaxMaps}. Leave some out with --role FILE=skip.");

    /// <summary>Maps are written side by side, so Color/a.png and Normal/a.png take their folders' names.</summary>
    private static string NameAmong(List<string> paths, string path)
    {
        var name = JobPath.NameOf(path);
        var folders = path.Split(JobPath.Separators)[..^1];
        return paths.Count(other => JobPath.NameOf(other).Equals(name, StringComparison.OrdinalIgnoreCase)) > 1
            ? string.Join('_', [Path.GetFileNameWithoutExtension(name), .. folders]) + Path.GetExtension(name)
            : name;
    }

    /// <param name="decode">Reads the file again, given whether its alpha is data.</param>
    private ReadMap Describe(
        string path, MapRole role, MapLabel label, ImageFile file, Func<bool, ImageFile> decode)
    {
        var alphaIsData = !role.IsLight() || label.HasDataBesideColour;
        file = alphaIsData && file.WasPremultiplied ? decode(true) : file;
        foreach (var warning in file.Warnings)
        {
            files.Warn(warning);
        }

        if (role.IsLight())
        {
            FloatColour.Linearize(file.Image);
        }

        var map = MapContent.Describe(path, role, file, files);
        return new(map with { Kind = label.Kind, AlphaIsData = alphaIsData && map.Format.HasAlpha }, file.Image);
    }

    private void Warn(Material material)
    {
        foreach (var entry in material.LeftOut.Where(entry => entry.IsNotable && WarnsOfLeftOut))
        {
            files.Warn((entry with { File = JobPath.Join(material.Name, entry.File) }).Sentence);
        }

        if (material.Set.LacksColour)
        {
            files.Warn($"{material.Name} has no colour map. If one of its files is that, give --role FILE=color.");
        }
    }

    private static void RequireOneShape(Material material)
    {
        var size = material.Size;
        var largest = material.Set.Maps[Array.FindIndex(material.Images, image => image.Size == size)];
        for (var index = 0; index < material.Images.Length; index++)
        {
            var (map, image) = (material.Set.Maps[index], material.Images[index]);
            if (!MapSketch.HaveOneShape(image.Size, size) && !MapContent.IsFlat(image))
            {
                throw new BadInputException(
                    $"in {material.Name}, {map.File} is {image.Size} and {largest.File} is {size}, so they do not "
                    + $"show the same surface. Crop them alike, or use --role \"{map.File}={RoleChoices.Skip}\".");
            }
        }
    }

    private sealed record Folder(IReadOnlyList<string> Entries, Func<string, Stream> Open);

    private sealed record FoundMap(string Path, MapLabel Label, MapRole Role);

    private sealed record ReadMap(Map Map, Image Image);
}

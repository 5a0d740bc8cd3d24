using TexCluster.Client.Batch.Manifests;
using TexCluster.Imaging;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Materials;
using TexCluster.Synthesis.Materials.Reading;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Client.Batch.Planning;

/// <summary>Finds the images and materials under a folder, as the entries of a manifest would name them.</summary>
internal sealed class LibraryTree(string root, string output, PhotoFolders photos)
{
    private readonly string results = RealPath.Of(output);
    private readonly HashSet<string> visited = new(RealPath.Comparer);
    private readonly List<ManifestEntry> entries = [];
    private readonly List<LeftOut> left = [];

    /// <returns>The entries, and the images and archives that none of them holds.</returns>
    public static (List<ManifestEntry> Entries, List<LeftOut> LeftOut) Scan(
        string root, string output, PhotoFolders photos)
    {
        var library = new LibraryTree(root, output, photos);
        library.Visit("", () => FileTree.At(root)!);
        return (library.entries, library.left);
    }

    private static string FolderOf(string path) => path[..(path.LastIndexOf(JobPath.Separator) + 1)];

    private static string Mirrored(string path) => string.Join('/', path.Split('/').Select(OutputName.WithoutZip));

    /// <summary>The deepest folder that holds all of a material's maps.</summary>
    private static string FolderOf(Asset material)
    {
        var maps = material.Images.Where(image => !image.IsPreview).ToList();
        var folder = FolderOf(maps[0].Path);
        while (!maps.TrueForAll(map => map.Path.StartsWith(folder, StringComparison.Ordinal)))
        {
            folder = FolderOf(folder[..^1]);
        }

        return folder;
    }

    /// <param name="folder">Under the root: empty, or ending in a slash.</param>
    private void Visit(string folder, Func<FileTree> open)
    {
        FileTree tree;
        List<string> scope;
        try
        {
            tree = open();
            var place = RealPath.Of(Path.Join(root, folder));
            if (RealPath.Comparer.Equals(place, results) || !visited.Add(place))
            {
                return;
            }

            scope = FolderScope.Own(inner => inner is not "" && !tree.IsArchived
                && RealPath.Comparer.Equals(RealPath.Of(tree.FileOf(inner)), results) ? null : tree.List(inner));
        }
        catch (BadInputException failure)
        {
            Add(folder, [], failure.Message);
            return;
        }

        var archives = scope.FindAll(entry => FileKinds.IsZip(entry) && !tree.IsArchived);
        AddImages(folder, tree, [.. scope.Except(archives)]);
        foreach (var archive in archives)
        {
            VisitArchive(folder + archive);
        }

        var before = entries.Count;
        foreach (var inner in scope.Where(entry => entry is [.., '/'] && !FileKinds.IsHidden(entry[..^1])))
        {
            Visit(folder + inner, () => tree.Below(inner));
        }

        RefuseSplitMaterials(folder, tree, before);
    }

    /// <param name="first">The first entry that came from a subfolder.</param>
    private void RefuseSplitMaterials(string folder, FileTree tree, int first)
    {
        var images = Enumerable.Range(first, entries.Count - first)
            .Where(at => entries[at] is { IsMaterial: false, Error: null })
            .Select(at => (Name: entries[at].Inputs[0][folder.Length..], At: at))
            .Where(image => image.Name.Split('/') is [var inner, _] && !FileKinds.IsZip(inner))
            .ToDictionary();
        foreach (var (image, cause) in SplitMaterials.Among(tree, images.Keys))
        {
            entries[images[image]] = entries[images[image]] with { Error = cause };
        }
    }

    private void VisitArchive(string archive)
    {
        var (path, before) = (Path.Join(root, archive), entries.Count);
        var unpacked = Path.ChangeExtension(path, null);
        if (Directory.Exists(unpacked))
        {
            left.Add(new LeftOut(path, $"the folder {unpacked} has its name, and is used"));
            return;
        }

        Visit(archive + JobPath.Separator, () => FileTree.At(path)!);
        if (entries.Count == before)
        {
            left.Add(new LeftOut(path, "an archive with no image to work on"));
        }
        else if (entries.Count == before + 1 && entries[^1].IsMaterial)
        {
            // The folders inside an archive of one material are only its wrapping.
            entries[^1] = entries[^1] with { Output = Mirrored(archive) };
        }
    }

    private void AddImages(string folder, FileTree tree, List<string> scope)
    {
        var contents = photos.Sort(Path.Join(root, folder), tree, scope);
        var named = contents.Materials.Count > 1 || scope.Count > JobPath.MaxEntries;
        var elsewhere = Asset.NamesOf(contents.Materials).Concat(contents.Lone).Select(name => name.Path).ToHashSet();
        var held = new HashSet<string>();
        foreach (var material in contents.Materials)
        {
            held.UnionWith(AddMaterial(folder, tree, material, named ? contents.Materials : null, elsewhere));
        }

        foreach (var name in contents.Lone)
        {
            Add(folder + name.Path, [], null);
        }

        var previews = contents.Materials.SelectMany(material => material.Images).Where(image => image.IsPreview)
            .Select(image => new LeftOut(image.Path, FolderContents.Preview));
        left.AddRange(contents.LeftOut.Concat(previews).Where(entry => entry.IsNotable && !held.Contains(entry.File))
            .Select(entry => entry with
            {
                File = Path.Join(root, folder + entry.File),
                Reason = FileKinds.IsZip(entry.File) ? "an archive in an archive; unpack the outer one" : entry.Reason,
            }));
    }

    /// <summary>Adds a material as its folder or, if that has others, by its name. All else there is skipped.</summary>
    /// <param name="neighbours">All the materials, if this one cannot have the folder to itself.</param>
    /// <param name="items">Every image that belongs to an item.</param>
    /// <returns>The entries that its input holds, of which its own report will speak.</returns>
    private IEnumerable<string> AddMaterial(
        string folder, FileTree tree, Asset material, IReadOnlyList<Asset>? neighbours, HashSet<string> items)
    {
        var own = FolderOf(material);
        var isAlone = neighbours is null || (own is not "" && !Asset.NamesOf(neighbours.Except([material]))
            .Any(name => name.Path.StartsWith(own, StringComparison.Ordinal)));
        var hasName = !isAlone && material.Name is not "" && !Path.Exists(Path.Join(root, folder + own + material.Name))
            && neighbours!.Count(other => other.Name == material.Name) == 1;
        var input = folder + own + (hasName ? material.Name : "");
        try
        {
            var maps = material.Images.Select(image => image.Path).ToHashSet();
            var listed = InputFolder.Find(Path.Join(root, input), [output])?.Entries ?? [];
            if (hasName && !material.Images.All(image => image.IsPreview || listed.Contains(image.Path[own.Length..])))
            {
                (hasName, input) = (false, folder + own);
                listed = InputFolder.Find(Path.Join(root, input), [output])!.Entries;
            }

            bool IsElsewhere(string entry) => items.Contains(own + entry)
                || (FileKinds.IsZip(entry) && !tree.IsArchived)
                || (FileKinds.IsImage(entry) && new MapName(entry).Owner is not "");
            var others = listed.Where(entry => !maps.Contains(own + entry) && IsElsewhere(entry));
            Add(input, [.. others.Select(file => $"{file}={RoleChoices.Skip}")], null);
            entries[^1] = entries[^1] with
            {
                IsMaterial = true,
                Output = isAlone || hasName
                    ? null
                    : Mirrored(Path.ChangeExtension(folder + material.Images[0].Path, null)),
            };
            return listed.Select(entry => own + entry);
        }
        catch (BadInputException failure)
        {
            Add(input, [], failure.Message);
            return [];
        }
    }

    private void Add(string input, string[] roles, string? error)
    {
        var name = input.TrimEnd('/');
        entries.Add(
            new ManifestEntry(
                Path.Join(root, name), [name is "" ? "." : name], null, null, [],
                roles is [] ? [] : [new(SharedOptions.Role.Name, roles)], error));
        if (entries.Count > BatchPlan.MaxItems)
        {
            throw BatchPlan.TooMany(root);
        }
    }
}

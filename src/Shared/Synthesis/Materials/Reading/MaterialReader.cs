using System.Runtime.ExceptionServices;
using TexCluster.Imaging;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis.Jobs;

namespace TexCluster.Synthesis.Materials.Reading;

/// <summary>Reads a job's inputs, each an image or a folder of maps.</summary>
/// <param name="threads">How many files to decode at once.</param>
internal sealed class MaterialReader(IJobFiles files, RoleChoices roles, int threads)
{
    /// <summary>Maps whose shapes differ by more than this cannot be of the same surface.</summary>
    private const double AspectTolerance = 0.02;

    public Material[] ReadAll(IReadOnlyList<string> names)
    {
        var entries = names.Select(files.List).ToList();
        roles.RequireUsed(
            [.. names.Zip(entries).SelectMany(input => (input.Second ?? []).Select(f => JobPath.Join(input.First, f)))],
            [.. names.Where((_, index) => entries[index] is null)]);
        return [.. names.Zip(entries, (name, listed) => listed is null ? ReadLone(name) : ReadFolder(name, listed))];
    }

    private Material ReadLone(string name)
    {
        var file = files.ReadImage(name);
        var role = roles.For(name, isLone: true)?.Role ?? MapContent.RoleOfLone(name, file.Image);
        return new Material(name, new MapSet([MapContent.Describe(name, role, file, files)], false), [file.Image]);
    }

    private Material ReadFolder(string folder, IReadOnlyList<string> entries)
    {
        var contents = FolderContents.Of(folder, entries, roles);
        var (maps, images) = (new Map[contents.Maps.Count], new Image[contents.Maps.Count]);
        InParallel(maps.Length, index =>
        {
            var path = JobPath.Join(folder, contents.Maps[index].File);
            var file = files.ReadImage(path);
            (maps[index], images[index]) =
                (MapContent.Describe(path, contents.Maps[index].Role, file, files), file.Image);
        });

        var material = new Material(folder, new MapSet(maps, IsFolder: true), images) { LeftOut = contents.LeftOut };
        RequireOneShape(material);
        return material;
    }

    /// <summary>Of several failures the first file's is reported, whichever came first.</summary>
    private void InParallel(int count, Action<int> read)
    {
        var failures = new ExceptionDispatchInfo?[count];
        Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads }, (index, loop) =>
        {
            try
            {
                read(index);
            }
            catch (Exception failure)
            {
                failures[index] = ExceptionDispatchInfo.Capture(failure);
                loop.Break();
            }
        });
        failures.FirstOrDefault(failure => failure is not null)?.Throw();
    }

    private static void RequireOneShape(Material material)
    {
        var size = material.Size;
        var largest = material.Set.Maps[Array.FindIndex(material.Images, image => image.Size == size)];
        foreach (var (map, image) in material.Set.Maps.Zip(material.Images))
        {
            var expected = (double)image.Height * size.Width / size.Height;
            if (Math.Abs(image.Width - expected) > 1 + (AspectTolerance * expected) && !MapContent.IsFlat(image))
            {
                throw new BadInputException(
                    $"in {material.Name}, {map.File} is {image.Size} and {largest.File} is {size}, so they do not "
                    + $"show the same surface. Crop them alike, or use --role \"{map.File}={RoleChoices.Skip}\".");
            }
        }
    }
}

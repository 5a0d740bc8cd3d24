using TexCluster.Imaging;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Client.Cluster;

/// <summary>
/// Where the files of one of a job's <see cref="IJob.Outputs"/> go on this machine. Their names come from the seed, so
/// a path is only ever built from the user's own, with a tile's number or one plain member's name added.
/// </summary>
/// <param name="Submitted">The output as the job names it.</param>
/// <param name="Wanted">The file, folder or pattern that the user names for it.</param>
internal sealed record OutputPlace(string Submitted, string Wanted)
{
    /// <summary>Whether this is likely to be one file, though only the job's result can tell.</summary>
    public bool SeemsOneFile =>
        FileNames.IsImageOrModel(Submitted) && !Submitted.Contains(JobPath.UdimToken, StringComparison.Ordinal);

    /// <summary>
    /// The first output goes to the name given. Any other, such as a preview, takes that name's stem.
    /// </summary>
    public static OutputPlace[] Of(IReadOnlyList<string> submitted, string wanted)
    {
        var first = new OutputPlace(submitted[0], wanted);
        if (FileNames.IsImageOrModel(first.Submitted))
        {
            first.CheckExtension();
        }

        var whole = Path.TrimEndingDirectorySeparator(wanted.Replace(JobPath.UdimToken, "", StringComparison.Ordinal));
        var stem = FileNames.IsImageOrModel(whole) ? Path.ChangeExtension(whole, null) : whole;
        return [first, .. submitted.Skip(1).Select(name => new OutputPlace(name, $"{stem}.{LastPartOf(name)}"))];
    }

    /// <returns>The path for a file of the job's result, or null if the file is no part of this output.</returns>
    public string? Locate(string name)
    {
        if (name == Submitted)
        {
            CheckExtension();
            return Wanted;
        }

        if (FindTile(name) is { } tile)
        {
            CheckExtension();
            return NameTile(Wanted, tile);
        }

        var folder = JobPath.Join(Submitted, "");
        return name.StartsWith(folder, StringComparison.Ordinal) && IsPlain(name[folder.Length..])
            ? JobPath.Join(Wanted, name[folder.Length..])
            : null;
    }

    private static string NameTile(string output, string tile) =>
        output.Contains(JobPath.UdimToken, StringComparison.Ordinal)
            ? output.Replace(JobPath.UdimToken, tile, StringComparison.Ordinal)
            : $"{Path.ChangeExtension(output, null)}.{tile}{Path.GetExtension(output)}";

    /// <summary>Windows drops dots and spaces from the end of a name.</summary>
    private static bool IsPlain(string member) =>
        member.TrimEnd('.', ' ') is not "" && member.IndexOfAny(Path.GetInvalidFileNameChars()) < 0;

    private static string LastPartOf(string name) =>
        name.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries) is [.., var last] && IsPlain(last)
            ? last
            : throw new BadInputException($"this job's output {name} cannot be named here. Submit it with another.");

    private string? FindTile(string name)
    {
        // A name cannot hold this character, so it marks where the number starts.
        var start = NameTile(Submitted, "\0").IndexOf('\0', StringComparison.Ordinal);
        var tile = string.Concat(name.Skip(start).TakeWhile(char.IsAsciiDigit));
        return tile is not "" && NameTile(Submitted, tile) == name ? tile : null;
    }

    /// <summary>The format was settled when the job was submitted.</summary>
    private void CheckExtension()
    {
        var extension = Path.GetExtension(Submitted);
        if (!Wanted.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
        {
            throw new BadInputException(
                $"this job makes a {extension} file, and -o is {Wanted}. End it in {extension}.");
        }
    }
}

using TexCluster.Client.Batch.Manifests;
using TexCluster.Imaging;
using TexCluster.Imaging.Codecs;
using TexCluster.Imaging.Pixels;
using TexCluster.Synthesis;
using TexCluster.Synthesis.Disk;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Jobs.Specs;
using TexCluster.Synthesis.Options;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Client.Batch.Planning;

/// <summary>Turns an entry into its items: one for each size and seed, each checked and named.</summary>
/// <param name="root">The folder that the entries' paths start from.</param>
internal sealed class ItemPlanner(string root, BatchChoices choices)
{
    /// <summary>How many items an entry has, without making them.</summary>
    public double Count(ManifestEntry entry)
    {
        try
        {
            return Math.Max(1, entry.Sizes.Length) * SeedsOf(entry).Sum(range => range.Last - range.First + 1.0);
        }
        catch (BadInputException)
        {
            return 1;
        }
    }

    public IEnumerable<BatchItem> ItemsOf(ManifestEntry entry)
    {
        try
        {
            return entry.Error is null ? [.. Expand(entry)] : throw new BadInputException(entry.Error);
        }
        catch (BadInputException failure)
        {
            var name = entry.Output ?? string.Join('+', entry.Inputs);
            return [new BatchItem(entry.Place, new Subject(entry.Inputs, []), name, null, 0, Worded(failure))];
        }
    }

    private static bool IsMaterial(string path) => Directory.Exists(path) || FileKinds.IsZip(path)
        || (!FileKinds.IsImage(path) && InputFolder.Find(path) is not null);

    /// <summary>The entry's inputs go to the command's options by position.</summary>
    private static IEnumerable<OptionWords> ByPosition(JobCommand command, string[] inputs)
    {
        var options = Array.FindAll(command.Options, option => option.IsPositional);
        return options is [{ Kind: OptionKind.Inputs } all] ? [new(all.Name, inputs)]
            : options.Length == inputs.Length
                ? options.Zip(inputs, (option, input) => new OptionWords(option.Name, [input]))
                : throw new BadInputException(
                    $"{command.Name} takes {Counted.Of(options.Length, "input")}, not {inputs.Length}.");
    }

    private static string? FaultOf(BatchItem item)
    {
        try
        {
            item.SpecFor(item.Output).CreateJob();
            return null;
        }
        catch (BadInputException failure)
        {
            return Worded(failure);
        }
    }

    /// <summary>A manifest's keys are the flags without their dashes.</summary>
    private static string Worded(BadInputException failure) =>
        (failure as OptionException)?.In(option => option.IsPositional ? "input" : option.Name) ?? failure.Message;

    private IEnumerable<BatchItem> Expand(ManifestEntry entry)
    {
        var (command, inputs) = (entry.Command, Array.ConvertAll(entry.Inputs, Resolve));
        var given = choices.Options.Where(option => ItemOptions.Inherits(command, option.Name));
        var options = given.UnionBy(entry.Options, option => option.Name)
            .OrderBy(option => option.Name, StringComparer.Ordinal).ToList();
        string? WordOf(JobOption option) => options.Find(other => other.Name == option.Name)?.Words[0];

        // An image's format is told by its extension.
        var isMaterial = entry.IsMaterial || IsMaterial(inputs[0])
            || (WordOf(JobCommands.Texture) is { } sample && IsMaterial(Resolve(sample)));
        var hasNoOutput = !command.Has(JobOptions.Output.Name);
        var (stem, extension) = OutputName.Of(
            entry, inputs, isMaterial || hasNoOutput, WordOf(SharedOptions.Format), WordOf(SharedOptions.Depth));
        options.RemoveAll(option => option.Name == SharedOptions.Format.Name && !isMaterial);
        if (extension is not "")
        {
            ImageFormats.FromFileName($"a file that ends in {extension}");
        }

        var subject = SubjectOf(command, inputs, options, $"item{extension}");
        var isNumbered = choices.Seed is null && SeedTextOf(entry) is not null;
        var sizes = SizesOf(entry);
        foreach (var size in sizes)
        {
            var fault = FaultOf(new BatchItem(entry.Place, subject, stem + extension, size, 0, null));
            foreach (var seed in NumberRanges.Each(SeedsOf(entry)))
            {
                var name = $"{stem}{(sizes.Length > 1 ? $"_{size}" : "")}{(isNumbered ? $"_s{seed}" : "")}{extension}";
                yield return new BatchItem(entry.Place, subject, name, size, seed, fault);
            }
        }
    }

    /// <param name="output">Stands for every item's.</param>
    private Subject SubjectOf(JobCommand command, string[] inputs, List<OptionWords> options, string output)
    {
        bool NamesFiles(OptionWords words) =>
            command.AllOptions.Any(option => option.Name == words.Name && words.Words.Any(option.Reads));
        OptionWords[] named = command.Has(JobOptions.Output.Name) ? [new(JobOptions.Output.Name, [output])] : [];
        var written = command.Parse([.. ByPosition(command, inputs), .. options, .. named]);

        var files = options.Where(NamesFiles)
            .Select(option => option with { Words = Array.ConvertAll(option.Words, Resolve) }).ToList();
        var spec = files is []
            ? written
            : command.Parse(
                [.. ByPosition(command, inputs), .. files.UnionBy(options, option => option.Name), .. named]);
        var namesRevision = options.Exists(option => option.Name == JobOptions.Revision.Name);
        spec = namesRevision ? spec : spec.With((JobOptions.Revision, (long)choices.Revision));

        var recipe = written.Values.Where(pair => !pair.Option.IsPositional && pair.Option.Kind != OptionKind.Output
            && pair.Option.Name != JobOptions.Revision.Name).OrderBy(pair => pair.Option.Name, StringComparer.Ordinal);
        return new Subject(inputs, [.. inputs, .. files.SelectMany(option => option.Words)])
        {
            Spec = spec,
            ModelKey = command.Create(spec) is ITextureJob
                ? string.Join('\0', spec.With((JobOptions.Output, "item")).Spell())
                : null,
            Recipe = string.Join('\0', (written with { Values = [.. recipe] }).Spell()),
            Words = string.Join('\0', options.Where(option => option.Name != JobOptions.Revision.Name)
                .SelectMany(option => option.Words is []
                    ? [$"--{option.Name}"]
                    : option.Words.SelectMany(word => new[] { $"--{option.Name}", word }))),
        };
    }

    private Size?[] SizesOf(ManifestEntry entry) => !entry.Command.Has(JobOptions.Size.Name) ? [null]
        : choices.Size is null && entry.Sizes is not []
            ? [.. entry.Sizes.Select(text => (Size?)JobOptions.Size.Parse([text])).Distinct()]
            : [choices.Size];

    /// <summary>A score, like a recolouring, is the same for every seed.</summary>
    private string? SeedTextOf(ManifestEntry entry) =>
        entry.Command.Has(JobOptions.Seed.Name) && entry.Command.Has(JobOptions.Output.Name)
            ? choices.Seeds ?? entry.Seeds
            : null;

    private (ulong First, ulong Last)[] SeedsOf(ManifestEntry entry) =>
        choices.Seed is null && SeedTextOf(entry) is { } text
            ? NumberRanges.Parse(new OptionText("seeds", text), "1-3,5")
            : [(choices.Seed ?? 0, choices.Seed ?? 0)];

    private string Resolve(string path) =>
        BatchItem.AsArgument(path is "." && root is not "" ? root : Path.Combine(root, path));
}

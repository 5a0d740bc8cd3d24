using TexCluster.Synthesis.Execution;
using TexCluster.Synthesis.Jobs;
using TexCluster.Synthesis.Storage;

namespace TexCluster.Synthesis.Jobs.Groups;

/// <summary>A job's files, all in memory.</summary>
internal sealed class HeldFiles(HeldInput[] inputs) : IJobFiles
{
    private readonly List<(string Name, MemoryStream Bytes)> outputs = [];

    public JobWarnings Warnings { get; } = new();

    public HeldOutput[] Outputs =>
        [.. outputs.Select(file =>
            new HeldOutput(file.Name, file.Bytes.GetBuffer().AsMemory(0, (int)file.Bytes.Length)))];

    /// <returns>Null if they hold more than <paramref name="maxBytes"/>.</returns>
    public static HeldInput[]? Read(IEnumerable<string> names, IJobFiles files, long maxBytes)
    {
        var held = new List<HeldInput>();
        foreach (var name in names.SelectMany(files.Expand).Distinct())
        {
            using var input = name.EndsWith(JobPath.Separator) ? Stream.Null : files.OpenInput(name);
            if ((maxBytes -= input.Length) < 0)
            {
                return null;
            }

            var bytes = new byte[input.Length];
            input.ReadExactly(bytes);
            held.Add(new HeldInput(name, new Blob<byte[]>(bytes)));
        }

        return [.. held];
    }

    public IReadOnlyList<string>? List(string name) => JobPath.EntriesAmong(inputs.Select(input => input.Name), name);

    public Stream OpenInput(string name) =>
        new MemoryStream(
            inputs.First(input => JobPath.Normalized(input.Name) == JobPath.Normalized(name)).Bytes.Value,
            writable: false);

    public Stream CreateOutput(string name)
    {
        outputs.Add((name, new MemoryStream()));
        return outputs[^1].Bytes;
    }

    public void Close(Stream output) => output.Flush();

    public void Warn(string sentence) => Warnings.Add(sentence);
}

internal sealed record HeldInput(string Name, Blob<byte[]> Bytes);

internal sealed record HeldOutput(string Name, ReadOnlyMemory<byte> Bytes);

using System.Text.Json;
using TexCluster.Imaging;
using TexCluster.Imaging.Files;
using TexCluster.Synthesis.Options;

namespace TexCluster.Client.Batch.Records;

/// <summary>
/// What a batch has finished, as lines of JSON that are only ever appended. A line that a kill cut short is passed
/// over, and a lost line only costs making its item again, since no line is believed without checking its files.
/// </summary>
internal sealed class Journal : IDisposable
{
    public const int Version = 2;

    private const string Pattern = "journal*.jsonl", Whole = "journal.jsonl";

    private readonly string folder;
    private readonly int revision;
    private readonly Dictionary<string, JournalEntry> entries = [];
    private NamedFileStream? log;

    /// <summary>Reads every journal in the folder, the newest last.</summary>
    /// <param name="revision">That of this run, which the next one keeps.</param>
    public Journal(string folder, int revision)
    {
        (this.folder, this.revision) = (folder, revision);
        foreach (var file in FilesIn(folder).OrderBy(File.GetLastWriteTimeUtc))
        {
            Read(file);
        }
    }

    /// <summary>The revision of the latest run that recorded anything, or null if none has.</summary>
    public static int? RevisionIn(string folder)
    {
        foreach (var path in FilesIn(folder).OrderByDescending(File.GetLastWriteTimeUtc))
        {
            try
            {
                using var lines = Open(path);
                if (JsonSerializer.Deserialize(lines.ReadLine() ?? "", JournalJson.Default.JournalHeader) is { } header)
                {
                    return header.Revision is >= Revisions.First and <= Revisions.Newest
                        ? header.Revision
                        : throw TooNew(path);
                }
            }
            catch (JsonException)
            {
                // A kill cut it short, so an older one must tell.
            }
        }

        return null;
    }

    public JournalEntry? Find(string output)
    {
        lock (entries)
        {
            return entries.GetValueOrDefault(output);
        }
    }

    /// <summary>
    /// Each process has a file of its own, so that parts of a batch can run at once on a shared disk.
    /// </summary>
    public void Add(JournalEntry entry)
    {
        lock (entries)
        {
            entries[entry.Output] = entry;
            if (log is null)
            {
                var path = Path.Join(folder, $"journal-{Guid.NewGuid():N}.jsonl");
                log = new(new(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0), path);
                WriteHeader(log);
            }

            Write(log, entry);
            log.Flush();
        }
    }

    /// <summary>Joins all the files into one. No other process may be writing.</summary>
    public void Compact()
    {
        Dispose();
        var parts = FilesIn(folder).Where(file => Path.GetFileName(file) != Whole).ToList();
        if (parts.Count > 0)
        {
            using var whole = AtomicFile.Create(Path.Join(folder, Whole));
            WriteHeader(whole.Stream);
            foreach (var entry in entries.Values.OrderBy(entry => entry.Output, StringComparer.Ordinal))
            {
                Write(whole.Stream, entry);
            }

            whole.Commit();
            parts.ForEach(File.Delete);
        }
    }

    public void Dispose()
    {
        lock (entries)
        {
            log?.Dispose();
            log = null;
        }
    }

    private void WriteHeader(Stream file)
    {
        JsonSerializer.Serialize(file, new JournalHeader(Version, revision), JournalJson.Default.JournalHeader);
        file.WriteByte((byte)'\n');
    }

    private static StreamReader Open(string path) =>
        new(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));

    private static BadInputException TooNew(string path) =>
        new($"{path} was written by a newer TexCluster. Update TexCluster, or give -o another folder.");

    private static void Write(Stream file, JournalEntry entry)
    {
        file.Write(JsonSerializer.SerializeToUtf8Bytes(entry, JournalJson.Default.JournalEntry));
        file.WriteByte((byte)'\n');
    }

    private static string[] FilesIn(string folder) =>
        Directory.Exists(folder) ? Directory.GetFiles(folder, Pattern) : [];

    private void Read(string path)
    {
        using var lines = Open(path);
        for (var isFirst = true; lines.ReadLine() is { } line; isFirst = false)
        {
            try
            {
                if (isFirst && JsonSerializer.Deserialize(line, JournalJson.Default.JournalHeader)?.Journal > Version)
                {
                    throw TooNew(path);
                }

                if (!isFirst && JsonSerializer.Deserialize(line, JournalJson.Default.JournalEntry) is { } entry
                    && entry.IsSound())
                {
                    entries[entry.Output] = entry;
                }
            }
            catch (JsonException)
            {
                // Its item is made again.
            }
        }
    }
}

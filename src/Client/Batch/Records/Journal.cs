using System.Text.Json;
using TexCluster.Imaging;
using TexCluster.Imaging.Files;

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
    private readonly Dictionary<string, JournalEntry> entries = [];
    private NamedFileStream? log;

    /// <summary>Reads every journal in the folder, the newest last.</summary>
    public Journal(string folder)
    {
        this.folder = folder;
        foreach (var file in Files().OrderBy(File.GetLastWriteTimeUtc))
        {
            Read(file);
        }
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
        var parts = Files().Where(file => Path.GetFileName(file) != Whole).ToList();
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

    private static void WriteHeader(Stream file)
    {
        JsonSerializer.Serialize(file, new JournalHeader(Version), JournalJson.Default.JournalHeader);
        file.WriteByte((byte)'\n');
    }

    private static void Write(Stream file, JournalEntry entry)
    {
        file.Write(JsonSerializer.SerializeToUtf8Bytes(entry, JournalJson.Default.JournalEntry));
        file.WriteByte((byte)'\n');
    }

    private string[] Files() => Directory.Exists(folder) ? Directory.GetFiles(folder, Pattern) : [];

    private void Read(string path)
    {
        using var lines = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        for (var isFirst = true; lines.ReadLine() is { } line; isFirst = false)
        {
            try
            {
                if (isFirst && JsonSerializer.Deserialize(line, JournalJson.Default.JournalHeader)?.Journal > Version)
                {
                    throw new BadInputException(
                        $"{path} was written by a newer TexCluster. Update TexCluster, or give -o another folder.");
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
